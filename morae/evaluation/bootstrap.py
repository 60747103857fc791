"""95% intervals from resampling the test utterances, with the same draws for every backend."""

from typing import Any

import numpy as np

from morae.evaluation.metrics import Reference

Draws = dict[str, np.ndarray]
"""For each measure, its value on the test set itself and then on each resample."""


class Bootstrap:
    """Whole utterances are drawn, since the errors within one are not independent."""

    def __init__(self, reference: Reference, resamples: int, seed: int) -> None:
        self._reference = reference
        count = reference.utterances[-1] + 1
        drawn = np.random.default_rng(seed).multinomial(count, np.full(count, 1 / count), resamples)
        self._weights = np.vstack([np.ones(count), drawn])

    def draws(self, predicted: np.ndarray, among: np.ndarray | None = None) -> Draws:
        """Over the segments `among`, or else over all phones."""
        among = self._reference.spoken if among is None else among
        gaps, owners = (
            (predicted - self._reference.natural)[among],
            self._reference.utterances[among],
        )
        count, squares, sizes = (
            self._weights @ np.bincount(owners, values, self._weights.shape[1])
            for values in (None, gaps**2, abs(gaps))
        )
        # A rare class may be missing from a resample.
        kept = count > 0
        return {
            "rmse_ms": np.sqrt(squares[kept] / count[kept]),
            "mae_ms": sizes[kept] / count[kept],
        }


def intervals(draws: Draws) -> dict[str, list[float]]:
    return {name: np.percentile(values[1:], [2.5, 97.5]).tolist() for name, values in draws.items()}


def differences(first: Draws, second: Draws) -> dict[str, dict[str, Any]]:
    """First minus second. A difference is `real` if its interval leaves out zero."""
    gaps = {name: first[name] - second[name] for name in first}
    return {
        name: {
            "difference": float(gaps[name][0]),
            "interval": [low, high],
            "real": low < high and (low > 0 or high < 0),
        }
        for name, (low, high) in intervals(gaps).items()
    }
