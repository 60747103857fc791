"""Sound, and when each word in it is heard."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from morae.errors import MoraeError
from morae.output.audio_files import write_audio
from morae.output.timeline import Mark, TimedPhone, TimedWord, Timeline, joined, moved
from morae.output.timing_files import write_timings


@dataclass(frozen=True, eq=False, repr=False)
class Speech:
    """A whole text, or one chunk of a stream. Times are seconds from the start of the text."""

    samples: np.ndarray
    """float32, mono, within ±1."""
    sample_rate: int
    pitch: np.ndarray
    """Hertz every 5 ms, 0 where unvoiced."""
    timeline: Timeline

    @classmethod
    def join(cls, chunks: Iterable["Speech"]) -> "Speech":
        """The chunks one after another, with times from the start of the first."""
        parts = list(consecutive(chunks))
        if len(parts) == 1:
            return parts[0]
        return cls(
            np.concatenate([part.samples for part in parts]),
            parts[0].sample_rate,
            np.concatenate([part.pitch for part in parts]),
            joined([part.timeline for part in parts]),
        )

    @property
    def start(self) -> float:
        """When a chunk begins in its stream."""
        return self.timeline.start

    @property
    def duration(self) -> float:
        return len(self.samples) / self.sample_rate

    @property
    def words(self) -> tuple[TimedWord, ...]:
        return self.timeline.words

    @property
    def phones(self) -> tuple[TimedPhone, ...]:
        """With `sil` and `pau`, so that they cover the sound exactly."""
        return self.timeline.phones

    @property
    def marks(self) -> tuple[Mark, ...]:
        """Those of SSML's `<mark>`."""
        return self.timeline.marks

    def save(self, path: str | Path) -> None:
        """Write .wav, .flac, .ogg or .mp3."""
        write_audio(Path(path), [self.samples], self.sample_rate)

    def save_timings(self, path: str | Path) -> None:
        """Write .json, .TextGrid, .lab, .srt or .vtt."""
        write_timings(Path(path), moved(self.timeline, 0))

    def plot(self, path: str | Path) -> None:
        """Draw the spectrogram, pitch, phones and words as .png, .svg or .pdf."""
        from morae.output.plot import write_plot

        write_plot(Path(path), Speech.join([self]))

    def __repr__(self) -> str:
        return f"<Speech: {len(self.words)} words, {self.duration:.3f} s at {self.sample_rate} Hz>"


def consecutive(chunks: Iterable[Speech]) -> Iterator[Speech]:
    """At least one chunk, all at one sample rate, each timed from the end of the one before."""
    last = None
    for chunk in chunks:
        if last and chunk.sample_rate != last.sample_rate:
            raise MoraeError(
                f"cannot join speech at {last.sample_rate} Hz and {chunk.sample_rate} Hz; "
                "speak all of the text with one Voice"
            )
        last = replace(chunk, timeline=moved(chunk.timeline, last.timeline.end if last else 0))
        yield last
    if last is None:
        raise MoraeError("there is no speech; give at least one chunk or timing")
