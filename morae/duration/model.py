"""Running any fitted duration backend."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.context import Context
from morae.runtime import Graph


@dataclass(frozen=True)
class Prediction:
    means: np.ndarray
    """[segments, 5], in frames."""
    variances: np.ndarray
    """[segments, 5], in frames squared."""
    distribution: np.ndarray | None = None
    """[segments, bins]: probabilities of the phone's length, where the backend has them."""


def word_ids(words: Sequence[str]) -> np.ndarray:
    return np.array([zlib.crc32(word.encode(errors="replace")) for word in words], np.int64)


def graph_inputs(context: Context, features: Sequence[str]) -> dict[str, np.ndarray]:
    """Everything that a backend's graph may ask for."""
    return {
        "features": context.select(features),
        "classes": context.classes,
        "units": context.units,
        "words": word_ids(context.words),
    }


class DurationModel:
    """A graph that takes any of `graph_inputs` and gives the fields of a `Prediction`."""

    def __init__(self, graph: Path | bytes, features: Sequence[str], device: str = "cpu") -> None:
        self._graph = Graph(graph, device)
        self._features = tuple(features)

    def predict(self, context: Context) -> Prediction:
        return Prediction(**self._graph(graph_inputs(context, self._features)))
