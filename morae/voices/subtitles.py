"""Reading SRT and WebVTT so that each word keeps its place in the file."""

import re
from dataclasses import dataclass
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.limits import MAX_FIT_SECONDS
from morae.output.captions import NOTHING, masked
from morae.output.timing_files import clock
from morae.support.textfile import read_text

_TIME = r"(?:(\d{1,4}):)?(\d\d?):(\d\d?)(?:[.,:](\d{1,3}))?"
_TIMES = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}(?!\S)")
_LINE = re.compile(r"([^\r\n]*)(?:\r*\n|\r|$)")
_MARKUP = re.compile(
    r"<rt>[^<>]*(?:</rt>)?"  # ruby, which would say the word twice
    r"|</?(?:[biusvc]|font|br|lang|ruby|span|em|strong)(?:[\s./][^<>]*)?>"
    r"|<[\d:]+\.\d{3}>|\{\\[^{}]*\}|\{/?[biu]\}|\\[Nnh]|&#?\w+;"
    r"|(?:^|(?<=[\r\n>}]))[-–—](?!\d)",  # a new speaker
    re.IGNORECASE | re.MULTILINE,
)
_LINE_BREAK = re.compile(r"<br|\\[nh]", re.IGNORECASE)
_NOT_CUES = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)\b")


@dataclass
class Subtitle:
    number: int
    start: float
    end: float
    places: list[int]
    """Where in the file each character of its text is."""

    def __str__(self) -> str:
        return f"cue {self.number} at {clock(self.start)}"

    def text(self, shown: str) -> str:
        """On one line, a character for each of `places`."""
        return "".join(" " if shown[place] in "\r\n" else shown[place] for place in self.places)


def read_subtitles(
    path: Path, encoding: str | None = None, lang: str | None = None
) -> tuple[list[Subtitle], str]:
    """The cues in order of time, and the file's text with its markup blanked in place."""
    content = read_text(path, encoding, lang)
    shown = _MARKUP.sub(_blank, content)
    return _cues(content, shown, str(path)), shown


def _blank(markup: re.Match[str]) -> str:
    return " ".ljust(len(markup[0]), NOTHING) if _LINE_BREAK.match(markup[0]) else masked(markup)


def _cues(content: str, shown: str, name: str) -> list[Subtitle]:
    lines = list(_LINE.finditer(content))
    is_webvtt = content.lstrip().startswith("WEBVTT")
    cues: list[Subtitle] = []
    in_cue = in_note = False
    for index, line in enumerate(lines):
        text = line[1].strip()
        names_next = index + 1 < len(lines) and _TIMES.match(lines[index + 1][1])
        if times := _TIMES.match(text):
            start, end = _seconds(*times.groups()[:4]), _seconds(*times.groups()[4:])
            cues.append(Subtitle(len(cues) + 1, start, end, []))
            in_cue, in_note = True, False
            if max(start, end) > MAX_FIT_SECONDS:
                raise MoraeError(
                    f"{name}, line {index + 1}: a track can last {MAX_FIT_SECONDS / 3600:g} hours; "
                    "move the cue earlier"
                )
        elif not text:
            in_cue = in_note = False
        elif "-->" in text and re.match(r"-?\d+:", text):
            raise MoraeError(
                f"{name}, line {index + 1}: cannot read these times; "
                "write them as 00:01:02,500 --> 00:01:04,000"
            )
        elif in_note or (is_webvtt and not in_cue and _NOT_CUES.match(text)):
            in_note = True
        elif cues and not (names_next and (text.isdigit() or not in_cue)):
            # The line's end comes too, to part it from the next.
            places = range(line.start(), min(line.end(1) + 1, len(content)))
            cues[-1].places += [place for place in places if shown[place] != NOTHING]
    if not cues:
        raise MoraeError(f"{name} has no cues; give SRT or WebVTT, or name plain text .txt")
    return sorted(cues, key=lambda cue: cue.start)


def _seconds(hours: str | None, minutes: str, seconds: str, fraction: str | None) -> float:
    return int(hours or 0) * 3600 + int(minutes) * 60 + float(f"{seconds}.{fraction or 0}")
