"""Telling the user what was not spoken, without flooding them."""

import unicodedata
import warnings
from collections.abc import Iterable

from morae.errors import MoraeError, MoraeWarning

_MOST_WARNINGS = 8
_MOST_NAMED = 30
_MEANINGFUL_PUNCTUATION = "%‰&@#§"
_DECORATION = "|~<>`^"


class NothingToSpeakError(MoraeError):
    """The text is empty, or none of it can be spoken."""


def warn(message: str) -> None:
    warnings.warn(message, MoraeWarning, stacklevel=3)


def is_meaningful(char: str) -> bool:
    category = unicodedata.category(char)
    if category[0] == "P":
        return char in _MEANINGFUL_PUNCTUATION
    drawing = "─" <= char <= "◿" or char in _DECORATION or char == "ـ"
    return category[0] in "LNSC" and category != "Sk" and not drawing


class Unspoken:
    """Gathers what is skipped. Nothing is said until some speech shows that it is not an error."""

    def __init__(self) -> None:
        self._seen: set[str] = set()
        self._pending: list[str] = []
        self._warnings = 0
        self._emoji_seen = self._emoji_reported = False

    def note_emoji(self) -> None:
        self._emoji_seen = True

    def note(self, stretches: Iterable[str]) -> None:
        """Take the text that lies between spoken words."""
        for stretch in stretches:
            for word in stretch.split():
                if (chars := set(filter(is_meaningful, word))) and not chars <= self._seen:
                    self._seen |= chars
                    self._pending.append(word.strip(".,;:!?\"'()。、") or word)

    def report(self, final: bool = False) -> None:
        if self._emoji_seen and not self._emoji_reported:
            self._emoji_reported = True
            warn("skipped emoji, which are not spoken")
        if self._pending and (final or self._warnings < _MOST_WARNINGS):
            self._warnings += 1
            warn(f"skipped {self._names()}, which cannot be spoken; respell it with --lexicon")
            self._pending.clear()

    def nothing_spoken(self, empty: bool) -> NothingToSpeakError:
        if empty:
            return NothingToSpeakError("the text is empty; give some words to speak")
        found = self._names() if self._pending else "emoji" if self._emoji_seen else "no words"
        return NothingToSpeakError(
            f"nothing can be spoken: the text has {'only ' * (found != 'no words')}{found}; "
            "give words in English, Mandarin, Japanese or Arabic"
        )

    def _names(self) -> str:
        shown = " ".join(self._pending)
        kinds = dict.fromkeys(map(_kind, filter(is_meaningful, shown)))
        if len(shown) > _MOST_NAMED:
            shown = shown[:_MOST_NAMED] + "…"
        shown = "".join(char if char.isprintable() else f"<U+{ord(char):04X}>" for char in shown)
        return f"'{shown}' ({', '.join(list(kinds)[:5])})"


def _kind(char: str) -> str:
    """A letter's script, or a sign's name."""
    name = unicodedata.name(char, f"U+{ord(char):04X}")
    if not char.isalnum():
        return name.lower() if " " in name else name
    return "digits" if char.isdecimal() else name.split()[0].title().replace("Cjk", "Han")
