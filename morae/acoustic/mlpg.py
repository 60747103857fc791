"""Maximum-likelihood parameter generation (Tokuda et al. 2000).

Given Gaussians over static and dynamic features, the likeliest trajectory c solves
Wᵀ Σ⁻¹ W c = Wᵀ Σ⁻¹ μ, where W applies the windows. The matrix has five diagonals.
"""

import numpy as np

from morae.frames import DYNAMIC_WINDOWS, Frames

_SMALLEST_VARIANCE = 1e-10


def mlpg(means: np.ndarray, variances: np.ndarray, states: np.ndarray) -> Frames:
    """From each state's Gaussians [segments, 5, ·] over `Frames.with_dynamics()`."""

    def by_frame(values: np.ndarray) -> np.ndarray:
        return np.repeat(values.reshape(states.size, -1), states.ravel(), axis=0).astype(np.float64)

    mean, precision = by_frame(means), 1 / np.maximum(by_frame(variances), _SMALLEST_VARIANCE)
    frames, columns = len(mean), mean.shape[1] // len(DYNAMIC_WINDOWS)
    # One spare frame at each end, so that every window has room.
    diagonals = np.zeros((3, frames + 2, columns))
    target = np.zeros((frames + 2, columns))
    for order, window in enumerate(DYNAMIC_WINDOWS):
        stream = slice(1 + order * columns, 1 + (order + 1) * columns)
        weight = precision[:, stream]
        if order:
            weight[[0, -1]] = 0  # these windows reach outside the sentence
        for i, tap in enumerate(window):
            target[i : i + frames] += tap * weight * mean[:, stream]
            for j in range(i, len(window)):
                diagonals[j - i, i : i + frames] += tap * window[j] * weight
    statics = _solve_banded(diagonals[:, 1:-1], target[1:-1])
    return Frames(np.column_stack([mean[:, 0], statics]).astype(np.float32))


def _solve_banded(diagonals: np.ndarray, target: np.ndarray) -> np.ndarray:
    """Solve each column's symmetric system, given its three lower diagonals, by L D Lᵀ."""
    count = len(target)
    # Spare rows at the end take what would fall outside the matrix.
    main, near, far = np.pad(diagonals, ((0, 0), (0, 2), (0, 0)))
    result = np.pad(target, ((0, 2), (0, 0)))
    for t in range(count):
        first, second = near[t] / main[t], far[t] / main[t]
        main[t + 1] -= first * near[t]
        near[t + 1] -= second * near[t]
        main[t + 2] -= second * far[t]
        result[t + 1] -= first * result[t]
        result[t + 2] -= second * result[t]
    result[count:] = 0
    for t in reversed(range(count)):
        result[t] = (result[t] - near[t] * result[t + 1] - far[t] * result[t + 2]) / main[t]
    return result[:count]
