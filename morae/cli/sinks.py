"""Where the sound of `tts speak` goes: a file, standard output or a player."""

import os
import sys
import warnings
from collections import deque
from collections.abc import Iterable
from contextlib import nullcontext
from functools import partial
from pathlib import Path

import numpy as np

from morae.errors import MoraeError, MoraeWarning
from morae.output.audio_files import Mastering, Sink
from morae.output.audio_formats import format_named
from morae.output.encoding import encode_to_stream
from morae.output.levelling import levelled

STANDARD_OUTPUT = Path("-")
_DESCRIPTOR_FOLDERS = (Path("/dev"), Path("/dev/fd"))  # /dev/stdout may lead to an ordinary file


def sink_for(
    output: Path | None, format: str | None, mastering: Mastering, optional: bool, live: bool
) -> Sink:
    """The sink for `-o` and `--output-format`. Speech is `live` if its text is still arriving.

    If the sound is `optional`, because timings or a plot are being written too, then finding no
    player gives only a warning. A sink whose reader closes the pipe ends the command with status 0.
    """
    if output is None:
        if format or mastering.bitrate:
            flag = "--output-format" if format else "--bitrate"
            raise MoraeError(f"{flag} needs somewhere to write; add -o FILE, or -o -")
        player, loudness = _player(optional), mastering.loudness
        if loudness is None:
            return player
        return lambda pieces, rate: player(levelled(pieces, rate, loudness, live=True), rate)
    if not is_stream(output):
        return mastering.to_file(output, format)
    if output == STANDARD_OUTPUT and sys.stdout.isatty():
        raise MoraeError("-o - would write sound to the terminal; pipe it, or give a file name")
    chosen = format_named(format or output.suffix or "wav")
    sink = partial(_to_stream, output, chosen.name, mastering.bitrate)
    return mastering.applied(sink, chosen, live)


def is_stream(path: Path) -> bool:
    """Such as -, /dev/null or a named pipe, which must be written to and not replaced."""
    is_descriptor = path.parent in _DESCRIPTOR_FOLDERS and path.exists()
    return path == STANDARD_OUTPUT or is_descriptor or path.is_fifo() or path.is_char_device()


def _to_stream(
    path: Path,
    format: str,
    bitrate: int | None,
    pieces: Iterable[np.ndarray],
    sample_rate: int,
    to_rate: int,
) -> None:
    try:
        with nullcontext(sys.stdout.buffer) if path == STANDARD_OUTPUT else path.open("wb") as file:
            encode_to_stream(file, pieces, sample_rate, format, to_rate=to_rate, bitrate=bitrate)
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
