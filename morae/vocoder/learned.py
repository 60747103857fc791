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

    def __init__(
        self, graph: Path | bytes, sample_rate: int, device: str = "cpu", quantise: bool = False
    ) -> None:
        self._graph = Graph(graph, device, quantise)
        self._sample_rate = sample_rate

    def synthesize(self, frames: Frames, breath: float = 1.0) -> np.ndarray:
        """Exactly 5 ms of float32 samples for each frame. The same frames give the same samples.

        `breath` is the factor on the noise in voiced frames.
        """
        if len(frames) == 0:
            return np.zeros(0, np.float32)
        values = frames.values.astype(np.float32, copy=False)
        if len(values) % FRAMES_PER_FILTER:
            values = np.vstack([values, values[-1]])
        controls = {name: each[0] for name, each in self._graph({"frames": values[None]}).items()}
        span = round(self._sample_rate * FRAME_SECONDS)
        voicing = Frames(values).voicing.clip(0, 1).repeat(GAINS_PER_FRAME)
        gains = controls["gains"] * (1 + (breath - 1) * voicing)
        noise = product(_runs(gains, GAINS_PER_FRAME), line_weights(GAINS_PER_FRAME, span)).ravel()
        noise *= _noise(len(noise))
        pulses = _pulses(Frames(values).log_f0, self._sample_rate)
        return _filtered(pulses, noise, controls, self._sample_rate)[: len(frames) * span]


def _runs(values: np.ndarray, points: int) -> np.ndarray:
    """Rows of `points` values and the one after them, which `line_weights` joins."""
    runs = np.empty((len(values) // points, points + 1), np.float32)
    runs[:, :-1], runs[:-1, -1] = values.reshape(-1, points), values[points::points]
    runs[-1, -1] = values[-1]
    return runs


@cache
def line_weights(points: int, span: int) -> np.ndarray:
    """[points + 1, span]: the weights that interpolate between `points` + 1 values."""
    places = np.arange(span) * points / span
    return np.maximum(0, 1 - np.abs(places - np.arange(points + 1)[:, None])).astype(np.float32)


def _pulses(log_f0: np.ndarray, sample_rate: int) -> np.ndarray:
    """A band-limited pulse train of unit power."""
    span = round(sample_rate * FRAME_SECONDS)
    ends = _runs(np.exp(log_f0.clip(*np.log(F0_LIMITS).tolist())) / sample_rate, 1)
    cycles = product(ends, line_weights(1, span))
    # Only the phase at the start of each frame needs a running sum, and double precision.
    starts = np.cumsum(ends[:-1, 0] * np.float64(span + 1) + ends[:-1, 1] * np.float64(span - 1))
    turns = product(ends, line_weights(1, span).cumsum(axis=1))
    turns[1:] += (starts / 2 % 1).astype(np.float32)[:, None]
    turns -= np.rint(turns)
    # The sum of the first n cosines, in closed form: sin((2n + 1) x) / sin(x), with x never 0.
    turns *= np.float32(np.pi)
    turns += np.float32(1e-12)
    comb = np.divide(HIGHEST_HARMONIC, cycles)
    np.floor(comb, comb)
    comb += comb + 1
    comb *= turns
    np.sin(comb, comb)
    comb /= np.sin(turns, turns)
    comb -= 1
    comb *= np.sqrt(cycles, cycles)
    return comb.ravel()


def _filtered(
    pulses: np.ndarray, noise: np.ndarray, controls: dict[str, np.ndarray], sample_rate: int
) -> np.ndarray:
    """The sum of the pulses and the noise, each through its filters."""
    hop, size, lead = filter_sizes(sample_rate)
    # A filter is centred between its two frames.
    count, before = len(pulses) // hop, hop - hop // 4
    sources = np.zeros((2, len(pulses) + hop + before), np.float32)
    sources[0, before:-hop], sources[1, before:-hop] = pulses, noise
    windows = sliding_window_view(sources, 2 * hop, 1)[:, ::hop]
    result = np.zeros((count + size // hop, hop), np.float32)
    padded = np.zeros((2, _FILTERS_PER_BATCH, size), np.float32)
    for first in range(0, count, _FILTERS_PER_BATCH):
        rows = min(_FILTERS_PER_BATCH, count - first)
        batch = slice(first, first + rows)
        np.multiply(windows[:, batch], _hann(2 * hop), padded[:, :rows, lead : lead + 2 * hop])
        spectra, other = np.fft.rfft(padded[:, :rows], norm="ortho")
        spectra *= controls["pulse_filter"][batch]
        other *= controls["noise_filter"][batch]
        spectra += other
        other.real, other.imag = np.cos(controls["phase"][batch]), np.sin(controls["phase"][batch])
        spectra *= other
        waves = np.fft.irfft(spectra, size, norm="ortho").reshape(rows, -1, hop)
        for part in range(size // hop):
            result[first + part : first + part + rows] += waves[:, part]
    return result.ravel()[before + lead :]


@cache
def _hann(size: int) -> np.ndarray:
    return np.hanning(size + 1)[:-1].astype(np.float32)


def _noise(count: int) -> np.ndarray:
    loop = _noise_loop()
    return loop[:count] if count <= len(loop) else np.resize(loop, count)


@cache
def _noise_loop() -> np.ndarray:
    return np.random.default_rng(0).standard_normal(_NOISE_SAMPLES, np.float32)
