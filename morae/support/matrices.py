"""Matrix products that stay on the calling thread.

Past a certain size, NumPy's OpenBLAS wakes a thread on every core, and each then spins for a while.
Speech gets no faster and costs several times the CPU. The thread count belongs to the program that
imports us, so we keep under that size instead.
"""

import numpy as np

_MOST_MULTIPLICATIONS = 1 << 18


def product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """`left @ right` for two matrices, a few rows at a time."""
    rows = max(1, _MOST_MULTIPLICATIONS // right.size)
    if len(left) <= rows:
        return left @ right
    whole, (inner, columns) = len(left) - len(left) % rows, right.shape
    result = np.empty((len(left), columns), np.result_type(left, right))
    np.matmul(
        left[:whole].reshape(-1, rows, inner), right, result[:whole].reshape(-1, rows, columns)
    )
    np.matmul(left[whole:], right, result[whole:])
    return result
