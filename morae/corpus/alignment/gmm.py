"""Diagonal Gaussian mixtures, one for each state model."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

_PRIOR_FRAMES = 5.0
_VARIANCE_FLOOR = 0.02  # as a share of the variance of all frames
_FRAMES_TO_SPLIT = 120
_SPLIT_DEVIATIONS = 0.25


def expand(observations: np.ndarray) -> np.ndarray:
    """[1, x, x²]: a Gaussian's log density is linear in this, and its sums are all we need."""
    return np.hstack([np.ones_like(observations[:, :1]), observations, observations**2])


@dataclass(frozen=True)
class Mixtures:
    counts: np.ndarray
    """[components, models]: frames behind each component; 0 if it is not in use."""
    means: np.ndarray
    """[components, models, dimensions]"""
    variances: np.ndarray

    @classmethod
    def estimate(cls, sums: np.ndarray) -> "Mixtures":
        """From sums of `expand` [components, models, ·]; thin data leans on the whole."""
        size = sums.shape[-1] // 2
        whole = sums.sum(axis=(0, 1))
        whole = whole / max(whole[0], 1)
        whole_variance = np.maximum(whole[1 + size :] - whole[1 : 1 + size] ** 2, 1e-6)
        counts = sums[..., :1]
        moments = (sums + 0.01 * whole) / (counts + 0.01)
        means = moments[..., 1 : 1 + size]
        spread = counts * (moments[..., 1 + size :] - means**2) + _PRIOR_FRAMES * whole_variance
        variances = np.maximum(spread / (counts + _PRIOR_FRAMES), _VARIANCE_FLOOR * whole_variance)
        used = np.where(counts[..., 0] >= _PRIOR_FRAMES, counts[..., 0], 0)
        used[0] = np.maximum(used[0], used.sum(axis=0) == 0)
        return cls(used, means, variances)

    def split(self) -> "Mixtures":
        """Twice the components, of which only those with enough frames come into use."""
        parted = self.counts >= _FRAMES_TO_SPLIT
        signs = np.random.default_rng(len(self.counts)).choice([-1, 1], self.means.shape)
        step = parted[..., None] * signs * _SPLIT_DEVIATIONS * np.sqrt(self.variances)
        return Mixtures(
            np.concatenate([self.counts / (1 + parted), self.counts * parted / 2]),
            np.concatenate([self.means + step, self.means - step]),
            np.concatenate([self.variances, self.variances]),
        )

    @cached_property
    def coefficients(self) -> np.ndarray:
        """[components, models, ·]: these times `expand(x)` are the weighted log densities."""
        weights = np.log(np.maximum(self.counts / self.counts.sum(axis=0), 1e-300))
        terms = np.log(2 * np.pi * self.variances) + self.means**2 / self.variances
        constant = np.where(self.counts > 0, weights - terms.sum(axis=-1) / 2, -1e9)
        parts = [constant[..., None], self.means / self.variances, -0.5 / self.variances]
        return np.concatenate(parts, axis=-1, dtype=np.float32)

    def scores(self, expanded: np.ndarray, models: np.ndarray | slice = slice(None)) -> np.ndarray:
        """[frames, models]: the best component's log density, which stands for the sum."""
        best = expanded @ self.coefficients[0, models].T
        for component in self.coefficients[1:]:
            np.maximum(best, expanded @ component[models].T, out=best)
        return best

    def accumulate(self, sums: np.ndarray, expanded: np.ndarray, models: np.ndarray) -> None:
        """Share each frame among the components of its model, and add it to `sums`."""
        scores = np.einsum("ctd,td->ct", self.coefficients[:, models], expanded)
        shares = np.exp(scores - scores.max(axis=0))
        shares /= shares.sum(axis=0)
        for model in np.unique(models):
            frames = np.flatnonzero(models == model)
            sums[:, model] += shares[:, frames] @ expanded[frames]
