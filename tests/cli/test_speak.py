import io
import json
import os
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
import soundfile

from morae.output import playback
from morae.voices.folder import best_voice

TEXT = "A first sentence. And then a second."
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and scripts")


@pytest.fixture
def english(load):
    """The voice that speaks when none is named."""
    return load(best_voice("en"))


def pcm(speech):
    return np.rint(speech.samples * 32767).astype(np.int16)


def test_the_command_gives_the_samples_of_the_api(tts, english, tmp_path):
    flags = ["--rate", 1.25, "--pitch", -2, "--volume", -3, "--timings", "a.json"]
    assert tts("speak", TEXT, "-o", "new/a.wav", *flags) == (0, "", "")
    speech = english.speak(TEXT, rate=1.25, pitch=-2, volume=-3)
    assert soundfile.info("new/a.wav").subtype == "PCM_16"
    assert np.array_equal(soundfile.read("new/a.wav", dtype="int16")[0], pcm(speech))
    saved = json.loads((tmp_path / "a.json").read_text())["words"]
    assert [word["end"] for word in saved] == [word.end for word in speech.words]


def test_unquoted_words_with_another_programs_habits(tts, english):
    flags = ["-v", "en-us", "--lang", "en-US", "--speed", "+25%", "--sample-rate", "8k"]
    assert tts("Hello", "there", *flags, "-o", "a.raw") == (0, "", "")
    speech = english.speak("Hello there", rate=1.25)
    assert Path("a.raw").read_bytes() == speech.encode("pcm", sample_rate=8000)


def test_a_files_name_is_spoken_with_a_hint(tts, tmp_path):
    (tmp_path / "my book.txt").write_text("Once.")
    status, _, errors = tts("speak", "my book.txt", "-o", "a.wav", "--timings", "a.json")
    assert (status, "give -f 'my book.txt'" in errors) == (0, True)
    assert json.loads((tmp_path / "a.json").read_text())["words"][0]["text"] == "my"


def test_lines_take_a_format_and_a_sample_rate(tts):
    flags = ["--lines", "--output-format", "mp3", "--sample-rate", 44_100]
    assert tts("speak", "One.", *flags, "-o", "out")[0] == 0
    assert soundfile.info("out/0001.mp3").samplerate == 44_100


@posix
def test_a_named_pipe_gets_a_stream_and_stays_a_pipe(tts, english, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with ThreadPoolExecutor(1) as reader:
        heard = reader.submit(pipe.read_bytes)
        done = tts("speak", "Hi.", "-o", pipe, "--output-format", "pcm")
        if not heard.done():
            with suppress(OSError):  # frees the reader if the command never opened the pipe
                os.close(os.open(pipe, os.O_WRONLY | os.O_NONBLOCK))
    assert (done, pipe.is_fifo()) == ((0, "", ""), True)
    assert heard.result() == english.speak("Hi.").encode("pcm")


@pytest.mark.parametrize("saved_as", ["cp850", "utf-8", "utf-16", "utf-16-le"])
def test_the_encoding_serves_a_lexicon_that_is_not_unicode(tts, tmp_path, saved_as):
    (tmp_path / "words.yaml").write_bytes("café: tea\n".encode(saved_as))
    flags = ["--lexicon", "words.yaml", "--encoding", "cp850", "--timings", "a.lab"]
    assert tts("speak", "café", "-o", "a.wav", *flags) == (0, "", "")
    assert (tmp_path / "a.lab").read_text().split()[2::3] == ["sil", "T", "IY1", "sil"]


def test_subtitles_are_dubbed_in_their_own_language(tts, load, tmp_path):
    (tmp_path / "a.SRT").write_text(
        '1\n00:00:01,000 --> 00:00:03,000\n<font color="red">好</font>\n'
    )
    assert tts("speak", "-f", "a.SRT", "-o", "a.flac") == (0, "", "")
    info = soundfile.info("a.flac")
    assert (info.duration, info.samplerate) == (3, load("zh").sample_rate)


def test_subtitles_are_known_under_any_name(tts, tmp_path):
    (tmp_path / "a.txt").write_text("0:00:01.000,0:00:02.000\nHi.\n")
    assert tts("-f", "a.txt", "-o", "a.wav") == (0, "", "")
    assert soundfile.info("a.wav").duration == 2


def test_piped_subtitles_get_a_hint(tts, tmp_path, monkeypatch):
    (path := tmp_path / "a.srt").write_text("1\n00:00:01,000 --> 00:00:03,000\nHi.\n")
    for flags, is_hinted in (([], True), (["--input-format", "text"], False)):
        with path.open() as file:
            monkeypatch.setattr(sys, "stdin", file)
            status, _, errors = tts("speak", "-o", "a.wav", *flags)
        assert (status, "to dub them, use -f FILE" in errors) == (0, is_hinted)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["", "-o", "a.wav"], "empty"),
        (["-f", "absent.txt", "-o", "a.wav"], "absent.txt"),
        (["Hi.", "-o", "a.aiff"], "end the name with .wav"),
        (["Hi.", "-o", "a.wav", "--timings", "a.csv"], "end the name with .json"),
        (["Hi.", "-o", "a.wav/b.wav"], "cannot write"),
        (["Hi.", "-o", "a.wav", "--plot", "a.wav/b.png"], "cannot write"),
        ([TEXT, "-o", "a.wav", "--fit", "0.1"], "shortest possible"),
        (["Hi.", "-o", "a.wav", "--voice", "en-nobody"], "no built-in voice"),
        (["Hi.", "-o", "a.wav", "--output-format", "mp3"], "end it with .mp3"),
        (["Hi.", "-o", "a.wav", "--sample-rate", "44"], "from 8000 to 96000"),
        (["Hi.", "--output-format", "mp3"], "add -o"),
        (["Hi.", "--lines"], "needs a folder"),
        (["Hi.", "--lines", "-o", "a.wav"], "cannot write"),
        (["-f", "a.wav", "--timings", "a.wav"], "would replace"),
        (["a.wav", "-o", "a.wav"], "would replace"),
        (["Hi.", "--lexicon", "a.wav", "--plot", "a.wav"], "would replace"),
        (["Hi.", "-o", "a.json", "--output-format", "wav", "--timings", "a.json"], "are one file"),
        (["Hi.", "--like", "a.wav", "-o", "a.wav"], "would replace"),
        (["Hi.", "--like", "a.wav", "--lines", "-o", "out"], "of one text"),
        (["a.wav", "-o", "a.m4b"], "give -f"),
        (["Hi.", "-o", "a.wav", "--loudness", "19"], "from -40 to -12"),
        (["Hi.", "-o", "a.wav", "--bitrate", "64"], "takes no bit rate"),
        (["Hi.", "-o", "a.mp3", "--bitrate", "192k"], "or a sample rate of 44100"),
        (["Hi.", "-o", "a.mp3", "--cover", "a.wav"], "cannot use the cover"),
        (["Hi.", "-o", "a.wav", "--cast", "dialogue"], "NAME=VOICE"),
        (["Hi.", "-o", "a.wav", "--chapters", "2"], "from 1 to 1"),
        (["Hi.", "-o", "a.wav", "--max-rate", "2"], "needs subtitles"),
    ],
)
def test_a_mistake_is_one_line_and_spoils_nothing(tts, tmp_path, arguments, message):
    (tmp_path / "a.wav").write_text("precious")
    status, _, errors = tts("speak", *arguments)
    assert status != 0
    assert message in errors
    assert errors.count("\n") == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_standard_input_is_not_replaced(tts, tmp_path, monkeypatch):
    (path := tmp_path / "a.json").write_text("Precious.")
    reader, writer = os.pipe()
    os.write(writer, path.read_bytes())
    os.close(writer)
    for opened in (path, reader):
        with open(opened) as file:  # noqa: PTH123
            monkeypatch.setattr(sys, "stdin", file)
            status, _, errors = tts("speak", "-o", "a.wav", "--timings", "a.json")
        assert (status, "would replace" in errors, path.read_text()) == (1, True, "Precious.")


def test_with_no_player_it_says_what_to_do(tts, monkeypatch):
    monkeypatch.setattr(playback, "_PLAYERS", ())
    monkeypatch.setattr(sys, "platform", "linux")
    status, _, errors = tts("speak", "Hello.")
    assert (status, "add -o speech.wav" in errors) == (1, True)


def test_the_first_player_that_works_gets_the_sound(tts, english, monkeypatch):
    broken = (sys.executable, "-c", "raise SystemExit(1)")
    working = (sys.executable, "-c", "open('heard.wav', 'wb').write(open(0, 'rb').read())")
    monkeypatch.setattr(playback, "_PLAYERS", (("no-such-player",), broken, working))
    assert tts("speak", TEXT) == (0, "", "")
    assert np.array_equal(soundfile.read("heard.wav", dtype="int16")[0], pcm(english.speak(TEXT)))


def test_piped_text_is_spoken_as_it_arrives(start, english):
    first, second = english.stream("Here is one.\nHere is two.\n")
    process = start("-o", "-")
    process.stdin.write(b"Here is one.\n")
    process.stdin.flush()
    sound = process.stdout.read(44 + 2 * len(first.samples))
    process.stdin.write(b"Here is two.\n")
    process.stdin.close()
    samples, _ = soundfile.read(io.BytesIO(sound + process.stdout.read()), dtype="int16")
    assert process.wait() == 0
    assert np.array_equal(samples, np.concatenate([pcm(first), pcm(second)]))


def test_a_reader_may_close_the_pipe_early(start):
    process = start(TEXT * 50, "-o", "-", "--output-format", "flac")
    assert process.stdout.read(4) == b"fLaC"
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_output_sent_to_a_file_has_its_true_length(start, english, tmp_path):
    with (tmp_path / "sent.wav").open("wb") as file:
        assert start(TEXT, "-o", "-", stdout=file).wait() == 0
    english.speak(TEXT).save(tmp_path / "saved.wav")
    assert (tmp_path / "sent.wav").read_bytes() == (tmp_path / "saved.wav").read_bytes()


@posix
def test_an_interrupted_run_leaves_the_old_file(start, tmp_path):
    (tmp_path / "a.wav").write_text("precious")
    process = start("-o", "a.wav", "--timings", "a.json")
    process.stdin.write(f"{TEXT}\n".encode())
    process.stdin.flush()
    while not any(path.stat().st_size > 1000 for path in tmp_path.iterdir()):
        assert process.poll() is None
        time.sleep(0.02)
    process.send_signal(signal.SIGTERM)
    assert process.wait() == 130
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_voices_says_which_are_synthetic(tts):
    _, listing, _ = tts("voices")
    synthetic = {line.split()[0] for line in listing.splitlines() if " synthetic " in line}
    assert "learned from synthetic speech" in tts("voices", "zh")[1]
    assert synthetic & {"ar", "en", "ja", "zh"} == {"ja", "zh"}
    _, listing, _ = tts("voices", "--json")
    voices = list(map(json.loads, listing.splitlines()))
    assert {each["voice"] for each in voices if each["synthetic"]} == synthetic
    assert best_voice("en") in [each["voice"] for each in voices if each["default"]]
