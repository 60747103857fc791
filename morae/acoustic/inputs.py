"""What the acoustic network is fed, in training and in speaking alike."""

from collections.abc import Sequence

import numpy as np

from morae.timing import STATES

FRAMES_PER_STEP = 2
LSTM_STRIDE = 2
"""The steps that the LSTM takes at once, in a network that has layers after it."""
GAP_ROWS = 4
"""Empty rows after each sentence, as wide as the widest convolution reaches."""
_PLACES = np.linspace(0, 1, 5, dtype=np.float32)
_NEARNESS_FRAMES = np.array([2, 8], np.float32)
POSITIONS = 2 + len(_PLACES) + 2 * len(_NEARNESS_FRAMES)


def frame_positions(states: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each frame: its state's index in `states.ravel()`, and where it lies [frames, 11]."""
    lengths = states.ravel()
    state = np.repeat(np.arange(len(lengths)), lengths)
    phone, phone_lengths = state // STATES, states.sum(axis=1)
    time = np.arange(len(state)) + 0.5
    in_state = (time - (np.cumsum(lengths) - lengths)[state]) / lengths[state]
    since = time - (np.cumsum(phone_lengths) - phone_lengths)[phone]
    until = phone_lengths[phone] - since
    in_phone = since / phone_lengths[phone]
    positions = np.column_stack(
        [
            in_state - 0.5,
            np.log(np.minimum(lengths[state], 40)) / 2 - 0.5,
            np.maximum(0, 1 - np.abs(in_phone[:, None] - _PLACES) * (len(_PLACES) - 1)),
            np.exp(-since[:, None] / _NEARNESS_FRAMES),
            np.exp(-until[:, None] / _NEARNESS_FRAMES),
        ]
    )
    return state, positions.astype(np.float32)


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
        inputs["durations"][place, 0] = np.log(np.clip(lengths.sum(axis=1), 4, 60) / 16)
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
