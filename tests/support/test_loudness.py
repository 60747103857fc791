import numpy as np
import pyloudnorm
import pytest
import soxr

from morae.support.loudness import integrated_loudness


def tone(decibels, seconds, rate):
    return 10 ** (decibels / 20) * np.sin(2 * np.pi * 997 * np.arange(seconds * rate) / rate)


@pytest.mark.parametrize("rate", [8000, 16_000, 22_050, 48_000, 96_000])
def test_a_full_scale_tone_has_the_loudness_that_the_standard_states(rate):
    assert integrated_loudness(tone(0, 1, rate), rate) == pytest.approx(-3.01, abs=0.01)


def test_quiet_stretches_are_gated_out():
    sound = np.concatenate([tone(-90, 5, 8000), tone(-20, 20, 8000), tone(-35, 5, 8000)])
    assert integrated_loudness(sound, 8000) == pytest.approx(-23.01, abs=0.1)


@pytest.mark.parametrize("rate", [16_000, 24_000, 48_000])
def test_speech_is_as_loud_as_pyloudnorm_says(english, rate):
    speech = english.speak("Well, she sells sea shells. Does he?", fit=3)
    sound = soxr.resample(speech.samples, speech.sample_rate, rate)
    expected = pyloudnorm.Meter(rate).integrated_loudness(sound)
    assert integrated_loudness(sound, rate) == pytest.approx(expected, abs=0.1)


def test_silence_and_a_moment_have_no_loudness():
    assert integrated_loudness(np.zeros(8000), 8000) == -np.inf
    assert integrated_loudness(tone(0, 1, 8000)[:3000], 8000) == -np.inf
