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
from morae.duration.fitting.sound import require_sound
from morae.duration.fitting.state_network import ExpectationMaximisation, InputUnit, StateNetwork
from morae.duration.fitting.states import StateTrees, TreeSettings, fit_trees
from morae.duration.fitting.table import tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train
from morae.timing import STATES

_OUTPUTS = ("duration_means", "duration_variances", "means", "variances")
_MORA_OUTPUTS = ("state_means", "state_variances", "segment_parts", "state_parts")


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


class _Model(nn.Module):
    """One run of the network gives each phone's lengths and, `with_sound`, the rest of `_OUTPUTS`.

    The sound of a mora stays in its eight states, so `_MORA_OUTPUTS` say where those lie.
    """

    def __init__(self, network: StateNetwork, trees: StateTrees, with_sound: bool) -> None:
        super().__init__()
        self.network, self.trees, self.with_sound = network, trees, with_sound

    def forward(self, sentence: Sentence) -> tuple[Tensor, ...]:
        features, kinds, units = sentence[:3]
        network = self.network
        moras = network.moras(kinds, units)
        states = network(*network.inputs(features, kinds, moras))
        own = torch.stack([states.duration_means, states.duration_variances], dim=1)
        if moras:
            own = moras.overlaps() @ own.reshape(-1, MORA_STATES, 2)[moras.unit]
        fallback = torch.stack(self.trees(features, kinds), dim=2)
        learned = self.trees.learned[kinds][:, None, None]
        lengths = torch.where(learned, own.reshape(-1, STATES, 2), fallback).unbind(2)
        if not self.with_sound:
            return lengths
        both = states.means * network.spread + network.centre, states.variances * network.spread**2
        shape = (-1, MORA_STATES if moras else STATES, len(network.centre))
        layout = (states.duration_means, states.duration_variances, *moras.parts()) if moras else ()
        return *lengths, *(each.reshape(shape) for each in both), *layout


class MdnHsmm(Backend):
    Settings = MdnHsmmSettings
    needs_audio = True

    def fit(self, job: Job) -> Fitted:
        require_sound(job, "mdn-hsmm")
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
        free.match_tempo(network, data.train)
        trees = fit_trees(data, settings)
        outputs = (*_OUTPUTS, *(_MORA_OUTPUTS if settings.unit == "mora" else ()))
        return Fitted(
            export_states(_Model(network, trees, with_sound=False), data),
            export_states(_Model(network, trees, with_sound=True), data, outputs),
            {"parameters": parameter_count(network), "curve": curve},
        )
