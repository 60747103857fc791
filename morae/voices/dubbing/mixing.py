"""Laying sentences out on one track, where they may overlap."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from morae.output.levels import limited
from morae.output.timeline import Cue, TimedPhone, TimedSentence, TimedWord, Timeline
from morae.timing import FRAME_SECONDS
from morae.utterance import SILENCE, Phone
from morae.voices.speech import Speech

_Timed = TypeVar("_Timed", TimedWord, TimedSentence, Cue)
_LONGEST_CHUNK = 6000  # frames


def mixed(clips: Iterable[tuple[int, Speech]], frames: int) -> Iterator[Speech]:
    """Chunks that cover `frames` and all of the clips.

    With each clip comes a frame before which neither it nor a later one starts.
    """
    track = None
    for settled, clip in clips:
        track = track or _Track(clip)
        yield from track.until(settled)
        track.add(clip)
        frames = max(frames, _frame(clip.timeline.end))
    if track:
        yield from track.until(frames)


class _Track:
    """What has been laid out and not yet given out. It begins at the frame `_reached`."""

    def __init__(self, model: Speech) -> None:
        self._model, self._hop = model, len(model.samples) // len(model.pitch)
        self._reached = 0
        self._samples, self._pitch = model.samples[:0], model.pitch[:0]
        self._phones: list[tuple[TimedPhone, Phone]] = []
        self._words: list[TimedWord] = []
        self._captions: list[Cue] = []
        self._sentences: list[TimedSentence] = []

    def add(self, clip: Speech) -> None:
        """Mix a clip in. While two speak, the phones and the pitch are those of the earlier."""
        skipped = _frame(clip.start) - self._reached
        self._reserve(skipped + len(clip.pitch))
        self._samples[skipped * self._hop :][: len(clip.samples)] += clip.samples
        self._samples = limited(self._samples, self._hop)
        pitch = self._pitch[skipped:][: len(clip.pitch)]
        pitch[:] = np.where(pitch > 0, pitch, clip.pitch)
        free = self._phones[-1][0].end if self._phones else 0
        self._phones += [
            (timed, phone)
            for timed, phone in zip(clip.phones, clip.timeline.articulation, strict=True)
            if phone != SILENCE and timed.start >= free
        ]
        self._words += clip.words
        self._captions += clip.timeline.captions
        self._sentences += clip.timeline.sentences

    def until(self, frame: int) -> Iterator[Speech]:
        while (count := min(frame - self._reached, _LONGEST_CHUNK)) > 0:
            self._reserve(count)
            samples, self._samples = np.split(self._samples, [count * self._hop])
            pitch, self._pitch = np.split(self._pitch, [count])
            timeline = self._timeline(_seconds(self._reached), _seconds(self._reached + count))
            self._reached += count
            yield replace(self._model, samples=samples, pitch=pitch, timeline=timeline)

    def _reserve(self, frames: int) -> None:
        more = max(frames - len(self._pitch), 0)
        # Unlike padding, this writes nothing for hours of silence.
        held, self._samples = (
            self._samples,
            np.zeros(len(self._samples) + more * self._hop, np.float32),
        )
        self._samples[: len(held)] = held
        self._pitch = np.pad(self._pitch, (0, more))

    def _timeline(self, start: float, end: float) -> Timeline:
        phones, reached = [], start
        for timed, phone in self._phones:
            if timed.start < end:
                phones.append((TimedPhone(SILENCE.symbol, reached, timed.start), SILENCE))
                reached = min(timed.end, end)
                phones.append((TimedPhone(timed.phone, max(timed.start, start), reached), phone))
        phones.append((TimedPhone(SILENCE.symbol, reached, end), SILENCE))
        self._phones = [each for each in self._phones if each[0].end > end]
        heard, articulation = zip(*(p for p in phones if p[0].end > p[0].start), strict=True)
        return Timeline(
            start,
            end,
            heard,
            _taken(self._words, end),
            captions=_taken(self._captions, end),
            sentences=_taken(self._sentences, end),
            articulation=articulation,
            source=self._model.timeline.source,
        )


def _taken(items: list[_Timed], end: float) -> tuple[_Timed, ...]:
    """Remove those that start before `end`, and give them in order."""
    taken = sorted((each for each in items if each.start < end), key=lambda each: each.start)
    items[:] = [each for each in items if each.start >= end]
    return tuple(taken)


def _frame(seconds: float) -> int:
    return round(seconds / FRAME_SECONDS)


def _seconds(frame: int) -> float:
    return round(frame * FRAME_SECONDS, 3)
