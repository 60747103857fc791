"""A small phrase-break model that any language can train: where a reader pauses.

The language describes each word by a fixed number of feature names, such as `class=noun` and
`mark=comma`. A bidirectional LSTM reads the sentence and scores the gap after each word.
`morae.frontend.break_training` trains it.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, chain, repeat
from pathlib import Path

from morae.errors import MoraeError

FORMAT = "1"


class BreakModel:
    """The model in the ONNX file at `path`. A feature name that it does not know is ignored."""

    def __init__(self, path: Path) -> None:
        from morae.support.runtime import Graph

        self._graph = Graph(path)
        if self._graph.metadata.get("format") != FORMAT:
            raise MoraeError(f"{path} is not a break model of this version; reinstall morae")
        names = self._graph.metadata["features"].split("\n")
        self._numbers = {name: number for number, name in enumerate(names, 1)}

    def scores(self, words: Sequence[Sequence[str]]) -> list[float]:
        """The log-odds of a pause after each word, given its feature names: 0 is an even chance.

        The last word's score means nothing.
        """
        import numpy as np

        numbers = map(self._numbers.get, chain.from_iterable(words), repeat(0))
        features = np.fromiter(numbers, np.int64).reshape(1, len(words), -1)
        return self._graph({"features": features})["scores"][0].tolist()


def choose_pauses(
    scores: Sequence[float], lengths: Sequence[int], *, threshold: float, shortest: int
) -> list[bool]:
    """Whether to pause after each word. The likeliest pauses are placed first.

    Args:
        scores: The log-odds of a pause after each word. Infinity marks a pause that is certain,
            and minus infinity a place that can have none. The last word's score is not used, and
            it is given no pause.
        lengths: The length of each word, in syllables or moras.
        threshold: The lowest score that makes a pause.
        shortest: The fewest syllables or moras between an uncertain pause and any other, or
            either end of the sentence.
    """
    ends = list(accumulate(lengths))
    pauses = [False] * len(ends)
    likely = [index for index in range(len(ends) - 1) if scores[index] >= threshold]
    crowded = {*range(shortest), *range(ends[-1] - shortest + 1, ends[-1] + 1)} if likely else set()
    for index in sorted(likely, key=scores.__getitem__, reverse=True):
        if scores[index] == math.inf or ends[index] not in crowded:
            pauses[index] = True
            crowded.update(range(ends[index] - shortest + 1, ends[index] + shortest))
    return pauses
