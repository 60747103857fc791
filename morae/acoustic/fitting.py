"""Training the acoustic network, from scratch or from another voice's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from morae.acoustic.batches import CHUNK_FRAMES, Batch, Sample, batches_of
from morae.acoustic.network import AcousticNetwork, Shape, shape_of
from morae.acoustic.settings import AcousticSettings
from morae.frames import ENVELOPE_SIZE
from morae.support.muon import optimizers_for
from morae.support.onnx_export import load_weights, read_weights
from morae.support.progress import Progress, silent
from morae.support.torch_device import mixed_precision, torch_device
from morae.support.training_loop import Curve, Learner, descend, run_training, warm_then_decay

_ROUNDS = 40
_WARM_UP = 0.04
HURRIED_SHARE = 0.2
_SILENCE_WEIGHT = 0.3
_CHANGE_WEIGHT = 0.5
_VOICING_WEIGHT, _PITCH_WEIGHT, _APERIODICITY_WEIGHT = 0.15, 0.2, 0.06


@dataclass(frozen=True)
class Pretrained:
    """Another voice's network to start from, in any language and at any sample rate."""

    graph: bytes
    columns: tuple[int, ...]
    """For each of our features, its place among that network's, or -1 if it had none such."""


def fit_acoustic(
    train: Sequence[Sample],
    dev: Sequence[Sample],
    settings: AcousticSettings,
    checkpoint: Path | None,
    start: Pretrained | None = None,
    device: str = "cpu",
    seed: int = 0,
    progress: Progress = silent,
) -> tuple[bytes, Curve]:
    """The graph, and the losses after each round."""
    torch.manual_seed(seed)
    network = _initial_network(train, settings, start).to(torch_device(device))
    curve = run_training(
        _AcousticLearner(network, train, dev, settings), seed, checkpoint, progress
    )
    network.resize_inputs(train[0].features.shape[1])
    return network.export(), curve


class _AcousticLearner(Learner):
    name = "training the acoustic model"

    def __init__(
        self,
        network: AcousticNetwork,
        train: Sequence[Sample],
        dev: Sequence[Sample],
        settings: AcousticSettings,
    ) -> None:
        self.network, self.train, self.dev, self.settings = network, train, dev, settings
        # For the convolutions, which see few rows a step, Muon would cost more than they do.
        plain = [network.embed, network.convolutions, network.embed_position, network.output]
        self.optimizers = optimizers_for(network, plain, settings.weight_decay, (0.9, 0.98))
        self.parts = {"network": network, "muon": self.optimizers[0], "adam": self.optimizers[1]}
        self.total = settings.steps_for(sum(len(s.frames) for s in train) / CHUNK_FRAMES)
        self.rounds = min(self.total, _ROUNDS)

    def steps(self, number: int, random: np.random.Generator) -> Iterator[tuple[Tensor, float]]:
        batches = batches_of(self.train, self.settings.batch_size, random, HURRIED_SHARE)
        self.network.train()
        for step in np.array_split(np.arange(self.total), self.rounds)[number].tolist():
            rate = self.settings.learning_rate * warm_then_decay((step + 1) / self.total, _WARM_UP)
            yield descend(batch_loss(self.network, next(batches)), self.optimizers, rate), 1.0

    def development_loss(self) -> float:
        if not self.dev:
            return 0.0
        size, frames = self.settings.batch_size, sum(len(sample.frames) for sample in self.dev)
        batches = batches_of(self.dev, size, np.random.default_rng(0))
        count = min(4, math.ceil(frames / (size * CHUNK_FRAMES)))
        self.network.eval()
        return float(
            np.mean([batch_loss(self.network, next(batches)).item() for _ in range(count)])
        )


def _initial_network(
    train: Sequence[Sample], settings: AcousticSettings, start: Pretrained | None
) -> AcousticNetwork:
    speech = np.concatenate(
        [s.frames.values[np.repeat(s.spoken, s.states.sum(axis=1))][::5] for s in train]
    )
    features, columns = train[0].features.shape[1], speech.shape[1]
    shape = Shape(settings.width, settings.hidden, settings.phone_layers, settings.frame_layers)
    network = AcousticNetwork(
        features, columns, shape_of(start.graph) if start else shape, settings.dropout
    )
    if start:
        _borrow_weights(network, start)
    network.resize_inputs(features + len(train[0].conditions))
    # Always this speaker's own, which by itself moves a borrowed network to their pitch and timbre.
    network.mean.copy_(torch.from_numpy(speech.mean(axis=0)))
    network.scale.copy_(torch.from_numpy(np.maximum(speech.std(axis=0), 1e-3)))
    return network


@torch.no_grad()
def _borrow_weights(network: AcousticNetwork, start: Pretrained) -> None:
    load_weights(network, start.graph)
    theirs = read_weights(start.graph)
    # The added column is zero, and -1 picks it: a feature that is new has no effect yet.
    network.embed.weight.copy_(nn.functional.pad(theirs["embed.weight"], (0, 1))[:, start.columns])
    # Another sample rate has another number of aperiodicity bands, which come last.
    known = len(theirs["mean"])
    rows = torch.arange(len(theirs["output.bias"])).view(-1, known)
    rows = rows[:, torch.arange(len(network.mean)).clamp(max=known - 1)].flatten()
    network.output.weight.copy_(theirs["output.weight"][rows])
    network.output.bias.copy_(theirs["output.bias"][rows])


def batch_loss(network: AcousticNetwork, batch: Batch) -> Tensor:
    """Absolute error of the values, squared error of their change, cross-entropy of voicing."""
    device = network.mean.device
    inputs = {name: torch.from_numpy(array).to(device) for name, array in batch.items()}
    target, spoken = inputs.pop("target"), inputs.pop("spoken")
    with mixed_precision(device):
        predicted = network.standardised(**inputs).float()
    # Halfway between equal weight on every coefficient and the distance between spectra.
    envelope = network.scale[2 : 2 + ENVELOPE_SIZE].sqrt()
    bands = len(network.scale) - 2 - ENVELOPE_SIZE
    weights = torch.cat(
        [
            envelope.new_tensor([0, _PITCH_WEIGHT]),
            envelope / envelope.sum(),
            envelope.new_full((bands,), _APERIODICITY_WEIGHT / bands),
        ]
    )
    error = predicted - (target - network.mean) / network.scale
    voicing = torch.nn.functional.binary_cross_entropy_with_logits(
        predicted[..., 0], target[..., 0], reduction="none"
    )
    importance = torch.where(spoken, 1.0, _SILENCE_WEIGHT)
    static = (error.abs() @ weights + _VOICING_WEIGHT * voicing) * importance
    change = (error.diff(dim=1).square() @ weights) * importance[:, 1:]
    return static.mean() + _CHANGE_WEIGHT * change.mean()
