"""Viterbi search and forward-backward over a lattice, compiled by Numba."""

import numba
import numpy as np

from morae.corpus.alignment.lattice import Lattice

_BEAM = 700.0


def best_path(lattice: Lattice, scores: np.ndarray) -> np.ndarray | None:
    """The likeliest state of each frame, given log likelihoods [frames, models].

    None if the recording is too short for its text.
    """
    arrays = (lattice.models, lattice.arc_starts, lattice.sources, lattice.entry_costs)
    for beam in (_BEAM, np.inf):
        path = _viterbi(*arrays, scores, beam)
        if len(path):
            return path
    return None


def occupancy(lattice: Lattice, scores: np.ndarray, sharpness: float) -> np.ndarray:
    """[frames, models]: the posterior of each model, with all log scores scaled by `sharpness`.

    All zero if no path fits.
    """
    likelihoods = np.exp(sharpness * (scores - scores.max(axis=1, keepdims=True)), dtype=np.float64)
    entries = np.exp(-sharpness * lattice.entry_costs.astype(np.float64))
    return _forward_backward(
        lattice.models, lattice.arc_starts, lattice.sources, entries, likelihoods
    )


@numba.njit(cache=True)
def _viterbi(
    models: np.ndarray,
    arc_starts: np.ndarray,
    sources: np.ndarray,
    entry_costs: np.ndarray,
    scores: np.ndarray,
    beam: float,
) -> np.ndarray:
    frames, states = len(scores), len(models)
    reach = np.arange(states)
    for state in range(states):
        for arc in range(arc_starts[state], arc_starts[state + 1]):
            reach[sources[arc]] = state
    # Which arc entered each state, counted from 1; 0 where the state repeated.
    entered_by = np.empty((frames, states), np.uint8)
    totals = np.full(states, -np.inf)
    totals[0] = scores[0, models[0]]
    low, high = 0, reach[0]
    for frame in range(1, frames):
        best = -np.inf
        # Backwards, so that every source still holds the previous frame's total.
        for state in range(high, low - 1, -1):
            total, choice = totals[state], 0
            for arc in range(arc_starts[state], arc_starts[state + 1]):
                offer = totals[sources[arc]] - entry_costs[state]
                if offer > total:
                    total, choice = offer, arc - arc_starts[state] + 1
            totals[state] = total + scores[frame, models[state]]
            entered_by[frame, state] = choice
            best = max(best, totals[state])
        first, last, low, high = low, high, states, 0
        for state in range(first, last + 1):
            if totals[state] > best - beam:
                low, high = min(low, state), max(high, reach[state])
            else:
                totals[state] = -np.inf
    if totals[-1] == -np.inf:
        return np.empty(0, np.int64)
    path = np.zeros(frames, np.int64)
    state = states - 1
    for frame in range(frames - 1, 0, -1):
        path[frame] = state
        if entered_by[frame, state]:
            state = sources[arc_starts[state] + np.int64(entered_by[frame, state]) - 1]
    return path


@numba.njit(cache=True)
def _forward_backward(
    models: np.ndarray,
    arc_starts: np.ndarray,
    sources: np.ndarray,
    entries: np.ndarray,
    likelihoods: np.ndarray,
) -> np.ndarray:
    frames, states = len(likelihoods), len(models)
    posteriors = np.zeros(likelihoods.shape, np.float32)
    forward = np.zeros((frames, states))
    forward[0, 0] = 1.0
    for frame in range(1, frames):
        for state in range(states):
            total = forward[frame - 1, state]
            for arc in range(arc_starts[state], arc_starts[state + 1]):
                total += entries[state] * forward[frame - 1, sources[arc]]
            forward[frame, state] = total * likelihoods[frame, models[state]]
        _normalise(forward[frame])
    backward = np.zeros(states)
    backward[-1] = 1.0
    for frame in range(frames - 1, -1, -1):
        evidence = (forward[frame] * backward).sum()
        if evidence == 0:
            return np.zeros_like(posteriors)
        for state in range(states):
            posteriors[frame, models[state]] += forward[frame, state] * backward[state] / evidence
            backward[state] *= likelihoods[frame, models[state]]
            for arc in range(arc_starts[state], arc_starts[state + 1]):
                backward[sources[arc]] += entries[state] * backward[state]
        _normalise(backward)
    return posteriors


@numba.njit(cache=True)
def _normalise(values: np.ndarray) -> None:
    scale = 1 / max(values.sum(), 1e-300)
    for index in range(len(values)):
        # Cut off before denormal numbers, which are very slow.
        values[index] = values[index] * scale if values[index] * scale > 1e-150 else 0.0
