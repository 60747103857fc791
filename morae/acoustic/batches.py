"""Recordings as batches for the acoustic network to learn from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from morae.acoustic.inputs import FRAMES_PER_STEP, frame_positions, phone_rows
from morae.frames import Frames

# Batches of one shape let the processor's kernels be built once.
CHUNK_FRAMES = 128 * FRAMES_PER_STEP
_ROW_MULTIPLE = 64
_HURRIED_SPEEDS = (1.0, 2.0)

Batch = dict[str, np.ndarray]


@dataclass(frozen=True)
class Sample:
    features: np.ndarray
    states: np.ndarray
    spoken: np.ndarray
    """[segments]: false for pauses."""
    frames: Frames
    conditions: tuple[float, ...] = ()
    """As `recording_conditions.differences` gives it, or empty."""


def batches_of(
    samples: Sequence[Sample], chunks: int, random: np.random.Generator, hurried: float = 0.0
) -> Iterator[Batch]:
    """Sentences laid end to end and cut into equal chunks, so that nothing is padded."""
    wanted = chunks * CHUNK_FRAMES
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


def _batch(samples: Sequence[Sample], offset: int, chunks: int) -> Batch:
    def cut(parts: Sequence[np.ndarray]) -> np.ndarray:
        run = np.concatenate(parts)[offset : offset + chunks * CHUNK_FRAMES]
        return run.reshape(chunks, CHUNK_FRAMES, *run.shape[1:])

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
