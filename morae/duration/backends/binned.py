"""Wei, Hunt and Skilling (2019), "Neural network-based modeling of phonetic durations".

A feed-forward network gives a distribution over 45 bins of length, from a phone's identity, its
neighbours' properties and five factors.
"""

import re
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import Lengths, Sentence, export_lengths
from morae.duration.fitting.layers import Shape, with_head
from morae.duration.fitting.objective import LengthNetwork, LengthObjective, PauseWeight
from morae.duration.fitting.states import TreeSettings
from morae.duration.fitting.table import EDGE, Data, Table, tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train
from morae.duration.fitting.words import commonest_words
from morae.duration.model import word_ids
from morae.errors import MoraeError
from morae.timing import FRAME_SECONDS
from morae.utterance import PhoneClass

Factor = Literal["onset", "stress", "pause", "predictability", "rate"]

_EDGES_MS = (*range(35, 416, 10), 435, 465, 515, 585, 675)
EDGES = np.round(np.array(_EDGES_MS) / 1000 / FRAME_SECONDS)
_VOCABULARY = 2000
_PATTERNS = {
    "onset": r"onset:(?P<step>[+-]\d+)=onset",
    # Where a language has tones, they stand beside stress.
    "stress": r"(stress|tone):unit\+0=.*|stress:phone(?P<step>[+-]\d+)",
    "pause": r"pause:phone\.next",
}
_ALWAYS = r"phone:.*|neighbours:(?P<step>[+-]\d+)\.(?!is=).*"


@dataclass(frozen=True)
class BinnedSettings(Shape, Schedule, PauseWeight, TreeSettings):
    dense: tuple[int, ...] = (160, 160, 160)
    dropout: float = 0.1
    input_dropout: float = 0.1
    weight_decay: float = 0.1
    epochs: int = 25
    most_steps: int | None = 5000
    context: int = 3
    """How many neighbouring phones on each side the network is told about."""
    factors: tuple[Factor, ...] = get_args(Factor)
    true_rate: bool = False
    """Always be told the speaking rate, as in the paper. Otherwise the rate is withheld from half
    of the examples, so that one model can speak without it and audit with it."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 <= self.context <= 3:
            raise ValueError("context must be from 0 to 3")
        if self.true_rate and "rate" not in self.factors:
            raise ValueError("true_rate needs 'rate' among the factors")


class _Inputs(nn.Module):
    """One sentence's features. The last two are the log rate and whether it is known."""

    columns: Tensor
    words: Tensor
    frequencies: Tensor
    identity: Tensor
    usual: Tensor

    def __init__(self, data: Data, settings: BinnedSettings) -> None:
        super().__init__()
        table = data.train
        columns = [n for n, name in enumerate(data.names) if _is_wanted(name, settings)]
        if not columns:
            raise MoraeError("'binned' finds none of its features; keep the group 'phone'")
        words, frequencies = _word_frequencies(table)
        # A phone's usual length, as a linear function of the features that say which phone it is.
        identity = [n for n, name in enumerate(data.names) if name.startswith("phone:")]
        x = nn.functional.pad(table.features[:, identity][table.spoken].double(), (0, 1), value=1)
        lengths = torch.from_numpy(table.lengths[table.spoken]).double()
        usual = torch.linalg.solve(x.T @ x + 1e-3 * torch.eye(x.shape[1]), x.T @ lengths)
        self.uses_rate = float("rate" in settings.factors)
        self.register_buffer("columns", torch.tensor(columns))
        self.register_buffer("words", torch.from_numpy(words))
        self.register_buffer("frequencies", frequencies * ("predictability" in settings.factors))
        self.register_buffer("identity", torch.tensor(identity, dtype=torch.int64))
        self.register_buffer("usual", usual.float())

    def forward(self, features: Tensor, kinds: Tensor, words: Tensor, lengths: Tensor) -> Tensor:
        predictability = (words[:, None] == self.words).float() @ self.frequencies
        spoken = (kinds < int(PhoneClass.PAUSE)).float()
        usual = features.index_select(1, self.identity) @ self.usual[:-1] + self.usual[-1]
        observed, expected = (lengths * spoken).sum(), (usual * spoken).sum()
        known = (observed > 0).float() * self.uses_rate * torch.ones_like(spoken)
        rate = 4 * (observed.clamp(min=1) / expected.clamp(min=1)).log().clamp(-1, 1) * known
        others = torch.stack([predictability, rate, known], dim=1)
        return torch.cat([features.index_select(1, self.columns), others], dim=1)

    def of_table(self, table: Table) -> Tensor:
        kinds, lengths = torch.from_numpy(table.kinds), torch.from_numpy(table.lengths)
        parts = (whole.split(table.sizes.tolist()) for whole in (table.features, kinds, lengths))
        words = (torch.from_numpy(word_ids(example.context.words)) for example in table.examples)
        return torch.cat(
            [
                self(features.float(), kinds, ids, lengths).half()
                for features, kinds, lengths, ids in zip(*parts, words, strict=True)
            ]
        )


def _is_wanted(name: str, settings: BinnedSettings) -> bool:
    patterns = [_ALWAYS, *(_PATTERNS[each] for each in settings.factors if each in _PATTERNS)]
    matches = (re.fullmatch(pattern, name) for pattern in patterns)
    return any(m and abs(int(m.groupdict().get("step") or 0)) <= settings.context for m in matches)


def _word_frequencies(table: Table) -> tuple[np.ndarray, Tensor]:
    """The commonest words' ids, and their log counts scaled to run from 0 (seen once) to 1."""
    words, counts = commonest_words(table, _VOCABULARY)
    logs = np.log(counts / counts.min())
    return words, torch.tensor(logs / max(logs.max(), 1), dtype=torch.float32)


class _Network(LengthNetwork):
    prior: Tensor
    edges: Tensor
    values: Tensor

    def __init__(self, inputs: _Inputs, shape: Shape, table: Table) -> None:
        super().__init__()
        lengths = table.lengths[table.kinds != EDGE]
        bins = np.searchsorted(EDGES, lengths, side="right")
        counts, sums = (np.bincount(bins, w, len(EDGES) + 1) for w in (None, lengths))
        middles = np.convolve([EDGES[0] - 2, *EDGES, EDGES[-1] + 20], [0.5, 0.5], "valid")
        values = np.where(counts, sums / counts.clip(min=1), middles)
        self.inputs, self.stack = inputs, with_head(len(inputs.columns) + 3, shape, len(counts))
        self.register_buffer("prior", torch.tensor(np.log(counts + 0.3), dtype=torch.float32))
        self.register_buffer("edges", torch.tensor(EDGES, dtype=torch.float32))
        self.register_buffer("values", torch.tensor(values, dtype=torch.float32))

    def forward(self, sentence: Sentence) -> Lengths:
        inputs = self.inputs(sentence.features, sentence.kinds, sentence.words, sentence.lengths)
        logits = self.prior + self.stack(inputs[None])[0]
        return Lengths.of_distribution(logits.softmax(dim=-1), self.values)

    def frames(self, outputs: Tensor) -> Tensor:
        return (self.prior + outputs).softmax(dim=-1) @ self.values

    def losses(self, outputs: Tensor, lengths: Tensor) -> Tensor:
        bins = (lengths[..., None] >= self.edges).sum(dim=-1, keepdim=True)
        return -(self.prior + outputs).log_softmax(dim=-1).gather(-1, bins)[..., 0]


class Binned(Backend):
    Settings = BinnedSettings

    def fit(self, job: Job) -> Fitted:
        settings, data = self.settings, tabulate(job)
        seed_for(data, "binned")
        network = _Network(_Inputs(data, settings), settings, data.train)
        described = {table: network.inputs.of_table(table) for table in (data.train, data.dev)}

        def inputs(table: Table, rows: np.ndarray) -> Tensor:
            values = torch.from_numpy(described[table].numpy()[rows])
            if not settings.true_rate:
                told = torch.rand(*rows.shape, 1) < (0.5 if table is data.train else 0)
                values[..., -2:] *= told
            return values

        objective = LengthObjective(data, settings.weights, bool(settings.lstm), inputs)
        details = {"curve": train(network, objective, settings, data, "binned")}
        return export_lengths(
            network,
            data,
            settings,
            details,
            bin_edges=EDGES.tolist(),
            needs_lengths=settings.true_rate,
        )
