"""TTML's times in frames and ticks, which broadcasters and streaming services use."""

import re
from functools import cache

from morae.voices.subtitles.cues import clock_seconds

_TIME = re.compile(
    r"""(?P<name>\s(?:begin|end|dur)\s*=\s*)(?P<quote>["'])(?:(?P<count>\d+(?:\.\d+)?)(?P<unit>[ft])"""
    r"|(?P<clock>\d+:\d\d:\d\d):(?P<frames>\d+)(?:\.(?P<subframes>\d+))?)(?P=quote)"
)
_TAG = re.compile(r"<[^<>]*>")
_ROOT = re.compile(r"<(?:\w+:)?tt\s[^<>]*>")
_DEFAULT_FRAME_RATE = 30


def with_times_in_seconds(content: str) -> str:
    """The same document with such times in seconds. A wrong rate raises `ValueError`."""
    root = found[0] if (found := _ROOT.search(content)) else ""

    # Read on first use, so that a wrong rate spoils only a document whose times need it.
    @cache
    def parameter(name: str, default: float) -> float:
        """A rate, or the quotient of a pair such as "1000 1001"."""
        if not (found := re.search(rf""":{name}\s*=\s*["']([^"']*)""", root)):
            return default
        if not (parts := re.fullmatch(r"\s*([1-9]\d*(?:\.\d+)?)(?:\s+([1-9]\d*))?\s*", found[1])):
            raise ValueError(f"its {name} is '{found[1]}'")
        return float(parts[1]) / int(parts[2] or 1)

    def in_seconds(time: re.Match[str]) -> str:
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
        return f'{time["name"]}"{1000 * seconds:.0f}ms"'

    return _TAG.sub(lambda tag: _TIME.sub(in_seconds, tag[0]), content)
