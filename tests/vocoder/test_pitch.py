import numpy as np
import pytest
from scipy import signal
from vocoder.signals import vowel_then_hiss

from morae.vocoder.pitch import track_pitch

RATE = 16_000


@pytest.mark.parametrize("hertz", [65, 120, 250, 440])
def test_a_glide_is_followed_through_noise(hertz):
    samples, glide = vowel_then_hiss(RATE, hertz)
    noise = np.random.default_rng(1).standard_normal(len(samples)) * samples[:RATE].std() / 4
    track = track_pitch(samples + noise, RATE, (55, 600))
    np.testing.assert_allclose(track[10:150], glide[10:150], rtol=0.02)
    assert not track[170:].any()


def test_creak_at_the_end_of_a_vowel_keeps_its_voicing():
    pulses = np.zeros(RATE)
    pulses[:8000:80] = 1
    pulses[8000 + np.cumsum([150, 230, 170, 260, 140, 250, 190])] = 1
    samples = signal.lfilter(*signal.iirpeak(500, 8, RATE), pulses)
    track = track_pitch(samples, RATE, (130, 400))
    np.testing.assert_allclose(track[10:95], 200, rtol=0.02)
    assert track[95:116].all() and not track[130:].any()


@pytest.mark.parametrize("length", [0, 1, 79, 80, 4000])
def test_silence_of_any_length_is_unvoiced(length):
    assert track_pitch(np.zeros(length), RATE, (55, 600)).tolist() == [0] * (length // 80 + 1)
