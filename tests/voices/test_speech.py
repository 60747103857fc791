import base64
import io
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import soundfile

import morae
from morae import MoraeError
from morae.output import playback
from morae.output.levels import CEILING, limited
from morae.support import runtime
from morae.voices.folder import best_voice

TEXT = "The ferry leaves at noon, if the fog lifts. Will you be on it?\n\nBring $2 for the fare."


def decibels(samples):
    return 10 * np.log10(np.mean(np.square(samples, dtype=np.float64)))


def median_pitch(speech):
    """Measured in the sound itself, by WORLD's own tracker."""
    import pyworld

    hertz, _ = pyworld.dio(speech.samples.astype(np.float64), speech.sample_rate)
    return np.median(hertz[hertz > 0])


def test_importing_is_light_and_speaking_needs_no_training_library():
    script = (
        "import sys, morae\n"
        "assert 'numpy' not in sys.modules\n"
        "morae.speak('Hello, world.')\n"
        "heavy = {'torch', 'onnx', 'numba', 'scipy.signal', 'matplotlib', 'pyworld'}\n"
        "print(*heavy & set(sys.modules))\n"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b""


def test_every_public_name_can_be_imported():
    assert all(callable(getattr(morae, name)) for name in morae.__all__)


def test_every_way_of_speaking_gives_the_same_samples(english):
    whole = english.speak(TEXT).samples
    chunks = list(english.stream(TEXT))
    assert len(chunks) == 3
    for other in (
        np.concatenate([chunk.samples for chunk in chunks]),
        morae.speak(TEXT, voice="en").samples,
        morae.Speech.join(english.stream(iter(TEXT))).samples,
        english.synthesize(english.time(english.analyze(TEXT))).samples,
    ):
        assert np.array_equal(whole, other)


@pytest.mark.parametrize("last", ["Done.", "完了。"])
def test_batches_as_on_a_gpu_give_the_same_speech_but_for_rounding(monkeypatch, last):
    monkeypatch.setattr(runtime, "quantised", bytes)  # a GPU runs the graphs as they are stored
    english, batching = morae.Voice.load("en"), morae.Voice.load("en")
    batching._cast.main.networks.batch = 3
    singly, batched = (voice.speak(f"{TEXT} {last} Go.") for voice in (english, batching))
    assert batched.phones == singly.phones
    assert batched.pitch == pytest.approx(singly.pitch, abs=0.1)
    assert decibels(batched.samples) == pytest.approx(decibels(singly.samples), abs=0.1)


def test_a_long_text_sounds_the_same_in_batches_as_a_sentence_at_a_time(english):
    text = " ".join(f"This is line {number}{', I think' * (number % 3)}." for number in range(20))
    assert np.array_equal(english.speak(text).samples, english.speak(iter([text])).samples)


def test_frames_and_vocoder_are_stages_of_the_same_sound(english):
    (timing,) = english.time("Stages in a row.")
    samples = english.vocode(english.frames(timing))
    faded = english.sample_rate // 20
    assert np.array_equal(samples[faded:-faded], english.synthesize(timing).samples[faded:-faded])
    paused = timing.with_phone(0, 0).with_phone(-1, 5)
    assert len(english.frames(paused)) == paused.states.sum()


def test_a_sentence_is_spoken_before_the_next_has_arrived(english):
    pieces = iter(["The first is here. ", "The second ", "is on ", "its way."])
    assert [word.text for word in next(english.stream(pieces)).words][-1] == "here"
    assert list(pieces)[-1] == "its way."


def test_threads_may_share_a_voice(english):
    texts = [f"Thread {number} says hello." for number in range(6)]
    with ThreadPoolExecutor(6) as threads:
        together = list(threads.map(morae.Voice.load("en").speak, texts))
    for text, speech in zip(texts, together, strict=True):
        assert np.array_equal(speech.samples, english.speak(text).samples)


def test_joined_speech_is_timed_from_its_own_start(english):
    one, two = english.speak("One."), english.speak("Two.")
    both = morae.Speech.join([one, two])
    assert both.words[1].start == pytest.approx(one.duration + two.words[0].start)
    assert both.phones[-1].end == pytest.approx(both.duration)


def test_pitch_moves_by_semitones_and_leaves_the_timing(english):
    plain, raised = (english.speak("We were away all morning.", pitch=p) for p in (0, 5))
    assert 12 * np.log2(median_pitch(raised) / median_pitch(plain)) == pytest.approx(5, abs=0.5)
    assert raised.phones == plain.phones


def test_volume_is_in_decibels_and_never_clips(english):
    soft, softer, loud = (english.speak(TEXT, volume=v).samples for v in (-6, -16, 20))
    assert decibels(soft) - decibels(softer) == pytest.approx(10, abs=0.01)
    assert decibels(loud) > decibels(soft) + 10
    assert np.abs(loud).max() <= CEILING + 1e-6


def test_the_limiter_moves_smoothly_and_only_near_a_peak():
    signal = np.full(8000, 0.5, np.float32)
    signal[4000:4005] = 4
    gain = limited(signal, 80) / signal
    assert (gain * signal).max() == pytest.approx(CEILING)
    assert np.abs(np.diff(gain)).max() < 0.002
    assert (gain[:3200] == 1).all()


def test_sentences_start_and_end_in_silence(english):
    for chunk in english.stream(TEXT, rate=3, volume=20):
        assert np.abs(chunk.samples[[0, 1, -2, -1]]).max() < 1e-3


@pytest.mark.parametrize("suffix", ["wav", "flac", "ogg", "MP3"])
def test_the_suffix_chooses_the_format(english, tmp_path, suffix):
    speech = english.speak("Saved.")
    speech.save(path := tmp_path / f"音.{suffix}")
    samples, sample_rate = soundfile.read(path)
    assert soundfile.info(path).format == suffix.upper()
    assert (len(samples), sample_rate) == (len(speech.samples), speech.sample_rate)
    most_noise = -60 if suffix in ("wav", "flac") else -10
    assert decibels(samples - speech.samples) - decibels(speech.samples) < most_noise


@pytest.fixture(scope="module")
def hello(english):
    return english.speak("Hello.")


def test_encoded_bytes_are_those_of_the_file(hello, tmp_path):
    hello.save(tmp_path / "a.bin", format="mp3", sample_rate=44_100)
    assert hello.encode("mp3", sample_rate=44_100) == (tmp_path / "a.bin").read_bytes()
    assert soundfile.info(tmp_path / "a.bin").samplerate == 44_100
    assert hello.encode()[44:] == hello.encode("pcm")
    with pytest.raises(MoraeError, match=r"end it with \.mp3"):
        hello.save(tmp_path / "a.wav", format="mp3")


def test_resampled_speech_keeps_its_sound_and_times(hello):
    tripled = hello.resample(3 * hello.sample_rate)
    assert (tripled.duration, tripled.words) == (hello.duration, hello.words)
    assert decibels(tripled.samples[::3] - hello.samples) - decibels(hello.samples) < -25


def test_a_notebook_gets_a_player_with_the_sound(hello):
    (data,) = re.findall(r'<audio controls src="data:audio/wav;base64,(.*)">', hello._repr_html_())
    samples, _ = soundfile.read(io.BytesIO(base64.b64decode(data)))
    assert samples == pytest.approx(hello.samples, abs=1e-4)


def test_speech_plays_or_says_that_it_cannot(hello, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(playback, "_PLAYERS", (("dd", f"of={tmp_path / 'heard'}"),))
    hello.play()
    assert (tmp_path / "heard").read_bytes()[44:] == hello.encode("pcm")
    monkeypatch.setattr(playback, "_PLAYERS", ())
    with pytest.raises(MoraeError, match="save"):
        hello.play()


def test_the_language_and_voice_may_follow_the_text(hello, load):
    best = load(best_voice("en")).speak("Hello.").samples
    for arguments in ((), ("en",), ("en-US",), (None, "en_GB"), (morae.Options(),)):
        assert np.array_equal(morae.speak("Hello.", *arguments).samples, best)
    assert np.array_equal(morae.speak("Hello.", "en", "en").samples, hello.samples)
    with pytest.raises(MoraeError, match="give a language or Options"):
        morae.speak("Hello.", 1.5)


def test_voices_can_be_listed(english):
    defaults = {each.lang: each.name for each in morae.list_voices() if each.default}
    spoken = "ar de en es fr hi it ja pt-br ru zh".split()
    assert defaults == {lang: best_voice(lang) for lang in spoken}
    listed = {each.name: each for each in morae.list_voices("en-GB")}
    assert {each.lang for each in listed.values()} == {"en"}
    assert listed["en"].sample_rate == english.sample_rate


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        (lambda voice, speech: morae.speak("Hi.", speed=2), "rate"),
        (lambda voice, speech: morae.speak("Hi.", language="en"), "lang"),
        (lambda voice, speech: morae.speak("Hi.", lexicons=None), "lexicon"),
        (lambda voice, speech: voice.speak("Hi.", volum=2), "volume"),
        (lambda voice, speech: morae.Options(speed=2), "rate"),
        (lambda voice, speech: morae.Voice.load(speaker="en"), "voice"),
        (lambda voice, speech: speech.encode(samplerate=8000), "sample_rate"),
        (lambda voice, speech: morae.save(speech, "a.wav", timing="a.json"), "timings"),
    ],
)
def test_a_wrong_keyword_gets_a_suggestion(english, hello, call, meant):
    with pytest.raises(MoraeError, match=f"did you mean '{meant}'") as raised:
        call(english, hello)
    assert isinstance(raised.value, TypeError)


@pytest.mark.parametrize("choice", [{"acoustic": "hsmm"}, {"vocoder": "pyworld"}])
def test_the_other_engines_speak_at_a_like_level(english, choice):
    other = morae.Voice.load("en", **choice)
    (timing,) = english.time("Another engine says the same words.")
    usual, speech = english.synthesize(timing), other.synthesize(timing)
    assert speech.duration == usual.duration
    assert not np.array_equal(speech.samples, usual.samples)
    assert decibels(speech.samples) == pytest.approx(decibels(usual.samples), abs=4)


def test_the_script_chooses_the_voice(load):
    for lang, text in {"zh": "你好。", "ja": "こんにちは。", "ar": "مرحبا بكم."}.items():
        assert np.array_equal(morae.speak(text).samples, load(lang).speak(text).samples)


@pytest.mark.parametrize(
    ("host", "guest", "own", "other"),
    [
        ("en", "zh", "He said this.", "今天天气很好。"),
        ("zh", "en", "他这样说。", "It is a fine day."),
    ],
)
def test_a_sentence_in_another_language_has_that_voice(load, host, guest, own, other):
    first, second = morae.Voice.load(host, cast={"guest": guest}).stream(f"{own} {other}")
    # A voice pitches a sentence by the silence before it, so this one comes second too.
    _, alone = load(guest).stream(f"{other} {other}")
    assert first.sample_rate == second.sample_rate == load(host).sample_rate
    assert [phone.phone for phone in second.phones] == [phone.phone for phone in alone.phones]
    assert median_pitch(second) == pytest.approx(median_pitch(alone), rel=0.02)
    assert second.duration == pytest.approx(second.phones[-1].end - second.start)


def test_a_lexicon_changes_the_reading(tmp_path):
    (lexicon := tmp_path / "words.yaml").write_text("tomato: T AH0 M AA1 T OW2\n")
    (word,) = morae.speak("Tomato.", lexicon=lexicon).words
    assert word.phones[3].phone == "AA1"


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"rate": 0}, "rate cannot be 0"),
        ({"rate": "fast"}, "rate cannot be 'fast'"),
        ({"pitch": float("nan")}, "pitch cannot be nan"),
        ({"fit": 1e9}, "fit cannot be"),
        ({"fit": 2, "rate": 2}, "only one"),
        ({"pacing": "even"}, "unknown pacing"),
        ({"voice": "nobody"}, "no built-in voice"),
        ({"lang": "xx"}, "unknown language"),
        ({"voice": "en", "lang": "zh"}, "speaks en, not zh"),
        ({"duration": "three"}, "did you mean 'tree'"),
        ({"duration": "tree", "acoustic": "hsmm"}, "use the backend 'mdn-hsmm'"),
        ({"vocoder": "tape"}, "unknown vocoder"),
        ({"device": "abacus"}, "unknown device"),
    ],
)
def test_bad_choices_are_named(keywords, message):
    with pytest.raises(MoraeError, match=message):
        morae.speak("Hello.", **keywords)


def test_a_damaged_voice_is_named(english, tmp_path):
    folder = shutil.copytree(english.folder, tmp_path / "voice")
    graph = folder / "duration" / f"{english.duration}.onnx"
    graph.write_bytes((folder / "acoustic.onnx").read_bytes())
    with pytest.raises(MoraeError, match="damaged"):
        morae.speak("Hello.", voice=folder)
    graph.write_bytes(graph.read_bytes()[:1000])
    with pytest.raises(MoraeError, match="damaged"):
        morae.speak("Hello.", voice=folder)
