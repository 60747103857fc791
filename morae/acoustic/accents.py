"""The fall after a pitch accent, which alone tells some words apart and which a model blurs."""

from collections.abc import Iterator

import numpy as np

from morae.contours import SEMITONE
from morae.frames import Frames
from morae.timing import Timing
from morae.utterance import Boundary

_MOST_ADDED = 8 * SEMITONE
_RAISED_SHARE = 0.5
_FALL_FRAMES, _RECOVERY_FRAMES = 20, 40


def deepen_accents(frames: Frames, timing: Timing, semitones: float) -> None:
    """Make the pitch fall by `semitones` after each accent, in place; 0 changes nothing.

    Where the fall is too small, the nucleus is raised and the next mora is lowered.
    """
    if not semitones:
        return
    for (start, end), (onset, stop) in _falls(timing):
        stop = min(stop, onset + _FALL_FRAMES)
        high, low = slice((start + end) // 2, end), slice(onset, stop)
        if start == end or onset == stop:
            continue
        if min(frames.voicing[high].mean(), frames.voicing[low].mean()) < 0.5:
            continue
        knots = [2 * start - end, high.start, (2 * onset + stop) / 3, stop, stop + _RECOVERY_FRAMES]
        shares = [0, _RAISED_SHARE, _RAISED_SHARE - 1, _RAISED_SHARE - 1, 0]
        shape = np.interp(np.arange(len(frames)), knots, shares)
        fall, gained = (each[high].mean() - each[low].mean() for each in (frames.log_f0, shape))
        frames.log_f0[:] += shape * np.clip((semitones * SEMITONE - fall) / gained, 0, _MOST_ADDED)


def _falls(timing: Timing) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
    """The frames of the last phone of each nucleus, and of the next mora in its accent phrase."""
    segments = timing.utterance.segments()
    edges = np.append(0, np.cumsum(timing.states.sum(axis=1))).tolist()
    spans = (edges[row : row + 2] for row, (_, word) in enumerate(segments) if word >= 0)
    nucleus = None
    for word in timing.utterance.words:
        for number, unit in enumerate(word.units, 1):
            *_, (start, end) = [next(spans) for _ in unit.phones]
            if nucleus:
                yield nucleus, (start, end)
            nucleus = (start, end) if number == word.accent else None
        if word.boundary is not Boundary.JOINED:
            nucleus = None
