"""Writing samples to a file as they are made."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from morae.files import replacing
from morae.output.audio_formats import AudioFormat, format_of
from morae.output.encoding import Tags, encode_to_file
from morae.output.levelling import check_loudness, levelled
from morae.output.resampling import resampled

Sink = Callable[[Iterable[np.ndarray], int], None]
"""Takes all of the samples, piece by piece, and their sample rate."""


def write_audio(
    path: Path,
    pieces: Iterable[np.ndarray],
    sample_rate: int,
    *,
    format: str | None = None,
    to_rate: int | None = None,
    bitrate: int | None = None,
    tags: Tags | None = None,
    cover: bytes | None = None,
) -> None:
    """Write a file, all or nothing, in constant memory.

    `pieces` are mono float samples at `sample_rate`. The suffix of `path` names the format unless
    `format` does. `to_rate` is the sample rate to convert to, and `bitrate` is in kbit/s. `tags`
    and the JPEG `cover` describe the file.
    """
    chosen = format_of(path, format).with_bitrate(bitrate)
    with replacing(path) as draft:
        encode_to_file(draft, pieces, sample_rate, chosen, to_rate, tags or {}, cover)


@dataclass(frozen=True)
class Mastering:
    """How finished sound is to be stored. What is None stays as the voice or the format has it."""

    sample_rate: int | None = None
    loudness: float | None = None
    """In LUFS."""
    bitrate: int | None = None
    """In kbit/s."""

    def __post_init__(self) -> None:
        if self.loudness is not None:
            check_loudness(self.loudness)

    def check(self, format: AudioFormat, sample_rate: int) -> None:
        """Fail now if sound at `sample_rate` could not be stored so."""
        if self.bitrate is not None:
            rate = format.rate_for(sample_rate, self.sample_rate)
            format.with_bitrate(self.bitrate).bitrate_at(rate)

    def to_file(
        self,
        path: Path,
        format: str | None = None,
        tags: Tags | None = None,
        cover: bytes | None = None,
    ) -> Sink:
        sink = partial(
            write_audio, path, format=format, bitrate=self.bitrate, tags=tags, cover=cover
        )
        return self.applied(sink, format_of(path, format))

    def applied(self, sink: Callable[..., None], format: AudioFormat, live: bool = False) -> Sink:
        """`sink` takes `to_rate` too. The level is set last, since resampling changes it."""

        def mastering(pieces: Iterable[np.ndarray], sample_rate: int) -> None:
            rate = format.rate_for(sample_rate, self.sample_rate)
            if self.loudness is not None:
                pieces = levelled(resampled(pieces, sample_rate, rate), rate, self.loudness, live)
                sample_rate = rate
            sink(pieces, sample_rate, to_rate=rate)

        return mastering
