"""What pysubs2 lacks for TTML.

It wants one namespace and one level of `<div>`, and knows neither `dur` nor the times in frames
and ticks that broadcasters and streaming services use.
"""

import re
from collections.abc import Iterator
from functools import cache

from morae.errors import MoraeError
from morae.subtitles.cues import Mend, clock_seconds

_TAG = re.compile(
    r"<((?:\w+:)?(?:head|metadata))\b[^<>]*+(?<!/)>.*?(?:</\1>|\Z)|<!--.*?(?:-->|\Z)"
    r"|(?P<data><!\[CDATA\[|\]\]>)|<(?P<closes>/?)(?:\w++:)?(?P<name>\w*+)[^<>]*>",
    re.DOTALL,
)
_TIMING = re.compile(r"""\s(begin|end|dur|timeContainer)\s*=\s*["']\s*+([^"'<\s]*)""")
_IN_FRAMES = re.compile(
    r"(?P<count>\d{1,20}(?:\.\d+)?)(?P<unit>[ft])"
    r"|(?P<clock>\d{1,4}:\d\d:\d\d):(?P<frames>\d{1,4})(?:\.(?P<subframes>\d{1,4}))?"
)
_ROOT = re.compile(r"<(?:\w+:)?tt\s[^<>]*>")
_DEFAULT_FRAME_RATE = 30
# What each element opens and closes with. The others mean nothing for speech.
_PLAIN = {
    "tt": ('<tt xmlns="http://www.w3.org/ns/ttml">', "</tt>"),
    "body": ("<body{}><div>", "</div></body>"),
    "div": ("</div><div{}>", "</div><div>"),
    "p": ("<p{}>", "</p>"),
    "br": ("<br/>", ""),
}


def mends(content: str) -> Iterator[Mend]:
    """Leave only the elements that time or break the text, with times that pysubs2 knows."""
    root = found[0] if (found := _ROOT.search(content)) else ""

    # Read on first use, so that a wrong rate spoils only a document whose times need it.
    @cache
    def parameter(name: str, default: float) -> float:
        """A rate, or the quotient of a pair such as "1000 1001"."""
        if not (found := re.search(rf"""[:\s]{name}\s*=\s*["']([^"']*)""", root)):
            return default
        if not (parts := re.fullmatch(r"\s*([1-9]\d*(?:\.\d+)?)(?:[ :]+([1-9]\d*))?\s*", found[1])):
            raise MoraeError(f"its {name} is '{found[1]}'; give a number above 0")
        return float(parts[1]) / float(parts[2] or 1)

    def in_seconds(value: str) -> str:
        if not (time := _IN_FRAMES.fullmatch(value)):
            return value.replace(",", ".")
        frames = parameter("frameRate", _DEFAULT_FRAME_RATE) * parameter("frameRateMultiplier", 1)
        subframes = frames * parameter("subFrameRate", 1)
        if time["unit"] == "t":
            ticks = parameter("tickRate", subframes if parameter("frameRate", 0) else 1)
            seconds = float(time["count"]) / ticks
        elif time["unit"] == "f":
            seconds = float(time["count"]) / frames
        else:
            seconds = clock_seconds(*time["clock"].split(":"))
            seconds += int(time["frames"]) / frames + int(time["subframes"] or 0) / subframes
        return f"{1000 * seconds:.0f}ms"

    division: dict[str, str] = {}
    for tag in _TAG.finditer(content):
        opening, closing = _PLAIN.get(tag["name"], ("", ""))
        times = dict(_TIMING.findall(tag[0])) if "{}" in opening else {}
        if tag["name"] == "div":
            division = times
        elif tag["name"] == "p" and "begin" in division | times:
            times.setdefault("end", "0s")
        timing = "".join(
            f' {"duration" if name == "dur" else name}="{in_seconds(value)}"'
            for name, value in times.items()
        )
        plain = closing if tag["closes"] else opening.format(timing)
        yield *tag.span(), tag["data"] or plain + closing * tag[0].endswith("/>")
