"""Telling whether a corpus shows how its speaker ends a question."""

from collections.abc import Sequence

import numpy as np

from morae.duration.backend import Example

_QUESTION = "sentence:kind=yes-no-question"
_FEWEST_QUESTIONS = 40
_ENDING_FRAMES = 20
_CLEAR_RISE = 3 * np.log(2) / 12


def teaches_endings(examples: Sequence[Example]) -> bool:
    """Whether it has many yes/no questions, and they mostly end well above their usual pitch."""
    rises = []
    for each in examples:
        if each.frames and each.context.select([_QUESTION]).any():
            pitch = each.frames.log_f0[each.frames.voicing > 0.5]
            rises.append(np.median(pitch[-_ENDING_FRAMES:]) - np.median(pitch) if len(pitch) else 0)
    return len(rises) >= _FEWEST_QUESTIONS and bool(np.median(rises) > _CLEAR_RISE)
