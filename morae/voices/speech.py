"""Sound, and when each word in it is heard."""

import base64
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from morae.errors import MoraeError
from morae.files import check_outputs
from morae.output.audio_files import write_audio
from morae.output.audio_formats import FORMATS, checked_sample_rate
from morae.output.encoding import encode_whole
from morae.output.resampling import resampled
from morae.output.timeline import Mark, TimedPhone, TimedWord, Timeline, joined, moved
from morae.output.visemes import MouthShape, mouth_shapes
from morae.voices.keywords import suggests_keywords

_LONGEST_UNCOMPRESSED_SECONDS = 30


@dataclass(frozen=True, eq=False, repr=False)
class Speech:
    """A whole text, or one chunk of a stream. Times are seconds from the start of the text."""

    samples: np.ndarray
    """The sound: mono float32 values within ±1."""
    sample_rate: int
    """Samples a second."""
    pitch: np.ndarray
    """The fundamental frequency in hertz every 5 ms, or 0 where the speech is unvoiced."""
    timeline: Timeline
    """The times of the words, phones, marks and captions."""
    inputs: tuple[Path, ...] = ()
    """The files that it was made from, such as a lexicon, which saving it never replaces."""

    @classmethod
    def join(cls, chunks: Iterable["Speech"]) -> "Speech":
        """The chunks one after another, with times from the start of the first.

        Args:
            chunks: One or more pieces of speech, all at one sample rate.
        """
        parts = list(consecutive(chunks))
        if len(parts) == 1:
            return parts[0]
        return cls(
            np.concatenate([part.samples for part in parts]),
            parts[0].sample_rate,
            np.concatenate([part.pitch for part in parts]),
            joined([part.timeline for part in parts]),
            tuple(dict.fromkeys(path for part in parts for path in part.inputs)),
        )

    @property
    def start(self) -> float:
        """When a chunk begins in its stream."""
        return self.timeline.start

    @property
    def duration(self) -> float:
        """The length of the sound in seconds."""
        return len(self.samples) / self.sample_rate

    @property
    def words(self) -> tuple[TimedWord, ...]:
        """The words as the text has them, each with its times and phones."""
        return self.timeline.words

    @property
    def phones(self) -> tuple[TimedPhone, ...]:
        """Every phone with its times. With silences (`sil`, `pau`) they cover the whole sound."""
        return self.timeline.phones

    @property
    def marks(self) -> tuple[Mark, ...]:
        """The name and time of each SSML `<mark>`."""
        return self.timeline.marks

    @suggests_keywords
    def mouth_shapes(self, shape_set: str = "oculus") -> tuple[MouthShape, ...]:
        """The shapes of the mouth for lip-sync, which cover the sound exactly.

        Args:
            shape_set: `oculus` for the 15 Oculus visemes, `rhubarb` for Rhubarb's drawings A to X,
                or `polly` for the visemes of Amazon Polly.
        """
        return mouth_shapes(self.timeline.visemes, shape_set)

    @suggests_keywords
    def save(
        self, path: str | Path, *, format: str | None = None, sample_rate: int | None = None
    ) -> None:
        """Write the sound to a file, all or nothing.

        Args:
            path: Its suffix chooses the format: .wav, .flac, .ogg, .mp3, .opus, .m4a, .aac,
                .pcm, .mulaw or .alaw.
            format: One of those names without its dot, for a path with some other suffix.
            sample_rate: The file's rate in hertz. By default it is that of the speech.
        """
        check_outputs([Path(path)], self.inputs)
        write_audio(
            Path(path), [self.samples], self.sample_rate, format=format, to_rate=sample_rate
        )

    @suggests_keywords
    def encode(self, format: str = "wav", *, sample_rate: int | None = None) -> bytes:
        """The bytes of the file that `save` would write.

        Args:
            format: `wav`, `flac`, `ogg`, `mp3`, `opus`, `m4a`, `aac`, or with no header `pcm`
                (16-bit little-endian), `mulaw` or `alaw`.
            sample_rate: The rate in hertz. By default it is that of the speech.
        """
        return encode_whole([self.samples], self.sample_rate, format, to_rate=sample_rate)

    @suggests_keywords
    def resample(self, sample_rate: int) -> "Speech":
        """The same speech, with the same times, at another rate.

        Args:
            sample_rate: From 8,000 to 96,000 hertz.
        """
        rate = checked_sample_rate(sample_rate)
        samples = np.concatenate(list(resampled([self.samples], self.sample_rate, rate)))
        return replace(self, samples=samples.clip(-1, 1), sample_rate=rate)

    def play(self) -> None:
        """Play the sound through one of the system's players, and wait until it has ended."""
        from morae.output.playback import find_player

        if (player := find_player()) is None:
            raise MoraeError("found no way to play sound here; write a file with save()")
        player([self.samples], self.sample_rate)

    def save_timings(self, path: str | Path) -> None:
        """Write the times of the words and phones.

        Args:
            path: Its suffix chooses the format: .json, .TextGrid, .lab, .srt or .vtt, or for
                lip-sync .visemes, .rhubarb, .tsv or .marks.
        """
        from morae.output.timing_files import write_timings

        check_outputs([Path(path)], self.inputs)
        write_timings(Path(path), moved(self.timeline, 0))

    def plot(self, path: str | Path) -> None:
        """Draw the spectrogram, pitch, phones and words.

        Args:
            path: Its suffix chooses the format: .png, .svg or .pdf.
        """
        from morae.output.plot import write_plot

        check_outputs([Path(path)], self.inputs)
        write_plot(Path(path), Speech.join([self]))

    def __repr__(self) -> str:
        return f"<Speech: {len(self.words)} words, {self.duration:.3f} s at {self.sample_rate} Hz>"

    def _repr_html_(self) -> str:
        """The player that Jupyter shows. A notebook stores it, so long speech is compressed."""
        format = FORMATS["wav" if self.duration <= _LONGEST_UNCOMPRESSED_SECONDS else "mp3"]
        data = base64.b64encode(self.encode(format.name)).decode()
        return f'<audio controls src="data:{format.media_type};base64,{data}"></audio>'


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
