"""Pitch tracking by normalised cross-correlation and a Viterbi search, after RAPT (Talkin 1995).

Each frame offers the periods at which the waveform is most like itself. The search picks one of
them or none, paying for jumps in pitch and for changes of voicing. So a short or rough vowel keeps
its voicing, where a tracker that judges each frame alone loses it.
"""

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from morae.timing import FRAME_SECONDS

_RATE = 8000
_HOP = round(_RATE * FRAME_SECONDS)
_LOW_PASS_HZ = 1500  # above it, harmonics of a moving pitch drift out of step within a window
_WINDOW_SECONDS = 0.012
_CANDIDATES = 6
_QUIET_DB = -46  # beside the loud frames: likeness is discounted near this level and below it
_VOICED_LIKENESS = 0.5
_OCTAVE_COST = 0.04  # favours a period over its multiples, which are as alike
_JUMP_COST = 2.5  # for each octave between two frames
_SWITCH_COST = 0.6
_CREAK_DB = -20
_VOWEL_LOW_SHARE = 0.6
_LONGEST_CREAK_FRAMES = 24


def track_pitch(
    samples: np.ndarray, sample_rate: int, pitch_range: tuple[float, float]
) -> np.ndarray:
    """Hertz at the start and then every 5 ms, or 0 where the speech is unvoiced."""
    count = len(samples) // round(sample_rate * FRAME_SECONDS) + 1
    wave = _low_passed(soxr.resample(samples.astype(np.float32), sample_rate, _RATE))
    lags = np.arange(int(_RATE / pitch_range[1]) - 1, int(_RATE / pitch_range[0]) + 2)
    periods, likeness = _peaks(_likeness(wave, lags, count), lags)
    octaves = np.log2(periods / lags[0])
    costs = np.column_stack([_OCTAVE_COST * octaves - likeness, np.full(count, -_VOICED_LIKENESS)])
    path = _cheapest_path(costs, octaves)
    hertz = np.column_stack([_RATE / periods, np.zeros(count)])[np.arange(count), path]
    return _through_creak(hertz, _power(wave, _RATE, count), _power(samples, sample_rate, count))


def _through_creak(hertz: np.ndarray, low_power: np.ndarray, power: np.ndarray) -> np.ndarray:
    """Carry the pitch on through loud, vowel-like frames beside it that have no steady period.

    They are creak, which would otherwise be learned as whisper.
    """
    voiced, frames = np.flatnonzero(hertz), np.arange(len(hertz))
    if len(voiced) == 0:
        return hertz
    is_loud = low_power > np.quantile(low_power, 0.95) * 10 ** (_CREAK_DB / 10)
    is_creak = is_loud & (low_power > _VOWEL_LOW_SHARE * power)
    reached = hertz > 0
    for _ in range(_LONGEST_CREAK_FRAMES):
        reached[1:] |= reached[:-1] & is_creak[1:]
    return reached * np.exp(np.interp(frames, voiced, np.log(hertz[voiced])))


def _power(samples: np.ndarray, sample_rate: int, count: int) -> np.ndarray:
    """The mean square over the 20 ms about each frame."""
    hop = round(sample_rate * FRAME_SECONDS)
    padded = np.pad(samples, (2 * hop, 3 * hop))[: (count + 3) * hop].reshape(-1, hop)
    return np.convolve(np.vecdot(padded, padded), np.ones(4) / (4 * hop), "valid")


def _low_passed(wave: np.ndarray) -> np.ndarray:
    taps = np.sinc(np.arange(-8, 9) * 2 * _LOW_PASS_HZ / _RATE) * np.hanning(17)
    return np.convolve(np.append(wave, 0), (taps / taps.sum()).astype(np.float32))[8:-9]


def _likeness(wave: np.ndarray, lags: np.ndarray, count: int) -> np.ndarray:
    """[frames, lags]: how alike two windows are that lie evenly about the frame's time."""
    width = max(round(_WINDOW_SECONDS * _RATE), lags[-1] * 3 // 4)
    margin = width + lags[-1]
    windows = sliding_window_view(np.pad(wave, (margin, margin + _HOP)), width)
    energy = np.vecdot(windows, windows)
    floor = np.quantile(energy, 0.95) * 10 ** (_QUIET_DB / 10) + 1e-12
    columns = []
    for lag in lags.tolist():
        first = margin - (width + lag) // 2
        early, late = (slice(start, start + count * _HOP, _HOP) for start in (first, first + lag))
        scale = np.sqrt(energy[early] * energy[late]) + floor
        columns.append(np.vecdot(windows[early], windows[late]) / scale)
    return np.array(columns).T


def _peaks(likeness: np.ndarray, lags: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The period and the height of each frame's best peaks, by a parabola through three lags."""
    before, middle, after = likeness[:, :-2], likeness[:, 1:-1], likeness[:, 2:]
    is_peak = (middle > before) & (middle >= after)
    shift = is_peak * (after - before) / np.maximum(2 * (2 * middle - before - after), 1e-9)
    heights = np.where(is_peak, middle + shift * (after - before) / 4, -1)
    best = np.argsort(_OCTAVE_COST * np.log2(lags[1:-1]) - heights, axis=1)[:, :_CANDIDATES]
    return np.take_along_axis(lags[1:-1] + shift, best, 1), np.take_along_axis(heights, best, 1)


def _cheapest_path(costs: np.ndarray, octaves: np.ndarray) -> list[int]:
    """Each frame's choice among the columns of `costs`, of which the last is unvoiced."""
    moves = np.full((len(costs) - 1, costs.shape[1], costs.shape[1]), _SWITCH_COST)
    moves[:, :-1, :-1] = _JUMP_COST * np.abs(octaves[1:, :, None] - octaves[:-1, None])
    moves[:, -1, -1] = 0
    total = costs[0]
    for move, cost in zip(moves, costs[1:], strict=True):
        move += total
        total = move.min(axis=1) + cost
    path = [int(total.argmin())]
    for origins in moves.argmin(axis=2)[::-1].tolist():
        path.append(origins[path[-1]])
    return path[::-1]
