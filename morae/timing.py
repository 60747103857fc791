"""How long each part of a sentence takes."""

from dataclasses import dataclass, replace

import numpy as np

from morae.errors import MoraeError
from morae.utterance import PhoneClass, Utterance

FRAME_SECONDS = 0.005
STATES = 5
MAX_PHONE_SECONDS = 30
_MAX_PAUSE_SECONDS = 12 * 3600


def round_carrying(lengths: np.ndarray) -> np.ndarray:
    """Round to whole frames, carrying each remainder on along the last axis.

    Every running total is then right to half a frame, and whole lengths stay as they are.
    """
    whole = np.floor(lengths)
    carried = np.floor(np.cumsum(lengths - whole, axis=-1, dtype=np.float64) + 0.5)
    return whole.astype(np.int64) + np.diff(carried, axis=-1, prepend=0).astype(np.int64)


@dataclass(frozen=True, eq=False)
class Timing:
    """A sentence and the length of each of its phones. Editing gives a new `Timing`."""

    utterance: Utterance
    """The sentence, with its words and phones."""
    states: np.ndarray
    """The 5 ms frames in each state, as int64 [segments, 5], with a row for each of `phones`."""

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
        chosen = self._words_meant(word)
        segments = self.utterance.segments()
        return self._resized([i for i, (_, at) in enumerate(segments) if at in chosen], seconds)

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


def shared_out(frames: int, weights: np.ndarray) -> np.ndarray:
    """`frames` in proportion to `weights`, and none left empty if there are enough for all."""
    weights = weights + 1e-9
    shares = round_carrying(frames * weights / weights.sum())
    if frames >= len(shares):
        for empty in np.flatnonzero(shares == 0):
            shares[shares.argmax()] -= 1
            shares[empty] = 1
    return shares
