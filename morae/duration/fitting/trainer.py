"""Gradient descent with weight averaging, early stopping and checkpoints."""

import copy
import math
import time
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Protocol

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.fitting.table import Data, Table
from morae.duration.fitting.validated import Validated
from morae.errors import MoraeError
from morae.files import replacing

_CHECKPOINT_VERSION = 1
_CHECKPOINT_SECONDS = 20.0
_WARM_UP = 0.05
_AVERAGED_SHARE = 0.1
"""The running average of the weights remembers about this share of all the steps."""


@dataclass(frozen=True)
class Schedule(Validated):
    epochs: int = 30
    most_steps: int | None = None
    """On a large corpus, fewer epochs are run so as to take about this many steps."""
    batch: int = 512
    """Segments a step."""
    optimizer: Literal["adam", "rmsprop"] = "adam"
    learning_rate: float = 0.003
    """The peak: it rises briefly, then falls along a cosine."""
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
    def batches(self, table: Table, size: int, random: np.random.Generator) -> Sequence[Any]:
        """One pass over the table, in batches of about `size` segments."""

    def loss(self, network: Any, table: Table, batch: Any) -> tuple[Tensor, float]:
        """A batch's mean loss, and its weight among batches."""


def seed_for(data: Data, name: str) -> int:
    """Seed torch for the network called `name`, before its weights are drawn."""
    seed = zlib.crc32(f"{data.job.seed} {name}".encode())
    torch.manual_seed(seed)
    return seed


def train(
    network: nn.Module, objective: Objective, schedule: Schedule, data: Data, name: str
) -> list[list[float]]:
    """Leave the best averaged weights in `network`. Returns both losses after each epoch."""
    torch.set_flush_denormal(True)
    try:
        return _Run(network.to(data.device), objective, schedule, data, name).finish()
    finally:
        torch.set_flush_denormal(False)


class _Run:
    def __init__(
        self, network: nn.Module, objective: Objective, schedule: Schedule, data: Data, name: str
    ) -> None:
        self.network, self.objective, self.schedule = network, objective, schedule
        self.data, self.name = data, name
        self.average, self.best = copy.deepcopy(network).eval(), copy.deepcopy(network)
        self.optimizer = _optimizer(network, schedule)
        self.curve: list[list[float]] = []
        random = np.random.default_rng(0)
        self.dev_batches = objective.batches(data.dev, 4 * schedule.batch, random)
        steps = max(len(objective.batches(data.train, schedule.batch, random)), 1)
        self.epochs = min(schedule.epochs, math.ceil((schedule.most_steps or 2**62) / steps))

    def finish(self) -> list[list[float]]:
        folder = self.data.job.checkpoints
        checkpoint = folder / f"{self.name.replace(' ', '-')}.pt" if folder else None
        if checkpoint and checkpoint.exists():
            self._restore(checkpoint)
        saved = time.monotonic()
        while not self._done():
            self.data.job.progress(self.name, len(self.curve), self.epochs)
            self._epoch()
            if checkpoint and (self._done() or time.monotonic() - saved > _CHECKPOINT_SECONDS):
                self._save(checkpoint)
                saved = time.monotonic()
        self.data.job.progress(self.name, self.epochs, self.epochs)
        self.network.load_state_dict(self.best.state_dict())
        self.network.eval()
        return self.curve

    def _epochs_since_best(self) -> int:
        # The latest of equals, so that without development rows the last epoch is kept.
        losses = [dev for _, dev in reversed(self.curve)]
        return losses.index(min(losses)) if losses else 0

    def _done(self) -> bool:
        return len(self.curve) >= self.epochs or self._epochs_since_best() >= self.schedule.patience

    def _epoch(self) -> None:
        data, epoch = self.data, len(self.curve)
        random = np.random.default_rng(seed_for(data, f"{self.name} epoch {epoch}"))
        batches = self.objective.batches(data.train, self.schedule.batch, random)
        self.network.train()
        losses = [
            self._step(batch, (epoch + (index + 1) / len(batches)) / self.epochs, len(batches))
            for index, batch in enumerate(batches)
        ]
        with torch.no_grad():
            dev = [self.objective.loss(self.average, data.dev, b) for b in self.dev_batches]
        self.curve.append([_mean(losses), _mean(dev)])
        if not np.isfinite(self.curve[-1]).all():
            raise MoraeError(f"training '{self.name}' diverged; lower its learning_rate")
        if not self._epochs_since_best():
            self.best.load_state_dict(self.average.state_dict())

    def _step(self, batch: Any, done: float, steps_an_epoch: int) -> tuple[Tensor, float]:
        pace = min(done / _WARM_UP, 0.525 + 0.475 * math.cos(math.pi * done))
        self.optimizer.param_groups[0]["lr"] = pace * self.schedule.learning_rate
        loss, weight = self.objective.loss(self.network, self.data.train, batch)
        self.optimizer.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(self.network.parameters(), 1.0)
        self.optimizer.step()
        memory = min(_AVERAGED_SHARE, done / 4) * self.epochs * steps_an_epoch
        with torch.no_grad():
            for mean, new in zip(self.average.parameters(), self.network.parameters(), strict=True):
                mean.lerp_(new, 1 / max(memory, 1))
        return loss.detach(), weight

    def _parts(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("network", "average", "best", "optimizer")}

    def _save(self, path: Path) -> None:
        state = {name: part.state_dict() for name, part in self._parts().items()}
        with replacing(path) as draft, draft.open("wb") as file:
            torch.save({"version": _CHECKPOINT_VERSION, "curve": self.curve, **state}, file)

    def _restore(self, path: Path) -> None:
        try:
            state = torch.load(path, map_location=self.data.device, weights_only=True)
            if state["version"] == _CHECKPOINT_VERSION:
                for name, part in self._parts().items():
                    part.load_state_dict(state[name])
                self.curve = state["curve"]
        except Exception as error:  # torch.load raises whatever its parser meets
            raise MoraeError(f"{path} is damaged; delete it and train again") from error


def _optimizer(network: nn.Module, schedule: Schedule) -> torch.optim.Optimizer:
    parameters, decay = list(network.parameters()), schedule.weight_decay
    if schedule.optimizer == "rmsprop":
        return torch.optim.RMSprop(parameters, weight_decay=decay)
    fused = parameters[0].device.type in ("cpu", "cuda")
    return torch.optim.AdamW(parameters, weight_decay=decay, fused=fused)


def _mean(losses: Sequence[tuple[Tensor, float]]) -> float:
    total = sum(weight for _, weight in losses)
    return float(sum(loss * weight for loss, weight in losses) / total) if total else 0.0
