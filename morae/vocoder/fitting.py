"""Training the learned vocoder to give back recordings from their own analysed frames.

It is never trained on predicted frames: they differ from the recording in ways that it cannot
know, and it learns to blur them.
"""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from morae.frames import Frames
from morae.support.muon import optimizers_for
from morae.support.onnx_export import load_weights
from morae.support.progress import Progress, silent
from morae.support.torch_device import torch_device
from morae.support.training_loop import (
    Curve,
    Learner,
    averaging_copy,
    descend,
    run_training,
    update_average,
    warm_then_decay,
)
from morae.timing import FRAME_SECONDS
from morae.vocoder.learned import FRAMES_PER_FILTER, LATENTS
from morae.vocoder.learned_network import VocoderNetwork
from morae.vocoder.losses import LogSpectrum, MelDiscriminator, PatchDiscriminator
from morae.vocoder.settings import VocoderSettings

Clip = tuple[Frames, np.ndarray]
"""A recording's frames, and its samples."""

_BATCH, _CHUNK_FRAMES = 8, 112
_SETTLING_FRAMES = 8  # at a chunk's start, the filters lack the sound that came before
_ROUNDS = 20
_MEL_BANDS = 110
_MEL_WEIGHT = 1.25
# Shares of the run: the mel loss teaches alone, and the discriminators get a head start.
_DISCRIMINATORS_START, _ADVERSARIAL_START = 0.4, 0.46
_RATE, _DISCRIMINATOR_RATE = 3e-3, 1e-3
_BETAS = (0.8, 0.99)
_AVERAGED_STEPS = 100


def fit_vocoder(
    train: Sequence[Clip],
    dev: Sequence[Clip],
    sample_rate: int,
    settings: VocoderSettings,
    checkpoint: Path,
    start: bytes | None = None,
    device: str = "cpu",
    seed: int = 0,
    progress: Progress = silent,
) -> tuple[bytes, Curve]:
    """The graph, and the mel losses after each round. `start` is another voice's graph."""
    torch.manual_seed(seed)
    values = torch.from_numpy(np.concatenate([frames.values[::5] for frames, _ in train]))
    network = VocoderNetwork(sample_rate, values.shape[1], settings.channels, settings.layers)
    if start:
        load_weights(network, start)
    network.mean.copy_(values.mean(dim=0))
    network.scale.copy_(values.std(dim=0).clamp(min=1e-3))
    learner = _VocoderLearner(network.to(torch_device(device)), train, dev, settings)
    curve = run_training(learner, seed, checkpoint, progress)
    return learner.average.export(), curve


class _Recordings:
    """Clips laid end to end, from which chunks are drawn."""

    def __init__(self, clips: Sequence[Clip], sample_rate: int) -> None:
        self.hop = round(sample_rate * FRAME_SECONDS)
        self.values = np.concatenate([frames.values for frames, _ in clips])
        pieces = [samples[: len(frames) * self.hop] for frames, samples in clips]
        self.samples = np.concatenate(pieces).reshape(-1, self.hop)

    def chunks(self, random: np.random.Generator, device: torch.device) -> tuple[Tensor, Tensor]:
        starts = random.integers(len(self.values), size=(_BATCH, 1))
        rows = (starts + np.arange(_CHUNK_FRAMES)) % len(self.values)
        samples = torch.from_numpy(self.samples[rows[:, _SETTLING_FRAMES:]]).float().flatten(1)
        return torch.from_numpy(self.values[rows]).to(device), samples.to(device)


class _VocoderLearner(Learner):
    name = "training the vocoder"

    def __init__(
        self,
        network: VocoderNetwork,
        train: Sequence[Clip],
        dev: Sequence[Clip],
        settings: VocoderSettings,
    ) -> None:
        self.network, self.average = network, averaging_copy(network)
        self.device, rate = network.mean.device, network.sample_rate
        self.train, self.dev = _Recordings(train, rate), _Recordings(dev, rate)
        self.spectra = nn.ModuleList(
            [
                LogSpectrum(rate, 0.043, _MEL_BANDS),
                LogSpectrum(rate, 0.016, 40),
                LogSpectrum(rate, 0.032),
                LogSpectrum(rate, 0.0053),
            ]
        ).to(self.device)
        self.judges = nn.ModuleList(
            [MelDiscriminator(_MEL_BANDS), PatchDiscriminator(1), PatchDiscriminator(2)]
        ).to(self.device)
        self.optimizers = optimizers_for(network, [network.embed, network.output], 0.01, _BETAS)
        self.judging = torch.optim.AdamW(self.judges.parameters(), betas=_BETAS, fused=True)
        self.parts = {
            name: getattr(self, name) for name in ("network", "average", "judges", "judging")
        }
        self.parts |= {"muon": self.optimizers[0], "adam": self.optimizers[1]}
        passes = settings.epochs * len(self.train.values) / (_BATCH * _CHUNK_FRAMES)
        self.total = min(settings.steps, math.ceil(passes))
        self.rounds = min(self.total, _ROUNDS)

    def steps(self, number: int, random: np.random.Generator) -> Iterator[tuple[Tensor, float]]:
        for step in np.array_split(np.arange(self.total), self.rounds)[number].tolist():
            done = (step + 1) / self.total
            frames, real = self.train.chunks(random, self.device)
            made = self._spoken(self.network, frames)
            error, mels = self._mel_error(real, made)
            loss = _MEL_WEIGHT * error
            if done > _DISCRIMINATORS_START:
                views = [mels, *self._spectrograms(real, made)]
                self._train_judges(views)
                if done > _ADVERSARIAL_START:
                    for judge, (_, fake) in zip(self.judges, views, strict=True):
                        loss = loss + (judge(fake) - 1).square().mean()
            descend(loss, self.optimizers, _RATE * warm_then_decay(done**0.5, 0.1, 0.05), clip=10.0)
            update_average(self.average, self.network, min(_AVERAGED_STEPS, step / 8))
            yield error.detach(), 1.0

    def development_loss(self) -> float:
        random = np.random.default_rng(0)
        chunks = [self.dev.chunks(random, self.device) for _ in range(3)]
        errors = [self._mel_error(real, self._spoken(self.average, f))[0] for f, real in chunks]
        return float(torch.stack(errors).mean())

    def _spoken(self, network: VocoderNetwork, frames: Tensor) -> Tensor:
        hop, device = self.train.hop, self.device
        latents = torch.randn(_BATCH, _CHUNK_FRAMES // FRAMES_PER_FILTER, LATENTS, device=device)
        noise = torch.randn(_BATCH, _CHUNK_FRAMES * hop, device=device)
        samples = network.waveform(frames, latents, noise, torch.rand(_BATCH, 1, device=device))
        return samples[:, _SETTLING_FRAMES * hop :]

    def _mel_error(self, real: Tensor, made: Tensor) -> tuple[Tensor, tuple[Tensor, Tensor]]:
        """The loss at a long window and a short one, and both spectra at the long one."""
        long, short = ((spectrum(real), spectrum(made)) for spectrum in self.spectra[:2])
        return nn.functional.l1_loss(*long) + nn.functional.l1_loss(*short), long

    def _spectrograms(self, real: Tensor, made: Tensor) -> Iterator[tuple[Tensor, Tensor]]:
        """Half of the batch for each of the costly discriminators, with no harmonics over 8 kHz."""
        for spectrum, ours, theirs in zip(
            self.spectra[2:], made.chunk(2), real.chunk(2), strict=True
        ):
            yield spectrum(theirs)[..., :256], spectrum(ours)[..., :256]

    def _train_judges(self, views: Sequence[tuple[Tensor, Tensor]]) -> None:
        losses = []
        for judge, (real, fake) in zip(self.judges, views, strict=True):
            believed, doubted = judge(torch.cat([real, fake.detach()])).chunk(2)
            losses.append((believed - 1).square().mean() + doubted.square().mean())
        descend(torch.stack(losses).sum(), [self.judging], _DISCRIMINATOR_RATE, clip=math.inf)
