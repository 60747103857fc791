"""Tests and intervals for preferences."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

ALPHA = 0.05
_ANGLES = np.linspace(0, math.pi / 2, 100_001)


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
    return _wilson(counts, totals, min(sum(totals), _effective_answers(counts, totals)))


def side_bias(counts: Sequence[int], totals: Sequence[int]) -> tuple[Share, float]:
    """As `clustered_share`, with the p-value for a share of one half.

    Wilson's interval holds the shares that this score test accepts, so the two agree. Here the
    effective number may exceed the true one: who prefers one system in both orders chooses each
    side exactly as often, so sides vary less than coins would.
    """
    effective = _effective_answers(counts, totals)
    share, listeners = _wilson(counts, totals, effective), int(np.count_nonzero(totals))
    if listeners < 2:
        return share, 1.0
    return share, t_test(2 * (share.value - 0.5) * math.sqrt(effective), listeners - 1)


def _effective_answers(counts: Sequence[int], totals: Sequence[int]) -> float:
    count, total, listeners = sum(counts), sum(totals), int(np.count_nonzero(totals))
    # In whole numbers, so that listeners who are all alike give exactly nothing.
    squares = sum((own * total - count * n) ** 2 for own, n in zip(counts, totals, strict=True))
    if not squares:
        return total
    return count * (total - count) * total**2 * (listeners - 1) / (listeners * squares)


def _wilson(counts: Sequence[int], totals: Sequence[int], effective: float) -> Share:
    count, total, listeners = sum(counts), sum(totals), int(np.count_nonzero(totals))
    if listeners < 2:
        return Share(count, total, 0.0, 1.0)
    p, spread = count / total, critical_t(listeners - 1) ** 2 / effective
    centre = (p + spread / 2) / (1 + spread)
    half = math.sqrt(spread * p * (1 - p) + spread**2 / 4) / (1 + spread)
    return Share(count, total, max(0.0, centre - half), min(1.0, centre + half))


@cache
def critical_t(freedom: int) -> float:
    """The value that |t| exceeds with chance `ALPHA`, in Student's distribution."""
    return math.sqrt(freedom) / math.tan(np.interp(ALPHA, _t_tails(freedom), _ANGLES))


def t_test(t: float, freedom: int) -> float:
    """The chance that |t| is exceeded, in Student's distribution."""
    return float(np.interp(math.atan2(math.sqrt(freedom), abs(t)), _ANGLES, _t_tails(freedom)))


@lru_cache(maxsize=4)
def _t_tails(freedom: int) -> np.ndarray:
    """With |t| = √freedom / tan θ, the density of θ is proportional to sin θ to the power
    freedom − 1. This is its integral up to each of `_ANGLES`."""
    density = np.sin(_ANGLES) ** (freedom - 1)
    area = np.append(0, np.cumsum(density[:-1] + density[1:]))
    return area / area[-1]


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
