"""WORLD's coded parameters as spectra. Decoding is linear in the log domain, so it is a matrix."""

from functools import cache

import numpy as np

from morae.frames import ENVELOPE_SIZE

_LOWEST_PITCH_HZ = 71
_CODED_HZ = (40, 20_000)
_BAND_HZ, _MOST_BANDS = 3000, 5
_MEL_CORNER_HZ = 700
_APERIODICITY_AT_ZERO_DB = -60
_NEPERS_PER_DB = np.log(10) / 20


@cache
def envelope_basis(sample_rate: int, fft_size: int) -> np.ndarray:
    """[48, bins]: a coded envelope times this is the natural log of its amplitude."""
    # WORLD's cosines run over `size` / 2 points on the mel scale, and it decodes to `size` bins.
    size = 2 ** (1 + int(np.log2(3 * sample_rate / _LOWEST_PITCH_HZ + 1)))
    low, high = np.log1p(np.minimum(_CODED_HZ, sample_rate / 2) / _MEL_CORNER_HZ)
    points = _MEL_CORNER_HZ * np.expm1(np.linspace(low, high, size // 2, endpoint=False))
    angles = np.outer(np.arange(ENVELOPE_SIZE), np.arange(size // 2) + 0.5) * 2 * np.pi / size
    cosines = np.cos(angles) * np.r_[1, [np.sqrt(2)] * (ENVELOPE_SIZE - 1)][:, None] / 2
    ours, worlds = (np.linspace(0, sample_rate / 2, n // 2 + 1) for n in (fft_size, size))
    rows = [np.interp(ours, worlds, np.interp(worlds, points, row)) for row in cosines]
    return np.array(rows, np.float32)


@cache
def minimum_phase_basis(sample_rate: int, fft_size: int) -> np.ndarray:
    """[48, bins]: a coded envelope times this is the phase of its minimum-phase filter."""
    return minimum_phase(envelope_basis(sample_rate, fft_size))


def minimum_phase(log_amplitudes: np.ndarray) -> np.ndarray:
    """[rows, bins]: the phase of the minimum-phase filter that has each row's log amplitude."""
    cepstra = np.fft.irfft(log_amplitudes.astype(np.float64))
    half = cepstra.shape[1] // 2
    cepstra[:, 1:half] *= 2
    cepstra[:, half + 1 :] = 0
    return np.fft.rfft(cepstra).imag.astype(np.float32)


def mel_knots(count: int, sample_rate: int, fft_size: int) -> tuple[np.ndarray, np.ndarray]:
    """Frequencies evenly spaced in mels, and the [count, bins] weights that interpolate them."""
    mels = np.log1p(np.fft.rfftfreq(fft_size, 1 / sample_rate) / _MEL_CORNER_HZ)
    knots = np.linspace(0, mels[-1], count)
    weights = np.array([np.interp(mels, knots, row) for row in np.eye(count)])
    return _MEL_CORNER_HZ * np.expm1(knots), weights


@cache
def aperiodicity_basis(sample_rate: int, fft_size: int) -> tuple[np.ndarray, np.ndarray]:
    """([bands, bins], [bins]): bands times the first, plus the second, is log aperiodicity."""
    bands = min(sample_rate // 2 // _BAND_HZ - 1, _MOST_BANDS)
    knots = [*range(0, _BAND_HZ * (bands + 1), _BAND_HZ), sample_rate / 2]
    hertz = np.fft.rfftfreq(fft_size, 1 / sample_rate)
    weights = np.array([np.interp(hertz, knots, row) for row in np.eye(len(knots))])
    weights = (weights * _NEPERS_PER_DB).astype(np.float32)
    return weights[1:-1], weights[0] * _APERIODICITY_AT_ZERO_DB
