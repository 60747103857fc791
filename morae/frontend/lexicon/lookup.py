"""The user's own readings, and finding their words in a sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Self

from morae.frontend.analyzer import Override
from morae.frontend.lexicon.entries import LONGEST_ACRONYM, Entry
from morae.frontend.scripts import FUNCTION_WORDS, WIDE, scripts_of


@dataclass(frozen=True)
class Lexicon:
    """The user's own pronunciations, which win over the analyzer's."""

    entries: tuple[Entry, ...]
    """In the order of the file."""
    path: Path | None = field(default=None, compare=False)
    """The file that it was loaded from, if any."""

    @classmethod
    def load(cls, path: str | Path, lang: str | None = None, encoding: str | None = None) -> Self:
        """Read the file at `path`: YAML, columns, CMUdict's format or a W3C PLS lexicon.

        `lang` is the language of an entry that does not show its own, and `encoding` is used if
        the file does not show its own. Raises `MoraeError`, with the line, for a wrong entry.
        """
        from morae.frontend.lexicon.files import read_entries

        return cls(read_entries(Path(path), lang, encoding), Path(path).absolute())

    @cached_property
    def fingerprint(self) -> str:
        """The same for the same entries, in any process."""
        import hashlib

        return hashlib.sha256(ascii(self.entries).encode()).hexdigest()

    def overrides(self, text: str, lang: str) -> list[Override]:
        """The entries for `lang` in the cleaned sentence `text`, from the left, longest first."""
        found: list[Override] = []
        for start, end, entry in self._matches(text):
            if (not found or found[-1].end <= start) and (not entry.langs or lang in entry.langs):
                override = Override(start, end, entry.reading, entry.accent, entry.respelling)
                if lang == "en" and re.match(r"['’]s\b", text[end : end + 3]):
                    override = _possessive(override)
                found.append(override)
        return found

    def is_used_in(self, text: str) -> bool:
        """Whether `text` has the word of any entry."""
        return any(self._matches(text))

    def keeps_together(self, text: str, index: int) -> bool:
        """Whether `text` has an entry such as `approx.` at `index`, so no sentence ends there."""
        first = max(index - self._longest - 1, 0)
        window = text[first : index + self._longest + 20]
        for start, end, _ in self._matches(window):
            if start <= index - first < end:
                following = window[end:].split()[:1]
                opens = (
                    following and following[0].istitle() and following[0].lower() in FUNCTION_WORDS
                )
                return index - first < end - 1 or not opens
        return False

    @cached_property
    def _by_word(self) -> dict[str, list[Entry]]:
        found: dict[str, list[Entry]] = {}
        for entry in sorted(self.entries, key=lambda entry: not entry.langs):
            found.setdefault(_fold(entry.word), []).append(entry)
        return found

    @cached_property
    def _lengths(self) -> dict[str, list[int]]:
        """The lengths of the words that start with each character, longest first."""
        lengths: dict[str, set[int]] = {}
        for word in self._by_word:
            lengths.setdefault(word[0], set()).add(len(word))
        return {first: sorted(found, reverse=True) for first, found in lengths.items()}

    @cached_property
    def _longest(self) -> int:
        return max(map(len, self._by_word), default=0)

    def _matches(self, text: str) -> Iterator[tuple[int, int, Entry]]:
        folded = _fold(text)
        for start, first in enumerate(folded):
            if first not in self._lengths or _inside_word(folded, start):
                continue
            for end in (start + length for length in self._lengths[first]):
                entries = self._by_word.get(folded[start:end]) if end <= len(text) else None
                if entries and not _inside_word(folded, end):
                    for entry in _by_case(entries, text[start:end]):
                        yield start, end, entry


def _fold(text: str) -> str:
    return text.replace("İ", "I").replace("’", "'").lower()


def _inside_word(text: str, place: int) -> bool:
    """Han and kana have no spaces to go by, so a word may start or end anywhere among them."""
    if place == 0 or place >= len(text):
        return False
    before, after = scripts_of(text[place - 1]), scripts_of(text[place])
    if before in " .+" or after in " +" or before in WIDE or after in WIDE:
        return text[place - 1] == "'" and place > 1 and text[place - 2].isalpha() and after != " "
    if after == ".":
        return bool(re.match(r"'(?!s\b)[a-z]|[.,]\d", text[place : place + 3]))
    return True


def _by_case(entries: list[Entry], written: str) -> list[Entry]:
    """Case is ignored, except to choose between entries and to tell `US` from `us`."""

    def fits(entry: Entry) -> bool:
        acronym = entry.word.isupper() and len(entry.word) <= LONGEST_ACRONYM
        return entry.word == written or not acronym

    return sorted(filter(fits, entries), key=lambda entry: entry.word != written)


def _possessive(override: Override) -> Override:
    override = replace(override, end=override.end + 2)
    if override.reading is None:
        return replace(override, respelling=f"{override.respelling}'s")
    last = override.reading.split()[-1]
    if last in ("S", "Z", "SH", "ZH", "CH", "JH"):
        return replace(override, reading=f"{override.reading} IH0 Z")
    ending = "S" if last in ("P", "T", "K", "F", "TH") else "Z"
    return replace(override, reading=f"{override.reading} {ending}")
