"""Running any fitted duration backend."""

import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.context import Context
from morae.support.runtime import Graph

_LEAST_PROBABILITY = 1e-12


@dataclass(frozen=True)
class Prediction:
    """What a duration backend expects the lengths in a sentence to be."""

    means: np.ndarray
    """The mean length of each state in 5 ms frames, as [segments, 5]."""
    variances: np.ndarray
    """The variance of each state's length in frames squared, as [segments, 5]."""
    distribution: np.ndarray | None = None
    """[segments, bins]: probabilities of the phone's length, where the backend has them."""


def word_ids(words: Sequence[str]) -> np.ndarray:
    """The CRC-32 of each word, which is how a graph knows it."""
    return np.array([zlib.crc32(word.encode(errors="replace")) for word in words], np.int64)


def graph_inputs(
    context: Context, features: Sequence[str], lengths: np.ndarray | None = None
) -> dict[str, np.ndarray]:
    """All the inputs that a backend's graph may declare. Without `lengths`, that one is zeros."""
    observed = np.zeros(len(context.classes)) if lengths is None else lengths
    return {
        "features": context.select(features),
        "classes": context.classes,
        "units": context.units,
        "words": word_ids(context.words),
        "lengths": np.asarray(observed, np.float32),
    }


def network_runs(graph: Graph, outputs: Mapping[str, np.ndarray], context: Context) -> int:
    """How many times a network ran to give these outputs for a sentence.

    A graph counts that itself, in an output `runs`. One that does not can state in its metadata
    how many runs each `segment` and each `unit` takes, or else is taken to need one a segment.
    """
    stated = json.loads(graph.metadata.get("runs", "{}" if "runs" in outputs else '{"segment": 1}'))
    sizes = {"segment": len(context.units), "unit": len(np.unique(context.units))}
    return int(outputs.get("runs", 0)) + sum(stated.get(name, 0) * sizes[name] for name in sizes)


class DurationModel:
    """A graph that takes any of `graph_inputs` and gives the fields of a `Prediction`.

    The graph's metadata may hold `bin_edges` and `needs_lengths`, as JSON.
    """

    def __init__(self, graph: Path | bytes, features: Sequence[str], device: str = "cpu") -> None:
        self._graph = Graph(graph, device)
        self._features = tuple(features)

    @property
    def bin_edges(self) -> np.ndarray | None:
        """Frames at which each bin of the distribution but the first begins."""
        edges = self._graph.metadata.get("bin_edges")
        return None if edges is None else np.array(json.loads(edges))

    @property
    def needs_lengths(self) -> bool:
        """Whether it was trained to be told the true speaking rate, which no voice can know."""
        return self._graph.metadata.get("needs_lengths") == "true"

    def network_runs(self, context: Context) -> int:
        """How many times a network runs to predict this sentence."""
        outputs = self._graph(graph_inputs(context, self._features))
        return network_runs(self._graph, outputs, context)

    def predict(self, context: Context, lengths: np.ndarray | None = None) -> Prediction:
        """Predict a sentence. Its observed `lengths` in frames, if given, tell its rate."""
        outputs = self._graph(graph_inputs(context, self._features, lengths))
        return Prediction(outputs["means"], outputs["variances"], outputs.get("distribution"))

    def log_probabilities(self, context: Context, lengths: np.ndarray) -> np.ndarray:
        """How likely each segment's observed length in frames is, at the observed speaking rate.

        That is the probability of its bin, or without bins the Gaussian density per frame.
        """
        prediction, edges = self.predict(context, lengths), self.bin_edges
        if prediction.distribution is None or edges is None:
            mean, variance = prediction.means.sum(axis=1), prediction.variances.sum(axis=1)
            return -0.5 * (np.log(2 * np.pi * variance) + (lengths - mean) ** 2 / variance)
        bins = np.searchsorted(edges, lengths, side="right")
        return np.log(prediction.distribution[np.arange(len(bins)), bins] + _LEAST_PROBABILITY)
