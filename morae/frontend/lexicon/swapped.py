"""Noticing a lexicon whose two columns are the wrong way round, and which would do nothing."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from morae.frontend.lexicon.entries import Entry
from morae.frontend.normalization.unspoken import warn

if TYPE_CHECKING:
    from morae.frontend.lexicon.lookup import Lexicon

_HAN = "[\u3400-\u9fff]"
# Each is a reading's form, with that of a written word beside it.
_READING_AND_WORD = (
    (r"(?=.*[A-Z][012]\b)[A-Z]{1,2}[012]?(?: [A-Z]{1,2}[012]?)+|.*[ˈˌː].*", r".+"),
    (r"[a-zü:]+[1-5](?: ?[a-zü:]+[1-5])*|[ぁ-ヿ]+", rf".*{_HAN}.*"),
    (r"[ァ-ヿ]+", r"[ -~]+"),
    (r".*[\u064b-\u0652].*", r"[\u0621-\u064a ]+"),
    (r"[a-z]+(?:[ -][a-z]+)+|[A-Z](?: [A-Z])+", r"[^\s-]+"),
    (r"[a-z]+", r"[^\s-]*[A-Z\d][^\s-]*"),
)


def warn_if_swapped(entries: Sequence[Entry], path: Path) -> None:
    """Warn if most of the words look like readings of what stands beside them."""
    if _look_swapped(entries):
        _warn(path, next(filter(_is_backwards, entries)))


def warn_if_swapped_for(text: str, lexicon: "Lexicon") -> None:
    """Warn if a text has none of the words, and most of their respellings."""
    entries = lexicon.entries
    respelled = [entry for entry in entries if entry.respelling and entry.respelling in text]
    if 2 * len(respelled) > len(entries) and not _look_swapped(entries):
        turned = tuple(Entry(each.respelling or "", ()) for each in respelled)
        backwards = replace(lexicon, entries=turned)
        if backwards.is_used_in(text) and not lexicon.is_used_in(" ".join(text.split())):
            _warn(lexicon.path, respelled[0])


def _look_swapped(entries: Sequence[Entry]) -> bool:
    return 2 * sum(map(_is_backwards, entries)) > len(entries)


def _is_backwards(entry: Entry) -> bool:
    said = entry.respelling or ""
    return said.lower() not in ("", entry.word) and any(
        re.fullmatch(reading, entry.word) and re.fullmatch(word, said)
        for reading, word in _READING_AND_WORD
    )


def _warn(path: Path | None, entry: Entry) -> None:
    warn(
        f"the columns of {path} may be swapped: it has {entry.word[:40]!r} said as "
        f"{(entry.respelling or '')[:40]!r}; put the written word first"
    )
