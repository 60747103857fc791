"""When each word, phone and mark is heard. Times are in seconds."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from morae.frontend.written import written_words
from morae.timing import FRAME_SECONDS, Timing
from morae.utterance import SILENCE


@dataclass(frozen=True, slots=True)
class TimedPhone:
    phone: str
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class TimedWord:
    text: str
    """As written: `$2` is one word."""
    start: float
    end: float
    span: tuple[int, int]
    """Its characters in the text as given."""
    phones: tuple[TimedPhone, ...]


@dataclass(frozen=True, slots=True)
class Mark:
    name: str
    time: float


@dataclass(frozen=True, slots=True)
class Cue:
    """A subtitle."""

    text: str
    start: float
    end: float


_Timed = TypeVar("_Timed", TimedPhone, TimedWord, Cue)


@dataclass(frozen=True)
class Timeline:
    start: float
    end: float
    phones: tuple[TimedPhone, ...] = ()
    """With silences and pauses, so that they cover `start` to `end` exactly."""
    words: tuple[TimedWord, ...] = ()
    marks: tuple[Mark, ...] = ()
    captions: tuple[Cue, ...] = ()


def timeline_of(timing: Timing, first_frame: int = 0) -> Timeline:
    """The times of a sentence that starts at `first_frame`. It has no captions yet."""
    utterance = timing.utterance
    frames = first_frame + np.concatenate([[0], np.cumsum(timing.states.sum(axis=1))])
    times = (frames * FRAME_SECONDS).round(3).tolist()
    phones = []
    firsts: dict[int, int] = {}
    lasts: dict[int, int] = {}
    for row, (phone, word) in enumerate(utterance.segments()):
        phones.append(TimedPhone(phone.symbol, times[row], times[row + 1]))
        firsts.setdefault(word, row)
        lasts[word] = row
    words = []
    for written in written_words(utterance):
        first, stop = firsts[written.indices[0]], lasts[written.indices[-1]] + 1
        span = written.start, written.end
        heard = _heard(phones[first:stop])
        words.append(TimedWord(written.text, times[first], times[stop], span, heard))
    closing = len(phones) - 1
    marks = tuple(Mark(name, times[firsts.get(word, closing)]) for name, word in utterance.marks)
    return Timeline(times[0], times[-1], _heard(phones), tuple(words), marks)


def _heard(phones: Sequence[TimedPhone]) -> tuple[TimedPhone, ...]:
    return tuple(phone for phone in phones if phone.end > phone.start)


def moved(timeline: Timeline, start: float) -> Timeline:
    """The same timeline, beginning at `start`."""
    if start == timeline.start:
        return timeline

    def later(seconds: float) -> float:
        return round(seconds + start - timeline.start, 3)

    def shifted(item: _Timed) -> _Timed:
        return replace(item, start=later(item.start), end=later(item.end))

    return Timeline(
        start,
        later(timeline.end),
        tuple(map(shifted, timeline.phones)),
        tuple(replace(shifted(w), phones=tuple(map(shifted, w.phones))) for w in timeline.words),
        tuple(Mark(mark.name, later(mark.time)) for mark in timeline.marks),
        tuple(map(shifted, timeline.captions)),
    )


def joined(parts: Sequence[Timeline]) -> Timeline:
    """Timelines that follow one another as one, with a single silence between sentences."""
    phones: list[TimedPhone] = []
    for phone in itertools.chain.from_iterable(part.phones for part in parts):
        if phones and phone.phone == phones[-1].phone == SILENCE.symbol:
            phones[-1] = replace(phones[-1], end=phone.end)
        else:
            phones.append(phone)
    return Timeline(
        parts[0].start,
        parts[-1].end,
        tuple(phones),
        tuple(word for part in parts for word in part.words),
        tuple(mark for part in parts for mark in part.marks),
        tuple(caption for part in parts for caption in part.captions),
    )
