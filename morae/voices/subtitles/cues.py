"""A cue, and the markup that every format's cues may hold."""

import html
import re
from dataclasses import dataclass, field

from morae.output.captions import NOTHING
from morae.output.timing_files import clock

_MARKUP = re.compile(
    r"(?P<line_break></?br\b[^<>]*>|\\n|\[br\])|(?P<space>\\h)"
    r"|<r[tp]>[^<>]*(?:</r[tp]>)?"  # ruby, which would say the word twice
    r"|< ?/? ?(?:[biusvc]|font|lang|ruby|span|em|strong)(?:[\s./][^<>]*)?>"
    r"|<[\d:]+\.\d{3}>|\{\\[^{}]*\}|\{/?[biu]\}|\{y:[^{}]*\}|&#?\w+;|\x1b\[[\d;]*m",
    re.IGNORECASE,
)
_NEW_SPEAKER = re.compile(r"(?:(?<=[\r\n])|^)[^\S\r\n]*(?:[-–—‐](?!\d)|>>+)|(?<=\s)>>+(?=\s)")
_LINE = re.compile(r"[^\r\n]+[\r\n]?")


@dataclass
class Subtitle:
    """One cue. Its text is kept as places in the file, so that words can point there."""

    number: int
    """Its place among the file's cues, from 1."""
    start: float
    """In seconds, as is `end`."""
    end: float
    lines: list[list[int]] = field(default_factory=list)
    """For each line, where in the file its characters are, with the one that ends the line."""
    lingers: bool = False
    """Whether it is meant to stay on the screen after the next cue has begun."""

    def __str__(self) -> str:
        return f"cue {self.number} at {clock(self.start)}"

    @property
    def places(self) -> list[int]:
        """Where in the file each character of its text is."""
        return [place for line in self.lines for place in line]

    def text(self, shown: str) -> str:
        """Its text on one line, with a character for each of `places`."""
        return "".join(" " if shown[place] in "\r\n" else shown[place] for place in self.places)

    def add(self, shown: str, start: int, end: int) -> None:
        """Take `shown[start:end]` as further lines, without the marks of a new speaker."""
        places = [place for place in range(start, end) if shown[place] != NOTHING]
        text = "".join(shown[place] for place in places)
        text = _NEW_SPEAKER.sub(blanked, text)
        for line in _LINE.finditer(text):
            self.lines.append([places[at] for at in range(*line.span()) if text[at] != NOTHING])


def without_markup(content: str) -> str:
    """The text as it is shown, padded so that every character stays in its place."""

    def shown(markup: re.Match[str]) -> str:
        if markup.lastgroup:
            return ("\n" if markup["line_break"] else " ").ljust(len(markup[0]), NOTHING)
        return masked(markup)

    # The last line needs an end too, to part it from whatever is said after it.
    return _MARKUP.sub(shown, content) + "\n"


def masked(markup: re.Match[str]) -> str:
    """A replacement that shows an entity's character, or nothing for a tag, at the same length."""
    shown = html.unescape(markup[0]) if markup[0].startswith("&") else ""
    return shown.ljust(len(markup[0]), NOTHING)


def blanked(found: re.Match[str]) -> str:
    """A replacement that shows nothing and keeps the length."""
    return NOTHING * len(found[0])


def clock_seconds(
    hours: str | None, minutes: str, seconds: str, fraction: str | None = None
) -> float:
    """The time that a clock's digits stand for. `fraction` is the digits after the point."""
    return int(hours or 0) * 3600 + int(minutes) * 60 + float(f"{seconds}.{fraction or 0}")
