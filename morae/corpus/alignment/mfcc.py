"""What the aligner hears: mel cepstra with their first and second differences."""

from functools import cache
from pathlib import Path

import numpy as np
from scipy.ndimage import maximum_filter1d

from morae.corpus.levels import read_levelled
from morae.timing import FRAME_SECONDS

_SAMPLE_RATE = 16_000
_WINDOW = 400
_FFT_SIZE = 512
_BANDS = 26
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
    samples = read_levelled(path, _SAMPLE_RATE)
    hop = round(_SAMPLE_RATE * FRAME_SECONDS)
    emphasised = np.append(samples[0], samples[1:] - 0.97 * samples[:-1]).astype(np.float32)
    windows = np.lib.stride_tricks.sliding_window_view(
        np.pad(emphasised, _WINDOW // 2, mode="reflect"), _WINDOW
    )[::hop][: len(samples) // hop]
    power = np.abs(np.fft.rfft(windows * np.hamming(_WINDOW).astype(np.float32), _FFT_SIZE)) ** 2
    filters, cosines = _transforms()
    return _with_room_tone((np.log(power @ filters + _NOISE_FLOOR) @ cosines).astype(np.float32))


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
def _transforms() -> tuple[np.ndarray, np.ndarray]:
    mels = np.log1p(np.fft.rfftfreq(_FFT_SIZE, 1 / _SAMPLE_RATE) / 700)
    knots = np.linspace(np.log1p(60 / 700), np.log1p(7600 / 700), _BANDS + 2)
    filters = [np.interp(mels, knots[band : band + 3], [0, 1, 0]) for band in range(_BANDS)]
    angles = np.outer(np.arange(_BANDS) + 0.5, np.arange(_COEFFICIENTS)) * np.pi / _BANDS
    return np.array(filters, np.float32).T, (np.cos(angles) / _BANDS).astype(np.float32)


def is_loud(cepstra: np.ndarray) -> np.ndarray:
    """A rough guess at which frames are speech."""
    quiet, loud = np.quantile(cepstra[:, 0], [0.02, 0.95])
    return cepstra[:, 0] >= quiet + 0.25 * (loud - quiet)


def is_lull(cepstra: np.ndarray) -> np.ndarray:
    """Which frames lie well inside a quiet stretch that outlasts the closure of any stop."""
    far_from_speech = ~maximum_filter1d(is_loud(cepstra), _LULL_FRAMES)
    return maximum_filter1d(far_from_speech, _LULL_FRAMES - 2 * _LULL_EDGE_FRAMES)


def speech_mean(cepstra: np.ndarray) -> np.ndarray:
    return cepstra[is_loud(cepstra)].mean(axis=0)


def observations(cepstra: np.ndarray, corpus_mean: np.ndarray) -> np.ndarray:
    """float32 [frames, 39], without the colour of the microphone and the room.

    A short recording's mean says more about its phones than its room, so it leans on the corpus's.
    """
    trust = len(cepstra) / (len(cepstra) + _PRIOR_FRAMES)
    statics = cepstra - (trust * speech_mean(cepstra) + (1 - trust) * corpus_mean)
    first = _difference(statics)
    return np.hstack([statics, first, _difference(first)], dtype=np.float32)


def _difference(values: np.ndarray) -> np.ndarray:
    reach = _DIFFERENCE_REACH
    padded = np.pad(values, ((reach, reach), (0, 0)), mode="edge")
    steps = range(-reach, reach + 1)
    return np.sum([step * padded[reach + step :][: len(values)] for step in steps], axis=0) / 10
