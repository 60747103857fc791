"""Frames to samples, by our batched WORLD synthesis or by pyworld's."""

import threading

import numpy as np

from morae.errors import MoraeError
from morae.frames import Frames
from morae.support.settings import suggestion
from morae.timing import FRAME_SECONDS
from morae.vocoder.batched import synthesize_batched
from morae.vocoder.learned import F0_LIMITS

WORLD_ENGINES = ("batched", "pyworld")
"""The vocoders that need nothing from a voice."""
ENGINES = ("learned", *WORLD_ENGINES)
# WORLD's noise generator has been a global in some of its versions.
_PYWORLD_LOCK = threading.Lock()


def synthesize(frames: Frames, sample_rate: int, engine: str = "batched") -> np.ndarray:
    """Exactly 5 ms of float32 samples for each frame. The same frames give the same samples."""
    if engine not in WORLD_ENGINES:
        raise MoraeError(f"unknown vocoder '{engine}'; {suggestion(engine, WORLD_ENGINES)}")
    if len(frames) == 0:
        return np.zeros(0, np.float32)
    hertz = np.exp(np.clip(frames.log_f0.astype(np.float64), *np.log(F0_LIMITS)))
    f0 = np.where(frames.voicing > 0.5, hertz, 0.0)
    run = synthesize_batched if engine == "batched" else _synthesize_pyworld
    return run(f0, frames.envelope, np.minimum(frames.aperiodicity, 0), sample_rate)


def _synthesize_pyworld(
    f0: np.ndarray, envelope: np.ndarray, aperiodicity: np.ndarray, sample_rate: int
) -> np.ndarray:
    import pyworld

    def extended(values: np.ndarray) -> np.ndarray:
        """WORLD extrapolates from the last two frames, so it needs at least two."""
        return np.ascontiguousarray(np.concatenate([values, values[-1:]]), np.float64)

    fft_size = pyworld.get_cheaptrick_fft_size(sample_rate)
    power = pyworld.decode_spectral_envelope(extended(envelope), sample_rate, fft_size)
    noise = pyworld.decode_aperiodicity(extended(aperiodicity), sample_rate, fft_size)
    with _PYWORLD_LOCK:
        samples = pyworld.synthesize(extended(f0), power, noise, sample_rate, FRAME_SECONDS * 1000)
    return samples[: round(len(f0) * FRAME_SECONDS * sample_rate)].astype(np.float32)
