"""Training the learned vocoder to give back recordings from their own analysed frames.

It is never trained on predicted frames: they differ from the recording in ways that it cannot
know, and it learns to blur them.
"""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from morae.frames import Frames
from morae.support.muon import optimizers_for
from morae.support.onnx_export import load_weights
from morae.support.progress import Progress, silent
from morae.support.torch_device import torch_device
from morae.support.training_loop import (
    Curve,
    Learner,
    descend,
    run_training,
    warm_then_decay,
)
from morae.timing import FRAME_SECONDS
from morae.vocoder.learned_network import VocoderNetwork
from morae.vocoder.losses import EnergyDistance
from morae.vocoder.settings import VocoderSettings

Clip = tuple[Frames, np.ndarray]
"""A recording's frames, and its samples."""

_BATCH, _CHUNK_FRAMES = 8, 112
_SETTLING_FRAMES = 8  # at a chunk's start, the filters lack the sound that came before
_ROUNDS = 20
_RATE = 3e-3
_BETAS = (0.8, 0.99)


def fit_vocoder(
    train: Sequence[Clip],
    dev: Sequence[Clip],
    sample_rate: int,
    settings: VocoderSettings,
    checkpoint: Path | None,
    start: bytes | None = None,
    device: str = "cpu",
    seed: int = 0,
    progress: Progress = silent,
) -> tuple[bytes, Curve]:
    """The graph, and the losses after each round. `start` is another voice's graph."""
    torch.manual_seed(seed)
    values = torch.from_numpy(np.concatenate([frames.values[::5] for frames, _ in train]))
    network = VocoderNetwork(sample_rate, values.shape[1], settings.channels, settings.layers)
    if start:
        load_weights(network, start)
    network.mean.copy_(values.mean(dim=0))
    network.scale.copy_(values.std(dim=0).clamp(min=1e-3))
    learner = _VocoderLearner(network.to(torch_device(device)), train, dev, settings)
    curve = run_training(learner, seed, checkpoint, progress)
    return network.export(), curve


class Recordings:
    """Clips laid end to end, from which chunks are drawn."""

    def __init__(self, clips: Sequence[Clip], sample_rate: int) -> None:
        self.hop = round(sample_rate * FRAME_SECONDS)
        self.values = np.concatenate([frames.values for frames, _ in clips])
        pieces = [samples[: len(frames) * self.hop] for frames, samples in clips]
        self.samples = np.concatenate(pieces).reshape(-1, self.hop)

    def chunks(self, random: np.random.Generator, count: int) -> tuple[Tensor, Tensor]:
        """Their frames, and their samples but for the first few frames'."""
        starts = random.integers(len(self.values), size=(count, 1))
        rows = (starts + np.arange(_CHUNK_FRAMES)) % len(self.values)
        samples = torch.from_numpy(self.samples[rows[:, _SETTLING_FRAMES:]]).float().flatten(1)
        return torch.from_numpy(self.values[rows]), samples


class _VocoderLearner(Learner):
    name = "training the vocoder"

    def __init__(
        self,
        network: VocoderNetwork,
        train: Sequence[Clip],
        dev: Sequence[Clip],
        settings: VocoderSettings,
    ) -> None:
        self.network, self.device, rate = network, network.mean.device, network.sample_rate
        self.train, self.dev = Recordings(train, rate), Recordings(dev, rate) if dev else None
        self.distance = EnergyDistance(rate).to(self.device)
        self.optimizers = optimizers_for(network, [network.embed, network.output], 0.01, _BETAS)
        self.parts = {"network": network, "muon": self.optimizers[0], "adam": self.optimizers[1]}
        passes = settings.epochs * len(self.train.values) / (_BATCH * _CHUNK_FRAMES)
        self.total = min(settings.steps, math.ceil(passes))
        self.rounds = min(self.total, _ROUNDS)

    def steps(self, number: int, random: np.random.Generator) -> Iterator[tuple[Tensor, float]]:
        for step in np.array_split(np.arange(self.total), self.rounds)[number].tolist():
            rate = _RATE * warm_then_decay((step + 1) / self.total, 0.04, 0.02)
            yield descend(self._loss(self.train, random), self.optimizers, rate, clip=10.0), 1.0

    def development_loss(self) -> float:
        if not self.dev:
            return 0.0
        random = np.random.default_rng(0)
        return float(torch.stack([self._loss(self.dev, random) for _ in range(3)]).mean())

    def _loss(self, recordings: Recordings, random: np.random.Generator) -> Tensor:
        frames, real = (each.to(self.device) for each in recordings.chunks(random, _BATCH))
        return waveform_loss(self.network, self.distance, frames, real)


def waveform_loss(
    network: VocoderNetwork, distance: EnergyDistance, frames: Tensor, real: Tensor
) -> Tensor:
    """How far two takes of some `Recordings.chunks` are from the real sound."""
    (count, length, _), hop = frames.shape, round(network.sample_rate * FRAME_SECONDS)
    noise = torch.randn(2, count, length * hop, device=frames.device)
    takes = network.waveform(frames, noise, torch.rand(2, count, 1, device=frames.device))
    return distance(real, takes[..., _SETTLING_FRAMES * hop :])
