"""The network that chooses a polyphone's reading. recipes/mandarin/polyphones.py trains it."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from morae.errors import MoraeError
from morae.frontend.mandarin.g2p.hints import Hint, Trust
from morae.frontend.mandarin.tokens import MandarinToken

MODEL = Path(__file__).parents[1] / "data" / "polyphones.onnx"
FORMAT = "1"
SLOTS = 5
"""The most readings that a character has."""
_BEGIN, _END, _UNKNOWN, _FIRST_CHARACTER = range(4)
_ALONE, _FIRST, _INNER, _LAST, _POSITIONS = range(5)
_FULL_WIDTH = str.maketrans(",;:?!()", "，；：？！（）")
"""It learned from text with these."""


class Vocabulary:
    """How a sentence is put to the network, by the lists in its metadata."""

    def __init__(self, metadata: Mapping[str, str]) -> None:
        self._ids = {c: i for i, c in enumerate(metadata["characters"], _FIRST_CHARACTER)}
        self._tags = {tag: i * _POSITIONS for i, tag in enumerate(metadata["tags"].split(), 1)}
        self._words = frozenset(metadata["words"].split())
        self.tag_count = (len(self._tags) + 1) * _POSITIONS
        self.choices = {row[0]: row.split()[1:] for row in metadata["choices"].split("\n")}

    def decides(self, character: str, hint: Hint | None) -> bool:
        """A well-known word keeps its reading, unless it is one such as 都会 that has two."""
        options = self.choices.get(character)
        if not options or not hint:
            return bool(options)
        return hint.syllable in options and (hint.trust < Trust.SURE or hint.word in self._words)

    def inputs(
        self,
        plain: str,
        tokens: Sequence[MandarinToken],
        places: Sequence[int],
        hints: Mapping[int, Hint],
    ) -> dict[str, np.ndarray]:
        ids = [_BEGIN, *(self._ids.get(c, _UNKNOWN) for c in plain.translate(_FULL_WIDTH)), _END]
        tags = [0] * len(ids)
        for token in tokens:
            tag, length = self._tags.get(token.tag, 0), token.end - token.start
            inner = [tag + _INNER] * (length - 2)
            word = [tag + _FIRST, *inner, tag + _LAST] if length > 1 else [tag + _ALONE] * length
            tags[token.start + 1 : token.end + 1] = word
        trusts = np.zeros((len(places), SLOTS), np.int64)
        for row, place in enumerate(places):
            if hint := hints.get(place):
                trusts[row, self.choices[plain[place]].index(hint.syllable)] = hint.trust
        return {
            "characters": np.array(ids, np.int64),
            "tags": np.array(tags, np.int64),
            "places": np.array(places, np.int64) + 1,
            "hints": trusts,
        }


class PolyphoneNetwork:
    def __init__(self) -> None:
        from morae.support.runtime import Graph

        self._graph = Graph(MODEL)
        if self._graph.metadata.get("format") != FORMAT:
            raise MoraeError(f"{MODEL} is from another version; install Morae again")
        self._vocabulary = Vocabulary(self._graph.metadata)

    def choose(
        self,
        plain: str,
        tokens: Sequence[MandarinToken],
        places: Sequence[int],
        hints: Mapping[int, Hint],
    ) -> dict[int, str]:
        """The readings at those of `places` that are the network's to decide."""
        known = self._vocabulary
        places = [place for place in places if known.decides(plain[place], hints.get(place))]
        if not places:
            return {}
        slots = self._graph(known.inputs(plain, tokens, places, hints))["logits"].argmax(1)
        return {p: known.choices[plain[p]][slot] for p, slot in zip(places, slots, strict=True)}


@cache
def polyphone_network() -> PolyphoneNetwork:
    return PolyphoneNetwork()
