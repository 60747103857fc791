"""WORLD synthesis (Morise et al. 2016), with many pulses in each single-precision FFT call.

Each pulse adds the response  H · (√(T (1 − A²)) + A · N),  where H is the envelope's minimum-phase
filter, T the samples to the next pulse, A the aperiodicity and N the spectrum of T samples of
noise. Unlike WORLD, the two parts share H's phase, so a pulse costs two FFTs in place of seven.
"""

from functools import cache

import numpy as np

from morae.spectra import aperiodicity_basis, envelope_basis, minimum_phase_basis
from morae.timing import FRAME_SECONDS

_RESPONSE_SECONDS = 0.032
_LEAD_SECONDS = 0.002  # room for what the zero-phase weights spread ahead of a pulse
_UNVOICED_PULSE_HZ = 200
_WORLD_UNVOICED_PULSE_HZ = 500
_PULSES_PER_BATCH = 96  # keeps the work in the processor's cache
_NOISE_SAMPLES = 1 << 16


def synthesize_batched(
    f0: np.ndarray, envelope: np.ndarray, aperiodicity: np.ndarray, sample_rate: int
) -> np.ndarray:
    """`f0` [frames] is in hertz and 0 where unvoiced; the others are coded, as in `Frames`."""
    hop = sample_rate * FRAME_SECONDS
    size = 64 * round(_RESPONSE_SECONDS * sample_rate / 64)
    lead = round(_LEAD_SECONDS * sample_rate)
    times, voiced = _pulses(f0)
    starts = np.floor(times * hop).astype(np.int64)
    periods = np.diff(starts).astype(np.float32)[:, None]
    delays = (times * hop - starts + lead).astype(np.float32)[:, None]
    envelopes, bands = _at(envelope, times), _at(aperiodicity, times)

    amplitude_basis = envelope_basis(sample_rate, size)
    phase_basis = minimum_phase_basis(sample_rate, size)
    band_basis, band_offset = aperiodicity_basis(sample_rate, size)
    radians = np.linspace(0, np.pi, size // 2 + 1, dtype=np.float32)
    noise = np.lib.stride_tricks.sliding_window_view(_noise(size), size)
    ramp = np.arange(size, dtype=np.float32)
    samples = np.zeros(starts[-1] + size + lead + round(hop), np.float32)

    for first in range(0, len(periods), _PULSES_PER_BATCH):
        batch = slice(first, min(first + _PULSES_PER_BATCH, len(periods)))
        is_voiced, period = voiced[batch, None], periods[batch]
        burst = noise[starts[batch] % _NOISE_SAMPLES]
        inside = ramp < period
        burst *= inside
        burst -= inside * (burst.sum(axis=1, keepdims=True) / period * is_voiced)
        share = np.exp((bands[batch] @ band_basis + band_offset) * is_voiced)
        spectrum = np.fft.rfft(burst, norm="ortho")
        spectrum *= np.where(is_voiced, share, _unvoiced_gain(sample_rate, size))
        spectrum.real += np.sqrt(np.maximum(1 - share * share, 0) * (period / size))

        amplitude = np.exp(envelopes[batch] @ amplitude_basis)
        phase = envelopes[batch] @ phase_basis - delays[batch] * radians
        response = np.empty_like(spectrum)
        response.real = amplitude * np.cos(phase)
        response.imag = amplitude * np.sin(phase)
        spectrum *= response
        # Take the mean out as a Hann window, which leaves no step at either end.
        spectrum[:, 1] += spectrum[:, 0].real / 2
        spectrum[:, 0] = 0
        waves = np.fft.irfft(spectrum, size, norm="ortho")
        for start, wave in zip(starts[batch].tolist(), waves, strict=True):
            samples[start : start + size] += wave
    return samples[lead : lead + round(len(f0) * hop)]


def _pulses(f0: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each pulse's time in frames, the last at or past the end, and whether it is voiced."""
    # Steps of a quarter frame follow a moving pitch closely enough.
    grid = np.arange(4 * (len(f0) + 6) + 1) / 4
    middles = grid[:-1] + 1 / 8
    is_voiced = f0[np.minimum(np.rint(middles).astype(int), len(f0) - 1)] > 0
    known = np.flatnonzero(f0)
    hertz = np.interp(middles, known, f0[known]) if len(known) else middles
    rate = np.where(is_voiced, hertz, _UNVOICED_PULSE_HZ)
    cycles = np.concatenate([[0], np.cumsum(rate) * (FRAME_SECONDS / 4)])
    times = np.interp(np.arange(int(cycles[-1]) + 1), cycles, grid)
    times = times[: np.searchsorted(times, len(f0)) + 1]
    return times, is_voiced[np.minimum((times * 4).astype(int), len(is_voiced) - 1)]


def _at(values: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Rows interpolated at fractional frames."""
    below = np.minimum(times.astype(int), len(values) - 1)
    above = np.minimum(below + 1, len(values) - 1)
    weight = (times - below).astype(np.float32)[:, None]
    return values[below] + weight * (values[above] - values[below])


@cache
def _noise(overhang: int) -> np.ndarray:
    loop = np.random.default_rng(0).standard_normal(_NOISE_SAMPLES, np.float32)
    return np.concatenate([loop, loop[:overhang]])


@cache
def _unvoiced_gain(sample_rate: int, size: int) -> np.ndarray:
    """The high-pass that WORLD applies by taking the mean out of every 2 ms of noise."""
    cycles = np.fft.rfftfreq(size, 1 / sample_rate) / _WORLD_UNVOICED_PULSE_HZ
    return np.sqrt(1 - np.sinc(cycles) ** 2).astype(np.float32)
