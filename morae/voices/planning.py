"""From predicted lengths to timings: gaps, breaks, rate, SSML durations and fit."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from morae.contours import Contour, Contours
from morae.duration.model import Prediction
from morae.duration.pacing import floors_of, pace, pace_states
from morae.errors import MoraeError, MoraeWarning
from morae.frontend.limits import RATE_RANGE
from morae.output.captions import Source
from morae.timing import FRAME_SECONDS, STATES, Timing, round_carrying, shared_out
from morae.utterance import Delivery, Utterance
from morae.voices.options import Options
from morae.voices.variation import varied

Key = TypeVar("Key")
Predictor = Callable[[Utterance], Prediction]

# In frames. A gap between sentences is the tail of one and the lead of the next, so a sentence
# can be spoken before it is known whether another follows.
TAIL = 20
_LEAD = 10
_LEAST_PAUSE = 30
_CLAUSE_GAP = 40
_SENTENCE_GAP = 90
_PARAGRAPH_GAP = 160
_SILENCE_SPREAD = 0.5
_MOST_STRETCH = 1 / RATE_RANGE[0]
_FASTEST_PACED = 3.0  # the floors allow no more, so beyond it every length is squeezed alike


def plan(
    utterances: Iterable[Utterance],
    predict: Predictor,
    options: Options,
    source: Source | None = None,
) -> Iterator[Timing]:
    """Time each sentence as soon as it can be: under a fit, only once all of them are known.

    In plain text that is still arriving, a paragraph is seen to end only when the next begins.
    """
    previous = None
    for group in _groups(utterances) if options.fit is None else [list(utterances)]:
        if not group:
            return
        if previous and source and source.arriving:
            gap = previous.words[-1].end, group[0].words[0].start
            if source.has_blank_line(*gap):
                previous = replace(previous, ends_paragraph=True)
        passage = Passage(group, predict, options, previous)
        if options.fit is not None:
            passage.fit(options.fit)
        yield from (with_word_pitches(each, options.word_pitches) for each in passage.timings())
        previous = next((each for each in reversed(group) if _takes_time(each)), previous)


def _groups(utterances: Iterable[Utterance]) -> Iterator[list[Utterance]]:
    """Single sentences, but together where an SSML duration or contour may run on into the next."""
    group: list[Utterance] = []
    for utterance in utterances:
        group.append(utterance)
        last = utterance.words[-1].delivery if utterance.words else None
        if not ((last.slot or last.contour) if last else len(group) > 1):
            yield group
            group = []
    if group:
        yield group


def _takes_time(utterance: Utterance) -> bool:
    return bool(utterance.words) or utterance.pause_before is not None


def _lead_after(previous: Utterance | None) -> int:
    if previous is None:
        return _LEAD
    if not previous.words or previous.words[-1].pause_after is not None:
        return 0
    if previous.continues:
        return _CLAUSE_GAP - TAIL
    return (_PARAGRAPH_GAP if previous.ends_paragraph else _SENTENCE_GAP) - TAIL


def _set_word_lengths(
    utterance: Utterance, lengths: np.ndarray, seconds: Mapping[int, float]
) -> list[int]:
    """Give written words their seconds in place, and tell which rows that set.

    `$2` is spoken as two words, which share the time as they do now.
    """
    changed: list[int] = []
    for start in seconds.keys() & {word.start for word in utterance.words}:
        starts = [
            word >= 0 and utterance.words[word].start == start for _, word in utterance.segments()
        ]
        first, last = np.flatnonzero(starts)[[0, -1]]
        rows = range(first, last + 1)
        # Rounding first leaves the other words exactly as long as they would have been.
        lengths[:] = round_carrying(lengths)
        frames = max(round(seconds[start] / FRAME_SECONDS), len(rows))
        lengths[rows] = shared_out(frames, lengths[rows])
        changed += rows
    return changed


def _extend(runs: dict[Key, slice], key: Key | None, row: int) -> None:
    """Make the rows of the markup `key`, if there is any, reach to `row`."""
    if key:
        runs[key] = slice(runs[key].start if key in runs else row, row + 1)


def with_word_pitches(timing: Timing, semitones: Mapping[int, float]) -> Timing:
    """Shift written words, which `semitones` knows by where their spans start."""
    for index, word in enumerate(timing.utterance.words):
        if word.start in semitones:
            timing = timing.with_word_pitch(index, semitones[word.start])
    return timing


class Passage:
    """Sentences that are timed together. Its arrays have an entry for every segment."""

    def __init__(
        self,
        utterances: Sequence[Utterance],
        predict: Predictor,
        options: Options,
        previous: Utterance | None = None,
    ) -> None:
        self._utterances = utterances
        self._pacing = options.pacing
        self._states: list[tuple[np.ndarray, np.ndarray]] = []
        self._slots: dict[tuple[int, float], slice] = {}
        self._contours: dict[tuple[int, tuple[tuple[float, float], ...]], slice] = {}
        columns, offset = [], 0
        for utterance in utterances:
            prediction = predict(utterance)
            self._states.append((prediction.means, prediction.variances))
            columns.append(self._sentence(utterance, prediction, previous, offset, options))
            offset += len(prediction.means)
            previous = utterance if _takes_time(utterance) else previous
        self.lengths, self._variances, self._floors, self._fixed = (
            np.concatenate(column) for column in zip(*columns, strict=True)
        )
        for (_, seconds), rows in sorted(self._slots.items(), key=lambda s: s[1].stop - s[1].start):
            self._fill_slot(rows, seconds)

    def _sentence(
        self,
        utterance: Utterance,
        prediction: Prediction,
        previous: Utterance | None,
        offset: int,
        options: Options,
    ) -> tuple[np.ndarray, ...]:
        """A sentence's lengths at its own rates, their variances and floors, and which are set."""
        words = utterance.words
        owners = np.array([index for _, index in utterance.segments()])
        pauses = owners < 0
        lengths = np.maximum(prediction.means.sum(axis=1, dtype=np.float64), 1)
        variances = prediction.variances.sum(axis=1, dtype=np.float64)
        lengths[[0, -1]] = (_lead_after(previous), TAIL) if words else 0
        variances[[0, -1]] = (_SILENCE_SPREAD * lengths[[0, -1]]) ** 2
        fixed = np.zeros(len(owners), bool)
        for row in np.flatnonzero(pauses):
            before = words[owners[row - 1]] if row and words else None
            seconds = (before.pause_after if before else None) if row else utterance.pause_before
            if seconds is not None:
                lengths[row], fixed[row] = round(seconds / FRAME_SECONDS), True
            elif before and row < len(owners) - 1:
                lengths[row] = max(lengths[row], _LEAST_PAUSE) * before.pause_scale
                variances[row] *= before.pause_scale**2
        floors = floors_of(lengths, pauses)
        if options.variation and words:
            drawn = varied(utterance, lengths, variances, options.variation, options.seed)
            # The silence that opens a text, and the one that closes a sentence, stay as they are.
            free = ~fixed
            free[[0, -1]] &= [previous is not None, False]
            lengths[free] = np.maximum(drawn, floors)[free]

        deliveries = [word.delivery for word in words] or [Delivery()]
        # A pause goes at the rate of the word before it.
        rates = np.array([each.rate for each in deliveries])[np.maximum.accumulate(owners).clip(0)]
        rates = np.clip(rates * options.rate, *RATE_RANGE)
        for speed in set(rates.tolist()) - {1.0}:
            rows = (rates == speed) & ~fixed
            total = lengths[rows].sum() / min(speed, _FASTEST_PACED)
            paced = pace(lengths[rows], variances[rows], floors[rows], total, self._pacing)
            lengths[rows] = np.maximum(paced / max(speed / _FASTEST_PACED, 1), np.minimum(paced, 1))

        if set_rows := _set_word_lengths(utterance, lengths, options.word_lengths):
            fixed[set_rows] = True

        for place, owner in enumerate(owners.tolist(), offset):
            if owner >= 0:
                _extend(self._slots, deliveries[owner].slot, place)
                _extend(self._contours, deliveries[owner].contour, place)
        return lengths, variances, floors, fixed

    def shortest(self, rows: slice = slice(None)) -> int:
        """The fewest frames that the segments can take."""
        return math.ceil(np.where(self._fixed, self.lengths, self._floors)[rows].sum() - 1e-6)

    def resize(self, frames: int, rows: slice = slice(None)) -> None:
        """Make the segments take `frames`, with one ρ for all that markup has not set."""
        lengths, free = self.lengths[rows], ~self._fixed[rows]
        total = frames - lengths[~free].sum()
        variances, floors = self._variances[rows][free], self._floors[rows][free]
        lengths[free] = pace(lengths[free], variances, floors, total, self._pacing)
        lengths[:] = round_carrying(lengths)

    def _fill_slot(self, rows: slice, seconds: float) -> None:
        self._refuse_too_short(seconds, rows, "the text of a <prosody duration>")
        self.resize(round(seconds / FRAME_SECONDS), rows)
        self._fixed[rows] = True

    def fit(self, seconds: float) -> None:
        """Take exactly `seconds`. What even the slowest rate leaves over is silence at the end."""
        self._refuse_too_short(seconds, slice(None), "this text")
        frames = round(seconds / FRAME_SECONDS)
        longest = round(np.where(self._fixed, self.lengths, self.lengths * _MOST_STRETCH).sum())
        self.resize(min(frames, longest))
        if frames > longest:
            self.lengths[-1] += frames - longest
            warnings.warn(
                f"even at its slowest the text takes {longest * FRAME_SECONDS:.3f} s; "
                f"the rest of the {seconds:g} s is silence",
                MoraeWarning,
                stacklevel=2,
            )

    def _refuse_too_short(self, seconds: float, rows: slice, what: str) -> None:
        if round(seconds / FRAME_SECONDS) < (least := self.shortest(rows)):
            raise MoraeError(
                f"{what} cannot fit in {seconds:g} s: the shortest possible is "
                f"{least * FRAME_SECONDS:.3f} s; allow that long or shorten the text"
            )

    def timings(self) -> Iterator[Timing]:
        totals, start = round_carrying(self.lengths), 0
        semitones = self._contour_shifts(totals)
        for utterance, (means, variances) in zip(self._utterances, self._states, strict=True):
            rows = slice(start, start + len(means))
            shift = None
            # Without the silences at its ends, or the last sound would glide back to no shift.
            if (own := semitones[rows][1:-1].ravel()).any():
                shift = Contour(1 + (np.arange(len(own)) + 0.5) / STATES, own)
            states = pace_states(totals[rows], means, variances, self._pacing)
            yield Timing(utterance, states, Contours(shift=shift))
            start = rows.stop

    def _contour_shifts(self, totals: np.ndarray) -> np.ndarray:
        """[segments, 5]: the semitones that SSML's contours ask for, at even steps in each."""
        semitones = np.zeros((len(totals), STATES))
        for (_, targets), rows in self._contours.items():  # an inner one comes later, and so wins
            lengths = totals[rows, None]
            frames = (
                np.cumsum(lengths, axis=0) - lengths * (np.arange(STATES, 0, -1) - 0.5) / STATES
            )
            shares, values = np.transpose(targets)
            semitones[rows] = np.interp(frames / lengths.sum(), shares, values)
        return semitones
