"""Zangar et al. (2018), "Duration modeling using DNN for Arabic speech synthesis".

Each class of phones has the network that does best for it on the development data, among
candidates that differ in their layers and in the phones they learn from. As in the paper they
predict log lengths, unless `target` says otherwise.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import Lengths, Sentence, export_lengths
from morae.duration.fitting.layers import Shape
from morae.duration.fitting.objective import LengthObjective
from morae.duration.fitting.regression import Regression
from morae.duration.fitting.states import TreeSettings
from morae.duration.fitting.table import CONSONANTS, EDGE, VOWELS, Data, Table, tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train
from morae.support.settings import suggestion
from morae.timing import FRAME_SECONDS
from morae.utterance import PhoneClass

ClassName = Literal["consonant", "geminate", "short_vowel", "long_vowel", "pause"]
Subset = Literal["class", "family", "phones", "all"]
"""From narrow to wide. A family is all consonants or all vowels; `all` adds pauses to `phones`."""

_SHAPES = {
    "dense": Shape((128, 64), activation="tanh", dropout=0.1, input_dropout=0.15),
    "lstm": Shape((), (64,), bidirectional=False, dropout=0.1, input_dropout=0.15),
    "dense-blstm": Shape((128, 64), (32,), activation="tanh", dropout=0.1, input_dropout=0.15),
}


@dataclass(frozen=True)
class Choice:
    network: str
    subset: Subset


_WINNERS: dict[ClassName, Choice] = {
    "consonant": Choice("lstm", "family"),
    "geminate": Choice("lstm", "family"),
    "short_vowel": Choice("lstm", "class"),
    "long_vowel": Choice("lstm", "family"),
    "pause": Choice("lstm", "all"),
}


@dataclass(frozen=True)
class ClassDnnSettings(Schedule, TreeSettings):
    epochs: int = 20
    most_steps: int | None = 2000
    weight_decay: float = 0.1
    networks: dict[str, Shape] = field(default_factory=dict)
    """Candidates by name. Without any, a compact `dense`, `lstm` and `dense-blstm`."""
    search: tuple[Subset, ...] = ()
    """Try every network on each of these subsets, for every class that `choice` leaves out."""
    choice: dict[ClassName, Choice] = field(default_factory=dict)
    fewest_examples: int = 200
    """A subset with fewer examples gives way to the next wider one."""
    target: Literal["log", "linear"] = "log"
    """Whether the squared error is taken on the logarithm of a length or on the length itself."""

    def __post_init__(self) -> None:
        super().__post_init__()
        for kind in PhoneClass:
            for choice in self.candidates(kind):
                if choice.network not in self.shapes:
                    raise ValueError(
                        f"there is no network '{choice.network}' for {kind.name.lower()}; "
                        f"under 'choice', {suggestion(choice.network, self.shapes)}"
                    )

    @property
    def shapes(self) -> Mapping[str, Shape]:
        return self.networks or _SHAPES

    def candidates(self, kind: PhoneClass) -> list[Choice]:
        name: Any = kind.name.lower()
        if name in self.choice or not self.search:
            return [(_WINNERS | self.choice)[name]]
        return [Choice(network, subset) for network in self.shapes for subset in self.search]


@dataclass(frozen=True)
class _Trained:
    network: Regression
    curve: list[list[float]]
    corrections: np.ndarray
    """A factor for each kind of segment that makes its mean length right on the training data.
    Without it, the exponential of a mean logarithm would fall short of the mean."""
    errors: np.ndarray
    """The development RMSE of each kind of segment, in milliseconds."""


def _widened(kind: PhoneClass, subset: Subset, counts: np.ndarray, fewest: int) -> tuple[int, ...]:
    """The classes to learn from: those of `subset`, or of the next wider one that has enough."""
    family, phones = VOWELS if kind in VOWELS else CONSONANTS, CONSONANTS + VOWELS
    subsets = {"class": (kind,), "family": family, "phones": phones, "all": tuple(PhoneClass)}
    for members in list(subsets.values())[list(subsets).index(subset) :]:
        if kind in members and counts[list(members)].sum() >= fewest:
            break
    return tuple(int(member) for member in members if counts[member])


def _train(data: Data, settings: ClassDnnSettings, name: str, kinds: tuple[int, ...]) -> _Trained:
    def weights(table: Table) -> np.ndarray:
        return np.isin(table.kinds, kinds).astype(np.float32)

    def sums(table: Table, values: np.ndarray) -> np.ndarray:
        return np.bincount(table.kinds, values, minlength=EDGE + 1)

    task = f"class-dnn {name} {'+'.join(PhoneClass(kind).name.lower() for kind in kinds)}"
    seed_for(data, task)
    shape, lengths = settings.shapes[name], data.train.lengths[weights(data.train) > 0]
    network = Regression(len(data.columns), shape, lengths, logarithmic=settings.target == "log")
    objective = LengthObjective(data, weights, bool(shape.lstm))
    curve = train(network, objective, settings, data, task)

    table, dev = data.train, data.dev
    learned, held_out = (objective.predict(network, each) for each in (table, dev))
    corrections = (sums(table, table.lengths) + 1) / (sums(table, learned) + 1)
    squares = sums(dev, (held_out * corrections[dev.kinds] - dev.lengths) ** 2)
    errors = np.sqrt(squares / sums(dev, np.ones(len(dev.kinds))).clip(min=1))
    return _Trained(network, curve, corrections, 1000 * FRAME_SECONDS * errors)


class _ByClass(nn.Module):
    factors: Tensor

    def __init__(self, winners: Mapping[int, _Trained]) -> None:
        super().__init__()
        networks = list(dict.fromkeys(winner.network for winner in winners.values()))
        factors = torch.zeros(EDGE + 1, len(networks))
        for kind, winner in winners.items():
            factors[kind, networks.index(winner.network)] = winner.corrections[kind]
        self.networks = nn.ModuleList(networks)
        self.register_buffer("factors", factors)

    def forward(self, sentence: Sentence) -> Lengths:
        lengths = torch.stack([network(sentence).mean for network in self.networks], dim=1)
        return Lengths((lengths * self.factors[sentence.kinds]).sum(dim=1))


class ClassDnn(Backend):
    Settings = ClassDnnSettings

    def fit(self, job: Job) -> Fitted:
        settings, data = self.settings, tabulate(job)
        counts = np.bincount(data.train.kinds, minlength=EDGE + 1)
        trained: dict[tuple[str, tuple[int, ...]], _Trained] = {}
        winners: dict[int, _Trained] = {}
        details: dict[str, Any] = {"choice": {}}
        for kind in (kind for kind in PhoneClass if counts[kind]):
            tried = {}
            for choice in settings.candidates(kind):
                key = (
                    choice.network,
                    _widened(kind, choice.subset, counts, settings.fewest_examples),
                )
                if key not in trained:
                    trained[key] = _train(data, settings, *key)
                tried[f"{key[0]} on {_subset_name(key[1])}"] = trained[key]
            best = min(tried, key=lambda name: tried[name].errors[kind])
            winners[kind], details["choice"][kind.name.lower()] = tried[best], best
            if len(tried) > 1:
                errors = {name: round(float(each.errors[kind]), 2) for name, each in tried.items()}
                details.setdefault("search_dev_rmse_ms", {})[kind.name.lower()] = errors
        details["curve"] = winners[max(winners, key=lambda kind: counts[kind])].curve
        details["epochs_in_all"] = sum(len(each.curve) for each in trained.values())
        return export_lengths(_ByClass(winners), data, settings, details)


def _subset_name(kinds: tuple[int, ...]) -> Subset:
    if len(kinds) == 1:
        return "class"
    if PhoneClass.PAUSE in kinds:
        return "all"
    return "family" if kinds in (CONSONANTS, VOWELS) else "phones"
