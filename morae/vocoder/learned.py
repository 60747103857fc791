"""WORLD's source and filter, with a small network that corrects the filters (`vocoder.onnx`).

Pulses at the frames' pitch, and white noise with a gain for every 2.5 ms, are cut into overlapping
windows of 20 ms, filtered and added up. The graph gives the gains and the filters from the frames.
It is trained in `learned_network.py`, whose arithmetic this file repeats without PyTorch.
"""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from morae.frames import Frames
from morae.support.matrices import product
from morae.support.runtime import Graph
from morae.timing import FRAME_SECONDS

FRAMES_PER_FILTER = 2
GAINS_PER_FRAME = 2
F0_LIMITS = (40.0, 1000.0)
HIGHEST_HARMONIC = 0.48
"""As a share of the sample rate."""
_NOISE_SAMPLES = 1 << 17
_FILTERS_PER_BATCH = 32  # keeps the work in the processor's cache


def filter_sizes(sample_rate: int) -> tuple[int, int, int]:
    """In samples: the step between filters, their length, and the room left ahead of a window."""
    hop = FRAMES_PER_FILTER * round(sample_rate * FRAME_SECONDS)
    return hop, 4 * hop, hop // 4


class LearnedVocoder:
    """Safe to call from several threads."""

    def __init__(self, graph: Path | bytes, sample_rate: int, device: str = "cpu") -> None:
        self._graph = Graph(graph, device)
        self._sample_rate = sample_rate

    def synthesize(self, frames: Frames, breath: float = 1.0) -> np.ndarray:
        """Exactly 5 ms of float32 samples for each frame. The same frames give the same samples.

        `breath` is the factor on the noise in voiced frames.
        """
        if len(frames) == 0:
            return np.zeros(0, np.float32)
        hop, _, _ = filter_sizes(self._sample_rate)
        count = -(-len(frames) // FRAMES_PER_FILTER)
        values = frames.values[np.minimum(np.arange(count * FRAMES_PER_FILTER), len(frames) - 1)]
        inputs = {"frames": values[None].astype(np.float32)}
        controls = {name: each[0] for name, each in self._graph(inputs).items()}
        pulses = _pulses(Frames(values).log_f0, self._sample_rate)
        voicing = np.repeat(inputs["frames"][0, :, 0].clip(0, 1), GAINS_PER_FRAME)
        gains = controls["gains"] * (1 + (breath - 1) * voicing)
        noise = _noise(len(pulses)) * _lines(gains, GAINS_PER_FRAME, hop // FRAMES_PER_FILTER)
        samples = _filtered(np.stack([pulses, noise]), controls, self._sample_rate)
        return samples[: len(frames) * hop // FRAMES_PER_FILTER]


def _lines(values: np.ndarray, points: int, span: int) -> np.ndarray:
    """Straight lines between the values, with `span` samples for every `points` of them."""
    windows = sliding_window_view(np.append(values, values[-1]), points + 1)[::points]
    return product(windows, line_weights(points, span)).ravel()


@cache
def line_weights(points: int, span: int) -> np.ndarray:
    """[points + 1, span]: the weights that interpolate between `points` + 1 values."""
    places = np.arange(span) * points / span
    return np.maximum(0, 1 - np.abs(places - np.arange(points + 1)[:, None])).astype(np.float32)


def _pulses(log_f0: np.ndarray, sample_rate: int) -> np.ndarray:
    """A band-limited pulse train of unit power."""
    hop = round(sample_rate * FRAME_SECONDS)
    cycles = np.exp(np.clip(log_f0, *np.log(F0_LIMITS))).astype(np.float32) / sample_rate
    cycles = _lines(cycles, 1, hop)
    turns = np.cumsum(cycles, dtype=np.float64)
    angle = (turns - np.rint(turns)).astype(np.float32) * np.float32(2 * np.pi)
    angle[np.abs(angle) < 1e-5] = 1e-5
    # The sum of the first n cosines, in closed form.
    comb = np.sin((np.floor(HIGHEST_HARMONIC / cycles) + 0.5) * angle) / np.sin(angle / 2) - 1
    return comb * np.sqrt(cycles)


def _filtered(sources: np.ndarray, controls: dict[str, np.ndarray], sample_rate: int) -> np.ndarray:
    """The sum of the pulses and the noise [2, samples], each through its filters."""
    hop, size, lead = filter_sizes(sample_rate)
    count, hann = sources.shape[1] // hop, np.hanning(2 * hop + 1)[:-1].astype(np.float32)
    # A filter is centred between its two frames.
    before = hop - hop // 4
    windows = sliding_window_view(np.pad(sources, ((0, 0), (before, hop))), 2 * hop, 1)[:, ::hop]
    result = np.zeros((count + size // hop, hop), np.float32)
    padded = np.zeros((2, _FILTERS_PER_BATCH, size), np.float32)
    for first in range(0, count, _FILTERS_PER_BATCH):
        rows = min(_FILTERS_PER_BATCH, count - first)
        batch = slice(first, first + rows)
        np.multiply(windows[:, batch], hann, out=padded[:, :rows, lead : lead + 2 * hop])
        pulses, noise = np.fft.rfft(padded[:, :rows], norm="ortho")
        pulses *= controls["pulse_filter"][batch]
        noise *= controls["noise_filter"][batch]
        pulses += noise
        np.cos(controls["phase"][batch], out=noise.real)
        np.sin(controls["phase"][batch], out=noise.imag)
        pulses *= noise
        waves = np.fft.irfft(pulses, size, norm="ortho").reshape(rows, -1, hop)
        for part in range(size // hop):
            result[first + part : first + part + rows] += waves[:, part]
    return result.ravel()[before + lead :]


def _noise(count: int) -> np.ndarray:
    loop = _noise_loop()
    return loop[:count] if count <= len(loop) else np.resize(loop, count)


@cache
def _noise_loop() -> np.ndarray:
    return np.random.default_rng(0).standard_normal(_NOISE_SAMPLES, np.float32)
