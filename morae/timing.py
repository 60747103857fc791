"""How long each part of a sentence takes, and the melody that it is to have."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from morae.contours import Contour, Contours
from morae.errors import MoraeError
from morae.utterance import PhoneClass, Utterance

FRAME_SECONDS = 0.005
STATES = 5
MAX_PHONE_SECONDS = 30
HERTZ_RANGE = (20, 2000)
_MAX_PAUSE_SECONDS = 12 * 3600
_MOST_SEMITONES = 24
_DECIBEL_RANGE = (-120, 40)


def round_carrying(lengths: np.ndarray) -> np.ndarray:
    """Round to whole frames, carrying each remainder on along the last axis.

    Every running total is then right to half a frame, and whole lengths stay as they are.
    """
    whole = np.floor(lengths)
    carried = np.floor((lengths - whole).cumsum(axis=-1, dtype=np.float64) + 0.5)
    rounded = whole + carried
    rounded[..., 1:] -= carried[..., :-1]
    return rounded.astype(np.int64)


@dataclass(frozen=True, eq=False)
class Timing:
    """A sentence and the length of each of its phones. Editing gives a new `Timing`."""

    utterance: Utterance
    """The sentence, with its words and phones."""
    states: np.ndarray
    """The 5 ms frames in each state, as int64 [segments, 5], with a row for each of `phones`."""
    contours: Contours = field(default_factory=Contours)
    """The pitch and loudness that edits and markup ask for."""

    @property
    def phones(self) -> list[str]:
        """The symbol of each segment, with `sil` at both ends and `pau` for a pause."""
        return [phone.symbol for phone, _ in self.utterance.segments()]

    @property
    def phone_seconds(self) -> np.ndarray:
        """The length in seconds of each of `phones`."""
        return self.states.sum(axis=1) * FRAME_SECONDS

    @property
    def seconds(self) -> float:
        """The length of the sentence, with its pauses and silences."""
        return round(int(self.states.sum()) * FRAME_SECONDS, 3)

    @property
    def owners(self) -> np.ndarray:
        """For each of `phones`, the index of its word, or -1 for a silence or pause."""
        return np.array(self._owners)

    @cached_property
    def _owners(self) -> list[int]:
        return [word for _, word in self.utterance.segments()]

    @property
    def frame_owners(self) -> np.ndarray:
        """The same as `owners`, for each frame."""
        return np.repeat(self.owners, self.states.sum(axis=1))

    @property
    def places(self) -> np.ndarray:
        """For each frame, the index of its phone plus the share of the phone that has passed."""
        lengths = self.states.sum(axis=1)
        rows = np.repeat(np.arange(len(lengths)), lengths)
        return rows + 1 + (np.arange(len(rows)) + 0.5 - np.cumsum(lengths)[rows]) / lengths[rows]

    def by_frame(self, by_word: Sequence[float] | np.ndarray) -> np.ndarray:
        """A value for each frame: that of its word, or in a silence that of the nearer word.

        Args:
            by_word: A value for each of `utterance.words`.
        """
        owners = self.frame_owners
        spoken = np.flatnonzero(owners >= 0)
        nearest = np.rint(np.interp(np.arange(len(owners)), spoken, owners[spoken])).astype(int)
        return np.asarray(by_word, np.float64)[nearest]

    def with_phone(self, index: int, seconds: float) -> "Timing":
        """A copy in which the phone at `index` in `phones` lasts `seconds`. A pause may last 0."""
        count = len(self.states)
        if not -count <= index < count:
            raise MoraeError(f"there is no phone {index}; give an index from 0 to {count - 1}")
        return self._resized([index], seconds)

    def with_word(self, word: int | str, seconds: float) -> "Timing":
        """A copy in which a word lasts `seconds`, shared among its phones as its length is now.

        `word` is an index into `utterance.words`, or a word as written, which means its first use.
        """
        rows = np.flatnonzero(np.isin(self.owners, self._words_meant(word)))
        return self._resized(rows.tolist(), seconds)

    def with_word_pitch(self, word: int | str, semitones: float) -> "Timing":
        """A copy in which a word is higher or lower, with the same shape.

        Args:
            word: As for `with_word`.
            semitones: How far to raise it from where it is now.
        """
        _check_range(semitones, -_MOST_SEMITONES, _MOST_SEMITONES, "semitones")
        words = list(self.utterance.words)
        for index in self._words_meant(word):
            delivery = replace(words[index].delivery, pitch=words[index].delivery.pitch + semitones)
            words[index] = replace(words[index], delivery=delivery)
        return replace(self, utterance=replace(self.utterance, words=tuple(words)))

    def with_pitch_point(self, seconds: float, hertz: float) -> "Timing":
        """A copy whose melody is bent to pass through a point, and is the same 0.2 s away from it.

        Args:
            seconds: The time from the start of this sentence. The point then stays with its phone.
            hertz: The pitch there.
        """
        _check_range(seconds, 0, self.seconds, "s")
        _check_range(hertz, *HERTZ_RANGE, "Hz")
        edges = np.append(0, np.cumsum(self.states.sum(axis=1)))
        middle = min(int(seconds / FRAME_SECONDS + 1e-6), edges[-1] - 1) + 0.5
        old = self.contours.points
        points = dict(zip(old.places, old.values, strict=True)) if old else {}
        points[np.interp(middle, edges, np.arange(len(edges)))] = np.log(hertz)
        curve = Contour(*np.array(sorted(points.items())).T)
        return replace(self, contours=replace(self.contours, points=curve))

    def with_melody(self, hertz: Sequence[float] | np.ndarray) -> "Timing":
        """A copy with a melody in place of the voice's own, of markup's and of earlier edits.

        The melody stays with its phones when their lengths change.

        Args:
            hertz: The pitch every 5 ms, as in `Speech.pitch`. Where it is 0 or NaN, a line is
                drawn between its neighbours. The voice decides which sounds are voiced, but it
                never whispers a sonorant that is given a middle or high pitch.
        """
        values = self._each_frame(hertz)
        if not (known := values > 0).any():
            raise MoraeError("this melody has no pitch; give hertz for at least one frame")
        _check_range(values[known], *HERTZ_RANGE, "Hz")
        words = tuple(
            replace(word, delivery=replace(word.delivery, pitch=0.0, range=1.0))
            for word in self.utterance.words
        )
        melody = Contour(self.places[known], np.log(values[known]))
        contours = Contours(melody, gain=self.contours.gain)
        return Timing(replace(self.utterance, words=words), self.states, contours)

    def with_gain(self, decibels: Sequence[float] | np.ndarray) -> "Timing":
        """A copy that is louder or softer along a curve, which stays with its phones.

        Args:
            decibels: The change from the voice's own level, every 5 ms.
        """
        _check_range(values := self._each_frame(decibels), *_DECIBEL_RANGE, "dB")
        return replace(self, contours=replace(self.contours, gain=Contour(self.places, values)))

    def _each_frame(self, values: Sequence[float] | np.ndarray) -> np.ndarray:
        curve, frames = np.array(values, np.float64), int(self.states.sum())
        if curve.shape != (frames,):
            raise MoraeError(
                f"this sentence has {frames} frames of 5 ms, not {curve.size}; give each a value"
            )
        return curve

    def _words_meant(self, word: int | str) -> list[int]:
        words = self.utterance.words
        if not isinstance(word, str):
            if -len(words) <= word < len(words):
                return [word % len(words)]
        elif first := next((each for each in words if each.text == word), None):
            span = first.start, first.end
            return [index for index, each in enumerate(words) if (each.start, each.end) == span]
        written = ", ".join(dict.fromkeys(each.text for each in words))
        raise MoraeError(f"there is no word {word!r}; this sentence has {len(words)}: {written}")

    def _resized(self, rows: list[int], seconds: float) -> "Timing":
        first = self.utterance.segments()[rows[0]][0]
        least, most = len(rows), MAX_PHONE_SECONDS
        if first.kind is PhoneClass.PAUSE:
            least, most = 0, _MAX_PAUSE_SECONDS
        if not (0 <= seconds <= most and (frames := round(seconds / FRAME_SECONDS)) >= least):
            shortest = least * FRAME_SECONDS
            raise MoraeError(f"{seconds} s is not possible here; give {shortest:g} to {most} s")
        states = self.states.copy()
        totals = shared_out(frames, states[rows].sum(axis=1))
        for row, total in zip(rows, totals, strict=True):
            states[row] = shared_out(total, states[row])
        return replace(self, states=states)


def _check_range(values: float | np.ndarray, low: float, high: float, unit: str) -> None:
    given = np.atleast_1d(values)
    if len(wrong := given[~((low <= given) & (given <= high))]):
        raise MoraeError(f"{wrong[0]:g} {unit} is not possible here; give {low:g} to {high:g}")


def shared_out(frames: int, weights: np.ndarray) -> np.ndarray:
    """`frames` in proportion to `weights`, and none left empty if there are enough for all."""
    weights = weights + 1e-9
    shares = round_carrying(frames * weights / weights.sum())
    if frames >= len(shares):
        for empty in np.flatnonzero(shares == 0):
            shares[shares.argmax()] -= 1
            shares[empty] = 1
    return shares
