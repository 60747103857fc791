import shutil
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
import soundfile
import soxr

import morae
from morae.duration.registry import STANDARD_BACKENDS
from morae.frames import Frames
from morae.frontend.registry import BUILT_IN
from morae.listening.candidates import built_in_sentences
from morae.support.progress import silent
from morae.training.cloning import run
from morae.training.cloning.listening import Recordings
from morae.training.cloning.script import languages_with_a_script
from morae.vocoder.analysis import analyze
from morae.voices import folder as folders

SLIP = "Father laughed as the lazy dog dozed by the fire."
NEW_TEXT = "Nobody knew where the old captain had hidden his maps, or why he had sailed away."


@pytest.fixture(scope="module")
def speaker(english):
    """No voice that a clone can start from is this one, so low and so slow."""
    return lambda text: english.speak(text, pitch=-4, rate=0.85)


@pytest.fixture(scope="module")
def reading(speaker):
    """The passage at 16 kHz, with one sentence skipped."""
    return speaker(morae.clone_script().replace(SLIP, "")).samples


@pytest.fixture(scope="module")
def report(reading, tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone")
    stereo = np.tile(soxr.resample(reading, 16_000, 44_100)[:, None], 2)
    soundfile.write(folder / "me.mp3", stereo, 44_100)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "_ACOUSTIC", replace(run._ACOUSTIC, max_steps=40))
        patch.setattr(run, "_VOCODER", replace(run._VOCODER, steps=5))
        return morae.clone(folder / "me.mp3", folder / "mine")


def median_pitch(speech):
    return np.median(speech.pitch[speech.pitch > 0])


def colour(speech):
    frames = analyze(soxr.resample(speech.samples, speech.sample_rate, 16_000), 16_000)
    return Frames(frames.values[frames.voicing > 0.5]).envelope[:, 1:].mean(axis=0)


@pytest.mark.parametrize("lang", languages_with_a_script())
def test_a_passage_has_every_phone_and_takes_half_a_minute(load, lang):
    timings = load(lang=lang).time(morae.clone_script(lang))
    said = {phone.base for each in timings for phone, _ in each.utterance.segments()}
    # The phones of eSpeak NG's voices include foreign ones, so those are held to everyday text.
    everyday = load(lang=lang).analyze(" ".join(built_in_sentences(lang)))
    usual = Counter(phone.base for each in everyday for phone, _ in each.segments())
    needed = {phone for phone, count in usual.items() if count > 2}
    assert set(load(lang=lang).manifest.phones if lang in BUILT_IN else needed) - said == set()
    assert 28 < sum(each.states.sum() for each in timings) / 200 < 60


def test_a_clone_has_its_speakers_pitch_tempo_and_timbre(report, speaker, load):
    real, cloned = speaker(NEW_TEXT), morae.Voice.load(report.voice).speak(NEW_TEXT)
    assert median_pitch(cloned) == pytest.approx(median_pitch(real), rel=0.08)
    assert cloned.duration == pytest.approx(real.duration, rel=0.1)
    start = load(report.start).speak(NEW_TEXT)
    near, far = (np.linalg.norm(colour(each) - colour(real)) for each in (cloned, start))
    assert near < far / 2


def test_the_band_that_the_recording_lacks_is_filled(report):
    speech = morae.Voice.load(report.voice).speak("She sells six sea shells.")
    power = np.abs(np.fft.rfft(speech.samples)) ** 2
    hertz = np.fft.rfftfreq(len(speech.samples), 1 / speech.sample_rate)
    above, below = (power[(hertz > low) & (hertz < low + 2000)].mean() for low in (8500, 5000))
    assert 0.01 < above / below < 2


def test_what_was_not_read_is_named(report):
    assert report.left_out == (SLIP.rstrip("."),)
    assert report.seconds > 20 and not report.denoised


def test_a_clone_needs_no_built_in_voice_and_has_every_backend(report, monkeypatch, tmp_path, tts):
    moved = shutil.copytree(report.voice, tmp_path / "moved")
    assert "as a clone" in tts("voices", moved)[1]
    monkeypatch.setattr(folders, "BUILT_IN", tmp_path / "none")
    engines = [*({"duration": name} for name in STANDARD_BACKENDS), {"acoustic": "hsmm"}]
    for each in engines:
        speech = morae.Voice.load(moved, **each).speak("Good morning to you all.")
        usual = folders.read_manifest(moved).pitch_hz
        assert median_pitch(speech) == pytest.approx(usual, rel=0.2), each


def in_noise(samples):
    return samples + np.random.default_rng(0).normal(0, samples.std(), len(samples))


@pytest.mark.parametrize(
    ("spoil", "text", "remedy"),
    [
        (lambda samples: samples[: 8 * 16_000], None, "record 20 s"),
        (lambda samples: np.tile(samples, 20), None, "tts train"),
        (lambda samples: 0 * samples, None, "check the microphone"),
        (lambda samples: (30 * samples).clip(-1, 1), None, "lower level"),
        (in_noise, None, "quieter place"),
        (lambda s: soxr.resample(soxr.resample(s, 2, 1), 1, 2), None, "telephone"),
        (lambda samples: samples[::-1], None, "--text"),
        (lambda samples: samples, 5 * f"{NEW_TEXT} ", "give the words that were read"),
        (lambda samples: samples, "This is my own voice.", "match the text"),
        (lambda samples: samples, "?!", "no words"),
    ],
)
def test_a_recording_that_cannot_be_used_gives_one_line_and_no_voice(
    tts, tmp_path, reading, spoil, text, remedy
):
    soundfile.write(tmp_path / "me.wav", spoil(reading), 16_000)
    (tmp_path / "said.txt").write_text(text or "")
    status, _, errors = tts(
        "clone", "me.wav", "-o", "mine", "--lang", "en", *["--text", "said.txt"] * bool(text)
    )
    assert status == 1 and remedy in errors and errors.count("\n") == 1
    assert not (tmp_path / "mine").exists()


def test_the_script_is_printed(tts):
    assert tts("clone", "--script", "--lang", "ja-JP")[:2] == (0, morae.clone_script("ja"))
    assert tts("clone", "me.wav")[0] == 2


def heard_in(speech, readings, folder):
    speech.save(path := folder / "reading.wav")
    return run._heard(readings, Recordings.checked([path], 24_000), True, silent)


def test_a_passage_is_not_taken_for_its_translation(load, tmp_path):
    speech = load("it-nicola").speak(morae.clone_script("it"), pitch=2)
    readings = {lang: morae.clone_script(lang) for lang in ("de", "es", "it")}
    lang, _, missed = heard_in(speech, readings, tmp_path)
    assert (lang, missed) == ("it", ())


def test_sentences_that_fit_by_chance_are_not_enough(english, tmp_path):
    speech = english.speak(morae.clone_script(), pitch=2, rate=0.9)
    with pytest.raises(morae.MoraeError, match="not of the passage"):
        heard_in(speech, {"zh": morae.clone_script("zh")}, tmp_path)
