"""Training a duration network, with weight averaging and early stopping."""

import copy
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.fitting.table import Data, Table
from morae.duration.fitting.validated import Validated
from morae.support.training_loop import (
    Curve,
    Learner,
    averaging_copy,
    descend,
    run_training,
    seeded,
    update_average,
    warm_then_decay,
    weighted_mean,
)

_WARM_UP, _LAST_RATE = 0.05, 0.05
_AVERAGED_SHARE = 0.1
"""The running average of the weights remembers about this share of all the steps."""


@dataclass(frozen=True)
class Schedule(Validated):
    """How long and how fast a network trains."""

    epochs: int = 30
    most_steps: int | None = None
    """On a large corpus, fewer epochs are run so as to take about this many steps."""
    batch: int = 512
    """The number of segments in each step."""
    optimizer: Literal["adam", "rmsprop"] = "adam"
    learning_rate: float = 0.003
    """The highest rate. It rises to this briefly, and then falls along a cosine."""
    weight_decay: float = 0.0
    patience: int = 8
    """Training stops after this many epochs without a better development loss."""

    def __post_init__(self) -> None:
        super().__post_init__()
        steps = 1 if self.most_steps is None else self.most_steps
        if min(self.epochs, steps, self.batch, self.patience) < 1:
            raise ValueError("epochs, most_steps, batch and patience must be at least 1")
        if not (0 < self.learning_rate <= 1 and 0 <= self.weight_decay <= 1):
            raise ValueError("learning_rate must be above 0, and it and weight_decay at most 1")


class Objective(Protocol):
    """What a network is trained to minimise, and how its data is cut into batches."""

    def batches(self, table: Table, size: int, random: np.random.Generator) -> Sequence[Any]:
        """One pass over the table, in batches of about `size` segments."""

    def loss(self, network: Any, table: Table, batch: Any) -> tuple[Tensor, float]:
        """A batch's mean loss, and its weight among batches."""


def seed_for(data: Data, name: str) -> int:
    """Seed torch for the network called `name`, before its weights are drawn."""
    return seeded(data.job.seed, name)


def train(
    network: nn.Module, objective: Objective, schedule: Schedule, data: Data, name: str
) -> Curve:
    """Train `network` and leave its best averaged weights in it.

    Returns the training loss and the development loss after each epoch.
    """
    job = data.job
    learner = _DurationLearner(network.to(data.device), objective, schedule, data, name)
    checkpoint = job.checkpoints / f"{name.replace(' ', '-')}.pt" if job.checkpoints else None
    curve = run_training(learner, job.seed, checkpoint, job.progress)
    network.load_state_dict(learner.best.state_dict())
    network.eval()
    return curve


class _DurationLearner(Learner):
    checkpoint_seconds = 20.0

    def __init__(
        self, network: nn.Module, objective: Objective, schedule: Schedule, data: Data, name: str
    ) -> None:
        self.network, self.objective, self.schedule = network, objective, schedule
        self.data, self.name = data, name
        self.average, self.best = averaging_copy(network), copy.deepcopy(network)
        self.optimizer = _optimizer(network, schedule)
        self.parts = {n: getattr(self, n) for n in ("network", "average", "best", "optimizer")}
        random = np.random.default_rng(0)
        self.dev_batches = objective.batches(data.dev, 4 * schedule.batch, random)
        steps = max(len(objective.batches(data.train, schedule.batch, random)), 1)
        self.rounds = min(schedule.epochs, math.ceil((schedule.most_steps or 2**62) / steps))

    def steps(self, number: int, random: np.random.Generator) -> Iterator[tuple[Tensor, float]]:
        batches = self.objective.batches(self.data.train, self.schedule.batch, random)
        self.network.train()
        for index, batch in enumerate(batches):
            done = (number + (index + 1) / len(batches)) / self.rounds
            rate = self.schedule.learning_rate * warm_then_decay(done, _WARM_UP, _LAST_RATE)
            loss, weight = self.objective.loss(self.network, self.data.train, batch)
            yield descend(loss, [self.optimizer], rate), weight
            memory = min(_AVERAGED_SHARE, done / 4) * self.rounds * len(batches)
            update_average(self.average, self.network, memory)

    def development_loss(self) -> float:
        dev = self.data.dev
        return weighted_mean([self.objective.loss(self.average, dev, b) for b in self.dev_batches])

    def round_ended(self, curve: Curve) -> None:
        if not _epochs_since_best(curve):
            self.best.load_state_dict(self.average.state_dict())

    def stops_early(self, curve: Curve) -> bool:
        return _epochs_since_best(curve) >= self.schedule.patience


def _epochs_since_best(curve: Curve) -> int:
    # The latest of equals, so that without development rows the last epoch is kept.
    losses = [dev for _, dev in reversed(curve)]
    return losses.index(min(losses)) if losses else 0


def _optimizer(network: nn.Module, schedule: Schedule) -> torch.optim.Optimizer:
    parameters, decay = list(network.parameters()), schedule.weight_decay
    if schedule.optimizer == "rmsprop":
        return torch.optim.RMSprop(parameters, weight_decay=decay)
    fused = parameters[0].device.type in ("cpu", "cuda")
    return torch.optim.AdamW(parameters, weight_decay=decay, fused=fused)
