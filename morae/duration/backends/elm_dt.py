"""Wang et al. (2015), "Combining extreme learning machine and decision tree for duration
prediction in HMM based speech synthesis".

A phone's length is Σ βᵢ sigmoid(aᵢ·x + bᵢ). The a and b are random and fixed, β is solved by least
squares, and the state trees share the length out.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import Lengths, Sentence, export_lengths
from morae.duration.fitting.layers import Counted
from morae.duration.fitting.objective import PauseWeight
from morae.duration.fitting.states import TreeSettings
from morae.duration.fitting.table import CONSONANTS, EDGE, VOWELS, Data, Table, tabulate
from morae.duration.fitting.trainer import seed_for
from morae.utterance import PhoneClass

_RIDGES = (0.3, 1.0, 3.0, 10.0, 30.0, 100.0)
_CHUNK = 2048
_SAMPLE = 16_000
_GAIN = 1.5
"""The spread of what reaches each sigmoid: enough to bend, too little to saturate."""
_RELEVANCE_RIDGE = 0.02


@dataclass(frozen=True)
class ElmDtSettings(PauseWeight, TreeSettings):
    hidden: int = 2000
    separate: bool = True
    """One machine for consonants (initials), one for vowels (finals) and one for pauses."""
    outliers: Literal["utterance", "phone", "none"] = "utterance"
    """What to leave out when a phone is longer than nearly all other examples of that phone."""
    consonant_outliers: float = 0.01
    vowel_outliers: float = 0.003
    ridge: float | None = None
    """The penalty on the output weights. By default it is chosen on the development data."""
    feature_weights: bool = True
    """Whether each feature is scaled by its weight in a linear model. The paper does not do so."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.hidden < 1 or not (self.ridge is None or self.ridge > 0):
            raise ValueError("hidden and ridge must be above 0")
        if not (0 <= self.consonant_outliers < 1 and 0 <= self.vowel_outliers < 1):
            raise ValueError("consonant_outliers and vowel_outliers must be shares below 1")


class _Machine(Counted):
    """Its random weights come from outside, so that several machines can store them once."""

    relevance: Tensor
    scales: Tensor
    bias: Tensor
    beta: Tensor

    def __init__(self, random: Tensor, features: Tensor, relevance: Tensor) -> None:
        super().__init__()
        sums = (features[:: len(features) // _CHUNK + 1] * relevance) @ random.float()
        scales = _GAIN / sums.std(dim=0, correction=0).clamp(min=1)
        self.register_buffer("relevance", relevance)
        self.register_buffer("scales", scales)
        self.register_buffer("bias", _GAIN * torch.randn(len(scales)) - sums.mean(dim=0) * scales)
        self.register_buffer("beta", torch.zeros(1 + len(scales)))

    def hidden(self, random: Tensor, features: Tensor) -> Tensor:
        # Centred, which keeps the normal equations well conditioned in single precision.
        return torch.sigmoid((features * self.relevance) @ random * self.scales + self.bias) - 0.5

    def forward(self, random: Tensor, features: Tensor) -> Tensor:
        return self.beta[0] + self.hidden(random, features) @ self.beta[1:]


class _Machines(nn.Module):
    random: Tensor
    serves: Tensor

    def __init__(self, random: Tensor, machines: dict[tuple[int, ...], _Machine]) -> None:
        super().__init__()
        self.machines = nn.ModuleList(machines.values())
        serves = [[kind in kinds for kinds in machines] for kind in range(EDGE + 1)]
        self.register_buffer("random", random)
        self.register_buffer("serves", torch.tensor(serves, dtype=torch.float32))

    def forward(self, sentence: Sentence) -> Lengths:
        random = self.random.float()
        lengths = torch.stack([machine(random, sentence.features) for machine in self.machines], 1)
        return Lengths((lengths * self.serves[sentence.kinds]).sum(dim=1))


def _relevance(features: Tensor, lengths: Tensor) -> Tensor:
    """Each feature's weight in a linear model, so that hundreds of weak ones are not noise."""
    x, y = features - features.mean(dim=0), lengths - lengths.mean()
    gram = x.T @ x + _RELEVANCE_RIDGE * len(x) * torch.eye(x.shape[1])
    return torch.linalg.solve(gram, x.T @ y).abs()


def _too_long(lengths: np.ndarray, names: np.ndarray, share: float) -> np.ndarray:
    """Which lengths are among the longest `share` of those with the same name.

    A name needs 1 / `share` examples to have such a tail. The rarer names are therefore ranked
    together, each length as a multiple of the median of its own name.
    """
    _, groups, counts = np.unique(names, return_inverse=True, return_counts=True)
    medians = np.array([np.median(lengths[groups == group]) for group in range(len(counts))])
    ratios = lengths / medians[groups].clip(min=1)
    pools = np.where(counts[groups] * share >= 1, groups, -1)
    found = np.zeros(len(lengths), bool)
    for pool in np.unique(pools):
        rows = np.flatnonzero(pools == pool)
        longest_kept = np.sort(ratios[rows])[::-1][int(share * len(rows))]
        found[rows] = ratios[rows] > longest_kept
    return found


def _outliers(table: Table, settings: ElmDtSettings) -> np.ndarray:
    """Which rows to leave out. A geminate or long vowel is compared only with its like."""
    found = np.zeros(len(table.lengths), bool)
    if settings.outliers == "none":
        return found
    names = np.unique(table.phones, return_inverse=True)[1] * EDGE + table.kinds
    shares = {CONSONANTS: settings.consonant_outliers, VOWELS: settings.vowel_outliers}
    for kinds, share in shares.items():
        rows = np.isin(table.kinds, kinds)
        found[rows] = _too_long(table.lengths[rows], names[rows], share)
    if settings.outliers == "utterance":
        return np.isin(table.utterances, table.utterances[found])
    return found


def _moments(
    hidden: Callable[[Tensor], Tensor], data: Data, table: Table, weights: np.ndarray
) -> Tensor:
    """The weighted sum of zzᵀ over rows, where z is 1, the hidden layer and the length."""
    total = torch.zeros((), dtype=torch.float64, device=data.device)
    counted = np.flatnonzero(weights)
    for rows in np.split(counted, range(_CHUNK, len(counted), _CHUNK)):
        features = data.tensor(table.features_at(rows)).float()
        lengths = data.tensor(table.lengths[rows, None])
        z = torch.cat([torch.ones_like(lengths), hidden(features), lengths], dim=1)
        z *= data.tensor(np.sqrt(weights[rows, None]))
        total = total + (z.T @ z).double()
    return total


def _solve(train: Tensor, dev: Tensor, ridges: tuple[float, ...]) -> tuple[Tensor, float]:
    """The offset and β, at the ridge with the least squared error on the development rows."""

    def solution(ridge: float) -> Tensor:
        gram = train[:-1, :-1].clone()
        gram.diagonal()[1:] += ridge
        return torch.linalg.solve(gram, train[:-1, -1])

    def error(beta: Tensor) -> float:
        return float(beta @ dev[:-1, :-1] @ beta - 2 * beta @ dev[:-1, -1])

    solutions = [(solution(ridge), ridge) for ridge in reversed(ridges)]
    return min(solutions, key=lambda pair: error(pair[0]))


class ElmDt(Backend):
    Settings = ElmDtSettings

    def fit(self, job: Job) -> Fitted:
        settings, data = self.settings, tabulate(job)
        seed_for(data, "elm-dt")
        table, removed = data.train, _outliers(data.train, settings)
        random = torch.randint(-127, 128, (len(data.columns), settings.hidden), dtype=torch.int8)
        pauses = (PhoneClass.PAUSE,)
        groups = (
            [CONSONANTS, VOWELS, pauses] if settings.separate else [CONSONANTS + VOWELS + pauses]
        )
        machines: dict[tuple[int, ...], _Machine] = {}
        ridges = []
        for done, kinds in enumerate(groups):
            job.progress("elm-dt", done, len(groups))
            weights, dev = (
                settings.weights(t) * np.isin(t.kinds, kinds) for t in (table, data.dev)
            )
            if not weights.any():
                continue
            # Every long utterance may hold an outlier, and something must remain.
            weights = weights * ~removed if (weights * ~removed).any() else weights
            rows = np.flatnonzero(weights == weights.max())
            rows = rows[:: len(rows) // _SAMPLE + 1]
            sample, lengths = table.features_at(rows).float(), torch.from_numpy(table.lengths[rows])
            plain = torch.ones(sample.shape[1])
            relevance = _relevance(sample, lengths) if settings.feature_weights else plain
            machine = machines[kinds] = _Machine(random, sample, relevance).to(data.device)
            hidden = partial(machine.hidden, data.tensor(random).float())
            beta, ridge = _solve(
                _moments(hidden, data, table, weights),
                _moments(hidden, data, data.dev, dev),
                _RIDGES if settings.ridge is None else (settings.ridge,),
            )
            machine.beta = beta.float()
            ridges.append(ridge)
        job.progress("elm-dt", len(groups), len(groups))
        details = {
            "parameters": random.numel() + 2 * settings.hidden * len(machines),
            "ridge": ridges,
            "share_removed": round(float(removed.mean()), 4),
        }
        return export_lengths(_Machines(random, machines), data, settings, details)
