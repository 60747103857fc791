"""Tests and intervals for preferences."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

ALPHA = 0.05


@dataclass(frozen=True)
class Share:
    """`count` of `total` answers, and the 95% interval of that share among listeners at large."""

    count: int
    total: int
    low: float
    high: float

    @property
    def value(self) -> float:
        return self.count / self.total if self.total else float("nan")


def clustered_share(counts: Sequence[int], totals: Sequence[int]) -> Share:
    """The share `sum(counts) / sum(totals)`, from one count and one total for each listener.

    The interval is Wilson's on an effective number of answers, p(1 − p) / v, where v is the
    share's variance between listeners. That number is at most the true one, and the normal
    quantile gives way to Student's with one degree of freedom fewer than there are listeners.
    """
    count, total = sum(counts), sum(totals)
    listeners = np.count_nonzero(totals)
    if listeners < 2:
        return Share(count, total, 0.0, 1.0)
    p = count / total
    residuals = np.asarray(counts) - p * np.asarray(totals)
    variance = listeners / (listeners - 1) * (residuals @ residuals) / total**2
    effective = min(total, p * (1 - p) / variance) if variance > 0 else total
    spread = special.stdtrit(listeners - 1, 1 - ALPHA / 2) ** 2 / effective
    centre = (p + spread / 2) / (1 + spread)
    half = np.sqrt(spread * p * (1 - p) + spread**2 / 4) / (1 + spread)
    return Share(count, total, max(0.0, float(centre - half)), min(1.0, float(centre + half)))


def sign_test(wins: int, losses: int) -> float:
    """The exact two-sided p-value, if every answer were an independent toss of a fair coin."""
    return min(1.0, 2 * float(special.bdtr(min(wins, losses), wins + losses, 0.5)))


def sign_flip_test(margins: Sequence[int]) -> float:
    """The exact two-sided p-value for the sum of `margins`, each a group's wins less its losses.

    With no preference, a group's margin is as likely to be negative as positive, however its
    answers depend on each other. All 2ⁿ choices of sign are counted, by convolution.
    """
    sizes = [abs(margin) for margin in margins]
    chances = np.zeros(sum(sizes) + 1)  # of each sum of the margins that come out positive
    chances[0] = 1.0
    for size in sizes:
        chances = (chances + np.roll(chances, size)) / 2
    smaller_side = (sum(sizes) - abs(sum(margins))) // 2
    return min(1.0, 2 * float(chances[: smaller_side + 1].sum()))


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's adjustment, which holds the chance of any false finding among them to `ALPHA`."""
    adjusted, floor = [1.0] * len(p_values), 0.0
    for rank, index in enumerate(np.argsort(p_values)):
        floor = adjusted[index] = min(1.0, max(floor, (len(p_values) - rank) * p_values[index]))
    return adjusted


def listeners_needed(comparisons: int) -> int:
    """The fewest whose agreement is significant by `sign_flip_test`, after Holm's adjustment."""
    return int(np.log2(2 * comparisons / ALPHA)) + 1
