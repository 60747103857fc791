"""Changing a signal's level without clicks or clipping."""

from functools import lru_cache

import numpy as np

from morae.contours import neighbourhoods, smoothed

CEILING = 0.89
"""1 dB below full scale, which leaves room for lossy coding."""
_LIMITER_FRAMES = 3


def amplified(samples: np.ndarray, gains: np.ndarray) -> np.ndarray:
    """Apply a gain for each frame, moving linearly from one to the next."""
    hop = len(samples) // len(gains)
    curve = np.interp(np.arange(len(samples)), (np.arange(len(gains)) + 0.5) * hop, gains)
    return samples * curve.astype(np.float32)


def limited(samples: np.ndarray, hop: int) -> np.ndarray:
    """Turn the level down smoothly around each peak that would pass the ceiling."""
    if max(samples.max(initial=0), -samples.min(initial=0)) <= CEILING:
        return samples
    return amplified(samples, limiter_gains(np.abs(samples).reshape(-1, hop).max(axis=1), CEILING))


def limiter_gains(peaks: np.ndarray, ceiling: float) -> np.ndarray:
    """A smooth gain for each frame that keeps its peak under the ceiling."""
    allowed = ceiling / np.maximum(peaks, ceiling)
    # The minimum reaches one frame further than the mean, so no gain at a peak is too high.
    return smoothed(neighbourhoods(allowed, _LIMITER_FRAMES + 1).min(axis=1), _LIMITER_FRAMES)


def fade(samples: np.ndarray, length: int) -> None:
    """Raise the first `length` samples from silence, in place. Reverse them to fade out."""
    samples[:length] *= _rise(min(length, len(samples)))


@lru_cache(maxsize=32)
def _rise(length: int) -> np.ndarray:
    return np.sin(np.linspace(0, np.pi / 2, length, dtype=np.float32)) ** 2
