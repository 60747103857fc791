"""A rule pairs a pattern with the wording of what it matches.

A wording is lower-case words, capitals for the names of letters and commas for pauses, all
parted by spaces. Patterns look only a bounded way past what they consume, so time is linear.
"""

import re
from collections.abc import Callable, Iterable
from functools import cache

Match = re.Match[str]
Rule = tuple[str, Callable[[Match], str | None]]
"""The function gives None to leave the text to a later rule."""

NUMBER = r"(?:\d{1,3}(?:,\d{3}){1,12}(?!\d)|\d{1,60})(?:\.\d{1,200})?|\.\d{1,200}"
END = r"(?![^\W_])"
"""No letter or digit follows."""


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.ASCII)


def apply_first(rules: Iterable[Rule], text: str, start: int, limit: int) -> tuple[str, int] | None:
    """The wording that the first willing rule gives to the text at `start`, and where it ends."""
    for pattern, say in rules:
        match = _compiled(pattern).match(text, start, limit)
        if match and (wording := say(match)) is not None:
            return wording, match.end()
    return None
