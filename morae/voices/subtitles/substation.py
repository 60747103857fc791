"""SubStation Alpha: ASS and SSA.

pysubs2 reads these too, but it does not say where in the file a cue's text is, and it refuses a
file that has lost its heading.
"""

import re

from morae.errors import MoraeError
from morae.output.captions import NOTHING
from morae.voices.subtitles.cues import Subtitle, blanked, clock_seconds, without_markup

_FLAGS = re.IGNORECASE | re.MULTILINE
_SIGNATURE = re.compile(
    r"\A\W*script info\]|(?:^|\r)dialogue:[^,\r\n]*, *\d+:\d\d:\d\d[.:]", _FLAGS
)
_ROW = re.compile(r"(?:^|(?<=\r))[ \t]*(format|dialogue|comment) *:([^\r\n]*)", _FLAGS)
_USUAL_FIELDS = "layer start end style name marginl marginr marginv effect text".split()
_TIME = re.compile(r"(-?)(\d{1,4}):(\d\d?):(\d\d?)(?:[.:](\d+))?")
# Braces hold styles and the author's remarks. After \p1, the text is a shape to be drawn.
_BRACES = re.compile(r"\{[^{}\r\n]*\}")
_DRAWING = re.compile(r"\\p[1-9][^{}\r\n]*\}[^\r\n]*?(?=\{[^{}\r\n]*\\p0|[\r\n]|\Z)")


def recognises(content: str) -> bool:
    """Whether this is SubStation Alpha."""
    return _SIGNATURE.search(content) is not None


def read(content: str, name: str) -> tuple[list[Subtitle], str]:
    """The cues in the order of the file, and its text without markup."""
    undrawn = _DRAWING.sub(lambda found: "}".ljust(len(found[0]), NOTHING), content)
    shown = without_markup(_BRACES.sub(blanked, undrawn))
    names = _USUAL_FIELDS
    cues: list[Subtitle] = []
    for row in _ROW.finditer(content):
        kind = row[1].lower()
        if kind == "format":
            listed = [each.strip() for each in row[2].lower().split(",")]
            names = listed if {"start", "end"} < set(listed) and listed[-1] == "text" else names
            continue
        values = row[2].split(",", len(names) - 1)
        fields = dict(zip(names, map(str.strip, values), strict=False))
        # Aegisub turns a sung line into a comment, and animates each syllable in a row of its own.
        effect = fields.get("effect", "").lower()
        if effect == "fx" or (kind == "comment" and effect != "karaoke"):
            continue
        start, end = (_TIME.fullmatch(fields.get(each, "")) for each in ("start", "end"))
        if not (start and end and "text" in fields):
            line = len(content[: row.end(1)].splitlines())
            raise MoraeError(
                f"{name}, line {line}: cannot read this cue; give it times such as 0:01:02.50 "
                f"and the fields {', '.join(names)}"
            )
        cues.append(Subtitle(len(cues) + 1, _seconds(start), _seconds(end)))
        cues[-1].add(shown, row.end() - len(values[-1]), row.end() + 1)
    return cues, shown


def _seconds(time: re.Match[str]) -> float:
    sign, *digits = time.groups("0")
    return 0 if sign else clock_seconds(*digits)
