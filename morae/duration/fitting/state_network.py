"""The network that gives a hidden semi-Markov model its Gaussians, and how it is trained."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.fitting.hsmm import Gaussians, Windows, forward_backward
from morae.duration.fitting.layers import Head, Shape, Stack
from morae.duration.fitting.moras import MORA_STATES, PARTS, Moras, moras_of
from morae.duration.fitting.objective import utterance_batches
from morae.duration.fitting.sound import frame_statistics
from morae.duration.fitting.table import EDGE, Data, Table
from morae.support.torch_device import mixed_precision
from morae.timing import STATES
from morae.utterance import PhoneClass

InputUnit = Literal["state", "phone", "mora"]

_OUTPUT_FLOOR = 0.01
_VOICING_FLOOR = 0.1
"""Variances, as shares of the corpus's. Voicing is 0 or 1, and would otherwise decide alone."""
_DURATION_FLOOR = 0.3
_EDGE_WEIGHT = 0.2
_TEMPO_UTTERANCES = 300


class StateGaussians(NamedTuple):
    means: Tensor
    """[states, columns] of the normalised frames."""
    variances: Tensor
    duration_means: Tensor
    """[states], in frames."""
    duration_variances: Tensor


class StateNetwork(nn.Module):
    """Runs once for each state, phone or mora, and gives the Gaussians of its states."""

    centre: Tensor
    spread: Tensor
    floor: Tensor
    usual: Tensor
    identity: Tensor

    def __init__(self, unit: InputUnit, shape: Shape, table: Table) -> None:
        super().__init__()
        centre, spread = frame_statistics(table)
        columns, features = len(centre), table.features.shape[1]
        inputs, states = {
            "state": (features + STATES, 1),
            "phone": (features, STATES),
            "mora": (PARTS * features, MORA_STATES),
        }[unit]
        self.unit = unit
        self.stack = Stack(inputs, shape)
        self.durations = Head(self.stack.width, states * 2)
        self.means = Head(self.stack.width, states * columns)
        self.variances = Head(self.stack.width, states * columns)
        floor = torch.tensor([_VOICING_FLOOR] + [_OUTPUT_FLOOR] * (columns - 1))
        self.register_buffer("centre", centre)
        self.register_buffer("spread", spread)
        self.register_buffer("floor", floor)
        totals, counts = (np.bincount(table.kinds, w, EDGE + 1) for w in (table.lengths, None))
        self.register_buffer("usual", torch.tensor((totals + STATES) / (counts + 1)).float())
        self.register_buffer("identity", torch.eye(STATES))

    def moras(self, kinds: Tensor, units: Tensor) -> Moras | None:
        return moras_of(kinds, units) if self.unit == "mora" else None

    def inputs(self, features: Tensor, kinds: Tensor, moras: Moras | None) -> tuple[Tensor, Tensor]:
        """The network's inputs, with a row for each run, and the usual length of each state.

        The usual length is the state's share of the mean length of its phone's class. The network
        predicts a factor on it.
        """
        usual = self.usual[kinds][:, None]
        if moras:
            shares = nn.functional.normalize(moras.overlaps().sum(dim=1), p=1, dim=1)
            return moras.describe(features), (moras.members.sum(1) @ (shares * usual)).flatten()
        usual = usual.repeat(1, STATES).flatten() / STATES
        if self.unit == "phone":
            return features, usual
        index = self.identity.repeat(features.shape[0], 1)
        return torch.cat([features[:, None].repeat(1, STATES, 1).flatten(0, 1), index], 1), usual

    def forward(self, inputs: Tensor, usual: Tensor) -> StateGaussians:
        """Rows of `inputs` beyond the states of `usual` are padding."""
        hidden, states, columns = self.stack(inputs), usual.shape[0], len(self.floor)
        durations = self.durations(hidden).reshape(-1, 2)[:states].clamp(-8, 8).exp()
        means = usual * durations[:, 0]
        return StateGaussians(
            self.means(hidden).reshape(-1, columns)[:states],
            self.variances(hidden).reshape(-1, columns)[:states].exp() + self.floor,
            means,
            durations[:, 1] * means + _DURATION_FLOOR,
        )


@dataclass(frozen=True)
class ExpectationMaximisation:
    """Training by EM: the loss has the gradient of −Q, and the value of −log p(o) per frame."""

    data: Data
    margin: int
    """Frames by which a state may stray beyond its phone as aligned."""
    duration_weight: float

    def batches(self, table: Table, size: int, random: np.random.Generator) -> list[np.ndarray]:
        heard = np.flatnonzero(np.bincount(table.utterances, table.lengths))
        return utterance_batches(table, heard, size, random)

    def loss(self, network: StateNetwork, table: Table, batch: np.ndarray) -> tuple[Tensor, float]:
        laid_out = (self._lay_out(network, table, n) for n in batch)
        inputs, usual, windows, kinds = zip(*laid_out, strict=True)
        rows = sum(map(len, inputs))
        # Few distinct shapes, as torch compiles its CPU kernels anew for each.
        padded = nn.functional.pad(torch.cat(inputs), (0, 0, 0, -rows % 32))
        with mixed_precision(self.data.device):
            outputs = network(padded, torch.cat(usual))
        weight = np.where(np.concatenate(kinds) == EDGE, _EDGE_WEIGHT, 1).astype(np.float32)
        splits = np.cumsum([len(each) for each in kinds])[:-1]
        arrays = (np.split(each.detach().cpu().numpy(), splits) for each in outputs)
        centre, spread = network.centre.cpu().numpy(), network.spread.cpu().numpy()
        found = []
        for n, window, *parts in zip(batch, windows, *arrays, strict=True):
            frames = table.examples[n].frames
            assert frames is not None
            observed = ((frames.with_dynamics() - centre) / spread).astype(np.float32, copy=False)
            found.append(
                forward_backward(observed, Gaussians(*parts[:2]), Gaussians(*parts[2:]), window)
            )
        total = float(sum(window.ends[-1] for window in windows))
        likelihoods, *statistics = zip(*found, strict=True)
        tensors = (self.data.tensor(np.concatenate(each, dtype=np.float32)) for each in statistics)
        sound, timing = _minus_q(outputs, *tensors)
        minus_q = (sound + self.duration_weight * timing) @ self.data.tensor(weight) / total
        return minus_q - minus_q.detach() - sum(likelihoods) / total, total

    @torch.no_grad()
    def match_tempo(self, network: StateNetwork, table: Table) -> None:
        """Scale the network's lengths so that its speech and its pauses last as the speaker's do.

        Long states have large variances, so the likelihood is slow to mend their means, and a
        short run leaves the speech some percent too fast.
        """
        network.eval()
        predicted, natural = np.zeros((2, EDGE + 1))
        for index in np.unique(table.utterances[table.lengths > 0])[:_TEMPO_UTTERANCES]:
            inputs, usual, _, kinds = self._lay_out(network, table, index)
            rows = table.utterances == index
            np.add.at(predicted, kinds, network(inputs, usual).duration_means.cpu().numpy())
            np.add.at(natural, table.kinds[rows], table.lengths[rows])
        for group in (slice(PhoneClass.PAUSE), slice(PhoneClass.PAUSE, EDGE)):
            if natural[group].any() and predicted[group].any():
                network.usual[group] *= natural[group].sum() / predicted[group].sum()

    def _lay_out(
        self, network: StateNetwork, table: Table, index: int
    ) -> tuple[Tensor, Tensor, Windows, np.ndarray]:
        """An utterance's inputs, and its states' windows and kinds."""
        rows = slice(table.starts[index], table.starts[index] + table.sizes[index])
        kinds, units = torch.from_numpy(table.kinds[rows]), table.examples[index].context.units
        lengths, segment_kinds = table.lengths[rows], table.kinds[rows]
        counts = np.full(len(lengths), STATES)
        if moras := network.moras(kinds, torch.tensor(units)):
            members = moras.members.flatten(0, 1).numpy()
            lengths, segment_kinds = members @ lengths, (members * segment_kinds).max(axis=1)
            counts = moras.borders.diff().flatten().long().numpy()
            moras = Moras(*map(self.data.tensor, moras))
        ends = np.cumsum(lengths, dtype=np.int64)
        windows = Windows(
            np.repeat(ends - lengths.astype(np.int64) - self.margin, counts).clip(min=0),
            np.repeat(ends + self.margin, counts).clip(max=ends[-1]),
            # States are skipped only in a phone that has too few frames for them.
            np.repeat(lengths >= counts, counts).astype(np.int64),
        )
        features = self.data.tensor(table.features[rows]).float()
        state_kinds = np.repeat(segment_kinds, counts).astype(np.int64)
        return *network.inputs(features, self.data.tensor(kinds), moras), windows, state_kinds


def _minus_q(
    outputs: StateGaussians, frames: Tensor, squared: Tensor, errors: Tensor, errors_squared: Tensor
) -> tuple[Tensor, Tensor]:
    """Each state's output and duration terms, with the gradient that −Q has at these Gaussians."""
    means, variances, duration, duration_variance = outputs
    with torch.no_grad():
        precisions = variances.reciprocal()
        by_mean = -errors * precisions
        by_variance = 0.5 * precisions * (frames[:, None] - errors_squared * precisions)
    distance = squared - 2 * frames * duration + duration**2
    timing = 0.5 * (distance / duration_variance + duration_variance.log())
    return (by_mean * means + by_variance * variances).sum(dim=1), timing
