"""Fitting predicted lengths to a total: d = μ + ρσ², as in HMM synthesis.

Under Gaussian lengths that is the likeliest way to reach the total, so what varies most in
natural speech gives most. Lengths are in frames.
"""

import numpy as np

from morae.timing import round_carrying

PACINGS = ("variance", "uniform")
"""How a change of length is shared: by the variances, or in proportion to the means."""

_PHONE_FLOOR = 3.0
_PAUSE_FLOOR = 6.0
_LEAST_SHARE = 0.3
# Unbounded, pauses and a few phones would take up almost the whole of any change. So each
# length takes between these parts of the change that uniform scaling would give it.
_LEAST_PART, _MOST_PART = 0.7, 1.4
_LEAST_VARIANCE = 1e-4


def floors_of(means: np.ndarray, pauses: np.ndarray) -> np.ndarray:
    """The shortest that each phone or pause may be made."""
    floors = np.where(pauses, _PAUSE_FLOOR, np.maximum(_PHONE_FLOOR, _LEAST_SHARE * means))
    return np.minimum(floors, means)


def solve(
    means: np.ndarray, variances: np.ndarray, total: float, low: np.ndarray, high: np.ndarray
) -> np.ndarray:
    """The lengths μ + ρσ², each held between `low` and `high`, with ρ set so they sum to `total`.

    If the bounds do not allow that total, the result is the nearest that they do allow.
    """
    variances = np.maximum(variances, _LEAST_VARIANCE)
    # The sum is piecewise linear in ρ, with a corner wherever a length meets one of its bounds.
    corners = np.concatenate([(low - means) / variances, (high - means) / variances])
    order = np.argsort(corners, kind="stable")
    slopes = np.maximum(np.cumsum(np.concatenate([variances, -variances])[order]), 0)
    rises = np.cumsum(slopes[:-1] * np.diff(corners[order]))
    rho = np.interp(total, low.sum() + np.concatenate([[0], rises]), corners[order])
    return np.clip(means + rho * variances, low, high)


def pace(
    means: np.ndarray, variances: np.ndarray, floors: np.ndarray, total: float, pacing: str
) -> np.ndarray:
    """Phone lengths that add up to `total`, or the floors if those add up to more."""
    if total <= floors.sum() or means.sum() == 0:
        return floors
    stretch = total / means.sum()
    bounds = (np.maximum(floors, means * _part_of(stretch, p)) for p in (_LEAST_PART, _MOST_PART))
    low, high = sorted(bounds, key=np.sum)
    if low.sum() > total:
        low, high = floors, low
    return solve(means, variances if pacing == "variance" else means, total, low, high)


def _part_of(stretch: float | np.ndarray, part: float) -> np.ndarray:
    """The factor that makes `part` of a change by the factor `stretch`."""
    return np.where(stretch < 1, stretch**part, 1 + part * (stretch - 1))


def pace_states(
    totals: np.ndarray, means: np.ndarray, variances: np.ndarray, pacing: str = PACINGS[0]
) -> np.ndarray:
    """Share each phone's frames among its states, as [segments, states].

    Every state is first scaled by the least part of its phone's change, so that no one state takes
    all of it. `share` then gives out the rest.
    """
    stretches = totals / np.maximum(means.sum(axis=1), 1)
    scaled = means * _part_of(stretches, _LEAST_PART)[:, None]
    return share(totals, scaled, variances if pacing == "variance" else means)


def share(totals: np.ndarray, means: np.ndarray, variances: np.ndarray) -> np.ndarray:
    """Share each phone's whole frames among its states by the same rule (Wang et al.).

    `totals` is [segments]; the rest and the result are [segments, states]. A state is skipped
    only in a phone with fewer frames than states.
    """
    totals = np.asarray(totals, np.float64)[:, None]
    count = means.shape[1]
    floor = (totals >= count).astype(np.float64)
    variances = np.maximum(variances, _LEAST_VARIANCE, dtype=np.float64)
    held = np.zeros(means.shape, bool)
    for _ in range(count):
        rest = totals - np.where(held, floor, means).sum(axis=1, keepdims=True)
        give = np.where(held, 0, variances).sum(axis=1, keepdims=True)
        lengths = np.where(held, floor, means + rest / np.maximum(give, 1e-12) * variances)
        if not (short := lengths < floor - 1e-9).any():
            break
        held |= short
    return round_carrying(np.maximum(lengths, floor))
