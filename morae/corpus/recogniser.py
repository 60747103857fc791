"""A small network that learns a corpus's aligned states, and doubts the frames that differ.

It sees each frame few times and through noise, so as not to learn a transcript's mistakes by heart.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import torch
from torch import Tensor, nn

from morae.corpus.alignment import mfcc
from morae.support.progress import Progress, silent
from morae.support.torch_device import mixed_precision
from morae.support.training_loop import Learner, descend, run_training
from morae.timing import STATES, Timing

_STRIDE = 2
_REACH = torch.arange(-12, 13, 4) // _STRIDE
_HIDDEN = 256
_BATCH = 512
_PASSES = 3
_NOISE = 0.5
_STEPS = (50, 2500)
_LEARNING_RATE = 4e-3
_ROUNDS = 25


def doubts(
    sounds: Sequence[np.ndarray],
    timings: Sequence[Timing],
    phones: Sequence[str],
    progress: Progress = silent,
) -> list[np.ndarray]:
    """From each recording's cepstra, [frames]: the log odds of the likeliest state to its own."""
    mean = np.mean([mfcc.speech_mean(sound) for sound in sounds], axis=0)
    heard, said = [], []
    for sound, timing in zip(sounds, timings, strict=True):
        kept = np.arange(0, timing.states.sum(), _STRIDE)
        heard.append(mfcc.observations(sound, mean)[np.minimum(kept, len(sound) - 1)])
        said.append(_labels(timing, phones)[kept])
    frames, labels = (torch.from_numpy(np.concatenate(each)) for each in (heard, said))
    frames.sub_(frames.mean(dim=0)).div_(frames.std(dim=0) + 1e-6)
    sizes = [STATES * (len(phones) + 1), len(phones) + 1, len(phones) + 1]
    learner = _RecogniserLearner(frames, labels, sizes)
    run_training(learner, None, None, progress)
    parts = []
    with torch.no_grad():
        for rows in torch.arange(len(frames)).split(8 * _BATCH):
            logits = learner.network(_windows(frames, rows))[:, : sizes[0]]
            parts.append(logits.amax(dim=1) - logits.gather(1, labels[rows, :1])[:, 0])
    tracks = torch.cat(parts).split([len(each) for each in said])
    return [
        np.repeat(track.numpy(), _STRIDE)[: timing.states.sum()]
        for track, timing in zip(tracks, timings, strict=True)
    ]


def _labels(timing: Timing, phones: Sequence[str]) -> np.ndarray:
    """[frames, 3]: the state, and the phones before and after, which sharpen what is learned."""
    numbers = {phone: number for number, phone in enumerate(phones, 1)}
    own = np.array([numbers[p.base] if word >= 0 else 0 for p, word in timing.utterance.segments()])
    states = np.where(own[:, None], STATES * own[:, None] + np.arange(STATES), 0).ravel()
    neighbours = (np.repeat(np.roll(own, step), STATES) for step in (1, -1))
    return np.repeat(np.column_stack([states, *neighbours]), timing.states.ravel(), axis=0)


def _windows(frames: Tensor, rows: Tensor) -> Tensor:
    return frames[(rows[:, None] + _REACH).clamp(0, len(frames) - 1)].flatten(1)


class _RecogniserLearner(Learner):
    name, rounds = "learning the speaker's sounds", _ROUNDS

    def __init__(self, frames: Tensor, labels: Tensor, sizes: list[int]) -> None:
        self.frames, self.labels, self.sizes = frames, labels, sizes
        torch.manual_seed(0)
        self.network = nn.Sequential(
            *(nn.Linear(len(_REACH) * mfcc.DIMENSIONS, _HIDDEN), nn.ReLU()),
            *(nn.Linear(_HIDDEN, _HIDDEN), nn.ReLU()),
            nn.Linear(_HIDDEN, sum(sizes)),
        )
        self.total = int(np.clip(_PASSES * len(frames) // _BATCH, *_STEPS))
        self.optimizer = torch.optim.AdamW(self.network.parameters(), weight_decay=0.1, fused=True)
        self.schedule = torch.optim.lr_scheduler.OneCycleLR(
            self.optimizer, _LEARNING_RATE, self.total, pct_start=0.1
        )

    def steps(self, number: int, random: np.random.Generator) -> Iterator[tuple[Tensor, float]]:
        for _ in range(number, self.total, self.rounds):
            rows = torch.randint(len(self.frames), (_BATCH,))
            windows = _windows(self.frames, rows)
            with mixed_precision(windows.device):
                outputs = self.network(windows + _NOISE * torch.randn_like(windows)).float()
            logits = outputs.split(self.sizes, dim=1)
            state, before, after = map(nn.functional.cross_entropy, logits, self.labels[rows].T)
            rate = self.optimizer.param_groups[0]["lr"]
            yield descend(state + (before + after) / 2, [self.optimizer], rate, math.inf), 1.0
            self.schedule.step()
