"""The rule engine. A rule pairs a pattern with a function that words what it matches.

A wording is text in the language's own script, which its scanner turns into tokens. Patterns are
compiled with `re.ASCII` when first tried. They look only a bounded way past what they consume, so
the time taken is linear in the text.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

Match = re.Match[str]
Rule = tuple[str, Callable[[Match], str | None]]
"""A pattern, and a function that gives the wording of a match or None to pass it on."""

NUMBER = r"(?:[1-9]\d{0,2}(?:,\d{3}){1,12}(?!\d)|\d{1,60})(?:\.\d{1,200})?"
LATIN_WORD = re.compile("[A-Za-zÀ-ÖØ-öø-ɏ]{1,40}(?:['’][a-z]{1,2}(?![a-z]))?")
END = r"(?![^\W_])"
"""No Latin letter or digit follows."""

_NEVER_READ = frozenset(' ,;?)"“”„«»、。「」『』،؛؟')
JOINED_LETTERS = re.compile(
    r"[A-Za-z]{1,64}+(?:[-./@:_+$&;]\S|'?[0-9]|/|(?<=Mm))|(?:[xX]|[A-Z]{3}) [0-9]"
)
"""Finds the Latin letters that may be more than a word."""
_FIGURE_START = re.compile(r"[0-9$£€¥₹₩₽₪₺₿¼-¾⅐-⅞]|(?<![A-Za-z0-9])[(+'.][0-9]")


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.ASCII)


def first_match(rules: Iterable[Rule], text: str, start: int, limit: int) -> tuple[str, int] | None:
    """The wording that the first willing rule gives to the text at `start`, and where it ends.

    A rule may look beyond `limit`, but takes nothing from there.
    """
    for pattern, say in rules:
        match = _compiled(pattern).match(text, start, limit)
        if not match and limit < len(text):
            match = _compiled(pattern).match(text, start)
        if match and match.end() <= limit and (wording := say(match)) is not None:
            return wording, match.end()
    return None


class RuleBook(NamedTuple):
    """A language's rules, in three lists by what their matches start with."""

    figures: Sequence[Rule]
    """For a digit or a currency, or a sign that leads a number."""
    words: Sequence[Rule]
    """For Latin letters that are joined to a sign or a digit."""
    signs: Sequence[Rule]
    """For anything else that is not plain punctuation."""

    def read(self, text: str, start: int, limit: int) -> tuple[str, int] | None:
        """The wording of what begins at `start`, and its end. None if no rule takes it."""
        first = text[start]
        if first in _NEVER_READ:
            return None
        if first.isascii() and first.isalpha():
            joined = JOINED_LETTERS.match(text, start)
            return first_match(self.words, text, start, limit) if joined else None
        if _FIGURE_START.match(text, start) and (
            found := first_match(self.figures, text, start, limit)
        ):
            return found
        return first_match(self.signs, text, start, limit)


def either(options: Iterable[str]) -> str:
    """A pattern for the longest of `options` that matches."""
    return "|".join(map(re.escape, sorted(options, key=len, reverse=True)))
