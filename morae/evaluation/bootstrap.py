"""95% intervals that allow for the choice of test utterances and for the seeds of training."""

import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from morae.evaluation.metrics import BEST_SHARE, Reference

Draws = dict[str, np.ndarray]
"""For each measure, its value on the test set itself and then on each resample."""

_RANK_BINS = 100


class Bootstrap:
    """Resamples the test set, with the same draws for every backend.

    Whole utterances are drawn, since the errors within one are not independent.
    """

    def __init__(self, reference: Reference, resamples: int, seed: int) -> None:
        self._reference, self._seed = reference, seed
        count = reference.utterances[-1] + 1
        drawn = np.random.default_rng(seed).multinomial(count, np.full(count, 1 / count), resamples)
        self._weights = np.vstack([np.ones(count), drawn])

    def draws(self, predicted: np.ndarray, among: np.ndarray | None = None) -> Draws:
        """The errors of one training run over the segments `among`, or else over all phones."""
        among = self._reference.spoken if among is None else among
        gaps = (predicted - self._reference.natural)[among]
        owners = self._reference.utterances[among]
        return {
            "rmse_ms": np.sqrt(self.mean(gaps**2, owners)),
            "mae_ms": self.mean(abs(gaps), owners),
            "best_90_rmse_ms": np.sqrt(self._mean_of_least(gaps**2, owners)),
        }

    def mean(
        self, values: np.ndarray, owners: np.ndarray, weights: np.ndarray | None = None
    ) -> np.ndarray:
        """The mean of `values` in each resample. `owners` are the utterances that they are from."""
        weights = np.ones(len(values)) if weights is None else weights
        count, total = (
            self._weights @ np.bincount(owners, each, self._weights.shape[1])
            for each in (weights, weights * values)
        )
        # A rare class may be missing from a resample.
        return total[count > 0] / count[count > 0]

    def _mean_of_least(self, values: np.ndarray, owners: np.ndarray) -> np.ndarray:
        """The mean of each resample's own smallest 90%.

        The values are sorted once into percentiles, and only the one at the cut is interpolated.
        """
        edges = [round(len(values) * step / _RANK_BINS) for step in range(_RANK_BINS + 1)]
        order = np.argsort(values, kind="stable")
        cells = owners[order] * _RANK_BINS + np.repeat(np.arange(_RANK_BINS), np.diff(edges))
        size = self._weights.shape[1] * _RANK_BINS
        counts, sums = (
            self._weights @ np.bincount(cells, each, size).reshape(-1, _RANK_BINS)
            for each in (None, values[order])
        )
        present = counts.sum(axis=1) > 0
        counts, sums = counts[present], sums[present]
        wanted = np.rint(BEST_SHARE * counts.sum(axis=1))
        taken = (wanted[:, None] - (counts.cumsum(axis=1) - counts)).clip(0, counts)
        return (sums * taken / counts.clip(min=1)).sum(axis=1) / wanted

    def over_seeds(self, runs: Sequence[Draws], name: str) -> Draws:
        """The mean of several training runs, with the uncertainty of that mean in each resample.

        Resampling a few seeds would understate their spread, so each resample is instead moved by
        the standard error over seeds times a draw from Student's t. `name` chooses those draws, so
        that they are independent between two backends.
        """
        combined = {}
        for measure in runs[0]:
            values = np.array([run[measure] for run in runs])
            combined[measure] = values.mean(axis=0)
            if len(runs) > 1:
                random = np.random.default_rng([self._seed, zlib.crc32(ascii(name).encode())])
                error = values[:, 0].std(ddof=1) / np.sqrt(len(runs))
                combined[measure][1:] += error * random.standard_t(
                    len(runs) - 1, values.shape[1] - 1
                )
        return combined


def intervals(draws: Draws) -> dict[str, list[float]]:
    """The 95% interval of each measure."""
    return {name: np.percentile(values[1:], [2.5, 97.5]).tolist() for name, values in draws.items()}


def differences(first: Draws, second: Draws) -> dict[str, dict[str, Any]]:
    """First minus second, in each measure that both have.

    A difference is `real` if its interval leaves out zero.
    """
    gaps = {name: first[name] - second[name] for name in first if name in second}
    return {
        name: {
            "difference": float(gaps[name][0]),
            "interval": [low, high],
            "real": low < high and (low > 0 or high < 0),
        }
        for name, (low, high) in intervals(gaps).items()
    }
