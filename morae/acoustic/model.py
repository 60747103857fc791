"""Running the acoustic network."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from morae.acoustic.inputs import batch_inputs
from morae.context import Context
from morae.frames import Frames
from morae.support.runtime import Graph

_FRAMES_PER_BATCH = 12_000
_REACH = 14  # in segments: how far the default layers over phones see


class AcousticModel:
    def __init__(
        self,
        graph: Path | bytes,
        features: Sequence[str],
        device: str = "cpu",
        quantise: bool = False,
    ) -> None:
        self._graph = Graph(graph, device, quantise)
        self.on_gpu = self._graph.on_gpu
        self._features = tuple(features)

    def predict(
        self, contexts: Sequence[Context], states: Sequence[np.ndarray], most: int | None = None
    ) -> list[Frames]:
        """Frames for each sentence, whose states [segments, 5] must add up to at least one.

        The graph is given no more than `most` sentences at once.
        """
        lengths = [int(each.sum()) for each in states]
        results: dict[int, Frames] = {}
        for batch in _batches(lengths, most or len(lengths)):
            kept = {i: _within_reach(states[i]) for i in batch}
            features = [contexts[i].select(self._features)[kept[i]] for i in batch]
            inputs = batch_inputs(features, [states[i][kept[i]] for i in batch])
            values = self._graph(inputs)["frames"]
            results |= {
                i: Frames(rows[: lengths[i]]) for i, rows in zip(batch, values, strict=True)
            }
        return [results[i] for i in range(len(lengths))]


def _within_reach(states: np.ndarray) -> np.ndarray | slice:
    """Which segments lie near one that has frames. In a sentence's opening, most do not."""
    if (heard := states.any(axis=1)).all():
        return slice(None)
    return np.convolve(heard, np.ones(2 * _REACH + 1))[_REACH:-_REACH] > 0


def _batches(lengths: Sequence[int], most: int) -> Iterator[list[int]]:
    """Indices of sentences of like length, longest first."""
    order = sorted(range(len(lengths)), key=lambda i: -lengths[i])
    while order:
        count = max(1, min(most, _FRAMES_PER_BATCH // lengths[order[0]]))
        yield order[:count]
        order = order[count:]
