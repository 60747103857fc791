"""How long each part of a sentence takes."""

from dataclasses import dataclass

import numpy as np

from morae.utterance import Utterance

FRAME_SECONDS = 0.005
STATES = 5


@dataclass(frozen=True)
class Timing:
    utterance: Utterance
    states: np.ndarray
    """int64 [segments, 5]: whole frames per state, a row for each of `utterance.segments()`."""
