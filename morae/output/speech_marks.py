"""A timeline as Amazon Polly's speech marks, whose offsets count bytes of UTF-8."""

import html
import re
from collections import defaultdict, deque
from collections.abc import Iterable
from typing import Any

from morae.output.captions import punctuation_around
from morae.output.timeline import Timeline
from morae.output.visemes import mouth_shapes

_MARK_TAG = re.compile(
    r"(?s)<!--.*?(?:-->|\Z)|<(?:\w+:)?(?:book)?mark"
    r"""((?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))+)\s*/?>"""
)
_ATTRIBUTE = re.compile(r"""(?s)(?<![\w:.-])([\w:.-]++)\s*=\s*(["'])(.*?)\2""")
_ORDER = ("sentence", "ssml", "word", "viseme")


def speech_marks(timeline: Timeline) -> list[dict[str, Any]]:
    """A mark for each sentence, SSML mark, word and viseme, in order of time."""
    text = timeline.source() if timeline.source else _rebuilt_text(timeline)
    tags: dict[str, deque[tuple[int, int]]] = defaultdict(deque)
    for tag in _MARK_TAG.finditer(text):
        for key, _, value in _ATTRIBUTE.findall(tag[1] or ""):
            if key in ("name", "mark"):
                tags[html.unescape(value)].append(tag.span())

    spanned = [("word", word.start, word.span, word.text) for word in timeline.words]
    for sentence in timeline.sentences:
        span = _with_punctuation(text, *sentence.span)
        spanned.append(("sentence", sentence.start, span, text[slice(*span)]))
    for mark in timeline.marks:
        span = tags[mark.name].popleft() if tags[mark.name] else (0, 0)
        spanned.append(("ssml", mark.time, span, mark.name))

    offsets = _byte_offsets(text, (edge for _, _, span, _ in spanned for edge in span))
    marks: list[dict[str, Any]] = [
        {"time": round(time * 1000), "type": kind}
        | {"start": offsets[start], "end": offsets[end], "value": value}
        for kind, time, (start, end), value in spanned
    ]
    marks += [
        {"time": round(shape.start * 1000), "type": "viseme", "value": shape.shape}
        for shape in mouth_shapes(timeline.visemes, "polly")
    ]
    return sorted(marks, key=lambda mark: (mark["time"], _ORDER.index(mark["type"])))


def _rebuilt_text(timeline: Timeline) -> str:
    """For speech that was made from timings alone: the words in their places, amid spaces."""
    characters = [" "] * max((word.span[1] for word in timeline.words), default=0)
    for word in timeline.words:
        start, end = word.span
        characters[start:end] = word.text[: end - start].ljust(end - start)
    return "".join(characters)


def _with_punctuation(text: str, start: int, end: int) -> tuple[int, int]:
    opening, closing = punctuation_around(text[max(start - 20, 0) : start], text[end : end + 20])
    return start - len(opening), end + len(closing)


def _byte_offsets(text: str, places: Iterable[int]) -> dict[int, int]:
    offsets, previous, total = {}, 0, 0
    for place in sorted(set(places)):
        total += len(text[previous:place].encode(errors="replace"))
        offsets[place], previous = total, place
    return offsets
