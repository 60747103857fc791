"""Shimada et al., "Low computational cost speech synthesis based on deep neural networks using
hidden semi-Markov model structures".

A network gives each state's output and duration Gaussians, and learns from the acoustic frames by
the generalised forward-backward algorithm. It starts with the aligned phone boundaries held, and
then finds its own.
"""

import dataclasses
from dataclasses import dataclass

import torch
from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import Sentence, export_states, parameter_count
from morae.duration.fitting.layers import Shape
from morae.duration.fitting.moras import MORA_STATES
from morae.duration.fitting.state_network import ExpectationMaximisation, InputUnit, StateNetwork
from morae.duration.fitting.states import StateTrees, TreeSettings, fit_trees
from morae.duration.fitting.table import tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train
from morae.errors import MoraeError
from morae.timing import STATES

_RUNS = {"state": {"segment": STATES}, "phone": {"segment": 1}, "mora": {"unit": 1}}


@dataclass(frozen=True)
class MdnHsmmSettings(Shape, Schedule, TreeSettings):
    dense: tuple[int, ...] = (256, 256)
    input_dropout: float = 0.05
    epochs: int = 6
    most_steps: int | None = 4000
    batch: int = 128
    learning_rate: float = 0.003
    weight_decay: float = 0.05
    unit: InputUnit = "phone"
    """What the network runs once for. Outside Japanese, `mora` is the syllable."""
    initial_epochs: int = 6
    margin: int = 12
    """Frames by which a state may stray beyond its phone as aligned, after the initial epochs."""
    duration_weight: float = 20.0
    """Scales the duration term's gradient, which hundreds of acoustic terms a state would drown."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.lstm:
            raise ValueError("this network has dense layers only; remove lstm")
        if self.initial_epochs < 1 or self.margin < 0 or not self.duration_weight > 0:
            raise ValueError(
                "initial_epochs and duration_weight must be above 0, margin at least 0"
            )


class _Durations(nn.Module):
    def __init__(self, network: StateNetwork, trees: StateTrees) -> None:
        super().__init__()
        self.network, self.trees = network, trees

    def forward(self, sentence: Sentence) -> tuple[Tensor, ...]:
        features, kinds, units = sentence[:3]
        moras = self.network.moras(kinds, units)
        states = self.network(*self.network.inputs(features, kinds, moras))
        own = torch.stack([states.duration_means, states.duration_variances], dim=1)
        if moras:
            own = moras.overlaps() @ own.reshape(-1, MORA_STATES, 2)[moras.unit]
        fallback = torch.stack(self.trees(features, kinds), dim=2)
        learned = self.trees.learned[kinds][:, None, None]
        return torch.where(learned, own.reshape(-1, STATES, 2), fallback).unbind(2)


class _Outputs(nn.Module):
    def __init__(self, network: StateNetwork) -> None:
        super().__init__()
        self.network = network

    def forward(self, sentence: Sentence) -> tuple[Tensor, ...]:
        features, kinds, units = sentence[:3]
        network, columns = self.network, len(self.network.centre)
        moras = network.moras(kinds, units)
        states = network(*network.inputs(features, kinds, moras))
        both = states.means * network.spread + network.centre, states.variances * network.spread**2
        if not moras:
            return tuple(each.reshape(-1, STATES, columns) for each in both)
        shares = nn.functional.normalize(moras.overlaps(), p=1, dim=2)
        return tuple(shares @ each.reshape(-1, MORA_STATES, columns)[moras.unit] for each in both)


class MdnHsmm(Backend):
    Settings = MdnHsmmSettings
    needs_audio = True

    def fit(self, job: Job) -> Fitted:
        for example in (*job.train, *job.dev):
            if example.frames is None:
                raise MoraeError("'mdn-hsmm' learns from sound; give a corpus that has audio")
            if len(example.frames) != example.states.sum():
                raise MoraeError(f"the alignment of '{example.id}' does not fit it; align it again")
        settings, data = self.settings, tabulate(job)
        seed_for(data, "mdn-hsmm")
        network = StateNetwork(settings.unit, settings, data.train)
        initial = dataclasses.replace(settings, epochs=settings.initial_epochs)
        held, free = (
            ExpectationMaximisation(data, margin, settings.duration_weight)
            for margin in (0, settings.margin)
        )
        curve = train(network, held, initial, data, "mdn-hsmm initial")
        curve += train(network, free, settings, data, "mdn-hsmm")
        durations = _Durations(network, fit_trees(data, settings))
        return Fitted(
            export_states(durations, data, runs=_RUNS[settings.unit]),
            export_states(_Outputs(network), data),
            {"parameters": parameter_count(network), "curve": curve},
        )
