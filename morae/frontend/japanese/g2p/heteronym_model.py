"""A log-linear model that scores the readings of a word by the words around it.

Its features are the neighbours themselves, and their vectors, which let it read a sentence with
words that it never met there. recipes/japanese/heteronyms.py trains it.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np

from morae.errors import MoraeError
from morae.frontend.japanese.g2p.morpheme import Morpheme

WEIGHTS = Path(__file__).parents[1] / "data" / "heteronyms.npz"
FORMAT = 1
_REACH = 8
"""How many morphemes it sees on each side."""
_CONTENT = frozenset({"名詞", "動詞", "形容詞", "副詞"})
_EDGE = Morpheme(0, 0, "", [], part="", subpart="", pause=True)


class Context(NamedTuple):
    features: list[str]
    general: list[str]
    """Those that say whether any word is a suffix here."""
    neighbours: list[list[str]]
    """The content words whose vectors count: the last before, the next, and all that are near."""


def context_of(morphemes: Sequence[Morpheme], first: int, last: int, usual: str) -> Context:
    """The context of the word from `first` to `last`, which the dictionary reads as `usual`."""
    own = morphemes[last]
    left, right = (
        morphemes[max(first - _REACH, 0) : first][::-1],
        morphemes[last + 1 : last + 1 + _REACH],
    )
    l1, l2, *_ = *left, _EDGE, _EDGE
    r1, r2, *_ = *right, _EDGE, _EDGE
    before, after = l1.spoken + "、" * l1.pause, "、" * own.pause + r1.spoken
    earlier, later = (
        [one.lemma for one in side if one.part in _CONTENT and one.subpart != "非自立"]
        for side in (left, right)
    )
    last_word, next_word = "".join(earlier[:1]), "".join(later[:1])
    general = [
        f"dictionary {own.subpart == '接尾'}",
        f"both {own.subpart == '接尾'} {l1.subpart}",
        f"l1 {before}",
        f"l1 part {l1.part} {l1.subpart} {l1.pause}",
        f"r1 {after}",
        f"r1 part {r1.part} {r1.subpart} {own.pause}",
    ]
    features = [
        *general[2:],
        "bias",
        f"usual {usual}",
        f"own {own.spoken} {usual}",
        f"l1 end {before[-1:]}",
        f"l1 kind {l1.part}",
        f"l2 {l2.spoken} {before}",
        f"l2 part {l2.part} {l2.subpart} {before}",
        f"r2 {after} {r2.lemma}",
        f"r2 part {after} {r2.part} {r2.subpart}",
        f"around {before} {after}",
        f"around part {l1.part} {own.spoken} {after}",
        f"last {last_word}",
        f"last script {_script(last_word)}",
        f"next {next_word}",
        *(f"near {word}" for word in dict.fromkeys(earlier[:3] + later[:3])),
    ]
    return Context(features, general, [earlier[:1], later[:1], earlier + later])


def _script(word: str) -> str:
    return "" if not word else "katakana" if "ァ" <= word[-1] <= "ー" else f"other {len(word) > 1}"


def hashes_of(context: Context, name: str, is_suffix: bool) -> list[int]:
    """The features of one reading, whose `name` is its word and its kana."""
    seed = crc32(name.encode())
    own = [crc32(feature.encode(), seed) for feature in context.features]
    return own + [crc32(feature.encode()) for feature in context.general if is_suffix]


def _find(keys: np.ndarray, hashes: Sequence[int]) -> np.ndarray:
    """The places in the sorted `keys` of those `hashes` that are there."""
    wanted = np.array(hashes, np.uint32)
    places = keys[:-1].searchsorted(wanted)
    return places[keys[places] == wanted]


class HeteronymModel:
    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        self._arrays = arrays
        self._rows = {name: row for row, name in enumerate(str(arrays["names"]).split())}

    def meaning(self, context: Context) -> np.ndarray:
        """The mean vector of each group of neighbours, end to end."""
        words, rows, vectors = (self._arrays[name] for name in ("words", "rows", "vectors"))
        means = []
        for group in context.neighbours:
            found = rows[_find(words, [crc32(word.encode()) for word in group])]
            means.append(vectors[found].sum(0, np.float32) / (127 * max(len(found), 1) ** 0.5))
        return np.concatenate(means)

    def choose(self, context: Context, readings: Sequence[tuple[str, bool]]) -> int:
        """The likeliest of `readings`: their names, and whether each is a suffix.

        The first is the dictionary's.
        """
        keys, weights = self._arrays["features"], self._arrays["weights"]
        directions = self._arrays["directions"][[self._rows[name] for name, _ in readings]]
        logits = directions @ self.meaning(context)
        logits[0] += self._arrays["bonus"]
        for row, reading in enumerate(readings):
            logits[row] += weights[_find(keys, hashes_of(context, *reading))].sum(dtype=np.float32)
        return int(logits.argmax())


@cache
def heteronym_model() -> HeteronymModel:
    with np.load(WEIGHTS, allow_pickle=False) as file:
        if file["format"] != FORMAT:
            raise MoraeError(f"{WEIGHTS} is from another version; install Morae again")
        return HeteronymModel(dict(file))
