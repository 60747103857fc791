"""The one loop that trains every network: in rounds, with checkpoints that outlive a killed run."""

import copy
import math
import time
import zlib
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import torch
from torch import Tensor, nn

from morae.errors import MoraeError
from morae.files import replacing
from morae.support.progress import Progress

_CHECKPOINT_VERSION = 1
_Network = TypeVar("_Network", bound=nn.Module)

Curve = list[list[float]]
"""The training loss and the development loss after each round."""


class Learner(ABC):
    """What a network is taught, and how. A round is an epoch, or any other stretch of steps."""

    name: str
    """What progress reports and errors call it."""
    rounds: int
    """The most rounds that are run."""
    parts: Mapping[str, nn.Module | torch.optim.Optimizer]
    """All that a checkpoint must hold for the run to go on exactly."""
    checkpoint_seconds: float = 0.0
    """The least time between two checkpoints."""

    @abstractmethod
    def steps(self, number: int, random: np.random.Generator) -> Iterable[tuple[Tensor, float]]:
        """Take the steps of round `number`, giving each one's loss and its weight in the mean."""

    def development_loss(self) -> float:
        """Measure the network on data that it does not learn from."""
        return 0.0

    def round_ended(self, curve: Curve) -> None:  # noqa: B027
        """Act on the losses so far, for instance by keeping the best weights."""

    def stops_early(self, curve: Curve) -> bool:
        """Whether further rounds would be of no use."""
        return False


def seeded(seed: int, name: str) -> int:
    """Seed torch for the work called `name`, and return the seed that was derived for it."""
    derived = zlib.crc32(f"{seed} {name}".encode())
    torch.manual_seed(derived)
    return derived


def run_training(
    learner: Learner, seed: int | None, checkpoint: Path | None, progress: Progress
) -> Curve:
    """Run the rounds that `checkpoint` does not hold yet.

    Each round is seeded from `seed` and its number, so that a resumed run ends with the weights of
    an unbroken one. With no seed, the rounds draw on torch's generator as it stands.
    """
    curve = _restore(learner, checkpoint) if checkpoint and checkpoint.exists() else []
    saved = time.monotonic()

    def is_done() -> bool:
        return len(curve) >= learner.rounds or learner.stops_early(curve)

    with _without_denormals():
        while not is_done():
            progress(learner.name, number := len(curve), learner.rounds)
            derived = number if seed is None else seeded(seed, f"{learner.name} epoch {number}")
            loss = weighted_mean(list(learner.steps(number, np.random.default_rng(derived))))
            with torch.no_grad():
                curve.append([loss, learner.development_loss()])
            if not np.isfinite(curve[-1]).all():
                raise MoraeError(f"training '{learner.name}' diverged; lower its learning_rate")
            learner.round_ended(curve)
            if checkpoint and (is_done() or time.monotonic() - saved >= learner.checkpoint_seconds):
                _save(learner, curve, checkpoint)
                saved = time.monotonic()
    progress(learner.name, learner.rounds, learner.rounds)
    return curve


def descend(
    loss: Tensor, optimizers: Sequence[torch.optim.Optimizer], rate: float, clip: float = 1.0
) -> Tensor:
    """Take one step down the loss, with the gradient's norm held to `clip`, and return the loss."""
    groups = [group for optimizer in optimizers for group in optimizer.param_groups]
    parameters = [parameter for group in groups for parameter in group["params"]]
    for optimizer in optimizers:
        optimizer.zero_grad()
    loss.backward(inputs=parameters)
    nn.utils.clip_grad_norm_(parameters, clip)
    for group in groups:
        group["lr"] = rate
    for optimizer in optimizers:
        optimizer.step()
    return loss.detach()


def warm_then_decay(done: float, warm_up: float, floor: float = 0.0) -> float:
    """The share of the peak learning rate: a straight rise, then half a cosine down to `floor`."""
    return min(done / warm_up, (1 + floor) / 2 + (1 - floor) / 2 * math.cos(math.pi * done))


def averaging_copy(network: _Network) -> _Network:
    """A copy that `update_average` keeps at a running mean of the network's weights."""
    return copy.deepcopy(network).eval()


@torch.no_grad()
def update_average(average: nn.Module, network: nn.Module, memory: float) -> None:
    """Move the running mean towards the network. It remembers about `memory` steps."""
    for mean, new in zip(average.parameters(), network.parameters(), strict=True):
        mean.lerp_(new, 1 / max(memory, 1))


def weighted_mean(losses: Sequence[tuple[Tensor, float]]) -> float:
    total = sum(weight for _, weight in losses)
    return float(sum(loss * weight for loss, weight in losses) / total) if total else 0.0


@contextmanager
def _without_denormals() -> Iterator[None]:
    """Arithmetic on numbers very near zero is many times slower on a CPU."""
    torch.set_flush_denormal(True)
    try:
        yield
    finally:
        torch.set_flush_denormal(False)


def _save(learner: Learner, curve: Curve, path: Path) -> None:
    state = {name: part.state_dict() for name, part in learner.parts.items()}
    with replacing(path) as draft, draft.open("wb") as file:
        torch.save({"version": _CHECKPOINT_VERSION, "curve": curve, **state}, file)


def _restore(learner: Learner, path: Path) -> Curve:
    try:
        state: dict[str, Any] = torch.load(path, map_location="cpu", weights_only=True)
        if state.get("version") != _CHECKPOINT_VERSION:
            return []
        for name, part in learner.parts.items():
            part.load_state_dict(state[name])
        return state["curve"]
    except Exception as error:  # torch.load raises whatever its parser meets
        raise MoraeError(f"{path} is damaged; delete it and train again") from error
