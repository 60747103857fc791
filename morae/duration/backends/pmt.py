"""Chen, Bian and Yu (2017), "Discrete duration model for speech synthesis".

An LSTM gives a distribution p over whole frames, and a phone's length is its expectation. The
criteria, with d the true length:

    mse    (y − d)²                   y is the only output
    ce     −log p(d)
    mt     −log p(d) + λ (y − d)²     y is a second output, unused in prediction
    p-mt   −log p(d) + λ (E[p] − d)²
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import Lengths, Sentence, export_lengths
from morae.duration.fitting.layers import Shape, with_head
from morae.duration.fitting.objective import LengthNetwork, LengthObjective, PauseWeight
from morae.duration.fitting.pretrained import PretrainedNetwork, description, find_graph
from morae.duration.fitting.states import TreeSettings
from morae.duration.fitting.table import EDGE, Data, Table, tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train
from morae.duration.fitting.words import (
    EMBEDDING_SIZE,
    WordEmbedding,
    commonest_words,
    word_numbers,
)
from morae.errors import MoraeError
from morae.support.training_loop import Curve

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
# Chosen on the development split of CMU ARCTIC slt.
_FOR_FINE_TUNING: dict[str, Any] = {
    "epochs": 16,
    "input_dropout": 0.2,
    "weight_decay": 0.1,
    "learning_rate": 0.003,
}
_VOCABULARY_WEIGHT = "stack.0.vocabulary"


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
    """The weight λ of the squared error, which is measured in frames."""
    longest: int = 300
    """The longest length with a bin of its own, in frames. Longer segments share the last bin."""
    bumps: int = 24
    """The logits are a sum of this many smooth bumps. With 0, each length has its own."""
    vocabulary: int = 0
    """This many of the commonest words each get a learned vector, as a further input."""
    start_from: str | None = None
    """A network to fine-tune: the code of a language, a voice's folder, or a `pmt.onnx`."""
    ensemble: int = 1
    """This many networks are trained from different seeds, and their predictions are averaged."""
    distil: bool = False
    """Whether one more network learns the ensemble's predictions, and is kept in its place."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.mse_weight >= 0 and self.bumps >= 0 and self.vocabulary >= 0):
            raise ValueError("mse_weight, bumps and vocabulary must be at least 0")
        if self.ensemble < 1 + self.distil:
            raise ValueError("ensemble must be at least 1, and at least 2 with distil")
        if self.distil and self.criterion == "ce":
            raise ValueError("distil acts on the squared error, which the criterion 'ce' lacks")
        if self.longest < 2:
            raise ValueError("longest must be at least 2")

    def changes_for(self, segments: int) -> dict[str, Any]:
        """The defaults that suit fine-tuning or a corpus of this size better."""

        def is_default(key: str) -> bool:
            return getattr(self, key) == getattr(PmtSettings, key)

        if self.start_from:
            return {key: value for key, value in _FOR_FINE_TUNING.items() if is_default(key)}
        # These were chosen together, so a user who sets one of them gets none.
        is_large = segments >= _LARGE_CORPUS_SEGMENTS
        return _FOR_LARGE_CORPUS if is_large and all(map(is_default, _FOR_LARGE_CORPUS)) else {}


class _Network(LengthNetwork):
    values: Tensor
    basis: Tensor

    def __init__(
        self,
        settings: PmtSettings,
        table: Table,
        vocabulary: np.ndarray | None = None,
        bins: int | None = None,
    ) -> None:
        super().__init__()
        self.criterion, self.mse_weight = settings.criterion, settings.mse_weight
        spoken = table.lengths[table.spoken]
        self.centre, self.spread = float(spoken.mean()), max(float(spoken.std()), 1.0)
        lengths = table.lengths[table.kinds != EDGE]
        self.bins = bins or int(np.clip(lengths.max(), 2, settings.longest))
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
        inputs = table.features.shape[1] + (0 if vocabulary is None else EMBEDDING_SIZE)
        self.stack = nn.Sequential(
            nn.Identity() if vocabulary is None else WordEmbedding(vocabulary),
            *with_head(inputs, settings, 1 + logits),
        )

    def forward(self, sentence: Sentence) -> Lengths:
        inputs = sentence.features
        if isinstance(embedding := next(self.stack.children()), WordEmbedding):
            inputs = torch.cat([inputs, embedding.numbers(sentence.words)[:, None]], dim=1)
        return self._lengths(self.stack(inputs[None])[0])

    def frames(self, outputs: Tensor) -> Tensor:
        return self._lengths(outputs).mean

    def _lengths(self, outputs: Tensor) -> Lengths:
        if self.criterion == "mse":
            return Lengths(self._regression(outputs))
        return Lengths.of_distribution(self._logits(outputs).softmax(dim=-1), self.values)

    def losses(self, outputs: Tensor, lengths: Tensor, targets: Tensor | None = None) -> Tensor:
        """`targets` take the place of the true lengths in the squared error."""
        targets = lengths if targets is None else targets
        if self.criterion == "mse":
            return ((self._regression(outputs) - targets) / self.spread) ** 2
        log_p = self._logits(outputs).log_softmax(dim=-1)
        bins = lengths.long().clamp(1, self.bins) - 1
        entropy = -log_p.gather(-1, bins[..., None])[..., 0]
        if self.criterion == "ce":
            return entropy
        mean = self._regression(outputs) if self.criterion == "mt" else log_p.exp() @ self.values
        return entropy + self.mse_weight * (mean - targets) ** 2

    def _regression(self, outputs: Tensor) -> Tensor:
        return self.centre + self.spread * outputs[..., 0]

    def _logits(self, outputs: Tensor) -> Tensor:
        return self.prior + (outputs[..., 1:] @ self.basis if self.smooth else outputs[..., 1:])


def _bumps(bins: int, count: int) -> Tensor:
    """[count, bins]: overlapping Gaussians, evenly spaced in log length."""
    position = torch.arange(4.0, bins + 4).log()
    position = (position - position[0]) / (position[-1] - position[0]) * (count - 1)
    return (-0.5 * (position - torch.arange(count)[:, None]) ** 2).exp()


class _Ensemble(nn.Module):
    values: Tensor

    def __init__(self, networks: Sequence[_Network]) -> None:
        super().__init__()
        self.networks = nn.ModuleList(networks)
        self.register_buffer("values", networks[0].values)

    def forward(self, sentence: Sentence) -> Lengths:
        each = [network(sentence) for network in self.networks]
        if len(each) == 1:
            return each[0]
        if each[0].distribution is None:
            return Lengths(torch.stack([lengths.mean for lengths in each]).mean(dim=0))
        mixture = torch.stack([lengths.distribution for lengths in each]).mean(dim=0)
        return Lengths.of_distribution(mixture, self.values)


@dataclass(frozen=True, kw_only=True)
class _Distillation(LengthObjective):
    """In training, the squared error is taken against the teachers' mean prediction."""

    taught: np.ndarray

    def losses(self, network: Any, table: Table, rows: np.ndarray) -> Tensor:
        targets = self.data.tensor(self.taught[rows]) if table is self.data.train else None
        lengths = self.data.tensor(table.lengths[rows])
        return network.losses(self.outputs(network, table, rows), lengths, targets)


class _Fitting:
    """The networks of one fit, which share their data, settings and starting point."""

    def __init__(self, data: Data, settings: PmtSettings, start: PretrainedNetwork | None) -> None:
        self.data, self.settings, self.start = data, settings, start
        self.vocabulary: np.ndarray | None = None
        if start and _VOCABULARY_WEIGHT in start.weights:
            self.vocabulary = start.weights[_VOCABULARY_WEIGHT].numpy()
        elif settings.vocabulary and not start:
            self.vocabulary = commonest_words(data.train, settings.vocabulary)[0]
        self._numbers: dict[Table, np.ndarray] = {}
        if self.vocabulary is not None:
            self._numbers = {t: word_numbers(t, self.vocabulary) for t in (data.train, data.dev)}
        self.objective = LengthObjective(data, settings.weights, bool(settings.lstm), self._inputs)

    def _inputs(self, table: Table, rows: np.ndarray) -> Tensor:
        features = table.features_at(rows)
        if not self._numbers:
            return features
        return torch.cat([features.float(), torch.from_numpy(self._numbers[table][rows, None])], -1)

    def trained(self, name: str, objective: LengthObjective) -> tuple[_Network, Curve]:
        data, start = self.data, self.start
        seed_for(data, name)
        network = _Network(
            self.settings, data.train, self.vocabulary, start.bins if start else None
        )
        if start:
            start.copy_into(network, data.names)
        return network, train(network, objective, self.settings, data, name)

    def distillation(self, teachers: Sequence[_Network]) -> _Distillation:
        objective, table = self.objective, self.data.train
        each = [objective.predict(teacher, table) for teacher in teachers]
        return _Distillation(**vars(objective), taught=np.array(each, np.float32).mean(axis=0))


class Pmt(Backend):
    Settings = PmtSettings

    def __init__(self, settings: PmtSettings) -> None:
        super().__init__(settings)
        self._start = PretrainedNetwork.read(self.files()[0]) if settings.start_from else None
        for key, value in self._start.architecture.items() if self._start else ():
            if getattr(settings, key) not in (value, getattr(PmtSettings, key)):
                raise MoraeError(
                    f"'{key}' comes from the network in start_from; remove one of them"
                )

    def files(self) -> list[Path]:
        return [find_graph(self.settings.start_from)] if self.settings.start_from else []

    def fit(self, job: Job) -> Fitted:
        start = self._start
        # What the earlier network knows of a feature is kept, even if this corpus never shows it.
        data = tabulate(job, keep=set(start.features) if start else ())
        changes = self.settings.changes_for(len(data.train.lengths))
        changes = changes | (start.architecture if start else {})
        settings = replace(self.settings, **changes)
        fitting = _Fitting(data, settings, start)
        names = ["pmt", *(f"pmt {number}" for number in range(2, settings.ensemble + 1))]
        trained = [fitting.trained(name, fitting.objective) for name in names]
        if settings.distil:
            objective = fitting.distillation([network for network, _ in trained])
            trained = [fitting.trained("pmt student", objective)]
        networks, curves = zip(*trained, strict=True)
        bins = networks[0].bins
        metadata: dict[str, Any] = {"pmt": description(settings, data.names, bins)}
        if settings.criterion != "mse":
            metadata["bin_edges"] = [frames + 0.5 for frames in range(1, bins)]
        details = {"curve": curves[0], "changed": changes}
        return export_lengths(_Ensemble(networks), data, settings, details, **metadata)
