"""Teaching one network many speakers, in a way that costs nothing when speaking.

Each speaker has a vector, which moves the biases of some layers and the gains of the norms. Folded
into those, it leaves an ordinary network that differs from any other speaker's in a few thousand
weights.
"""

import copy
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import torch
from torch import Tensor, nn

from morae.acoustic.batches import Batch, Sample, batches_of
from morae.acoustic.fitting import HURRIED_SHARE, batch_loss
from morae.acoustic.inputs import FRAMES_PER_STEP
from morae.support.muon import optimizers_for
from morae.support.training_loop import Learner, descend, warm_then_decay
from morae.timing import STATES
from morae.vocoder.fitting import Clip, Recordings, waveform_loss
from morae.vocoder.losses import EnergyDistance

_VECTOR_SIZE = 48
_SHIFTED = ("embed", "embed_position", "mix", "output")
_STEPS_PER_ROUND = 250
_CHUNKS = 16


@dataclass(frozen=True)
class Schedule:
    steps: int
    learning_rate: float


class ManySpeakers(nn.Module):
    """A speaker's vector is learned from what describes the speaker: a row of `traits`."""

    traits: Tensor

    def __init__(self, network: nn.Module, traits: np.ndarray) -> None:
        super().__init__()
        self.network = network
        self.register_buffer("traits", torch.tensor(traits, dtype=torch.float32), False)
        self.to_vector = nn.Linear(traits.shape[1], _VECTOR_SIZE, bias=False)
        self.names = [
            name
            for name, layer in network.named_modules()
            if name in _SHIFTED or isinstance(layer, nn.LayerNorm)
        ]
        self.to_changes = nn.ModuleList()
        self.speaking: dict[int, Tensor] = {}
        """For a layer whose output has this many axes, the speaker of each of its rows."""
        for name in self.names:
            layer = network.get_submodule(name)
            size = len(layer.bias) * (2 if isinstance(layer, nn.LayerNorm) else 1)
            self.to_changes.append(nn.Linear(_VECTOR_SIZE, size, bias=False))
            nn.init.zeros_(self.to_changes[-1].weight)

    def listen(self) -> list[torch.utils.hooks.RemovableHandle]:
        return [
            self.network.get_submodule(name).register_forward_hook(partial(self._changed, change))
            for name, change in zip(self.names, self.to_changes, strict=True)
        ]

    def _changed(self, to_change: nn.Module, layer: nn.Module, _: object, output: Tensor) -> Tensor:
        change = to_change(self.to_vector(self.traits)[self.speaking[output.dim()]])
        if not isinstance(layer, nn.LayerNorm):
            return output + change
        gain, shift = change.chunk(2, dim=-1)
        return torch.addcmul(shift, output, 1 + gain)

    @torch.no_grad()
    def network_of(self, speaker: int) -> nn.Module:
        network, vector = copy.deepcopy(self.network), self.to_vector(self.traits[speaker])
        for name, to_change in zip(self.names, self.to_changes, strict=True):
            layer, shift = network.get_submodule(name), to_change(vector)
            if isinstance(layer, nn.LayerNorm):
                gain, shift = shift.chunk(2)
                layer.weight *= 1 + gain
                layer.bias *= 1 + gain
            layer.bias += shift
        return network


class _Teaching(Learner):
    clip = 1.0

    def __init__(
        self,
        model: ManySpeakers,
        schedule: Schedule,
        weight_decay: float,
        betas: tuple[float, float],
    ) -> None:
        self.model, self.schedule = model, schedule
        thin = ("embed", "convolutions", "embed_position", "output")
        plain = [layer for name, layer in model.network.named_children() if name in thin]
        plain += [model.to_vector, model.to_changes]
        self.optimizers = optimizers_for(model, plain, weight_decay, betas)
        self.parts = {"model": model, "muon": self.optimizers[0], "adam": self.optimizers[1]}
        self.rounds = -(-schedule.steps // _STEPS_PER_ROUND)

    def losses(self, random: np.random.Generator) -> Iterator[Tensor]:
        raise NotImplementedError

    def steps(self, number: int, random: np.random.Generator) -> Iterator[tuple[Tensor, float]]:
        total, hooks, losses = self.schedule.steps, self.model.listen(), self.losses(random)
        self.model.train()
        for step in np.array_split(np.arange(total), self.rounds)[number].tolist():
            rate = self.schedule.learning_rate * warm_then_decay((step + 1) / total, 0.03)
            yield descend(next(losses), self.optimizers, rate, self.clip), 1.0
        for hook in hooks:
            hook.remove()


class AcousticTeaching(_Teaching):
    """The last of each sample's `conditions` is its speaker's number."""

    name = "teaching the acoustic model"

    def __init__(
        self,
        model: ManySpeakers,
        samples: Sequence[Sample],
        chances: np.ndarray,
        schedule: Schedule,
    ) -> None:
        super().__init__(model, schedule, 0.05, (0.9, 0.98))
        self.samples, self.chances = samples, chances / chances.sum()

    def losses(self, random: np.random.Generator) -> Iterator[Tensor]:
        drawn = random.choice(len(self.samples), 2 * _CHUNKS * _STEPS_PER_ROUND, p=self.chances)
        samples = [self.samples[index] for index in drawn]
        return map(self._loss, batches_of(samples, _CHUNKS, random, HURRIED_SHARE))

    def _loss(self, batch: Batch) -> Tensor:
        rows = torch.from_numpy(batch["features"][:, -1]).long()
        steps = torch.from_numpy(batch["index"][:, ::FRAMES_PER_STEP]) // STATES
        self.model.speaking = {2: rows, 3: rows[steps]}
        return batch_loss(self.model.network, batch | {"features": batch["features"][:, :-1]})


class VocoderTeaching(_Teaching):
    name = "teaching the vocoder"
    clip = 10.0

    def __init__(
        self,
        model: ManySpeakers,
        speakers: Sequence[Sequence[Clip]],
        chances: np.ndarray,
        schedule: Schedule,
    ) -> None:
        super().__init__(model, schedule, 0.01, (0.8, 0.99))
        rate = model.network.sample_rate
        self.recordings = [Recordings(clips, rate) for clips in speakers]
        self.chances, self.distance = chances / chances.sum(), EnergyDistance(rate)

    def losses(self, random: np.random.Generator) -> Iterator[Tensor]:
        while True:
            speakers = random.choice(len(self.recordings), _CHUNKS // 2, p=self.chances)
            chunks = [self.recordings[speaker].chunks(random, 1) for speaker in speakers]
            frames, real = map(torch.cat, zip(*chunks, strict=True))
            self.model.speaking = {3: torch.from_numpy(speakers)[:, None]}
            yield waveform_loss(self.model.network, self.distance, frames, real)
