"""Cutting a very long sentence, so that memory does not grow with it or with its silences."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from morae.errors import MoraeError
from morae.output.timeline import Timeline, split
from morae.timing import FRAME_SECONDS, MAX_PHONE_SECONDS, STATES, Timing
from morae.utterance import PAUSE, SILENCE, Boundary, SentenceKind
from morae.voices.silences import LONGEST_PAUSE

# The networks and the vocoder take about 2.4 MB for each second of a sentence.
_MOST_SECONDS = 60
_MOST_FRAMES = round(_MOST_SECONDS / FRAME_SECONDS)
_MOST_WORD_SECONDS = 90


def parts_of(timing: Timing) -> Iterator[Timing]:
    """The sentence, or if it has over a minute of sound, parts of it that end between words."""
    _check(timing)
    while count := _words_in_first_part(timing):
        first, timing = _parted(timing, count)
        yield first
    yield timing


def chunks_of(timeline: Timeline) -> Iterator[Timeline]:
    """The timeline in pieces of about a minute at most. Only a silence is cut through."""
    while (cut := round(timeline.start + _MOST_SECONDS, 3)) < timeline.end:
        phone = next(each for each in timeline.phones if each.end >= cut)
        if phone.phone not in (SILENCE.symbol, PAUSE.symbol) and (cut := phone.end) == timeline.end:
            break
        first, timeline = split(timeline, cut)
        yield first
    yield timeline


def _check(timing: Timing) -> None:
    segments, states = timing.utterance.segments(), timing.states
    if states.shape != (len(segments), STATES) or states.dtype.kind != "i" or states.min() < 0:
        raise MoraeError(
            f"this timing needs {len(segments)} rows of {STATES} whole frame counts; "
            "edit it with with_phone() or with_word()"
        )
    word_seconds = [0.0] * len(timing.utterance.words)
    for (phone, word), seconds in zip(segments, timing.phone_seconds.tolist(), strict=True):
        if word < 0:
            continue
        if not 0 < seconds <= MAX_PHONE_SECONDS:
            raise MoraeError(
                f"the phone '{phone.symbol}' would take {seconds:.0f} s; "
                f"give it {FRAME_SECONDS} to {MAX_PHONE_SECONDS} s"
            )
        word_seconds[word] += seconds
        if word_seconds[word] > _MOST_WORD_SECONDS:
            raise MoraeError(
                f"the word '{timing.utterance.words[word].spoken[:40]}' would take over "
                f"{_MOST_WORD_SECONDS} s; give it less time"
            )


def _words_in_first_part(timing: Timing) -> int:
    """0 if the sentence needs no cut."""
    if timing.states.sum() <= _MOST_FRAMES:
        return 0
    words, owners, frames = timing.utterance.words, timing.owners, timing.states.sum(axis=1)
    ends = np.cumsum(np.where(owners < 0, np.minimum(frames, LONGEST_PAUSE), frames))
    if ends[-1] <= _MOST_FRAMES or len(words) < 2:
        return 0
    word_ends = dict(zip(owners.tolist(), ends.tolist(), strict=True))

    def merit(count: int) -> tuple[bool, ...]:
        last = words[count - 1]
        is_late = word_ends[count - 1] > _MOST_FRAMES // 4
        return is_late, last.start != words[count].start, last.boundary is Boundary.PAUSE

    fitting = [count for count in range(1, len(words)) if word_ends[count - 1] <= _MOST_FRAMES]
    return max(reversed(fitting), key=merit, default=1)


def _parted(timing: Timing, count: int) -> tuple[Timing, Timing]:
    """The first `count` words with any pause after them, and the rest."""
    utterance, no_silence = timing.utterance, np.zeros((1, STATES), np.int64)
    row = int(np.argmax(timing.owners == count))
    has_pause = timing.owners[row - 1] < 0
    first = replace(
        utterance,
        words=utterance.words[:count],
        marks=tuple(mark for mark in utterance.marks if mark[1] < count),
        kind=SentenceKind.STATEMENT,
        continues=True,
    )
    marks = tuple((name, place - count) for name, place in utterance.marks if place >= count)
    rest = replace(utterance, words=utterance.words[count:], marks=marks)
    states = timing.states[:row] if has_pause else np.vstack([timing.states[:row], no_silence])
    return (
        Timing(first, states, timing.contours),
        Timing(rest, np.vstack([no_silence, timing.states[row:]]), timing.contours.moved(1 - row)),
    )
