"""Silences of any length, from networks that have heard only short ones."""

from dataclasses import dataclass, replace

import numpy as np

from morae.timing import STATES, Timing, shared_out

# In frames: the lengths that the networks were trained on.
LONGEST_PAUSE = 60
_EDGE_RANGE = (8, 24)


@dataclass(frozen=True)
class Stretch:
    """Frames of the modelled sentence, and where they go in the real one."""

    start: int
    stop: int
    place: int
    silence_before: int
    silence_after: int


def shortened(timing: Timing) -> tuple[Timing, list[Stretch]]:
    """The timing with silences of familiar lengths, and how to lay its frames out again."""
    real = timing.states.sum(axis=1)
    kept = np.where(timing.owners < 0, np.minimum(real, LONGEST_PAUSE), real)
    kept[[0, -1]] = real[[0, -1]].clip(*_EDGE_RANGE)
    states = timing.states.copy()
    for row in np.flatnonzero(kept != real):
        states[row] = shared_out(kept[row], np.ones(STATES))

    stretches = []
    kept_ends, real_ends = np.cumsum(kept), np.cumsum(real)
    before = min(kept[0], real[0])
    start, place = kept[0] - before, real[0] - before
    for row in np.flatnonzero(kept != real):
        if 0 < row < len(real) - 1:
            half = LONGEST_PAUSE // 2
            stretches.append(Stretch(start, kept_ends[row] - half, place, before, half))
            start, place, before = kept_ends[row] - half, real_ends[row] - half, half
    after = min(kept[-1], real[-1])
    stretches.append(Stretch(start, kept_ends[-2] + after, place, before, after))
    return replace(timing, states=states), stretches
