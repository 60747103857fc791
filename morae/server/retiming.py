"""Changes that a request makes to a sentence's timing after it is planned."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from morae.frontend.limits import RATE_RANGE
from morae.timing import FRAME_SECONDS, Timing, round_carrying, shared_out


def split_speed(speed: float) -> tuple[float, float]:
    """A speed as the rate to plan at, and the factor that is left over for `squeezed`."""
    rate = min(speed, RATE_RANGE[1])
    return rate, speed / rate


def squeezed(timing: Timing, factor: float) -> Timing:
    """Every length divided by `factor`, even below the floors that pacing keeps."""
    if factor == 1:
        return timing
    frames = timing.states.sum(axis=1)
    totals = np.maximum(round_carrying(frames / factor), frames > 0)
    states = [shared_out(total, row) for total, row in zip(totals, timing.states, strict=True)]
    return replace(timing, states=np.array(states))


def with_word_lengths(timing: Timing, lengths: Mapping[int, float]) -> Timing:
    """Give written words their seconds. `lengths` knows each by where its span starts."""
    words = timing.utterance.words
    for start in lengths.keys() & {word.start for word in words}:
        # `$2` is spoken as two words, which share the time as they do now.
        owners = np.array([index for _, index in timing.utterance.segments()])
        indices = [index for index, word in enumerate(words) if word.start == start]
        (rows,) = np.nonzero(np.isin(owners, indices))
        within = np.arange(rows[0], rows[-1] + 1)
        frames = max(round(lengths[start] / FRAME_SECONDS), len(within))
        states = timing.states.copy()
        for row, total in zip(within, shared_out(frames, states[within].sum(axis=1)), strict=True):
            states[row] = shared_out(total, states[row])
        timing = replace(timing, states=states)
    return timing
