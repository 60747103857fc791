"""Writing samples to files and pipes as they are made."""

import os
import struct
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import IO

import numpy as np

from morae.errors import MoraeError
from morae.files import replacing

Sink = Callable[[Iterable[np.ndarray], int], None]
"""Takes all of the samples, piece by piece, and their sample rate."""

AUDIO_FORMATS = ("wav", "flac", "ogg", "mp3")
_BLOCK = 1 << 15
_UNKNOWN_SIZE = 0xFFFFFFFF
_HEADER = struct.Struct("<4sI4s4sIHHIIHH4sI")


def check_audio_path(path: Path) -> None:
    if path.suffix[1:].lower() not in AUDIO_FORMATS:
        raise MoraeError(
            f"cannot tell the format for '{path}'; end the name with .wav, .flac, .ogg or .mp3"
        )


def write_audio(path: Path, pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    """Write the format that the suffix names, all or nothing, in constant memory."""
    check_audio_path(path)
    with replacing(path) as draft:
        if path.suffix.lower() == ".wav":
            with draft.open("wb") as file:
                write_wav(file, pieces, sample_rate)
            return
        import soundfile

        try:
            # By descriptor: libsndfile cannot open every name that Python can.
            with (
                draft.open("r+b") as raw,
                soundfile.SoundFile(
                    raw.fileno(), "w", sample_rate, 1, format=path.suffix[1:], closefd=False
                ) as encoder,
            ):
                for piece in pieces:
                    for block in _pcm_blocks(piece):
                        encoder.write(block)
        except soundfile.LibsndfileError as error:
            reason = error.error_string.rstrip(".")
            raise MoraeError(f"cannot write {path}: {reason}; try .wav or another place") from error


def write_wav(file: IO[bytes], pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    """16-bit WAV, flushed after each piece. In a pipe its header gives no length."""
    rewinds = file.seekable()
    beginning = file.tell() if rewinds else 0
    file.write(_header(sample_rate, None))
    rewinds = rewinds and not _appends(file)
    size = 0
    for piece in pieces:
        size += 2 * len(piece)
        if rewinds and size + _HEADER.size >= _UNKNOWN_SIZE:
            raise MoraeError("the speech is too long for WAV, which holds 4 GB; write .flac")
        for block in _pcm_blocks(piece):
            file.write(block.tobytes())
        file.flush()
    if rewinds:
        end = file.tell()
        file.seek(beginning)
        file.write(_header(sample_rate, size))
        file.seek(end)
    file.flush()


def _appends(file: IO[bytes]) -> bool:
    """Whether writing ignores seeking, as it does after the shell's `>>`."""
    try:
        import fcntl

        return bool(fcntl.fcntl(file.fileno(), fcntl.F_GETFL) & os.O_APPEND)
    except (ImportError, OSError):
        return False


def _header(sample_rate: int, size: int | None) -> bytes:
    outer, inner = (_UNKNOWN_SIZE,) * 2 if size is None else (size + _HEADER.size - 8, size)
    layout = (16, 1, 1, sample_rate, 2 * sample_rate, 2, 16)  # PCM, one channel, two bytes
    return _HEADER.pack(b"RIFF", outer, b"WAVE", b"fmt ", *layout, b"data", inner)


def _pcm_blocks(samples: np.ndarray) -> Iterator[np.ndarray]:
    for start in range(0, len(samples), _BLOCK):
        yield np.rint(samples[start : start + _BLOCK].clip(-1, 1) * 32767).astype("<i2")
