"""Words as the writer wrote them: `$2` is one, though it is spoken as two."""

from itertools import groupby
from typing import NamedTuple

from morae.frontend.scripts import WIDE, scripts_of
from morae.utterance import Phone, Utterance


class WrittenWord(NamedTuple):
    """The spoken words that share a span, as one. The fields are those of `Word`, joined."""

    text: str
    start: int
    end: int
    spoken: str
    reading: str
    phones: tuple[Phone, ...]
    accent: int | None
    """Which mora is the first accent nucleus, from 1; 0 if none; None without pitch accent."""
    indices: range
    """Its spoken words, as positions in `Utterance.words`."""


def written_words(utterance: Utterance) -> list[WrittenWord]:
    """Consecutive words with one span, as one entry each."""
    entries, first = [], 0
    for (start, end), group in groupby(utterance.words, lambda word: (word.start, word.end)):
        words = list(group)
        accent, moras = None, 0
        for word in words:
            if word.accent is not None and not accent:
                accent = word.accent and moras + word.accent
            moras += len(word.units)
        entries.append(
            WrittenWord(
                words[0].text,
                start,
                end,
                spoken=_join([word.spoken for word in words]),
                reading=_join([word.reading for word in words]),
                phones=tuple(phone for word in words for phone in word.phones),
                accent=accent,
                indices=range(first, first + len(words)),
            )
        )
        first += len(words)
    return entries


def _join(parts: list[str]) -> str:
    unspaced = any(script in WIDE for script in scripts_of("".join(parts)))
    return ("" if unspaced else " ").join(filter(None, parts))
