import numpy as np
import pyloudnorm
import pytest
import soundfile
from scipy.signal import resample_poly

import morae
from morae.output.levelling import levelled

TEXT = "Peter picked a peck of peppers. Did he sell them at the shop? Yes, all six!"


@pytest.fixture(scope="module")
def speech(english):
    return english.speak(TEXT)


def measured(samples, rate):
    peak = np.abs(resample_poly(samples, 8, 1)).max()
    return pyloudnorm.Meter(rate).integrated_loudness(samples), 20 * np.log10(peak)


@pytest.mark.parametrize(
    ("loudness", "rate", "ceiling"), [(-30, None, -3), (-18, 8000, -3), (-14, 44_100, -1.5)]
)
def test_a_file_has_its_loudness_under_the_ceiling(speech, tmp_path, loudness, rate, ceiling):
    morae.save(speech, path := tmp_path / "a.wav", loudness=loudness, sample_rate=rate)
    level, peak = measured(*soundfile.read(path))
    assert level == pytest.approx(loudness, abs=0.2)
    assert peak <= ceiling
    assert soundfile.info(path).duration == pytest.approx(speech.duration, abs=1e-3)


@pytest.mark.parametrize("live", [False, True])
def test_long_speech_keeps_its_length_and_its_soft_passages(speech, live):
    loud, rate = speech.samples, speech.sample_rate
    pieces = [loud] * 13 + [loud / 4, loud[:7], loud[:0]] + [loud] * 3
    result = np.concatenate(list(levelled(pieces, rate, -26, live)))
    assert len(result) == sum(map(len, pieces))
    assert pyloudnorm.Meter(rate).integrated_loudness(result) == pytest.approx(-26, abs=0.3)
    before, soft = result[12 * len(loud) : 14 * len(loud)].reshape(2, -1)
    assert np.corrcoef(soft, loud)[0, 1] > 0.9999
    assert soft.std() / before.std() == pytest.approx(0.25, rel=0.05)


@pytest.mark.parametrize("length", [0, 5, 24_000])
def test_silence_stays_silence(length):
    assert np.concatenate(list(levelled([np.zeros(length)], 24_000, -19))).tolist() == [0] * length
