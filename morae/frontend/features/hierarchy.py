"""An utterance's nesting as arrays, with one entry per segment."""

from typing import Literal

import numpy as np

from morae.utterance import PAUSE, SILENCE, Boundary, Phone, PhoneClass, Utterance, Word

Level = Literal["phone", "unit", "word", "group", "phrase", "breath", "sentence"]
"""A group is a prosodic word or accent phrase; a breath is what lies between two pauses."""

_LEVELS: tuple[Level, ...] = ("phone", "unit", "word", "group", "phrase", "breath")
_UNIT, _WORD, _BREATH = 1, 2, 5
_DEPTH_AFTER = {Boundary.JOINED: _WORD, Boundary.WORD: 3, Boundary.PHRASE: 4, Boundary.PAUSE: 5}


class Hierarchy:
    """A pause is an item of its own at every level, but is never counted in a position."""

    def __init__(self, utterance: Utterance) -> None:
        self.phones: list[Phone] = []
        self.words: list[Word | None] = []
        # For each segment: the highest level that starts with it, stress, tone, onset, coda.
        self._rows: list[tuple[int, int, int, bool, bool]] = []
        self._add_pause(SILENCE)
        depth = _BREATH
        for index, word in enumerate(utterance.words):
            self._add_word(word, depth)
            depth = _DEPTH_AFTER[word.boundary]
            if word.boundary is Boundary.PAUSE and index < len(utterance.words) - 1:
                self._add_pause(PAUSE)
        self._add_pause(SILENCE)

        depths, self.stress, self.tone, self.onset, self.coda = np.array(self._rows).T
        self.classes = np.array([phone.kind for phone in self.phones], np.int64)
        self.spoken = self.classes != PhoneClass.PAUSE
        starts = {level: depths >= rank for rank, level in enumerate(_LEVELS)}
        starts["sentence"] = np.arange(len(depths)) == 0
        self.index = {level: np.cumsum(flags) - 1 for level, flags in starts.items()}
        self._first = {level: np.flatnonzero(flags) for level, flags in starts.items()}
        self._spoken_starts = {level: flags & self.spoken for level, flags in starts.items()}
        self._spoken_count = {level: np.cumsum(f) for level, f in self._spoken_starts.items()}
        last = {level: np.append(f[1:], len(depths)) - 1 for level, f in self._first.items()}
        # The first and last segment of each segment's item, by level.
        self._ends = {k: (self._first[k][at], last[k][at]) for k, at in self.index.items()}

    def _add_pause(self, phone: Phone) -> None:
        self.phones.append(phone)
        self.words.append(None)
        self._rows.append((_BREATH, 0, 0, False, False))

    def _add_word(self, word: Word, depth: int) -> None:
        for unit in word.units:
            nucleus = next((i for i, phone in enumerate(unit.phones) if phone.is_vowel), -1)
            for place, phone in enumerate(unit.phones):
                coda = place > nucleus and not phone.is_vowel
                self.phones.append(phone)
                self.words.append(word)
                self._rows.append((depth, unit.stress, unit.tone, place < nucleus, coda))
                depth = 0
            depth = _UNIT

    def shifted(self, values: np.ndarray, level: Level, step: int) -> np.ndarray:
        """The values of the item `step` items away at `level`; zero beyond the sentence."""
        first = self._first[level]
        padded = np.zeros((len(first) + 2 * abs(step), *values.shape[1:]), values.dtype)
        padded[abs(step) : abs(step) + len(first)] = values.take(first, axis=0)
        return padded[abs(step) + step :].take(self.index[level], axis=0)

    def place(self, part: Level, whole: Level) -> tuple[np.ndarray, np.ndarray]:
        """How many spoken `part`s come before and after each segment's own, in its `whole`."""
        count = self._spoken_count[part]
        first, last = self._ends[whole]
        before = count - count[first] + self._spoken_starts[part][first] - 1
        return np.maximum(before, 0), count[last] - count

    def units_from_stress(self, whole: Level) -> tuple[np.ndarray, np.ndarray]:
        """Units since the last primary stress and until the next in `whole`; infinite if none."""
        unit = self.index["unit"]
        first, last = self._ends[whole]
        stressed = self.stress == 1
        previous = np.maximum.accumulate(np.where(stressed, unit, -np.inf))
        following = np.minimum.accumulate(np.where(stressed, unit, np.inf)[::-1])[::-1]
        return (
            np.where(previous >= unit[first], unit - previous, np.inf),
            np.where(following <= unit[last], following - unit, np.inf),
        )
