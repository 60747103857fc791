"""WORLD synthesis (Morise et al. 2016), with many pulses in each single-precision FFT call.

Each pulse adds the response  H · (√(T (1 − A²)) + A · N),  where H is the envelope's minimum-phase
filter, T the samples to the next pulse, A the aperiodicity and N the spectrum of T samples of
noise. Unlike WORLD, the two parts share H's phase, so a pulse costs two FFTs in place of seven.
"""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from morae.support.matrices import product
from morae.support.spectra import aperiodicity_basis, envelope_basis, minimum_phase_basis
from morae.timing import FRAME_SECONDS

_RESPONSE_SECONDS = 0.032
_LEAD_SECONDS = 0.002  # room for what the zero-phase weights spread ahead of a pulse
_UNVOICED_PULSE_HZ = 200
_WORLD_UNVOICED_PULSE_HZ = 500
_PULSES_PER_BATCH = 128  # keeps the work in the processor's cache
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
    # Every term of a pulse's log spectrum is a column here, so one product gives each spectrum.
    delays = times * hop - starts + lead
    envelopes = np.column_stack([_at(envelope, times), delays.astype(np.float32)])
    bands = np.column_stack([_at(aperiodicity, times) * voiced[:, None], voiced, ~voiced])
    voiced_periods = periods * voiced[:-1, None]
    amplitude_basis, phase_basis, band_basis = _bases(sample_rate, size)
    noise, ramp = _noise(size), np.arange(size, dtype=np.float32)
    samples = np.zeros(starts[-1] + size + lead + round(hop), np.float32)
    places = sliding_window_view(samples, size, writeable=True)
    pulse_powers = voiced_periods / size
    # NumPy transforms several rows at once only if it need not pad them itself.
    bursts = np.zeros((_PULSES_PER_BATCH, size), np.float32)

    for first in range(0, len(periods), _PULSES_PER_BATCH):
        batch = slice(first, min(first + _PULSES_PER_BATCH, len(periods)))
        period, width = periods[batch], int(periods[batch].max())
        inside = ramp[:width] < period
        burst = noise[starts[batch] % _NOISE_SAMPLES, :width] * inside
        burst -= inside * (burst.sum(axis=1, keepdims=True) / period * voiced[batch, None])
        bursts[: len(burst), :width] = burst
        spectrum = np.fft.rfft(bursts[: len(burst)], norm="ortho")
        bursts[:, :width] = 0

        # Real and imaginary parts lie in arrays of their own, where arithmetic is faster.
        share = np.exp(product(bands[batch], band_basis))
        real, imaginary = spectrum.real * share, spectrum.imag * share
        real += np.sqrt(np.abs(1 - share * share) * pulse_powers[batch])
        amplitude = np.exp(product(envelopes[batch], amplitude_basis))
        phase = product(envelopes[batch], phase_basis)
        cos, sin = np.cos(phase), np.sin(phase)
        np.multiply(real * cos - imaginary * sin, amplitude, out=spectrum.real)
        np.multiply(real * sin + imaginary * cos, amplitude, out=spectrum.imag)
        # Take the mean out as a Hann window, which leaves no step at either end.
        spectrum[:, 1] += spectrum[:, 0].real / 2
        spectrum[:, 0] = 0
        _overlap_add(places, starts[batch], np.fft.irfft(spectrum, size, norm="ortho"))
    return samples[lead : lead + round(len(f0) * hop)]


def _overlap_add(places: np.ndarray, starts: np.ndarray, waves: np.ndarray) -> None:
    """Add each wave at its start, in a few turns, within each of which no two overlap."""
    turns = (np.searchsorted(starts, starts + waves.shape[1]) - np.arange(len(starts))).max()
    for turn in range(turns):
        places[starts[turn::turns]] += waves[turn::turns]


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
def _noise(size: int) -> np.ndarray:
    """Row i is the `size` samples from i on, in one loop of noise."""
    loop = np.random.default_rng(0).standard_normal(_NOISE_SAMPLES, np.float32)
    return sliding_window_view(np.concatenate([loop, loop[:size]]), size)


@cache
def _bases(sample_rate: int, size: int) -> list[np.ndarray]:
    """To log amplitude and phase from envelope and delay; to the noise's log share from bands."""
    radians = np.linspace(0, np.pi, size // 2 + 1)
    # WORLD takes the mean out of every 2 ms of unvoiced noise, which is this high-pass.
    cycles = np.fft.rfftfreq(size, 1 / sample_rate) / _WORLD_UNVOICED_PULSE_HZ
    high_pass = np.log(1 - np.sinc(cycles) ** 2 + 1e-12) / 2
    rows = (
        (envelope_basis(sample_rate, size), 0 * radians),
        (minimum_phase_basis(sample_rate, size), -radians),
        (*aperiodicity_basis(sample_rate, size), high_pass),
    )
    return [np.vstack(each, dtype=np.float32) for each in rows]
