"""Writing a timeline as JSON, a TextGrid, HTS labels or subtitles."""

import html
import itertools
import json
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from morae.errors import MoraeError
from morae.files import write_whole
from morae.output.timeline import TimedPhone, Timeline
from morae.utterance import PAUSE, SILENCE

_JSON_FORMAT = 1
_HTS_UNITS = 10_000_000
# SRT has no escapes. A word joiner, which is invisible, stops text from being read as markup.
_SRT_MARKUP = re.compile(r"<(?= */? *[A-Za-z])|\{|\\(?=[Nnh])|--(?=>)")
_WORD_JOINER = "\u2060"


def _json(timeline: Timeline) -> Iterator[str]:
    def timed(phone: TimedPhone) -> dict[str, object]:
        return {"phone": phone.phone, "start": phone.start, "end": phone.end}

    def rows(items: Iterable[dict[str, object]]) -> str:
        return ",".join(f"\n  {json.dumps(item, ensure_ascii=False)}" for item in items)

    words = rows(
        {"text": word.text, "start": word.start, "end": word.end, "span": word.span}
        | {"phones": [timed(phone) for phone in word.phones]}
        for word in timeline.words
    )
    quiet = (PAUSE.symbol, SILENCE.symbol)
    pauses = rows(timed(phone) for phone in timeline.phones if phone.phone in quiet)
    marks = rows({"name": mark.name, "time": mark.time} for mark in timeline.marks)
    yield f'{{"format": {_JSON_FORMAT}, "duration": {timeline.end},'
    yield f' "words": [{words}],'
    yield f' "pauses": [{pauses}],'
    yield f' "marks": [{marks}]}}'


def _textgrid(timeline: Timeline) -> Iterator[str]:
    def quoted(text: str) -> str:
        return '"' + " ".join(text.split()).replace('"', '""') + '"'

    def tier(number: int, kind: str, name: str) -> Iterator[str]:
        yield f"    item [{number}]:"
        yield f'        class = "{kind}"\n        name = "{name}"'
        yield f"        xmin = {timeline.start}\n        xmax = {timeline.end}"

    # Praat allows one point at a time, so marks that coincide share it.
    points = [
        (time, ", ".join(mark.name for mark in marks))
        for time, marks in itertools.groupby(timeline.marks, lambda mark: mark.time)
    ]
    yield 'File type = "ooTextFile"\nObject class = "TextGrid"\n'
    yield f"xmin = {timeline.start}\nxmax = {timeline.end}"
    yield f"tiers? <exists>\nsize = {3 if points else 2}\nitem []:"
    words = [(word.start, word.end, word.text) for word in timeline.words]
    phones = [(phone.start, phone.end, phone.phone) for phone in timeline.phones]
    for number, name, labelled in ((1, "words", words), (2, "phones", phones)):
        intervals = _without_gaps(labelled, timeline)
        yield from tier(number, "IntervalTier", name)
        yield f"        intervals: size = {len(intervals)}"
        for index, (start, end, text) in enumerate(intervals, 1):
            yield f"        intervals [{index}]:\n            xmin = {start}"
            yield f"            xmax = {end}\n            text = {quoted(text)}"
    if points:
        yield from tier(3, "TextTier", "marks")
        yield f"        points: size = {len(points)}"
        for index, (time, text) in enumerate(points, 1):
            yield f"        points [{index}]:"
            yield f"            number = {time}\n            mark = {quoted(text)}"


def _without_gaps(
    labelled: list[tuple[float, float, str]], timeline: Timeline
) -> list[tuple[float, float, str]]:
    intervals, reached = [], timeline.start
    for start, end, text in labelled:
        intervals += [(reached, start, ""), (start, end, text)]
        reached = end
    intervals.append((reached, timeline.end, ""))
    return [(start, end, text) for start, end, text in intervals if end > start]


def _hts(timeline: Timeline) -> Iterator[str]:
    for phone in timeline.phones:
        yield f"{round(phone.start * _HTS_UNITS)} {round(phone.end * _HTS_UNITS)} {phone.phone}"


def clock(seconds: float, point: str = ".") -> str:
    """A time as subtitles give it."""
    minutes, milliseconds = divmod(round(seconds * 1000), 60_000)
    whole, fraction = divmod(milliseconds, 1000)
    return f"{minutes // 60:02}:{minutes % 60:02}:{whole:02}{point}{fraction:03}"


def _srt(timeline: Timeline) -> Iterator[str]:
    for number, cue in enumerate(timeline.captions, 1):
        text = _SRT_MARKUP.sub(lambda found: found[0] + _WORD_JOINER, cue.text)
        yield f"{number}\n{clock(cue.start, ',')} --> {clock(cue.end, ',')}\n{text}\n"


def _webvtt(timeline: Timeline) -> Iterator[str]:
    yield "WEBVTT\n"
    for cue in timeline.captions:
        yield f"{clock(cue.start)} --> {clock(cue.end)}\n{html.escape(cue.text, quote=False)}\n"


_WRITERS: dict[str, Callable[[Timeline], Iterator[str]]] = {
    ".json": _json,
    ".textgrid": _textgrid,
    ".lab": _hts,
    ".srt": _srt,
    ".vtt": _webvtt,
}


def check_timings_path(path: Path) -> None:
    if path.suffix.lower() not in _WRITERS:
        raise MoraeError(
            f"cannot tell the format of timings for '{path}'; "
            "end the name with .json, .TextGrid, .lab, .srt or .vtt"
        )


def write_timings(path: Path, timeline: Timeline) -> None:
    """Write the format that the suffix names."""
    check_timings_path(path)
    lines = _WRITERS[path.suffix.lower()](timeline)
    write_whole(path, "".join(f"{line}\n" for line in lines).encode(errors="replace"))
