"""Running the graph of a backend that models the sound as well as the lengths."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.context import Context
from morae.duration.model import Prediction, graph_inputs, network_runs
from morae.duration.pacing import share
from morae.support.runtime import Graph
from morae.timing import STATES

FRAME_POSITIONS = 3 + STATES


@dataclass(frozen=True)
class StateOutputs:
    """What one run of a `StateOutputModel` gave for a sentence."""

    values: Mapping[str, np.ndarray]
    """The graph's outputs, by name."""
    runs: int
    """How many times its network ran."""

    @property
    def prediction(self) -> Prediction | None:
        """The lengths, if the graph gives them too."""
        if "duration_means" not in self.values:
            return None
        return Prediction(self.values["duration_means"], self.values["duration_variances"])

    def gaussians(self, states: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The means and variances of the model's own states, and the frames that each lasts.

        `states` is a timing, as [segments, 5]. A model of moras has eight states for each mora.
        There each part of a mora keeps its length, which is shared among the part's own states.
        """
        values = self.values
        means, variances = values["means"], values["variances"]
        if "state_parts" not in values:
            by_frame = means.ndim == 2
            return means, variances, np.ones(len(means), np.int64) if by_frame else states
        parts = values["state_parts"]
        totals = np.bincount(values["segment_parts"], states.sum(axis=1), parts.max() + 1)
        sizes, frames = np.bincount(parts), np.zeros(len(parts), np.int64)
        for size in np.unique(sizes[sizes > 0]):
            rows = np.flatnonzero(sizes[parts] == size).reshape(-1, size)
            lengths = values["state_means"][rows], values["state_variances"][rows]
            frames[rows] = share(totals[parts[rows[:, 0]]], *lengths)
        return means, variances, frames


class StateOutputModel:
    """A `Fitted.acoustic_graph`, which gives Gaussians over `Frames.with_dynamics()`."""

    def __init__(self, graph: Path | bytes, features: Sequence[str], device: str = "cpu") -> None:
        self._graph = Graph(graph, device)
        self._features = tuple(features)

    @property
    def on_gpu(self) -> bool:
        return self._graph.on_gpu

    @property
    def gives_lengths(self) -> bool:
        """Whether one run gives lengths and sound, so that the duration graph is not needed."""
        return "duration_means" in self._graph.outputs

    def run(self, context: Context, states: np.ndarray | None = None) -> StateOutputs:
        """A model that runs once for each frame needs the timing `states`. The others do not."""
        inputs = graph_inputs(context, self._features)
        if states is not None and "frame_segments" in self._graph.inputs:
            inputs |= frame_inputs(states)
        values = self._graph(inputs)
        return StateOutputs(values, network_runs(self._graph, values, context))


def frame_inputs(states: np.ndarray) -> dict[str, np.ndarray]:
    """For each frame of a timing, its segment and where it lies in that segment.

    The `frame_positions` are the share of the phone and of the state that has passed, the phone's
    log length, and which of the five states the frame is in.
    """
    by_state, by_phone = states.ravel(), states.sum(axis=1)
    state = np.repeat(np.arange(len(by_state)), by_state)
    segment, middle = state // STATES, np.arange(len(state)) + 0.5
    positions = np.column_stack(
        [
            1 - (np.cumsum(by_phone)[segment] - middle) / by_phone[segment],
            1 - (np.cumsum(by_state)[state] - middle) / by_state[state],
            np.log(by_phone[segment]) / 4,
            np.eye(STATES)[state % STATES],
        ]
    )
    return {"frame_segments": segment, "frame_positions": positions.astype(np.float32)}
