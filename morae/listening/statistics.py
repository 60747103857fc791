"""Tests and intervals for preferences."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

ALPHA = 0.05


@dataclass(frozen=True)
class Share:
    """A share of the answers, with its 95% confidence interval among listeners at large."""

    count: int
    """The answers of this kind."""
    total: int
    """All the answers."""
    low: float
    """The lower end of the interval, from 0 to 1."""
    high: float
    """The upper end of the interval, from 0 to 1."""

    @property
    def value(self) -> float:
        """`count` divided by `total`, or NaN if there are no answers."""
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
    spread = critical_t(int(listeners) - 1) ** 2 / effective
    centre = (p + spread / 2) / (1 + spread)
    half = np.sqrt(spread * p * (1 - p) + spread**2 / 4) / (1 + spread)
    return Share(count, total, max(0.0, float(centre - half)), min(1.0, float(centre + half)))


@cache
def critical_t(freedom: int) -> float:
    """The value that |t| exceeds with chance `ALPHA`, in Student's distribution.

    With t = √freedom · tan θ, the density of θ is proportional to cos θ to the power freedom − 1.
    That is integrated numerically.
    """
    angles = np.linspace(0, math.pi / 2, 100_001)
    density = np.cos(angles) ** (freedom - 1)
    area = np.append(0, np.cumsum(density[:-1] + density[1:]))
    return math.sqrt(freedom) * math.tan(np.interp(1 - ALPHA, area / area[-1], angles))


def sign_test(wins: int, losses: int) -> float:
    """The exact two-sided p-value, if every answer were an independent toss of a fair coin."""
    n = wins + losses
    log_chances = (
        math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1) - n * math.log(2)
        for k in range(min(wins, losses) + 1)
    )
    return min(1.0, 2 * math.fsum(map(math.exp, log_chances)))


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
