"""The sentences of a run of cues, and how they are fitted to the times of its lines."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from morae.frames import Frames
from morae.subtitles.runs import Run
from morae.timing import FRAME_SECONDS, HERTZ_RANGE, Timing
from morae.utterance import Boundary, Utterance, Word
from morae.voices.dubbing.casting import Role
from morae.voices.dubbing.schedule import Line
from morae.voices.options import Options
from morae.voices.planning import Passage, Predictor

_FASTEST, _SLOWEST = 3.0, 0.85
_MOST_ADDED_PAUSE = 200  # frames


@dataclass(frozen=True)
class Sentence:
    """A sentence at its place in the film."""

    start: int
    """The frame at which `timing` begins."""
    timing: Timing
    unbroken: Timing
    """The same, before any pause was added to wait for a cue."""

    def to_speak(self, frames_of: Callable[[Timing], Frames]) -> Timing:
        """The timing with the unbroken melody, since a voice's pitch would fall at each pause."""
        if len(self.timing.states) == len(self.unbroken.states):
            return self.timing
        is_spoken, was_spoken = (
            np.repeat(each.owners >= 0, each.states.sum(axis=1))
            for each in (self.timing, self.unbroken)
        )
        frames, hertz = frames_of(self.unbroken), np.zeros(len(is_spoken))
        hertz[is_spoken] = np.exp(frames.log_f0[was_spoken]).clip(*HERTZ_RANGE)
        return self.timing.with_melody(hertz)


class Take:
    """One speaker's sentences, predicted whole, with a line for each cue that they lie in."""

    def __init__(
        self,
        run: Run,
        utterances: Sequence[Utterance],
        role: Role,
        predict: Predictor,
        options: Options,
    ) -> None:
        self._passage = Passage([_cast(u, run, role) for u in utterances], predict, options)
        self._rows: list[slice] = []
        self.lines: list[Line] = []
        turns = np.array(
            [
                -1 if word < 0 else bisect_right(run.offsets, each.words[word].start) - 1
                for each in utterances
                for _, word in each.segments()
            ]
        )
        self._is_pause = turns < 0
        spoken = np.flatnonzero(~self._is_pause)
        turns = np.maximum.accumulate(turns)
        for own in np.split(spoken, np.flatnonzero(np.diff(turns[spoken])) + 1):
            self._rows.append(rows := slice(own[0], own[-1] + 1))
            natural = round(self._passage.lengths[rows].sum())
            shortest = max(
                self._passage.shortest(rows), math.ceil(natural * options.rate / _FASTEST)
            )
            line = Line(run.turns[turns[own[0]]].cue, role, natural, min(shortest, natural))
            if not self._is_pause[rows.stop]:
                pause = _MOST_ADDED_PAUSE if self._is_pause[rows].any() else 0
                line.longest = round(natural / _SLOWEST) + pause
            self.lines.append(line)

    def sentences(self) -> Iterator[Sentence]:
        """Each as the lines have been scheduled, with no silence before it."""
        for line, rows in zip(self.lines, self._rows, strict=True):
            pauses = np.flatnonzero(self._is_pause[rows])
            if line.length > line.natural and len(pauses):  # waiting sounds better than a drawl
                added = min(line.length - line.natural, _MOST_ADDED_PAUSE)
                self._passage.lengths[rows.start + pauses[-1]] += added
            self._passage.resize(line.length, rows)
        timings = list(self._passage.timings())
        lengths = np.concatenate([each.states.sum(axis=1) for each in timings])
        starts = np.zeros(len(lengths), int)
        for line, rows in zip(self.lines, self._rows, strict=True):
            starts[rows] = line.start + np.cumsum(lengths[rows]) - lengths[rows]
        first = 0
        for timing in timings:
            own = starts[first : first + len(timing.states)]
            first += len(own)
            yield Sentence(int(own[1]), _with_gaps(timing, own).with_phone(0, 0), timing)


def _cast(utterance: Utterance, run: Run, role: Role) -> Utterance:
    """The sentence in its role's voice, with spans that count the characters of the whole file."""

    def placed(word: Word) -> Word:
        start, end = run.text.starts[word.start], run.text.ends[word.end - 1]
        delivery = replace(word.delivery, pitch=word.delivery.pitch + role.shift)
        return replace(word, start=start, end=max(end, start), delivery=delivery)

    return replace(utterance, words=tuple(map(placed, utterance.words)), voice=role.voice)


def _with_gaps(timing: Timing, starts: np.ndarray) -> Timing:
    """The sentence with the pauses that make its phones begin at `starts`.

    A pause within a phrase is added only now, so the word before it is not drawn out as a last one.
    """
    owners, lengths = timing.owners, timing.states.sum(axis=1)
    spoken = np.flatnonzero(owners >= 0)
    gaps = starts[spoken[1:]] - (starts + lengths)[spoken[:-1]]
    changed = gaps != np.diff(np.cumsum(lengths)[spoken]) - lengths[spoken[1:]]
    for row, gap in zip(spoken[:-1][changed][::-1], gaps[changed][::-1], strict=True):
        if owners[row + 1] >= 0:
            words = list(timing.utterance.words)
            words[owners[row]] = replace(words[owners[row]], boundary=Boundary.PAUSE)
            utterance = replace(timing.utterance, words=tuple(words))
            states = np.insert(timing.states, row + 1, 1, axis=0)
            timing = replace(timing, utterance=utterance, states=states)
        timing = timing.with_phone(row + 1, gap * FRAME_SECONDS)
    return timing
