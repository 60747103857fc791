"""Vowellings of modern words, which the networks often miss."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from morae.frontend.arabic.g2p.orthography import Hint
from morae.frontend.arabic.script import ARTICLE, FATHA, KASRA, Spelling, parse

WORDS = Path(__file__).parents[1] / "data" / "words.tsv"
JOINED_WORDS = {"و": FATHA, "ف": FATHA, "ب": KASRA, "ل": KASRA, "ك": FATHA, "س": FATHA}
STEM = "-"
_ARTICLE = re.compile(f"{ARTICLE}(?=..)")
_PREFIX = re.compile("[وف]?(?:[بلك]|س(?=[يتنأ]))?")
_SUFFIX = re.compile("(?:ات|ت|ي)?(?:ه|ها|هم|هما|هن|ك|كم|نا)|ة|ات|ت|تي?ن|تان|[اوي]ن?|وا|يا?ة|يات?")
# In nats. Every known form of a word gets the same: which one fits is for the networks to say.
_WHOLE_WORD, _SAME_STEM, _PER_PREFIX = 4.0, 2.5, 0.8


class WordList:
    """Each row is a bare word, or a stem and a dash, then its vowellings without their endings."""

    def __init__(self, rows: Iterable[str] | None = None) -> None:
        rows = WORDS.read_text(encoding="utf-8").splitlines() if rows is None else rows
        self._rows = dict(row.split("\t") for row in rows if not row.startswith("#"))
        self._hints = lru_cache(maxsize=8192)(self._look_up)

    def __call__(self, words: Sequence[str]) -> list[tuple[Hint, ...]]:
        return [self._hints(word) for word in words]

    def _look_up(self, word: str) -> tuple[Hint, ...]:
        return tuple(
            Hint(
                (_SAME_STEM if key.endswith(STEM) else _WHOLE_WORD) * _PER_PREFIX ** len(prefix),
                start - len(prefix),
                prefix + parse(form),
            )
            for start, prefix in _prefixes(word)
            for key in keys_of(word[start:])
            for form in self._rows.get(key, "").split()
        )


def keys_of(word: str) -> Iterator[str]:
    """A bare word itself, then each stem that it may have."""
    yield word
    for end in range(max(3, len(word) - 5), len(word) + 1):
        if end == len(word) or _SUFFIX.fullmatch(word, end):
            yield word[:end] + STEM


def _prefixes(word: str) -> Iterator[tuple[int, Spelling]]:
    """Where the stem may begin, and the one-letter words before it."""
    if article := _ARTICLE.match(word):
        yield article.end(), ()
    joined = _PREFIX.match(word)
    for end in range(min(joined.end() if joined else 0, max(0, len(word) - 2)) + 1):
        yield end, parse("".join(char + JOINED_WORDS[char] for char in word[:end]))
