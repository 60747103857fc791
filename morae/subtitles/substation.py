"""What pysubs2 lacks for SubStation Alpha.

It ignores the `Format` line, stops at a style that it cannot read, and keeps drawings.
"""

import re
from collections.abc import Iterator

from morae.errors import MoraeError
from morae.subtitles.cues import Mend

_ROW = re.compile(r"^(?:[ \t]*+(format|dialogue|comment) *:)?(.*)", re.IGNORECASE | re.MULTILINE)
_USUAL_FIELDS = "layer start end style name marginl marginr marginv effect text".split()
_TIME = re.compile(r"(-?\d\d?:\d\d?:\d\d?)(?:[.:](\d+))?")
# Braces hold styles and the author's remarks. From \p1 to \p0, the text is a shape to be drawn.
_UNSEEN = re.compile(r"\{(?=[^{}]*\\p[1-9])(?:[^{]++|\{(?![^{}]*\\p0))*+|\{[^{}]*+\}")


def mends(content: str) -> Iterator[Mend]:
    """Leave only the rows that are spoken, with the usual fields."""
    names = _USUAL_FIELDS
    for number, row in enumerate(_ROW.finditer(content), 1):
        kind = (row[1] or "").lower()
        if kind == "format":
            listed = [each.strip() for each in row[2].lower().split(",")]
            names = listed if {"start", "end"} < set(listed) and listed[-1] == "text" else names
        values = row[2].split(",", len(names) - 1)
        fields = dict(zip(names, map(str.strip, values), strict=False))
        # Aegisub turns a sung line into a comment, and animates each syllable in a row of its own.
        effect = fields.get("effect", "").lower()
        if effect == "fx" or not (kind == "dialogue" or (kind, effect) == ("comment", "karaoke")):
            yield *row.span(), ""
            continue
        times = [_TIME.fullmatch(fields.get(each, "")) for each in ("start", "end")]
        if None in times or "text" not in fields:
            raise MoraeError(
                f"line {number}: cannot read this cue; give it times such as 0:01:02.50 "
                f"and the fields {', '.join(names)}"
            )
        start, end = (".".join(time.groups("0")) for time in times if time)
        name, text = fields.get("name") or fields.get("actor", ""), row.end() - len(values[-1])
        yield row.start(), text, f"Dialogue: 0,{start},{end},,{name},0,0,0,,"
        for unseen in _UNSEEN.finditer(content, text, row.end()):
            yield *unseen.span(), ""
