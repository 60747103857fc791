"""Recordings that a manifest gives as stretches of a longer file."""

import tempfile
from functools import cache
from pathlib import Path

from morae.corpus.audio import read_channels
from morae.errors import MoraeError


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    """It is removed when the process ends."""
    return tempfile.TemporaryDirectory(prefix="morae-segments-")


def cut_out(audio: Path, span: tuple[float, float], name: str) -> Path:
    """A temporary file, `name`.wav, of the stretch of `audio` between two times in seconds."""
    import soundfile

    if not 0 <= span[0] < span[1]:
        raise MoraeError("its stretch of the recording ends before it starts; correct the times")
    samples, rate = read_channels(audio, span=span)
    path = Path(tempfile.mkdtemp(dir=_scratch().name), f"{name}.wav")
    soundfile.write(path, samples, rate, subtype="PCM_24")
    return path
