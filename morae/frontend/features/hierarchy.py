"""An utterance's nesting as arrays, with one entry per segment."""

from collections.abc import Sequence
from typing import Literal, get_args

import numpy as np

from morae.utterance import PAUSE, SILENCE, Boundary, Phone, PhoneClass, Utterance, Word

Level = Literal["phone", "unit", "word", "group", "phrase", "breath", "sentence"]
"""A group is a prosodic word or accent phrase; a breath is what lies between two pauses."""

_LEVELS: tuple[Level, ...] = get_args(Level)
_RANK = {level: rank for rank, level in enumerate(_LEVELS)}
_RANKS = np.arange(len(_LEVELS))[:, None]
_UNIT, _WORD, _BREATH = 1, 2, 5
_REACH = 3  # the furthest item that `around` is asked for
_VOWELS = (PhoneClass.SHORT_VOWEL, PhoneClass.LONG_VOWEL)
_DEPTH_AFTER = {Boundary.JOINED: _WORD, Boundary.WORD: 3, Boundary.PHRASE: 4, Boundary.PAUSE: 5}


class Hierarchy:
    """A pause is an item of its own at every level, but is never counted in a position."""

    def __init__(self, utterance: Utterance) -> None:
        self.phones: list[Phone] = []
        self.words: list[Word | None] = []
        # For each segment: the highest level that starts with it, stress, tone, onset and coda.
        self._rows: list[int] = []
        self._add_pause(SILENCE)
        depth = _BREATH
        for index, word in enumerate(utterance.words):
            self._add_word(word, depth)
            depth = _DEPTH_AFTER[word.boundary]
            if depth == _BREATH and index < len(utterance.words) - 1:
                self._add_pause(PAUSE)
        self._add_pause(SILENCE)

        columns = np.fromiter(self._rows, np.int64).reshape(len(self.phones), -1).T
        depths, self.stress, self.tone, self.onset, self.coda = columns
        self.classes = np.fromiter([phone.kind for phone in self.phones], np.int64)
        self.spoken = self.classes != PhoneClass.PAUSE.value
        # Each table has a row for each level, since NumPy's cost here is in the number of calls.
        starts = depths >= _RANKS
        starts[-1, 0] = True
        row = np.arange(len(depths))
        self.index = dict(zip(_LEVELS, starts.cumsum(axis=1) - 1, strict=True))
        self._starts = starts
        # The first and the last segment of each segment's item.
        self._first = np.maximum.accumulate(starts * row, axis=1)
        ends = np.where(starts.take(row + 1, axis=1, mode="wrap"), row, row[-1])
        self._last = np.minimum.accumulate(ends[:, ::-1], axis=1)[:, ::-1]
        # These have a row for each pair of levels.
        count = (counted := starts & self.spoken).cumsum(axis=1)
        before = count[:, None] - (count - counted + 1).take(self._first, axis=1)
        self._before = np.maximum(before, 0).reshape(-1, len(row))
        self._after = (count.take(self._last, axis=1) - count[:, None]).reshape(-1, len(row))

    def _add_pause(self, phone: Phone) -> None:
        self.phones.append(phone)
        self.words.append(None)
        self._rows += _BREATH, 0, 0, 0, 0

    def _add_word(self, word: Word, depth: int) -> None:
        for unit in word.units:
            vowels = [phone.kind in _VOWELS for phone in unit.phones]
            nucleus = vowels.index(True) if True in vowels else -1
            for place, vowel in enumerate(vowels):
                coda = place > nucleus and not vowel
                self._rows += depth, unit.stress, unit.tone, place < nucleus, coda
                depth = 0
            self.phones += unit.phones
            self.words += [word] * len(vowels)
            depth = _UNIT

    def around(self, values: np.ndarray, level: Level, steps: Sequence[int]) -> np.ndarray:
        """The values of the items that lie `steps` items away at `level`, side by side.

        They are zero beyond the sentence.
        """
        items = values if level == "phone" else values.compress(self._starts[_RANK[level]], axis=0)
        padded = np.zeros((len(items) + _REACH, *values.shape[1:]), values.dtype)
        padded[: len(items)] = items  # a row before the first is one of the last
        rows = np.add.outer(self.index[level], steps)
        return padded.take(rows, axis=0).reshape(len(values), -1)

    def places(self, *pairs: tuple[Level, Level]) -> tuple[np.ndarray, np.ndarray]:
        """For each pair (part, whole): how many spoken parts come before and after each segment's
        own, in its whole. Both are [pairs, segments]."""
        rows = [_RANK[part] * len(_LEVELS) + _RANK[whole] for part, whole in pairs]
        return self._before.take(rows, axis=0), self._after.take(rows, axis=0)

    def units_from_stress(self, whole: Level) -> tuple[np.ndarray, np.ndarray]:
        """Units since the last primary stress and until the next in `whole`; infinite if none."""
        unit = self.index["unit"]
        first, last = self._first[_RANK[whole]], self._last[_RANK[whole]]
        stressed = self.stress == 1
        previous = np.maximum.accumulate(np.where(stressed, unit, -np.inf))
        following = np.minimum.accumulate(np.where(stressed, unit, np.inf)[::-1])[::-1]
        return (
            np.where(previous >= unit[first], unit - previous, np.inf),
            np.where(following <= unit[last], following - unit, np.inf),
        )
