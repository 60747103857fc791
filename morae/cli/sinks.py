"""Where the sound of `tts speak` goes: a file, standard output or a player."""

import os
import sys
import warnings
from collections import deque
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import numpy as np

from morae.errors import MoraeError, MoraeWarning
from morae.output.audio_files import Sink, write_audio
from morae.output.audio_formats import format_named, format_of
from morae.output.encoding import encode_to_stream

STANDARD_OUTPUT = Path("-")
_DESCRIPTOR_FOLDERS = (Path("/dev"), Path("/dev/fd"))  # /dev/stdout may lead to an ordinary file


def sink_for(
    output: Path | None, format: str | None, sample_rate: int | None, optional: bool = False
) -> Sink:
    """The sink for `-o`, `--output-format` and `--sample-rate`.

    If the sound is `optional`, because timings or a plot are being written too, then finding no
    player gives only a warning. A sink whose reader closes the pipe ends the command with status 0.
    """
    if output is None:
        if format:
            raise MoraeError("--output-format needs somewhere to write; add -o FILE, or -o -")
        return _player(optional)
    if output == STANDARD_OUTPUT:
        if sys.stdout.isatty():
            raise MoraeError("-o - would write sound to the terminal; pipe it, or give a file name")
        return partial(_to_pipe, None, format_named(format or "wav").name, sample_rate)
    if _is_pipe_or_device(output):
        name = format or output.suffix or "wav"
        return partial(_to_pipe, output, format_named(name).name, sample_rate)
    chosen = format_of(output, format)
    return partial(write_audio, output, format=chosen.name, to_rate=sample_rate)


def _is_pipe_or_device(path: Path) -> bool:
    """Such as /dev/null or a named pipe, which must be written to and not replaced."""
    is_descriptor = path.parent in _DESCRIPTOR_FOLDERS and path.exists()
    return is_descriptor or path.is_fifo() or path.is_char_device()


def _to_pipe(
    path: Path | None,
    format: str,
    to_rate: int | None,
    pieces: Iterable[np.ndarray],
    sample_rate: int,
) -> None:
    try:
        if path is None:
            encode_to_stream(sys.stdout.buffer, pieces, sample_rate, format, to_rate=to_rate)
        else:
            with path.open("wb") as file:
                encode_to_stream(file, pieces, sample_rate, format, to_rate=to_rate)
    except BrokenPipeError:
        # Python flushes standard output once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(0)


def _player(optional: bool) -> Sink:
    from morae.output.playback import find_player

    if player := find_player():
        return player
    advice = "found no way to play sound here; add -o speech.wav to write a file"
    if not optional:
        raise MoraeError(advice)
    warnings.warn(advice, MoraeWarning, stacklevel=1)
    return _discard


def _discard(pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    deque(pieces, maxlen=0)
