"""Viterbi search in plain NumPy, through a graph whose arcs mostly lead to the next states."""

from itertools import pairwise

import numpy as np

_NEAR = 3
_BLOCK = 256

Arc = tuple[int, int, float]
"""From a state, to a state, at a cost. A state repeats only by an arc to itself."""


def likeliest_path(
    arcs: list[Arc], models: np.ndarray, scores: np.ndarray, first: np.ndarray, last: np.ndarray
) -> tuple[np.ndarray, float]:
    """The state of each frame and the path's score, which is minus infinity if there is no path.

    `scores` is [frames, models], and `models` gives each state's column. `first` and `last` are
    the scores for starting and ending in each state. Memory is four bytes a frame and state.
    """
    entries: list[list[tuple[int, float]]] = [[] for _ in models]
    # Arcs that go 0, 1 or 2 states forward are taken by whole slices, which is much faster.
    near = np.full((_NEAR, len(models)), np.inf, np.float32)
    far: dict[int, list[tuple[int, float]]] = {}
    for source, target, cost in arcs:
        entries[target].append((source, cost))
        if 0 <= target - source < _NEAR:
            near[target - source, target] = min(cost, near[target - source, target])
        else:
            far.setdefault(target, []).append((source, cost))
    targets = np.array(list(far), np.intp)
    sources = np.zeros((max(map(len, far.values()), default=1), len(far)), np.intp)
    costs = np.full(sources.shape, np.inf, np.float32)
    for column, group in enumerate(far.values()):
        sources[: len(group), column], costs[: len(group), column] = zip(*group, strict=True)

    totals = np.empty((len(scores), len(models)), np.float32)
    for start in range(0, len(scores), _BLOCK):
        totals[start : start + _BLOCK] = scores[start : start + _BLOCK, models]
    totals[0] += first
    stay, step, leap = near[0], near[1, 1:], near[2, 2:]
    best = np.empty(len(models), np.float32)
    stepped, leapt = best[1:], best[2:]
    for before, now in pairwise(totals):
        np.subtract(before, stay, out=best)
        np.maximum(stepped, before[:-1] - step, out=stepped)
        np.maximum(leapt, before[:-2] - leap, out=leapt)
        best[targets] = np.maximum(best[targets], np.maximum.reduce(before[sources] - costs))
        now += best

    state = int((totals[-1] + last).argmax())
    path, score = [state], float(totals[-1, state] + last[state])
    for before in totals[:-1][::-1]:
        state = max([(before.item(s) - cost, s) for s, cost in entries[state]])[1]
        path.append(state)
    return np.array(path[::-1]), score
