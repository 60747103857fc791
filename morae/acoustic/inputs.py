"""What the acoustic network is fed, in training and in speaking alike."""

from collections.abc import Sequence

import numpy as np

from morae.timing import STATES

FRAMES_PER_STEP = 2
LSTM_STRIDE = 2
"""The steps that the LSTM takes at once, in a network that has layers after it."""
GAP_ROWS = 4
"""Empty rows after each sentence, as wide as the widest convolution reaches."""
_PLACES = np.linspace(0, 1, 5)[:, None]
_NEARNESS_FRAMES = np.array([[2.0], [8.0]])
_DURATIONS = np.log(np.maximum(np.arange(61), 4) / 16)  # for each length of a phone, in frames
POSITIONS = 2 + len(_PLACES) + 2 * len(_NEARNESS_FRAMES)


def frame_positions(states: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each frame: its state's index in `states.ravel()`, and where it lies [frames, 11]."""
    lengths = states.ravel()
    state = np.repeat(np.arange(len(lengths)), lengths)
    totals = states.sum(axis=1)
    time = np.arange(len(state)) + 0.5
    since = time - (totals.cumsum() - totals).repeat(totals)
    length, total = lengths[state], totals.repeat(totals)
    # A row for each kind of position, since NumPy is slow along short rows.
    positions = np.concatenate(
        [
            [(time - lengths.cumsum()[state]) / length + 0.5],
            [np.log(np.minimum(length, 40)) / 2 - 0.5],
            np.maximum(0, 1 - np.abs(since / total - _PLACES) * (len(_PLACES) - 1)),
            np.exp(-since / _NEARNESS_FRAMES),
            np.exp((since - total) / _NEARNESS_FRAMES),
        ],
        dtype=np.float32,
    )
    return state, positions.T


def phone_rows(
    features: Sequence[np.ndarray], states: Sequence[np.ndarray], multiple: int = 1
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """Several sentences' phones in one run of rows, and the index of each one's first state."""
    starts = np.cumsum([0, *(len(rows) + GAP_ROWS for rows in features)])
    count = -(-starts[-1] // multiple) * multiple
    inputs = {
        "features": np.zeros((count, features[0].shape[1]), np.float32),
        "durations": np.zeros((count, 1), np.float32),
        "present": np.zeros((count, 1), np.float32),
    }
    for start, rows, lengths in zip(starts, features, states, strict=False):
        place = slice(start, start + len(rows))
        inputs["features"][place] = rows
        inputs["durations"][place, 0] = _DURATIONS.take(lengths.sum(axis=1), mode="clip")
        inputs["present"][place] = 1
    return inputs, starts[:-1] * STATES


def batch_inputs(
    features: Sequence[np.ndarray], states: Sequence[np.ndarray]
) -> dict[str, np.ndarray]:
    """The graph's inputs for whole sentences, padded to the longest."""
    inputs, first_states = phone_rows(features, states)
    steps = np.array([-(-lengths.sum() // FRAMES_PER_STEP) for lengths in states], np.int32)
    strided = -(-steps // LSTM_STRIDE)
    index = np.zeros((len(states), strided.max() * LSTM_STRIDE * FRAMES_PER_STEP), np.int64)
    positions = np.zeros((*index.shape, POSITIONS), np.float32)
    for row, (lengths, first) in enumerate(zip(states, first_states, strict=True)):
        state, where = frame_positions(lengths)
        index[row, : len(state)], index[row, len(state) :] = first + state, first + state[-1]
        positions[row, : len(state)], positions[row, len(state) :] = where, where[-1]
    return inputs | {
        "index": index,
        "positions": positions,
        "steps": steps,
        "strided_steps": strided,
    }
