"""The rule engine. A rule pairs a pattern with a function that words what it matches.

A wording is text in the language's own script, which its scanner turns into tokens. Patterns are
compiled with `re.ASCII` when first tried. They look only a bounded way past what they consume, so
the time taken is linear in the text.
"""

import re
from collections.abc import Callable, Iterable
from functools import cache

Match = re.Match[str]
Rule = tuple[str, Callable[[Match], str | None]]
"""A pattern, and a function that gives the wording of a match or None to pass it on."""

NUMBER = r"(?:\d{1,3}(?:,\d{3}){1,12}(?!\d)|\d{1,60})(?:\.\d{1,200})?|\.\d{1,200}"
END = r"(?![^\W_])"
"""No Latin letter or digit follows."""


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


def either(options: Iterable[str]) -> str:
    """A pattern for the longest of `options` that matches."""
    return "|".join(map(re.escape, sorted(options, key=len, reverse=True)))
