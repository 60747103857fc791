"""Decision-tree clustering of state durations, by minimum description length as in HTS.

Each leaf is a diagonal Gaussian over the five states. A node is split by the question that most
raises the log likelihood, if the rise exceeds `factor · 5 · log(rows)`.
"""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from morae.timing import STATES

_MOST_THRESHOLDS = 8
_CHUNK = 2048
_VARIANCE_FLOOR = 0.1
_PARENT_ROWS = 10
"""A node's variance leans towards its parent's as if by this many rows."""


@dataclass
class Node:
    means: np.ndarray
    variances: np.ndarray
    column: int = 0
    threshold: float = 0.0
    factor: float = 0.0
    """The largest MDL factor at which this node is split."""
    children: tuple["Node", ...] = ()
    """For features at most the threshold, then for those above it."""


class Clustering:
    def __init__(self, features: Tensor, states: np.ndarray, smallest_leaf: int) -> None:
        self._columns, self._thresholds = _questions(features)
        columns = torch.from_numpy(self._columns)
        thresholds = torch.from_numpy(self._thresholds)
        self._answers = torch.empty(len(features), len(columns), dtype=torch.bool)
        for chunk, answers in zip(features.split(_CHUNK), self._answers.split(_CHUNK), strict=True):
            torch.gt(chunk.float().index_select(1, columns), thresholds, out=answers)
        self._moments = np.hstack([np.ones((len(states), 1)), states, states**2.0])
        self._smallest_leaf = smallest_leaf
        self._penalty = STATES * np.log(max(len(states), 2))

    def grow(self, rows: np.ndarray, factor: float, prior_variances: np.ndarray) -> Node:
        return self._grow(rows, self._yes_moments(rows), factor, prior_variances)

    def _grow(self, rows: np.ndarray, yes: np.ndarray, factor: float, prior: np.ndarray) -> Node:
        total = self._moments[rows].sum(axis=0)
        means, variances = _gaussian(total)
        leaning = (len(rows) * variances + _PARENT_ROWS * prior) / (len(rows) + _PARENT_ROWS)
        node = Node(means, leaning)
        allowed = np.flatnonzero(
            np.minimum(yes[:, 0], len(rows) - yes[:, 0]) >= self._smallest_leaf
        )
        if not len(allowed):
            return node
        gains = _cost(total) - _cost(yes[allowed]) - _cost(total - yes[allowed])
        if gains.max() <= factor * self._penalty:
            return node
        question = allowed[gains.argmax()]
        node.column, node.threshold = self._columns[question], self._thresholds[question]
        node.factor = gains.max() / self._penalty
        above = self._answers.numpy()[rows, question]
        sides = rows[~above], rows[above]
        # Count the smaller side; the larger is what remains.
        smaller = self._yes_moments(min(sides, key=len))
        moments = (smaller, yes - smaller)[:: 1 if len(sides[0]) <= len(sides[1]) else -1]
        node.children = tuple(
            self._grow(side, counted, factor, leaning)
            for side, counted in zip(sides, moments, strict=True)
        )
        return node

    def _yes_moments(self, rows: np.ndarray) -> np.ndarray:
        """[questions, 11]: count, sums and sums of squares of the rows that answer yes."""
        total = np.zeros((self._moments.shape[1], len(self._columns)))
        for chunk in np.split(rows, range(_CHUNK, len(rows), _CHUNK)):
            answers = self._answers.numpy()[chunk].astype(np.float32)
            total += self._moments[chunk].T.astype(np.float32) @ answers
        return total.T


def _questions(features: Tensor) -> tuple[np.ndarray, np.ndarray]:
    """The column and threshold of each question "is this feature above that?"."""
    sample = features[:: len(features) // 20_000 + 1].T.contiguous().float().numpy()
    columns, thresholds = [], []
    for column, values in enumerate(sample):
        levels = np.unique(values)
        between = (levels[:-1] + levels[1:]) / 2
        if len(between) > _MOST_THRESHOLDS:
            picks = np.linspace(0, len(between) - 1, _MOST_THRESHOLDS).round().astype(int)
            between = between[picks]
        columns += [column] * len(between)
        thresholds += list(between)
    return np.array(columns, np.int64), np.array(thresholds, np.float32)


def _gaussian(moments: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    count, sums, squares = np.split(moments, [1, 1 + STATES], axis=-1)
    means = sums / count
    return means, np.maximum(squares / count - means**2, _VARIANCE_FLOOR)


def _cost(moments: np.ndarray) -> np.ndarray:
    """Minus the log likelihood of rows under their own Gaussian, but for a constant a row."""
    return 0.5 * moments[..., 0] * np.log(_gaussian(moments)[1]).sum(axis=-1)
