"""Writing a timeline as JSON, a TextGrid, HTS labels, subtitles or mouth shapes."""

import html
import itertools
import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from morae.errors import MoraeError
from morae.files import write_whole
from morae.output.speech_marks import speech_marks
from morae.output.timeline import TimedPhone, TimedWord, Timeline
from morae.output.visemes import MouthShape, mouth_shapes
from morae.utterance import PAUSE, SILENCE

_JSON_FORMAT = 1
_HTS_UNITS = 10_000_000
# SRT has no escapes. A word joiner, which is invisible, stops text from being read as markup.
_SRT_MARKUP = re.compile(r"<(?= */? *[A-Za-z])|\{|\\(?=[Nnh])|--(?=>)")
_WORD_JOINER = "\u2060"


def json_lists(timeline: Timeline) -> dict[str, list[dict[str, object]]]:
    """The `words`, `pauses` and `marks` of the JSON format."""

    def phone_of(phone: TimedPhone) -> dict[str, object]:
        return {"phone": phone.phone, "start": phone.start, "end": phone.end}

    def word_of(word: TimedWord) -> dict[str, object]:
        times = {"start": word.start, "end": word.end}
        phones = list(map(phone_of, word.phones))
        return {"text": word.text, **times, "span": word.span, "phones": phones}

    quiet = (PAUSE.symbol, SILENCE.symbol)
    return {
        "words": list(map(word_of, timeline.words)),
        "pauses": [phone_of(phone) for phone in timeline.phones if phone.phone in quiet],
        "marks": [{"name": mark.name, "time": mark.time} for mark in timeline.marks],
    }


def _rows(items: Iterable[dict[str, object]]) -> str:
    return ",".join(f"\n  {json.dumps(item, ensure_ascii=False)}" for item in items)


def _json(timeline: Timeline) -> Iterator[str]:
    lists = (f' "{name}": [{_rows(items)}]' for name, items in json_lists(timeline).items())
    yield f'{{"format": {_JSON_FORMAT}, "duration": {timeline.end},'
    yield ",\n".join(lists) + "}"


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
        # In a dub two speakers may overlap, and a tier's intervals may not.
        intervals += [(reached, start, ""), (max(start, reached), end, text)]
        reached = max(end, reached)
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


def _oculus(timeline: Timeline) -> Iterator[str]:
    shapes = _rows(map(asdict, mouth_shapes(timeline.visemes, "oculus")))
    yield f'{{"format": {_JSON_FORMAT}, "duration": {timeline.end},'
    yield f' "mouth_shapes": [{shapes}]}}'


def _polly(timeline: Timeline) -> Iterator[str]:
    for mark in speech_marks(timeline):
        yield json.dumps(mark, ensure_ascii=False, separators=(",", ":"))


def _rhubarb_cues(timeline: Timeline) -> list[MouthShape]:
    """Rhubarb counts in hundredths of a second."""
    shapes = mouth_shapes(timeline.visemes, "rhubarb")
    cues = (MouthShape(each.shape, round(each.start, 2), round(each.end, 2)) for each in shapes)
    return [cue for cue in cues if cue.end > cue.start]


def _rhubarb_json(timeline: Timeline) -> Iterator[str]:
    cues = _rows(
        {"start": c.start, "end": c.end, "value": c.shape} for c in _rhubarb_cues(timeline)
    )
    yield f'{{"metadata": {{"soundFile": "", "duration": {round(timeline.end, 2)}}},'
    yield f' "mouthCues": [{cues}]}}'


def _rhubarb_tsv(timeline: Timeline) -> Iterator[str]:
    for cue in _rhubarb_cues(timeline):
        yield f"{cue.start:.2f}\t{cue.shape}"
    yield f"{timeline.end:.2f}\tX"


class TimingFormat(NamedTuple):
    media_type: str
    lines: Callable[[Timeline], Iterator[str]]

    def encode(self, timeline: Timeline) -> bytes:
        return "".join(f"{line}\n" for line in self.lines(timeline)).encode(errors="replace")


TIMING_FORMATS = {
    "json": TimingFormat("application/json", _json),
    "textgrid": TimingFormat("text/plain", _textgrid),
    "lab": TimingFormat("text/plain", _hts),
    "srt": TimingFormat("application/x-subrip", _srt),
    "vtt": TimingFormat("text/vtt", _webvtt),
    "visemes": TimingFormat("application/json", _oculus),
    "rhubarb": TimingFormat("application/json", _rhubarb_json),
    "tsv": TimingFormat("text/tab-separated-values", _rhubarb_tsv),
    "marks": TimingFormat("application/x-json-stream", _polly),
}
"""By the suffix of their files, in lower case and without the dot."""


def check_timings_path(path: Path) -> None:
    if path.suffix[1:].lower() not in TIMING_FORMATS:
        raise MoraeError(
            f"cannot tell the format of timings for '{path}'; end the name with .json, .TextGrid, "
            ".lab, .srt or .vtt, or for mouth shapes with .visemes, .rhubarb, .tsv or .marks"
        )


def write_timings(path: Path, timeline: Timeline) -> None:
    """Write the format that the suffix names."""
    check_timings_path(path)
    write_whole(path, TIMING_FORMATS[path.suffix[1:].lower()].encode(timeline))
