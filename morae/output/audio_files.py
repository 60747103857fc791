"""Writing samples to a file as they are made."""

from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np

from morae.files import replacing
from morae.output.audio_formats import format_of
from morae.output.encoding import Tags, encode_to_file

Sink = Callable[[Iterable[np.ndarray], int], None]
"""Takes all of the samples, piece by piece, and their sample rate."""


def write_audio(
    path: Path,
    pieces: Iterable[np.ndarray],
    sample_rate: int,
    *,
    format: str | None = None,
    to_rate: int | None = None,
    tags: Tags | None = None,
) -> None:
    """Write a file, all or nothing, in constant memory.

    `pieces` are mono float samples at `sample_rate`. The suffix of `path` names the format unless
    `format` does. `to_rate` is the sample rate to convert to, and `tags` describe the file.
    """
    chosen = format_of(path, format)
    with replacing(path) as draft:
        encode_to_file(draft, pieces, sample_rate, chosen, to_rate, tags or {})
