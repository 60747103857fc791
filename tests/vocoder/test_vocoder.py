import numpy as np
import pytest
import pyworld
from vocoder.signals import band_levels, vowel_then_hiss

from morae.errors import MoraeError
from morae.frames import Frames
from morae.support.spectra import aperiodicity_basis, envelope_basis, minimum_phase_basis
from morae.vocoder.analysis import analyze
from morae.vocoder.batched import _overlap_add
from morae.vocoder.pitch import track_pitch
from morae.vocoder.synthesis import WORLD_ENGINES, synthesize

RATES = (16_000, 22_000, 24_000)


@pytest.mark.parametrize("hertz", [90, 210])
def test_analysis_finds_pitch_and_voicing(hertz):
    samples, glide = vowel_then_hiss(16_000, hertz)
    frames = analyze(samples, 16_000)
    assert len(frames) == 280
    assert frames.voicing[10:150].all()
    assert not frames.voicing[170:].any()
    np.testing.assert_allclose(np.exp(frames.log_f0[10:150]), glide[10:150], rtol=0.02)


def test_silence_has_finite_unvoiced_frames():
    frames = analyze(np.zeros(4000), 16_000)
    assert np.isfinite(frames.values).all()
    assert not frames.voicing.any()


@pytest.mark.parametrize("rate", RATES)
@pytest.mark.parametrize("hertz", [90, 210])
def test_batched_synthesis_is_held_to_pyworld(rate, hertz):
    frames = analyze(vowel_then_hiss(rate, hertz)[0], rate)
    ours, theirs = synthesize(frames, rate), synthesize(frames, rate, "pyworld")
    vowel, hiss = slice(rate // 20, rate * 3 // 4), slice(rate * 9 // 10, None)
    for part in (vowel, hiss):
        gap = band_levels(ours[part], rate) - band_levels(theirs[part], rate)
        assert np.abs(gap).max() < 1.5
    pitches = [track_pitch(samples, rate, (60, 400))[10:150] for samples in (ours, theirs)]
    np.testing.assert_allclose(*pitches, rtol=0.02)
    # The pulses fall at other moments, but have the same shape.
    periods = slice(rate // 4, rate // 4 + 3 * rate // hertz)
    around = theirs[periods.start - rate // hertz : periods.stop + rate // hertz]
    windows = np.lib.stride_tricks.sliding_window_view(around, len(ours[periods]))
    assert max(np.corrcoef(ours[periods], window)[0, 1] for window in windows) > 0.95


@pytest.mark.parametrize("rate", [12_000, 16_000, 22_200, 24_000, 48_000])
def test_the_bases_are_worlds_at_every_rate(rate):
    size = pyworld.get_cheaptrick_fft_size(rate)
    power = pyworld.decode_spectral_envelope(np.eye(48), rate, size)
    np.testing.assert_allclose(envelope_basis(rate, size), np.log(power) / 2, atol=1e-6)
    assert len(aperiodicity_basis(rate, size)[0]) == pyworld.get_num_aperiodicities(rate)


def test_the_bases_decode_as_world_does_and_give_a_causal_filter():
    coded = analyze(vowel_then_hiss(16_000, 120)[0], 16_000).envelope[60:61]
    power = pyworld.decode_spectral_envelope(coded.astype(float), 16_000, 1024)
    amplitude, phase = (
        coded @ envelope_basis(16_000, 1024),
        coded @ minimum_phase_basis(16_000, 1024),
    )
    np.testing.assert_allclose(amplitude, np.log(power) / 2, atol=1e-3)
    response = np.fft.irfft(np.exp(amplitude + 1j * phase))[0]
    assert np.sum(response[512:] ** 2) < 1e-5 * np.sum(response**2)


@pytest.mark.parametrize("engine", WORLD_ENGINES)
@pytest.mark.parametrize("count", [0, 1, 2, 7, 280])
def test_length_is_exact_and_samples_repeat(engine, count):
    frames = Frames(analyze(vowel_then_hiss(24_000, 150)[0], 24_000).values[:count])
    samples = synthesize(frames, 24_000, engine)
    assert (len(samples), samples.dtype) == (120 * count, np.float32)
    np.testing.assert_array_equal(samples, synthesize(frames, 24_000, engine))


@pytest.mark.parametrize("hertz", [1, 40, 1000, 9000])
def test_extreme_pitch_gives_finite_sound(hertz):
    frames = analyze(vowel_then_hiss(16_000, 150)[0], 16_000)
    frames.log_f0[:] = np.log(hertz)
    samples = synthesize(frames, 16_000)
    assert 0.001 < samples.std() < 1


def test_an_unknown_engine_is_named():
    with pytest.raises(MoraeError, match="did you mean 'pyworld'"):
        synthesize(Frames(np.zeros((1, 51), np.float32)), 16_000, "pywold")


def test_waves_that_overlap_unevenly_are_all_added():
    random = np.random.default_rng(0)
    starts = np.cumsum([*random.integers(1, 90, 30), *[1] * 9, 64, 64])
    waves, (samples, expected) = random.standard_normal((41, 64)), np.zeros((2, starts[-1] + 64))
    for start, wave in zip(starts, waves, strict=True):
        expected[start : start + 64] += wave
    places = np.lib.stride_tricks.sliding_window_view(samples, 64, writeable=True)
    _overlap_add(places, starts, waves)
    np.testing.assert_allclose(samples, expected, atol=1e-12)
