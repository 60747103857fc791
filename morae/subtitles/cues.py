"""A cue, and the markup that every format's cues may hold."""

import html
import re
from dataclasses import dataclass
from typing import NamedTuple

from morae.frontend.normalization.mapped import Mapped
from morae.output.captions import NOTHING
from morae.output.timing_files import clock

Mend = tuple[int, int, str]
"""A stretch of a file that holds no words, and what pysubs2 is to read in its place."""

BLANK_LINE = "\ufdd0"
"""Stands for a cue's blank first line, which pysubs2 would drop. It is no character of any text."""

_MARKUP = re.compile(
    # A path is known by its drive or variable, or by a backslash that is no escape.
    r"""(?P<path>(?<![^\s\0>"'(])(?:[C-Z]:(?!\\N(?-i:[^a-z]))|%\w+%"""
    r"|[\w.$~-]*+(?:\\[nh][\w.-]*+)*+(?=\\[^\Wnh]|\\\\))\\[^\s\0<>{]*+)"
    r"|(?P<line_break></?br\b[^<>]*>|\\n|\[br\])|(?P<space>\\h)"
    r"|<r[tp]>[^<>]*(?:</r[tp]>)?"  # ruby, which would say the word twice
    r"|(?<=[\u3005\u4e00-\u9fffＡ-Ｚ])\([\u3041-\u30ff]+\)"  # and ruby as plain text has it
    r"|< ?/? ?(?:[biusvc]|font|lang|ruby|span|em|strong)(?:[\s./][^<>]*)?>"
    r"|<[\d:]+\.\d{3}>|\{(?:\\|[a-z]:)[^{}]*\}|\{/?[biu]\}|&#?\w{1,32};|\x1b\[[\d;]*m",
    re.IGNORECASE,
)
# These stand before the dash or label of most lines in Arabic.
_DIRECTION_MARK = re.compile(r"[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")


class Line(NamedTuple):
    """A line of a cue, without its markup."""

    text: Mapped
    """Its characters, each with its place in the file."""
    name: str = ""
    """Who speaks from here on, if the format says so."""


@dataclass
class Subtitle:
    """One cue."""

    number: int
    """Its place among the file's cues, from 1."""
    start: float
    """In seconds, as is `end`."""
    end: float
    lines: list[Line]

    def __str__(self) -> str:
        return f"cue {self.number} at {clock(self.start)}"


def without_markup(content: str) -> str:
    """The text as it is shown, padded so that every character stays in its place."""

    def shown(markup: re.Match[str]) -> str:
        if markup["path"]:
            return markup[0]
        if markup.lastgroup:
            return ("\n" if markup["line_break"] else " ").ljust(len(markup[0]), NOTHING)
        entity = html.unescape(markup[0]) if markup[0].startswith("&") else ""
        return entity.ljust(len(markup[0]), NOTHING)

    return _DIRECTION_MARK.sub(NOTHING, _MARKUP.sub(shown, content))


def clock_seconds(
    hours: str | None, minutes: str, seconds: str, fraction: str | None = None
) -> float:
    """The time that a clock's digits stand for. `fraction` is the digits after the point."""
    return int(hours or 0) * 3600 + int(minutes) * 60 + float(f"{seconds}.{fraction or 0}")
