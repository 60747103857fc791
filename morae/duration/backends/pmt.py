"""Chen, Bian and Yu (2017), "Discrete duration model for speech synthesis".

An LSTM gives a distribution p over whole frames, and a phone's length is its expectation. The
criteria, with d the true length:

    mse    (y − d)²                   y is the only output
    ce     −log p(d)
    mt     −log p(d) + λ (y − d)²     y is a second output, unused in prediction
    p-mt   −log p(d) + λ (E[p] − d)²
"""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import Lengths, Sentence, export_lengths
from morae.duration.fitting.layers import Shape, with_head
from morae.duration.fitting.objective import LengthNetwork, LengthObjective, PauseWeight
from morae.duration.fitting.states import TreeSettings
from morae.duration.fitting.table import EDGE, Table, tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train

# The defaults guard against overfitting an hour of speech. About four hours bear a larger network.
_LARGE_CORPUS_SEGMENTS = 150_000
_FOR_LARGE_CORPUS: dict[str, Any] = {
    "dense": (256, 128),
    "lstm": (64,),
    "dropout": 0.1,
    "input_dropout": 0.05,
    "weight_decay": 0.15,
    "learning_rate": 0.004,
    "mse_weight": 0.15,
}


@dataclass(frozen=True)
class PmtSettings(Shape, Schedule, PauseWeight, TreeSettings):
    dense: tuple[int, ...] = (320,)
    lstm: tuple[int, ...] = (48,)
    dropout: float = 0.25
    input_dropout: float = 0.25
    epochs: int = 24
    most_steps: int | None = 5000
    learning_rate: float = 0.006
    weight_decay: float = 0.5
    criterion: Literal["mse", "ce", "mt", "p-mt"] = "p-mt"
    mse_weight: float = 0.05
    """λ, per frame squared."""
    longest: int = 300
    """Frames. Longer segments share the last bin."""
    bumps: int = 24
    """The logits are a sum of this many smooth bumps. With 0, each length has its own."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.mse_weight >= 0 and self.bumps >= 0):
            raise ValueError("mse_weight and bumps must be at least 0")
        if self.longest < 2:
            raise ValueError("longest must be at least 2")

    def changes_for(self, segments: int) -> dict[str, Any]:
        """What suits a corpus of that size better. Nothing, if the user has set any of it."""
        untouched = all(
            getattr(self, key) == getattr(PmtSettings, key) for key in _FOR_LARGE_CORPUS
        )
        return _FOR_LARGE_CORPUS if untouched and segments >= _LARGE_CORPUS_SEGMENTS else {}


class _Network(LengthNetwork):
    values: Tensor
    basis: Tensor

    def __init__(self, settings: PmtSettings, table: Table) -> None:
        super().__init__()
        self.criterion, self.mse_weight = settings.criterion, settings.mse_weight
        spoken = table.lengths[table.spoken]
        self.centre, self.spread = float(spoken.mean()), max(float(spoken.std()), 1.0)
        lengths = table.lengths[table.kinds != EDGE]
        self.bins = int(np.clip(lengths.max(), 2, settings.longest))
        values = np.arange(1, self.bins + 1, dtype=np.float32)
        values[-1] = (
            lengths[lengths >= self.bins].mean() if lengths.max() > self.bins else self.bins
        )
        counts = np.bincount(lengths.clip(1, self.bins).astype(int) - 1, minlength=self.bins)
        self.prior = nn.Parameter(torch.tensor(np.log(counts + 0.3), dtype=torch.float32))
        self.register_buffer("values", torch.from_numpy(values))
        self.register_buffer("basis", _bumps(self.bins, settings.bumps))
        logits = 0 if self.criterion == "mse" else settings.bumps or self.bins
        self.smooth = settings.bumps > 0
        self.stack = with_head(table.features.shape[1], settings, 1 + logits)

    def forward(self, sentence: Sentence) -> Lengths:
        outputs = self.stack(sentence.features[None])[0]
        if self.criterion == "mse":
            return Lengths(self._regression(outputs))
        return Lengths.of_distribution(self._logits(outputs).softmax(dim=-1), self.values)

    def losses(self, outputs: Tensor, lengths: Tensor) -> Tensor:
        if self.criterion == "mse":
            return ((self._regression(outputs) - lengths) / self.spread) ** 2
        log_p = self._logits(outputs).log_softmax(dim=-1)
        bins = lengths.long().clamp(1, self.bins) - 1
        entropy = -log_p.gather(-1, bins[..., None])[..., 0]
        if self.criterion == "ce":
            return entropy
        mean = self._regression(outputs) if self.criterion == "mt" else log_p.exp() @ self.values
        return entropy + self.mse_weight * (mean - lengths) ** 2

    def _regression(self, outputs: Tensor) -> Tensor:
        return self.centre + self.spread * outputs[..., 0]

    def _logits(self, outputs: Tensor) -> Tensor:
        return self.prior + (outputs[..., 1:] @ self.basis if self.smooth else outputs[..., 1:])


def _bumps(bins: int, count: int) -> Tensor:
    """[count, bins]: overlapping Gaussians, evenly spaced in log length."""
    position = torch.arange(4.0, bins + 4).log()
    position = (position - position[0]) / (position[-1] - position[0]) * (count - 1)
    return (-0.5 * (position - torch.arange(count)[:, None]) ** 2).exp()


class Pmt(Backend):
    Settings = PmtSettings

    def fit(self, job: Job) -> Fitted:
        data = tabulate(job)
        changes = self.settings.changes_for(len(data.train.lengths))
        settings = replace(self.settings, **changes)
        seed_for(data, "pmt")
        network = _Network(settings, data.train)
        objective = LengthObjective(data, settings.weights, bool(settings.lstm))
        details = {"curve": train(network, objective, settings, data, "pmt"), "changed": changes}
        if settings.criterion == "mse":
            return export_lengths(network, data, settings, details)
        edges = [frames + 0.5 for frames in range(1, network.bins)]
        return export_lengths(network, data, settings, details, bin_edges=edges)
