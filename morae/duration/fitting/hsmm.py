"""The generalised forward-backward algorithm for a left-to-right hidden semi-Markov model.

    p(o) = Σ over all durations d of Π_k N(d_k | ξ_k, η_k²) Π_{t in k} N(o_t | μ_k, σ_k²)

Each state may lie anywhere inside a window of frames, which keeps the cost linear in the length of
the utterance.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import njit

_IMPOSSIBLE = -1e30
_NEGLIGIBLE = -18.0
"""The log of a share that changes no sum in single precision."""
_LOG_2_PI = math.log(2 * math.pi)


class Windows(NamedTuple):
    """int64 [states]. State k takes at least `shortest[k]` frames of `starts[k]:ends[k]`."""

    starts: np.ndarray
    ends: np.ndarray
    shortest: np.ndarray


class Gaussians(NamedTuple):
    means: np.ndarray
    variances: np.ndarray


class Expectations(NamedTuple):
    """Sufficient statistics of each state, about its present means, under the posterior."""

    log_likelihood: float
    frames: np.ndarray
    """[states]: E[d]."""
    frames_squared: np.ndarray
    """[states]: E[d²]."""
    errors: np.ndarray
    """[states, columns]: E[Σ_t (o_t − μ)]."""
    errors_squared: np.ndarray
    """[states, columns]: E[Σ_t (o_t − μ)²]."""


def forward_backward(
    observed: np.ndarray, outputs: Gaussians, durations: Gaussians, windows: Windows
) -> Expectations:
    """`observed` [frames, columns] and `outputs` [states, columns] are float32."""
    # Each state's rows of the lattices hold one value for every boundary in its window.
    offsets = np.concatenate([[0], np.cumsum(windows.ends - windows.starts + 1)])
    constants = np.log(outputs.variances).sum(axis=1) + observed.shape[1] * _LOG_2_PI
    emitted = _emitted(
        observed, outputs.means, 1 / outputs.variances, constants, windows.starts, offsets
    )
    means, variances = (np.asarray(each, np.float64) for each in durations)
    log_likelihood, frames, squared, occupancy = _recursions(
        emitted, offsets, *windows, means, variances, len(observed)
    )
    errors = _errors(observed, outputs.means, occupancy, windows.starts, offsets)
    return Expectations(log_likelihood, frames, squared, *errors)


@njit(cache=True, fastmath=True)
def _emitted(
    observed: np.ndarray,
    means: np.ndarray,
    precisions: np.ndarray,
    constants: np.ndarray,
    starts: np.ndarray,
    offsets: np.ndarray,
) -> np.ndarray:
    """The running total of each state's log output density over its window."""
    emitted = np.zeros(offsets[-1])
    for k in range(len(starts)):
        mean, precision = means[k], precisions[k]
        for i in range(offsets[k], offsets[k + 1] - 1):
            frame, distance = observed[starts[k] + i - offsets[k]], np.float32(0)
            for c in range(len(frame)):
                distance += (frame[c] - mean[c]) * (frame[c] - mean[c]) * precision[c]
            emitted[i + 1] = emitted[i] - 0.5 * (distance + constants[k])
    return emitted


@njit(cache=True, fastmath=True)
def _recursions(
    emitted: np.ndarray,
    offsets: np.ndarray,
    starts: np.ndarray,
    ends: np.ndarray,
    shortest: np.ndarray,
    means: np.ndarray,
    variances: np.ndarray,
    total: int,
) -> tuple[float, np.ndarray, np.ndarray, np.ndarray]:
    states = len(starts)
    # entering[s] + emitted[t] + duration term = log p(o up to t, this state runs from s to t)
    entering, alpha = np.full(len(emitted), _IMPOSSIBLE), np.full(len(emitted), _IMPOSSIBLE)
    constants = -0.5 * (np.log(variances) + _LOG_2_PI)
    terms = np.empty(total + 1)
    entering[0] = 0.0
    for k in range(states):
        base, width, slope = offsets[k], ends[k] - starts[k], -0.5 / variances[k]
        if k:
            for t in range(max(starts[k], starts[k - 1]), min(ends[k], ends[k - 1]) + 1):
                before = alpha[offsets[k - 1] + t - starts[k - 1]]
                entering[base + t - starts[k]] = before - emitted[base + t - starts[k]]
        for t in range(shortest[k], width + 1):
            peak, summed = _IMPOSSIBLE, 0.0
            for s in range(t - shortest[k] + 1):
                terms[s] = entering[base + s] + slope * (t - s - means[k]) ** 2
                if terms[s] > peak:
                    peak = terms[s]
            if peak > _IMPOSSIBLE / 2:
                for s in range(t - shortest[k] + 1):
                    if terms[s] > peak + _NEGLIGIBLE:
                        summed += math.exp(terms[s] - peak)
                alpha[base + t] = peak + math.log(summed) + constants[k] + emitted[base + t]

    # Backwards in posteriors, αβ / p(o), so that improbable boundaries can be passed over.
    leaving, occupancy = np.zeros(len(emitted)), np.zeros(len(emitted))
    frames, squared = np.zeros(states), np.zeros(states)
    leaving[-1] = 1.0
    for k in range(states - 1, -1, -1):
        base, width, slope = offsets[k], ends[k] - starts[k], -0.5 / variances[k]
        for t in range(width + 1):
            if leaving[base + t] < math.exp(_NEGLIGIBLE):
                continue
            shift = constants[k] + emitted[base + t] - alpha[base + t]
            for s in range(t - shortest[k] + 1):
                term = entering[base + s] + slope * (t - s - means[k]) ** 2 + shift
                if term > _NEGLIGIBLE:
                    posterior = leaving[base + t] * math.exp(term)
                    frames[k] += posterior * (t - s)
                    squared[k] += posterior * (t - s) ** 2
                    occupancy[base + s] += posterior
                    occupancy[base + t] -= posterior
                    if k:
                        leaving[offsets[k - 1] + starts[k] + s - starts[k - 1]] += posterior
        for t in range(width):
            occupancy[base + t + 1] += occupancy[base + t]
    return alpha[-1], frames, squared, occupancy


@njit(cache=True, fastmath=True)
def _errors(
    observed: np.ndarray,
    means: np.ndarray,
    occupancy: np.ndarray,
    starts: np.ndarray,
    offsets: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    errors, squared = np.zeros_like(means), np.zeros_like(means)
    for k in range(len(starts)):
        mean, first, second = means[k], errors[k], squared[k]
        for i in range(offsets[k], offsets[k + 1] - 1):
            if occupancy[i] > 1e-6:
                frame, weight = observed[starts[k] + i - offsets[k]], np.float32(occupancy[i])
                for c in range(len(frame)):
                    first[c] += weight * (frame[c] - mean[c])
                    second[c] += weight * (frame[c] - mean[c]) * (frame[c] - mean[c])
    return errors, squared
