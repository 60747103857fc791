"""Batches and losses for networks that predict the length of whole phones."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.fitting.table import Data, Table
from morae.duration.fitting.validated import Validated
from morae.support.torch_device import mixed_precision
from morae.utterance import PhoneClass

_PREDICTING_BATCH = 2048
_FEWEST_BATCHES = 8
"""An epoch of a tiny corpus still takes this many steps."""


def _padded(sizes: np.ndarray) -> np.ndarray:
    """Round sizes up a little, since torch compiles its CPU kernels anew for every shape."""
    step = 2 ** np.maximum(np.log2(sizes).astype(int) - 2, 2)
    return -(-sizes // step) * step


def utterance_batches(
    table: Table, chosen: np.ndarray, size: int, random: np.random.Generator
) -> list[np.ndarray]:
    """The chosen utterances in shuffled groups of like length, about `size` segments each."""
    size = min(size, table.sizes[chosen].sum() // _FEWEST_BATCHES + 1)
    padded, groups = _padded(table.sizes[chosen]), []
    for length in np.unique(padded):
        members = random.permutation(chosen[padded == length])
        count = np.clip(round(len(members) * length / size), 1, len(members))
        groups += np.array_split(members, count)
    return [groups[index] for index in random.permutation(len(groups))]


@dataclass(frozen=True)
class PauseWeight(Validated):
    """The setting that decides how much each kind of segment counts in a loss."""

    pause_weight: float = 0.2
    """How much a pause counts in the loss, where a phone counts 1."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 < self.pause_weight <= 1:
            raise ValueError("pause_weight must be above 0 and at most 1")

    def weights(self, table: Table) -> np.ndarray:
        """How much each row counts. The silences at the ends never do."""
        pauses = table.kinds == PhoneClass.PAUSE
        return (table.spoken + self.pause_weight * pauses).astype(np.float32)


class LengthNetwork(nn.Module, ABC):
    """A network that predicts whole phones. Its `stack` turns rows of inputs into outputs."""

    stack: nn.Module

    @abstractmethod
    def frames(self, outputs: Tensor) -> Tensor:
        """The length that each of the stack's outputs predicts."""

    @abstractmethod
    def losses(self, outputs: Tensor, lengths: Tensor) -> Tensor:
        """The loss of each of the stack's outputs, given the true lengths in frames."""


@dataclass(frozen=True)
class LengthObjective:
    """The `Objective` of a `LengthNetwork`."""

    data: Data
    weights: Callable[[Table], np.ndarray]
    recurrent: bool
    """Whether the network sees whole utterances, with rows of no weight masked in the loss."""
    inputs: Callable[[Table, np.ndarray], Tensor] = Table.features_at

    def batches(
        self, table: Table, size: int, random: np.random.Generator
    ) -> list[tuple[np.ndarray, np.ndarray]]:
        """Row numbers and their weights, [utterances, time] if recurrent and flat otherwise."""
        weights = self.weights(table)
        counted = np.flatnonzero(weights)
        if not self.recurrent:
            count = min(max(len(counted) // size, _FEWEST_BATCHES), len(counted))
            groups = np.array_split(random.permutation(counted), count) if count else []
            return [(rows, weights[rows]) for rows in groups]
        batches = []
        for group in utterance_batches(table, np.unique(table.utterances[counted]), size, random):
            sizes = table.sizes[group, None]
            time = np.arange(_padded(sizes).max())
            # A short utterance is padded with more of its closing silence.
            rows = table.starts[group, None] + np.minimum(time, sizes - 1)
            batches.append((rows, weights[rows] * (time < sizes)))
        return batches

    def outputs(self, network: LengthNetwork, table: Table, rows: np.ndarray) -> Tensor:
        with mixed_precision(self.data.device):
            return network.stack(self.data.tensor(self.inputs(table, rows)).float())

    def losses(self, network: LengthNetwork, table: Table, rows: np.ndarray) -> Tensor:
        lengths = self.data.tensor(table.lengths[rows])
        return network.losses(self.outputs(network, table, rows), lengths)

    @torch.no_grad()
    def predict(self, network: LengthNetwork, table: Table) -> np.ndarray:
        """The predicted frames of every row that counts, and 1 for the others."""
        frames = np.ones(len(table.lengths))
        for rows, weights in self.batches(table, _PREDICTING_BATCH, np.random.default_rng(0)):
            predicted = network.frames(self.outputs(network, table, rows)).cpu().numpy()
            frames[rows[weights > 0]] = predicted[weights > 0]
        return frames

    def loss(
        self, network: LengthNetwork, table: Table, batch: tuple[np.ndarray, np.ndarray]
    ) -> tuple[Tensor, float]:
        rows, weights = batch
        losses = self.losses(network, table, rows)
        total = float(weights.sum())
        return (losses * self.data.tensor(weights)).sum() / total, total
