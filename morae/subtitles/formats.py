"""Reading every format with pysubs2, and finding each cue's text in the file again.

pysubs2 reads only well-formed files, and does not say where a text stood. So each format has a
function that names the stretches which hold no words, and mends them.
"""

import re
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

from morae.errors import MoraeError
from morae.frontend.normalization.mapped import Mapped
from morae.output.captions import NOTHING
from morae.subtitles import substation, time_lines, ttml
from morae.subtitles.cues import BLANK_LINE, Line, Mend, Subtitle, without_markup

if TYPE_CHECKING:
    from pysubs2 import SSAEvent

_FLAGS = re.IGNORECASE | re.MULTILINE | re.DOTALL
_CARRIAGE_RETURN = re.compile(r"\r(?=\r?\n)")
_VOICE_TAG = re.compile(r"<v(?:\.[^\s<>]*+)?\s([^<>]*)>", re.IGNORECASE)
# In a cue's text, pysubs2 would take these for its own escapes, for tags or for times.
_SIGNS, _STAND_INS = "\\{<:", "\ufdd1\ufdd2\ufdd3\ufdd4"
_HIDE, _SHOW = str.maketrans(_SIGNS, _STAND_INS), str.maketrans(_STAND_INS, _SIGNS, BLANK_LINE)


def _kept(pattern: str, content: str) -> Iterable[Mend]:
    """For a format that needs no mending. What the pattern has in a group is dropped."""
    for found in re.finditer(pattern, content, _FLAGS):
        yield *found.span(), "" if found.lastindex else found[0]


_FORMATS: dict[str, tuple[str, Callable[[str], Iterable[Mend]]]] = {
    "ass": (r"\A\W*script info\]|^dialogue:[^,\n]*, *\d+:\d\d:\d\d[.:]", substation.mends),
    "ttml": (r"\A\s*(?=<).*?<(?:\w+:)?tt[\s>](?!.*<sync\s)", ttml.mends),
    "sami": (
        r"\A\s*(?=<).*?<sync\s",
        partial(_kept, r"<(head|style)\b.*?(?:</\1>|(?=<sync\s)|\Z)|(<!--).*?(?:-->|\Z)|<[^<>]*>"),
    ),
    "microdvd": (r"\A\s*\{\d+\} *\{\d+\}", partial(_kept, r"\{1\} *\{1\}[\d.]+|\{\d+\} *\{\d+\}")),
    "mpl2": (r"\A\s*\[\d+\]\[\d+\]", partial(_kept, r"^\[\d+\]\[\d+\]")),
    "tmp": (r"\A\s*\d\d?:\d\d:\d\d:(?!\d)", partial(_kept, r"^\d\d?:\d\d:\d\d:")),
    "srt": ("", time_lines.mends),
}
"""By pysubs2's name for each format: how a file shows that it is one, and its mends."""


def read(content: str) -> list[Subtitle]:
    """The cues in the order of the file. The content, not the suffix, tells the format."""
    content = _CARRIAGE_RETURN.sub(" ", content).replace("\r", "\n")
    format = next(name for name, (sign, _) in _FORMATS.items() if re.search(sign, content, _FLAGS))
    mended, words, done = [], [], 0
    for start, end, new in [*_FORMATS[format][1](content), (len(content), len(content), "")]:
        mended += [content[done:start].replace(NOTHING, "").translate(_HIDE), new]
        words += [content[done:start], NOTHING * (end - start)]
        done = end
    finder = _Finder(without_markup("".join(words)))
    return [
        Subtitle(number, max(each.start, 0) / 1000, max(each.end, 0) / 1000, _lines(each, finder))
        for number, each in enumerate(_events("".join(mended).lstrip(), format), 1)
    ]


def _events(content: str, format: str) -> list["SSAEvent"]:
    import pysubs2

    try:
        events = pysubs2.SSAFile.from_string(content, format_=format).events
    except pysubs2.exceptions.UnknownFPSError as error:
        raise MoraeError(
            "it counts frames but gives no frame rate; add a first line such as {1}{1}25"
        ) from error
    except (SyntaxError, ValueError, LookupError, ArithmeticError, NotImplementedError) as error:
        raise MoraeError(f"cannot read it as {format}: {error}; convert it to SRT") from error
    if format == "sami":  # a cue lasts until the next one, but pysubs2 guesses at a shorter time
        for event, following in pairwise(events):
            event.end = max(event.end, following.start)
    return events


def _lines(event: "SSAEvent", finder: "_Finder") -> list[Line]:
    lines = [Line(Mapped())] if event.text.startswith(BLANK_LINE) else []
    parts = [event.name, *_VOICE_TAG.split(event.plaintext.translate(_SHOW))]
    for name, text in zip(parts[::2], parts[1::2], strict=True):
        name = without_markup(name).replace(NOTHING, "").strip()
        for line in without_markup(text).replace(NOTHING, "").splitlines():
            if line.strip():
                lines.append(Line(finder.next(" ".join(line.split())), name))
                name = ""
    return lines


class _Finder:
    """Goes once through a file's text, in which all that is not a cue's words is blanked."""

    def __init__(self, shown: str) -> None:
        self._shown, self._at = shown, 0
        self._absent = {" "}

    def next(self, text: str) -> Mapped:
        """The text, with the next place of each character. A space gets the next place of all."""
        places = []
        for character in text:
            if character not in self._absent:
                if (place := self._shown.find(character, self._at)) < 0:
                    self._absent.add(character)
                self._at = max(self._at, place)
            places.append(self._at)
            self._at += 1
        self._at += 1
        return Mapped(text, places, (place + 1 for place in places))
