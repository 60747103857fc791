"""Training the acoustic network, from scratch or from another voice's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from morae.acoustic.inputs import FRAMES_PER_STEP, frame_positions, phone_rows
from morae.acoustic.network import AcousticNetwork
from morae.acoustic.settings import AcousticSettings
from morae.files import replacing
from morae.frames import ENVELOPE_SIZE, Frames
from morae.support.onnx_export import load_weights
from morae.support.progress import Progress, silent
from morae.support.torch_device import mixed_precision, torch_device

# Batches of one shape let the processor's kernels be built once.
_CHUNK_FRAMES = 128 * FRAMES_PER_STEP
_ROW_MULTIPLE = 64
_CHECKPOINTS = 40
_WARM_UP = 0.04
_HURRIED_SHARE, _HURRIED_SPEEDS = 0.2, (1.0, 2.0)
_SILENCE_WEIGHT = 0.3
_CHANGE_WEIGHT = 0.5
_VOICING_WEIGHT, _PITCH_WEIGHT, _APERIODICITY_WEIGHT = 0.15, 0.2, 0.06


@dataclass(frozen=True)
class Sample:
    features: np.ndarray
    states: np.ndarray
    spoken: np.ndarray
    """[segments]: false for pauses."""
    frames: Frames
    conditions: tuple[float, ...] = ()
    """As `recording_conditions.differences` gives it, or empty."""


def fit_acoustic(
    train: Sequence[Sample],
    dev: Sequence[Sample],
    settings: AcousticSettings,
    checkpoint: Path,
    start: bytes | None = None,
    device: str = "cpu",
    seed: int = 0,
    progress: Progress = silent,
) -> tuple[bytes, list[list[float]]]:
    """The graph, and [training loss, development loss] at each checkpoint."""
    torch.manual_seed(seed)
    network = _initial_network(train, settings, start).to(torch_device(device))
    optimiser = torch.optim.AdamW(
        network.parameters(), betas=(0.9, 0.98), weight_decay=settings.weight_decay, fused=True
    )
    curve = _resume(checkpoint, network, optimiser)
    total = settings.steps_for(sum(len(s.frames) for s in train) / _CHUNK_FRAMES)
    rounds = np.array_split(np.arange(total), min(total, _CHECKPOINTS))
    for number in range(len(curve), len(rounds)):
        # Seeded by the round, so that a resumed run goes on exactly as an unbroken one.
        torch.manual_seed(seed + number)
        random = np.random.default_rng([seed, number])
        batches = _batches(train, settings.batch_size, random, _HURRIED_SHARE)
        network.train()
        losses = []
        for step in rounds[number].tolist():
            warmth = min(1.0, (step + 1) / (_WARM_UP * total))
            decay = (1 + math.cos(math.pi * step / total)) / 2
            optimiser.param_groups[0]["lr"] = settings.learning_rate * warmth * decay
            loss = batch_loss(network, next(batches))
            optimiser.zero_grad()
            loss.backward()
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0, foreach=True)
            optimiser.step()
            losses.append(loss.item())
            progress("training the acoustic model", step + 1, total)
        curve.append([float(np.mean(losses)), _development_loss(network, dev, settings)])
        state = {"network": network.state_dict(), "optimiser": optimiser.state_dict()}
        with replacing(checkpoint) as draft:
            torch.save(state | {"curve": curve}, draft)
    network.resize_inputs(train[0].features.shape[1])
    return network.export(), curve


def _initial_network(
    train: Sequence[Sample], settings: AcousticSettings, start: bytes | None
) -> AcousticNetwork:
    speech = np.concatenate(
        [s.frames.values[np.repeat(s.spoken, s.states.sum(axis=1))][::5] for s in train]
    )
    features, columns = train[0].features.shape[1], speech.shape[1]
    network = AcousticNetwork(features, columns, settings.width, settings.hidden, settings.dropout)
    if start is not None:
        load_weights(network, start)
    network.resize_inputs(features + len(train[0].conditions))
    # Always this speaker's own, which by itself moves a borrowed network to their pitch and timbre.
    network.mean.copy_(torch.from_numpy(speech.mean(axis=0)))
    network.scale.copy_(torch.from_numpy(np.maximum(speech.std(axis=0), 1e-3)))
    return network


def _resume(
    checkpoint: Path, network: AcousticNetwork, optimiser: torch.optim.Optimizer
) -> list[list[float]]:
    try:
        state = torch.load(checkpoint, map_location=network.mean.device, weights_only=True)
    except Exception:  # missing or damaged in whatever way: start again
        return []
    network.load_state_dict(state["network"])
    optimiser.load_state_dict(state["optimiser"])
    return state["curve"]


def _batches(
    samples: Sequence[Sample], chunks: int, random: np.random.Generator, hurried: float = 0.0
) -> Iterator[dict[str, np.ndarray]]:
    """Sentences laid end to end and cut into equal chunks, so that nothing is padded."""
    wanted = chunks * _CHUNK_FRAMES
    chosen: list[Sample] = []
    while True:
        for index in random.permutation(len(samples)):
            speed = random.uniform(*_HURRIED_SPEEDS) if random.random() < hurried else 1
            chosen.append(_at_speed(samples[index], speed))
            spare = sum(len(sample.frames) for sample in chosen) - wanted
            if spare >= 0:
                yield _batch(chosen, int(random.integers(spare + 1)), chunks)
                chosen = []


def _at_speed(sample: Sample, speed: float) -> Sample:
    """With frames dropped evenly, which teaches the network to stay clear in fast speech."""
    kept = np.arange(0, len(sample.frames) - 0.5, speed).astype(int)
    state = np.repeat(np.arange(sample.states.size), sample.states.ravel())[kept]
    states = np.bincount(state, minlength=sample.states.size).reshape(sample.states.shape)
    return replace(sample, states=states, frames=Frames(sample.frames.values[kept]))


def _batch(samples: Sequence[Sample], offset: int, chunks: int) -> dict[str, np.ndarray]:
    def cut(parts: Sequence[np.ndarray]) -> np.ndarray:
        run = np.concatenate(parts)[offset : offset + chunks * _CHUNK_FRAMES]
        return run.reshape(chunks, _CHUNK_FRAMES, *run.shape[1:])

    states = [sample.states for sample in samples]
    features = [np.hstack([s.features, np.tile(s.conditions, (len(s.states), 1))]) for s in samples]
    rows, firsts = phone_rows(features, states, _ROW_MULTIPLE)
    indices, positions = zip(*map(frame_positions, states), strict=True)
    return rows | {
        "index": cut([first + index for first, index in zip(firsts, indices, strict=True)]),
        "positions": cut(positions),
        "spoken": cut([np.repeat(s.spoken, s.states.sum(axis=1)) for s in samples]),
        "target": cut([sample.frames.values for sample in samples]),
    }


def batch_loss(network: AcousticNetwork, batch: dict[str, np.ndarray]) -> Tensor:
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


def _development_loss(
    network: AcousticNetwork, dev: Sequence[Sample], settings: AcousticSettings
) -> float:
    frames = sum(len(sample.frames) for sample in dev)
    batches = _batches(dev, settings.batch_size, np.random.default_rng(0))
    count = min(4, math.ceil(frames / (settings.batch_size * _CHUNK_FRAMES)))
    network.eval()
    with torch.no_grad():
        return float(np.mean([batch_loss(network, next(batches)).item() for _ in range(count)]))
