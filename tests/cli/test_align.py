import json
import os
import subprocess
from pathlib import Path

import pytest

import morae

TEXT = "She poured the tea, and sat by the window. It cost $2. Nobody came."


@pytest.fixture(scope="module")
def talk(load):
    return load("en-michael").speak(TEXT)


@pytest.fixture
def files(tts, talk):
    talk.save("talk.wav")
    Path("talk.txt").write_text(TEXT, "utf-8")


@pytest.mark.parametrize("name", ["talk.m4a", "talk.webm", "really an m4a.wav"])
def test_a_phones_recording_gives_word_times(tts, files, talk, name):
    muxer = "webm" if name.endswith("webm") else "ipod"
    convert = ["ffmpeg", "-v", "error", "-i", "talk.wav", "-ar", "48000", "-ac", "2", "-f", muxer]
    subprocess.run([*convert, name], check=True)
    status, out, _ = tts("align", name, "--text", "talk.txt", "-o", "talk.json")
    assert (status, out) == (0, "Wrote the times of 14 words to talk.json.\n")
    times = json.loads(Path("talk.json").read_text("utf-8"))
    assert times["duration"] == pytest.approx(talk.duration, abs=0.05)
    assert [TEXT[slice(*w["span"])] for w in times["words"]] == [w.text for w in talk.words]
    starts = [word.start for word in talk.words]
    assert [word["start"] for word in times["words"]] == pytest.approx(starts, abs=0.06)


def test_subtitles_leave_out_what_was_not_said_and_name_it(tts, files):
    Path("talk.md").write_text(f"# Chapter the eleventh\n\n{TEXT.replace('tea', '*tea*')}", "utf-8")
    status, _, errors = tts("align", "talk.wav", "--text", "talk.md", "-o", "talk.srt")
    assert status == 0
    assert "1 sentence not found in the recording" in errors and "Chapter the eleventh" in errors
    cues = [
        cue.splitlines()[2] for cue in Path("talk.srt").read_text("utf-8").strip().split("\n\n")
    ]
    assert cues == ["She poured the tea, and sat by the window.", "It cost $2.", "Nobody came."]


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ("talk.wav --text other.txt -o out.json", "does not seem to say this text"),
        ("talk.wav --text talk.txt -o out.doc", "out.doc"),
        ("talk.wav --text words.srt -o words.srt", "would replace an input"),
        ("list.m4a --text talk.txt -o out.json", "damaged"),
        ("absent.wav --text talk.txt -o out.json", "cannot read absent.wav"),
        ("talk.wav -o out.json", "--text FILE"),
        ("talk.wav --text talk.txt -o out.json --jobs 2", "--jobs is only for a corpus"),
    ],
)
def test_mistakes_get_one_line_and_no_file(tts, files, arguments, fault):
    Path("other.txt").write_text("A thin layer of ice covered the garden pond.", "utf-8")
    Path("words.srt").write_text(TEXT, "utf-8")
    Path("list.m4a").write_text("ffconcat version 1.0\nfile talk.wav\n", "utf-8")
    status, _, errors = tts("align", *arguments.split())
    assert status and fault in errors and len(errors.splitlines()) == 1
    assert not list(Path().glob("out*"))


def test_without_ffmpeg_the_remedy_is_named(tts, files, monkeypatch):
    Path("talk.m4a").write_bytes(b"\0\0\0\x20ftypM4A ")
    monkeypatch.setenv("PATH", "")
    assert "install it" in tts("align", "talk.m4a", "--text", "talk.txt", "-o", "out.json")[2]


def test_a_second_speaker_is_timed_too(tts, load):
    lines = [
        "We should leave before the roads get too busy, and before it starts to snow.",
        "Nobody knew where the old captain had hidden his maps.",
        "They asked for more time to finish the job, but the answer was always the same.",
    ]
    woman, man = load("en-sarah"), load("en-michael")
    takes = [woman.speak(lines[0]), man.speak(lines[1], volume=-15), woman.speak(lines[2])]
    (talk := morae.Speech.join(take.resample(16_000) for take in takes)).save("talk.wav")
    timeline = morae.align_recording("talk.wav", " ".join(lines))
    starts = [word.start for word in talk.words]
    assert [word.start for word in timeline.words] == pytest.approx(starts, abs=0.15)


def test_a_corpus_keeps_its_own_textgrids(tts, files, talk):
    talk.save("corpus/one.wav")
    talk.save_timings("corpus/one.TextGrid")
    Path("corpus/one.txt").write_text(TEXT, "utf-8")
    status, _, errors = tts("align", "corpus", "--lang", "en", "-o", "corpus")
    assert status and "would replace an input" in errors


def test_a_text_from_a_pipe_is_read_whole():
    reading, writing = os.pipe()
    os.write(writing, b"All of it. " * 200)
    os.close(writing)
    assert morae.read_document(f"/dev/fd/{reading}").text == "All of it. " * 200
    os.close(reading)
