"""When each word, phone and mark is heard. Times are in seconds."""

import itertools
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import TypeVar

import numpy as np

from morae.frontend.written import written_words
from morae.output.visemes import TimedViseme, visemes_of
from morae.timing import FRAME_SECONDS, Timing
from morae.utterance import PAUSE, SILENCE, Phone


@dataclass(frozen=True, slots=True)
class TimedPhone:
    """A phone, a pause or a silence, and when it is heard."""

    phone: str
    """Its symbol in the language's notation, `pau` for a pause or `sil` for a silence."""
    start: float
    """When it begins, in seconds."""
    end: float
    """When it ends, in seconds."""


@dataclass(frozen=True, slots=True)
class TimedWord:
    """A word of the source text, and when it is heard."""

    text: str
    """The word as it is written, so `$2` is one word."""
    start: float
    """When it begins, in seconds."""
    end: float
    """When it ends, in seconds."""
    span: tuple[int, int]
    """Where it starts and ends in the text as given, counted in characters."""
    phones: tuple[TimedPhone, ...]
    """The phones that it is spoken with."""


@dataclass(frozen=True, slots=True)
class TimedSentence:
    """A sentence, from the start of its first word to the end of its last."""

    start: float
    """When it begins, in seconds."""
    end: float
    """When it ends, in seconds."""
    span: tuple[int, int]
    """Where its words start and end in the text as given, counted in characters."""


@dataclass(frozen=True, slots=True)
class Mark:
    """An SSML `<mark>`, and when it is reached."""

    name: str
    """The element's `name` attribute."""
    time: float
    """When the next word starts or the sentence's last word ends, in seconds."""


@dataclass(frozen=True, slots=True)
class Cue:
    """A subtitle."""

    text: str
    """The words as they are written, with their punctuation."""
    start: float
    """When it appears, in seconds."""
    end: float
    """When it goes, in seconds."""


_Timed = TypeVar("_Timed", TimedPhone, TimedWord, TimedSentence, Cue)


@dataclass(frozen=True)
class Timeline:
    """Everything that is timed in a stretch of speech."""

    start: float
    """When the stretch begins, in seconds from the start of its text."""
    end: float
    """When the stretch ends."""
    phones: tuple[TimedPhone, ...] = ()
    """The phones, silences and pauses, which cover `start` to `end` exactly."""
    words: tuple[TimedWord, ...] = ()
    """The words of the source text."""
    marks: tuple[Mark, ...] = ()
    """The marks that SSML set."""
    captions: tuple[Cue, ...] = ()
    """The text cut into subtitles."""
    sentences: tuple[TimedSentence, ...] = ()
    """The sentences that the words belong to."""
    articulation: tuple[Phone, ...] = field(default=(), repr=False)
    """For each of `phones`, the phone with its class and traits."""
    source: Callable[[], str] | None = field(default=None, compare=False, repr=False)
    """Gives the text that the spans count, if it is known."""

    @property
    def visemes(self) -> tuple[TimedViseme, ...]:
        """The positions of the mouth, which cover `start` to `end` exactly."""
        return visemes_of(self.articulation, [*(phone.start for phone in self.phones), self.end])


def timeline_of(timing: Timing, first_frame: int = 0) -> Timeline:
    """The times of a sentence that starts at `first_frame`. It has no captions yet."""
    utterance = timing.utterance
    segments = utterance.segments()
    frames = first_frame + np.concatenate([[0], np.cumsum(timing.states.sum(axis=1))])
    times = (frames * FRAME_SECONDS).round(3).tolist()
    phones = []
    firsts: dict[int, int] = {}
    lasts: dict[int, int] = {}
    for row, (phone, word) in enumerate(segments):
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
    return Timeline(
        times[0],
        times[-1],
        _heard(phones),
        tuple(words),
        marks,
        sentences=(_sentence_of(words),) if words else (),
        articulation=tuple(p for row, (p, _) in enumerate(segments) if times[row + 1] > times[row]),
    )


def _sentence_of(words: Sequence[TimedWord]) -> TimedSentence:
    return TimedSentence(words[0].start, words[-1].end, (words[0].span[0], words[-1].span[1]))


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
        tuple(map(shifted, timeline.sentences)),
        timeline.articulation,
        timeline.source,
    )


def split(timeline: Timeline, cut: float) -> tuple[Timeline, Timeline]:
    """Two timelines that join to give this one, cut between phones or inside a silence.

    A word, caption or sentence that is under way at the cut goes in the first.
    """
    first, second = {}, {}
    for name in ("phones", "words", "captions", "sentences", "marks"):
        items = getattr(timeline, name)
        count = bisect_left(items, cut, key=attrgetter("time" if name == "marks" else "start"))
        first[name], second[name] = items[:count], items[count:]
    count, last = len(first["phones"]), first["phones"][-1]
    first["articulation"] = timeline.articulation[:count]
    second["articulation"] = timeline.articulation[count - (last.end > cut) :]
    if last.end > cut:
        first["phones"] = (*first["phones"][:-1], replace(last, end=cut))
        second["phones"] = (replace(last, start=cut), *second["phones"])
    return replace(timeline, end=cut, **first), replace(timeline, start=cut, **second)


def joined(parts: Sequence[Timeline]) -> Timeline:
    """Timelines that follow one another as one, with a single silence between sentences."""
    phones: list[TimedPhone] = []
    articulation: list[Phone] = []
    pairs = (itertools.zip_longest(part.phones, part.articulation) for part in parts)
    for phone, articulated in itertools.chain.from_iterable(pairs):
        if phones and phone.phone == phones[-1].phone in (SILENCE.symbol, PAUSE.symbol):
            phones[-1] = replace(phones[-1], end=phone.end)
        else:
            phones.append(phone)
            articulation.append(articulated or SILENCE)
    return Timeline(
        parts[0].start,
        parts[-1].end,
        tuple(phones),
        tuple(word for part in parts for word in part.words),
        tuple(mark for part in parts for mark in part.marks),
        tuple(caption for part in parts for caption in part.captions),
        tuple(sentence for part in parts for sentence in part.sentences),
        tuple(articulation),
        parts[0].source if all(part.source == parts[0].source for part in parts) else None,
    )
