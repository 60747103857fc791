"""Finding a speaker's pitch range and a fitting sample rate."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from morae.corpus.levels import read_levelled
from morae.errors import MoraeError
from morae.vocoder.analysis import WIDEST_PITCH_RANGE
from morae.vocoder.pitch import track_pitch

_LOWEST_RATE = 16_000
_RATES = (24_000, 22_000)  # 5 ms must be whole samples; higher rates add little to a vocoder
_EMPTY_BAND_DB = -50


def find_pitch_range(paths: Sequence[Path]) -> tuple[float, float]:
    """From well under the lower quartile to well over the upper one, in whole tens of hertz."""
    tracks = [
        track_pitch(read_levelled(path, _LOWEST_RATE), _LOWEST_RATE, WIDEST_PITCH_RANGE)
        for path in paths
    ]
    hertz = np.concatenate(tracks)
    if not hertz.any():
        raise MoraeError("the recordings have no voiced speech; record in a normal speaking voice")
    lower, upper = np.quantile(hertz[hertz > 0], [0.25, 0.75])
    return max(50.0, round(float(lower) * 0.6, -1)), round(float(upper) * 1.9, -1)


def find_sample_rate(paths: Sequence[Path], file_rates: Sequence[int]) -> int:
    """The highest rate whose band nearly all the recordings really fill."""
    usual = np.quantile(file_rates, 0.1, method="lower")
    for rate in _RATES:
        if rate <= usual and band_level(paths, rate, rate / 2 - 2000, rate / 2) > _EMPTY_BAND_DB:
            return rate
    return _LOWEST_RATE


def band_level(paths: Sequence[Path], sample_rate: int, low: float, high: float) -> float:
    """The decibels by which the band between two frequencies is above that below 4 kHz."""
    from scipy import signal

    samples = np.concatenate([read_levelled(path, sample_rate) for path in paths])
    hertz, power = signal.welch(samples, sample_rate)
    band = power[(hertz > low) & (hertz <= high)]
    return float(10 * np.log10(band.mean() / power[hertz < 4000].mean()))
