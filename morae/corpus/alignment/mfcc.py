"""What the aligners hear: mel cepstra with their first and second differences."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from morae.contours import neighbourhoods
from morae.corpus.levels import read_levelled
from morae.frames import Frames
from morae.support.spectra import envelope_basis
from morae.timing import FRAME_SECONDS

SAMPLE_RATE = 16_000
_HOP = round(SAMPLE_RATE * FRAME_SECONDS)
_EMPHASIS = 0.97
_WINDOW = 400
_FFT_SIZE = 512
BANDS = 26
_KNOTS = np.linspace(np.log1p(60 / 700), np.log1p(7600 / 700), BANDS + 2)
BAND_HZ = 700 * np.expm1(_KNOTS[1:-1])
_COEFFICIENTS = 13
_NOISE_FLOOR = 1e-5  # makes digital silence look like a quiet room
_DEAD_LEVEL, _NOISY_LEVEL = np.log(_NOISE_FLOOR) + 1, np.log(_NOISE_FLOOR) + 3
_RAMP_FRAMES, _ROOM_FRAMES = 8, 24
_ROOM_UNEVENNESS = 1.6
_LULL_FRAMES, _LULL_EDGE_FRAMES = 61, 10
_DIFFERENCE_REACH = 3
_PRIOR_FRAMES = 400
DIMENSIONS = 3 * _COEFFICIENTS


def cepstra_of(path: Path) -> np.ndarray:
    """float32 [frames, 13], centred as the vocoder's frames are."""
    powers = band_powers([read_levelled(path, SAMPLE_RATE)])
    return _with_room_tone(cepstra_from(powers + _NOISE_FLOOR))


def band_powers(blocks: Iterable[np.ndarray]) -> np.ndarray:
    """float32 [frames, 26]: the power in each mel band, of samples that come in blocks."""
    filters = _mel_filters(SAMPLE_RATE)
    taper = np.hamming(_WINDOW).astype(np.float32)
    held, parts = np.zeros(0, np.float32), [np.zeros((0, BANDS), np.float32)]

    def take(samples: np.ndarray) -> None:
        nonlocal held
        held = np.concatenate([held, samples], dtype=np.float32)
        if len(held) > _WINDOW:
            windows = sliding_window_view(held[1:] - _EMPHASIS * held[:-1], _WINDOW)[::_HOP]
            parts.append(np.abs(np.fft.rfft(windows * taper, _FFT_SIZE)) ** 2 @ filters)
            held = held[len(windows) * _HOP :]

    for block in filter(len, blocks):
        take(block if len(held) else np.pad(block, (_WINDOW // 2 + 1, 0), mode="reflect"))
    if len(held):
        take(np.pad(held, (0, _WINDOW // 2 - _HOP), mode="reflect")[len(held) :])
    return np.concatenate(parts)


def envelope_powers(frames: Frames, sample_rate: int) -> np.ndarray:
    """Nearly the `band_powers` of the sound that a vocoder would make of these frames."""
    turns = np.exp(2j * np.pi * np.fft.rfftfreq(_FFT_SIZE) * sample_rate / SAMPLE_RATE)
    emphasis = np.abs(1 - _EMPHASIS * turns).astype(np.float32) ** 2
    filters = _mel_filters(sample_rate) * emphasis[:, None]
    powers = np.exp(2 * frames.envelope @ envelope_basis(sample_rate, _FFT_SIZE)) @ filters
    weights = np.hamming(_WINDOW + 1)[_HOP // 2 :: _HOP] ** 2
    padded = np.pad(powers, ((len(weights) // 2,) * 2, (0, 0)), mode="edge")
    return sliding_window_view(padded, len(weights), axis=0) @ weights.astype(np.float32)


def _with_room_tone(cepstra: np.ndarray) -> np.ndarray:
    """Fill digital silence around a noisy recording with the recording's quietest pause.

    Otherwise silence is learned from the padding alone, and some phone takes the real pauses.
    """
    live = np.flatnonzero(cepstra[:, 0] > _DEAD_LEVEL)
    if len(live) < 2 * _RAMP_FRAMES + _ROOM_FRAMES:
        return cepstra
    start = live[0] and live[0] + _RAMP_FRAMES
    stop = len(cepstra) if live[-1] == len(cepstra) - 1 else live[-1] - _RAMP_FRAMES + 1
    levels = np.convolve(cepstra[start:stop, 0], np.ones(_ROOM_FRAMES) / _ROOM_FRAMES, "valid")
    room = cepstra[start + levels.argmin() :][:_ROOM_FRAMES]
    # With no pause, the quietest stretch is a dip between two sounds, and must not pass for one.
    is_pause = room[:, 0].max() - cepstra[start:stop, 0].min() < _ROOM_UNEVENNESS
    if levels.min() < _NOISY_LEVEL or not is_pause:
        return cepstra
    there_and_back = np.vstack([room, room[::-1]])
    filled = there_and_back[np.arange(len(cepstra)) % len(there_and_back)]
    filled[start:stop] = cepstra[start:stop]
    return filled


@cache
def _mel_filters(sample_rate: int) -> np.ndarray:
    """[frequencies, 26]: the weight of each frequency in each band."""
    mels = np.log1p(np.fft.rfftfreq(_FFT_SIZE, 1 / sample_rate) / 700)
    filters = [np.interp(mels, _KNOTS[band : band + 3], [0, 1, 0]) for band in range(BANDS)]
    return np.array(filters, np.float32).T


@cache
def _cosines() -> np.ndarray:
    angles = np.outer(np.arange(BANDS) + 0.5, np.arange(_COEFFICIENTS)) * np.pi / BANDS
    return (np.cos(angles) / BANDS).astype(np.float32)


def cepstra_from(powers: np.ndarray) -> np.ndarray:
    return np.log(powers) @ _cosines()


def is_loud(cepstra: np.ndarray) -> np.ndarray:
    """A rough guess at which frames are speech."""
    quiet, loud = np.quantile(cepstra[:, 0], [0.02, 0.95])
    return cepstra[:, 0] >= quiet + 0.25 * (loud - quiet)


def is_lull(cepstra: np.ndarray) -> np.ndarray:
    """Which frames lie well inside a quiet stretch that outlasts the closure of any stop."""
    far_from_speech = ~near(is_loud(cepstra), _LULL_FRAMES // 2)
    return near(far_from_speech, _LULL_FRAMES // 2 - _LULL_EDGE_FRAMES)


def near(marked: np.ndarray, reach: int) -> np.ndarray:
    """Which frames lie within `reach` of a marked one."""
    return neighbourhoods(marked, reach).max(axis=1)


def speech_mean(cepstra: np.ndarray) -> np.ndarray:
    return cepstra[is_loud(cepstra)].mean(axis=0)


def observations(cepstra: np.ndarray, corpus_mean: np.ndarray) -> np.ndarray:
    """float32 [frames, 39], without the colour of the microphone and the room.

    A short recording's mean says more about its phones than its room, so it leans on the corpus's.
    """
    trust = len(cepstra) / (len(cepstra) + _PRIOR_FRAMES)
    return with_differences(cepstra - (trust * speech_mean(cepstra) + (1 - trust) * corpus_mean))


def with_differences(statics: np.ndarray) -> np.ndarray:
    first = _difference(statics)
    return np.hstack([statics, first, _difference(first)], dtype=np.float32)


def _difference(values: np.ndarray) -> np.ndarray:
    reach = _DIFFERENCE_REACH
    padded = np.pad(values, ((reach, reach), (0, 0)), mode="edge")
    steps = range(-reach, reach + 1)
    return np.sum([step * padded[reach + step :][: len(values)] for step in steps], axis=0) / 10
