"""What the backends that learn from sound share."""

import numpy as np
import torch
from torch import Tensor

from morae.duration.backend import Job
from morae.duration.fitting.table import Table
from morae.errors import MoraeError

_MOST_EXAMPLES = 200


def require_sound(job: Job, backend: str) -> None:
    """Raise unless every example has frames, and as many as its states add up to."""
    for example in (*job.train, *job.dev):
        if example.frames is None:
            raise MoraeError(f"'{backend}' learns from sound; give a corpus that has audio")
        if len(example.frames) != example.states.sum():
            raise MoraeError(f"the alignment of '{example.id}' does not fit it; align it again")


def frame_statistics(table: Table) -> tuple[Tensor, Tensor]:
    """The mean and standard deviation of each column of `Frames.with_dynamics()`."""
    examples = table.examples[:: len(table.examples) // _MOST_EXAMPLES + 1]
    frames = np.concatenate([each.frames.with_dynamics() for each in examples if each.frames])
    mean, spread = (torch.from_numpy(each).float() for each in (frames.mean(0), frames.std(0)))
    return mean, spread.clamp(min=1e-4)
