"""WORLD's coded parameters as spectra. Decoding is linear in the log domain, so it is a matrix."""

from functools import cache

import numpy as np
import pyworld

from morae.frames import ENVELOPE_SIZE

_BAND_HZ = 3000
_APERIODICITY_AT_ZERO_DB = -60
_NEPERS_PER_DB = np.log(10) / 20


@cache
def envelope_basis(sample_rate: int, fft_size: int) -> np.ndarray:
    """[48, bins]: a coded envelope times this is the natural log of its amplitude."""
    world_size = pyworld.get_cheaptrick_fft_size(sample_rate)  # WORLD needs a power of two
    power = pyworld.decode_spectral_envelope(np.eye(ENVELOPE_SIZE), sample_rate, world_size)
    ours, worlds = np.fft.rfftfreq(fft_size), np.fft.rfftfreq(world_size)
    return np.array([np.interp(ours, worlds, row) for row in np.log(power) / 2], np.float32)


@cache
def minimum_phase_basis(sample_rate: int, fft_size: int) -> np.ndarray:
    """[48, bins]: a coded envelope times this is the phase of its minimum-phase filter."""
    cepstra = np.fft.irfft(envelope_basis(sample_rate, fft_size).astype(np.float64), fft_size)
    cepstra[:, 1 : fft_size // 2] *= 2
    cepstra[:, fft_size // 2 + 1 :] = 0
    return np.fft.rfft(cepstra).imag.astype(np.float32)


@cache
def aperiodicity_basis(sample_rate: int, fft_size: int) -> tuple[np.ndarray, np.ndarray]:
    """([bands, bins], [bins]): bands times the first, plus the second, is log aperiodicity."""
    bands = pyworld.get_num_aperiodicities(sample_rate)
    knots = [*range(0, _BAND_HZ * (bands + 1), _BAND_HZ), sample_rate / 2]
    hertz = np.fft.rfftfreq(fft_size, 1 / sample_rate)
    weights = np.array([np.interp(hertz, knots, row) for row in np.eye(len(knots))])
    weights = (weights * _NEPERS_PER_DB).astype(np.float32)
    return weights[1:-1], weights[0] * _APERIODICITY_AT_ZERO_DB
