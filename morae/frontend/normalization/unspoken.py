"""Telling the user what was not spoken, without flooding them."""

import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from itertools import groupby

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.normalization.silence import is_silent, silent_places
from morae.frontend.registry import built_in_names
from morae.utterance import Word

_MOST_WARNINGS = 8
_MOST_NAMED = 30
_AROUND = 8


class NothingToSpeakError(MoraeError):
    """The text is empty, or has only signs and emoji, so that silence would be no mistake."""


class UnreadableTextError(MoraeError):
    """The text has words, but in a script or a language that nothing here can speak."""


def warn(message: str) -> None:
    warnings.warn(message, MoraeWarning, stacklevel=3)


def lost_runs(text: str, spoken: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """The spans of `text` that are neither inside a `spoken` span nor known to be silent."""
    unread, done = [], 0
    for start, end in [*spoken, (len(text), len(text))]:
        unread += [index for index in range(done, start) if not is_silent(text, index)]
        done = max(done, end)
    lost = sorted(set(unread) - silent_places(text)) if unread else []
    for _, run in groupby(enumerate(lost), lambda pair: pair[1] - pair[0]):
        indices = [index for _, index in run]
        yield indices[0], indices[-1] + 1


class Unspoken:
    """Gathers what is skipped. Nothing is said until some speech shows that it is not an error."""

    def __init__(self) -> None:
        self._seen: set[str] = set()
        self._pending: list[str] = []
        self._place = ""
        """The text around the first pending sign, by which the user can find it."""
        self._warnings = 0
        self._emoji_seen = self._emoji_reported = False

    def note_emoji(self) -> None:
        self._emoji_seen = True

    def check(self, text: str, words: Iterable[Word]) -> None:
        """Note whatever an analyzer left out of its `words`, unless it is known to be silent."""
        for start, end in lost_runs(text, ((word.start, word.end) for word in words)):
            if not self._seen.issuperset(run := text[start:end]):
                self._seen.update(run)
                self._pending.append(run)
                if len(self._pending) == 1 and not any(map(str.isalnum, run)):
                    self._place = text[max(start - _AROUND, 0) : end + _AROUND].strip()

    def report(self, final: bool = False) -> None:
        if self._emoji_seen and not self._emoji_reported:
            self._emoji_reported = True
            warn("skipped emoji, which are not spoken")
        if self._pending and (final or self._warnings < _MOST_WARNINGS):
            self._warnings += 1
            names = self._names() + (f" in '{_printable(self._place)}'" if self._place else "")
            warn(f"skipped {names}, which cannot be spoken; respell it with --lexicon")
            self._pending, self._place = [], ""

    def nothing_spoken(self, empty: bool) -> MoraeError:
        if empty:
            return NothingToSpeakError("the text is empty; give some words to speak")
        found = self._names() if self._pending else "emoji" if self._emoji_seen else "no words"
        has_words = re.search(r"[^\W\d_]", "".join(self._pending))
        return (UnreadableTextError if has_words else NothingToSpeakError)(
            f"nothing can be spoken: the text has {'only ' * (found != 'no words')}{found}; "
            f"give words in {built_in_names()}, or name another language with --lang"
        )

    def _names(self) -> str:
        shown = " ".join(self._pending)
        kinds = dict.fromkeys(map(_kind, "".join(self._pending)))
        if len(shown) > _MOST_NAMED:
            shown = shown[:_MOST_NAMED] + "…"
        return f"'{_printable(shown)}' ({', '.join(list(kinds)[:5])})"


def _printable(text: str) -> str:
    return "".join(char if char.isprintable() else f"<U+{ord(char):04X}>" for char in text)


def _kind(char: str) -> str:
    """A letter's script, or a sign's name."""
    name = unicodedata.name(char, f"U+{ord(char):04X}")
    if not char.isalnum():
        return name if name.startswith("U+") else name.lower()
    return "digits" if char.isdecimal() else name.split()[0].title().replace("Cjk", "Han")
