"""Finding what is written in digits, signs and Latin letters, in Mandarin and Japanese."""

import re
from collections.abc import Callable, Iterable

NUMBER = r"(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?"
LATIN_WORD = re.compile("[A-Za-zÀ-ÖØ-öø-ɏ]{1,40}(?:['’][a-z]{1,2}(?![a-z]))?")
_LONGEST = 100
"""No real figure is longer. A longer run of digits is read in parts, in linear time."""

Rule = tuple[str, Callable[[re.Match[str]], str | None]]
"""A pattern, and the wording of a match; None passes it on to the later rules."""


class Expressions:
    def __init__(self, *rules: Rule) -> None:
        self._rules = [(re.compile(pattern, re.ASCII), say) for pattern, say in rules]

    def at(self, text: str, start: int, limit: int) -> tuple[int, str] | None:
        """The end and the wording of an expression that begins at `start` and ends by `limit`."""
        for pattern, say in self._rules:
            # A pattern may look beyond the limit, so long as it takes nothing from there.
            match = pattern.match(text, start, start + _LONGEST)
            if match and match.end() > limit:
                match = pattern.match(text, start, limit)
            if match and (said := say(match)):
                return match.end(), said
        return None


def with_ascii_digits(text: str) -> str:
    return re.sub(r"[^\D0-9]", lambda digit: str(int(digit[0])), text)


def either(options: Iterable[str]) -> str:
    """A pattern for the longest of `options` that matches."""
    return "|".join(map(re.escape, sorted(options, key=len, reverse=True)))


def date_fields(written: str, order: str) -> tuple[str | None, str | None, str | None] | None:
    """The year, month and day of a date whose figures are in `order`, such as `dmy` or `md`."""
    figures = re.findall(r"[0-9]+", written)
    if len(figures) == 1 and len(figures[0]) == 8 and len(order) == 3:
        pattern = "".join("(....)" if field == "y" else "(..)" for field in order)
        figures = list(re.findall(pattern, figures[0])[0])
    if order == "ymd" and len(figures) == 2:
        order = "ym" if len(figures[0]) > 2 else "md"
    if len(figures) != len(order) or any(len(figure) > 4 for figure in figures):
        return None
    fields = dict(zip(order, figures, strict=True))
    return fields.get("y"), fields.get("m"), fields.get("d")
