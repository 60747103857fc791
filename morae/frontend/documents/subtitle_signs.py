"""Telling subtitles from other text, without loading what reads them."""

import re
from pathlib import Path

_SUFFIXES = ".srt .vtt .sbv .ass .ssa .ttml .dfxp .smi .sami .sub".split()
_OPENING = re.compile(
    rb"\W*(?:WEBVTT\b|Script Info\]|SAMI>|(?:\d+\s+)?[\d:]{5,}[.,]\d+ *(?:--?>|,) *[\d:]{5,}[.,]\d)"
)
_OPENING_BYTES = 256


def begins_as_subtitles(content: bytes) -> bool:
    """Whether the bytes begin as only subtitles do."""
    return bool(_OPENING.match(content[:_OPENING_BYTES].replace(b"\0", b"")))


def is_subtitles(path: Path) -> bool:
    """Whether a file has the suffix of subtitles, or begins as only subtitles do."""
    if path.suffix.lower() in _SUFFIXES:
        return True
    try:
        if not path.is_file():  # what is read from a pipe cannot be put back
            return False
        with path.open("rb") as file:
            return begins_as_subtitles(file.read(_OPENING_BYTES))
    except OSError:
        return False
