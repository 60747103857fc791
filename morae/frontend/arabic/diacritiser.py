"""Supplying the marks that the writer left out."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from morae.frontend.arabic.orthography import Labels, allowed, likeliest, spelled
from morae.frontend.arabic.rawi import Rawi
from morae.frontend.arabic.script import ARTICLE, PROCLITICS, Spelling, bare

_WORDS_AT_ONCE = 100
_DOUBT = 2.5
_VOWELLED_SHARE = 0.5
_BEFORE_HAMZA = re.compile(f"{ARTICLE}|{PROCLITICS}")

Scores = Sequence[Sequence[float]]


@dataclass(frozen=True, slots=True)
class Draft:
    """A word as written."""

    spelling: Spelling
    complete: bool = False
    """Whether it has every shadda and the ending that it is meant to have."""
    ends_clause: bool = False


class Advisor(Protocol):
    """Knows how some words are vowelled."""

    def advise(self, words: Sequence[str]) -> list[list[tuple[float, Sequence[Labels | None]]]]:
        """For each bare word, its known vowellings: a bonus, and each letter's labels if known."""


class Diacritiser:
    def __init__(self, advisor: Advisor | None = None) -> None:
        self._rawi = Rawi()
        self._advisor = advisor

    def __call__(self, drafts: Sequence[Draft]) -> Iterator[tuple[Spelling, ...]]:
        """Each word fully vowelled, followed by a second vowelling if that is nearly as likely."""
        for start in range(0, len(drafts), _WORDS_AT_ONCE):
            yield from self._vowel(drafts[start : start + _WORDS_AT_ONCE])

    def _vowel(self, drafts: Sequence[Draft]) -> Iterator[tuple[Spelling, ...]]:
        pieces = [bare(draft.spelling) + ("، " if draft.ends_clause else " ") for draft in drafts]
        table, chars = self._rawi("".join(pieces).rstrip("، ") + ".")
        scores, start = table.tolist(), 0
        for draft, piece in zip(drafts, pieces, strict=True):
            end = start + len(draft.spelling)
            word = draft.spelling
            if not draft.complete:
                word = _with_hamza(word, chars[start:end])
            ranked = likeliest(bare(word), allowed(word, draft.complete), scores[start:end])
            yield tuple(
                spelled(word, labels)
                for score, labels in ranked[:2]
                if score > ranked[0][0] - _DOUBT
            )
            start += len(piece)


def _with_hamza(word: Spelling, restored: Sequence[str]) -> Spelling:
    """Put back the hamza that hurried writers leave off a word's first alif."""
    plain = bare(word)
    for index, char in enumerate(restored):
        if char != plain[index] and _BEFORE_HAMZA.fullmatch(plain, 0, index):
            return (*word[:index], word[index]._replace(char=char), *word[index + 1 :])
    return word


def is_vowelled(words: Sequence[Spelling]) -> bool:
    """Whether the writer set out to mark everything, and not only to settle a doubt."""
    letters = [letter for word in words for letter in word]
    return sum(bool(letter.vowel) for letter in letters) >= _VOWELLED_SHARE * len(letters)
