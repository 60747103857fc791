"""Pairing the phones of a given alignment with those that an analyzer expects.

Both are spelled in the alphabet of `notations` and joined by the cheapest edits, over every
pronunciation of every word. Pauses are drawn to the gaps between words.
"""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from morae.errors import MoraeError
from morae.labels import Interval
from morae.labels.notations import ALPHABET, notation_of
from morae.utterance import Boundary, Unit, Utterance, Word

_GAP = "|"
_LETTERS = {letter: index for index, letter in enumerate(ALPHABET + _GAP)}
_ALIKE = (
    *("aeo", "ei", "ou", "iu", "pb", "tdr", "kg", "fv", "sz", "sSC", "zC", "hf", "mn", "lr"),
    *("Qp", "Qt", "Qk", "Qs", "QS", "QC"),
)
_NEAR, _FAR, _UNPAIRED, _NEVER = 3, 9, 7, 100
_MOST_COST_PER_LETTER = 2.6


def _substitution(one: str, other: str) -> int:
    if one == other:
        return 0
    if _GAP in (one, other) or (one in "aeiou") != (other in "aeiou"):
        return _NEVER
    return _NEAR if any(one in group and other in group for group in _ALIKE) else _FAR


_COSTS = np.array([[_substitution(one, other) for other in _LETTERS] for one in _LETTERS], np.int32)


@dataclass(frozen=True)
class Match:
    utterance: Utterance
    """With the pronunciations and the pauses that the labels have."""
    pairs: list[tuple[int, int]]
    """(label, index in `utterance.segments()`) for each letter and pause paired, in order."""
    misfits: list[float]
    """For each word: 0 if the labels spell it, and about 1 if they share nothing with it."""


class _Choice(NamedTuple):
    units: tuple[Unit, ...]
    paired: list[tuple[int, int]]
    """(position among the labels' letters, phone). The gap after a word is one more phone."""
    misfit: float


def match_phones(utterance: Utterance, labels: Sequence[Interval]) -> Match:
    """`labels` are as `with_single_pauses` gives them. Raises if they say something else."""
    if unknown := [label for label in labels if label.is_unknown_word]:
        raise MoraeError(
            f"the aligner did not know the word at {unknown[0].start:.2f} s; "
            "add it to that aligner's dictionary"
        )
    given = notation_of([label.text for label in labels if not label.is_pause])
    heard = [
        (_LETTERS[letter], index)
        for index, label in enumerate(labels[1:-1], 1)
        for letter in (_GAP if label.is_pause else given.spell(label.text))
    ]
    choices, cost = _cheapest_path(utterance, [letter for letter, _ in heard])
    if not choices or cost > _MOST_COST_PER_LETTER * (len(heard) + 4):
        raise MoraeError("the labels' phones are not those of the text; correct one or the other")
    words: list[Word] = []
    pairs, first = [(0, 0)], 1
    for word, (units, paired, _) in zip(utterance.words, choices, strict=True):
        size = sum(len(unit.phones) for unit in units)
        pairs += [(heard[position][1], first + phone) for position, phone in paired]
        pauses = any(phone == size for _, phone in paired)
        boundary = Boundary.PAUSE if pauses else min(word.boundary, Boundary.PHRASE)
        boundary = word.boundary if len(words) == len(choices) - 1 else boundary
        words.append(dataclasses.replace(word, units=units, boundary=boundary, alternatives=()))
        first += size + pauses
    pairs.append((len(labels) - 1, first))
    misfits = [choice.misfit for choice in choices]
    return Match(dataclasses.replace(utterance, words=tuple(words)), pairs, misfits)


def _cheapest_path(utterance: Utterance, heard: list[int]) -> tuple[list[_Choice], int]:
    own = notation_of([phone.symbol for word in utterance.words for phone in word.phones])
    # Costs are kept less that of leaving the letters so far unpaired, which makes that step free.
    pairing = _COSTS[:, heard] - _UNPAIRED
    row = np.zeros(len(heard) + 1, np.int32)
    lattice = []
    for index, word in enumerate(utterance.words):
        ways = []
        for units in (word.units, *word.alternatives):
            spelled = [own.spell(phone.symbol) for unit in units for phone in unit.phones]
            spelled += [_GAP] * (index < len(utterance.words) - 1)
            letters = [(letter, phone) for phone, text in enumerate(spelled) for letter in text]
            rows = [row]
            for letter, _ in letters:
                step = rows[-1] + _UNPAIRED * (letter != _GAP)
                np.minimum(step[1:], rows[-1][:-1] + pairing[_LETTERS[letter]], out=step[1:])
                rows.append(np.minimum.accumulate(step))
            ways.append((units, letters, rows))
        lattice.append(ways)
        row = np.min([rows[-1] for _, _, rows in ways], axis=0)

    choices, column = [], len(heard)
    for ways in reversed(lattice):
        units, letters, rows = min(ways, key=lambda way: way[2][-1][column])
        paired, end = [], column
        for count in range(len(letters), 0, -1):
            letter, phone = letters[count - 1]
            here, above, costs = rows[count], rows[count - 1], pairing[_LETTERS[letter]]
            while column and here[column] == here[column - 1]:
                column -= 1
            if column and here[column] == above[column - 1] + costs[column - 1]:
                column -= 1
                paired.append((column, phone))
        cost = rows[-1][end] - rows[0][column] + _UNPAIRED * (end - column)
        # The two extra letters spare short words, which speakers reduce beyond recognition.
        choices.append(_Choice(units, paired[::-1], cost / _UNPAIRED / (len(letters) + 2)))
    return choices[::-1], int(row[-1]) + _UNPAIRED * len(heard)
