"""Playing speech through a player that the system already has."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import numpy as np

from morae.errors import MoraeError
from morae.output.audio_files import Sink, write_audio
from morae.output.encoding import encode_to_stream

# Each reads WAV from standard input as it comes.
_PLAYERS = (
    ("paplay",),
    ("pw-play", "-"),
    ("aplay", "-q"),
    ("play", "-q", "-t", "wav", "-"),
    ("mpv", "--really-quiet", "--no-video", "-"),
)
_FILE_PLAYERS = {"darwin": "afplay", "win32": "winsound"}
_TRIAL_RATE = 16_000
_TRIAL_SECONDS = 5


def find_player() -> Sink | None:
    """Something that plays sound on this machine, if anything does."""
    if command := _working_player():
        return lambda pieces, sample_rate: _play(command, pieces, sample_rate)
    return _play_files if sys.platform in _FILE_PLAYERS else None


def player_name() -> str | None:
    """The program that `find_player` would use."""
    return command[0] if (command := _working_player()) else _FILE_PLAYERS.get(sys.platform)


def _working_player() -> tuple[str, ...] | None:
    """The first player that works: one may be installed and have no sound card to play on."""
    for command in _PLAYERS:
        if shutil.which(command[0]) and _plays(
            command, [np.zeros(80)], _TRIAL_RATE, _TRIAL_SECONDS
        ):
            return command
    return None


def _plays(
    command: tuple[str, ...],
    pieces: Iterable[np.ndarray],
    sample_rate: int,
    timeout: float | None = None,
) -> bool:
    quiet = subprocess.DEVNULL
    player = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet)
    assert player.stdin is not None
    try:
        encode_to_stream(player.stdin, pieces, sample_rate)
        player.stdin.close()
        return player.wait(timeout) == 0
    except (BrokenPipeError, subprocess.TimeoutExpired):
        return False
    finally:
        player.kill()
        player.wait()
        with suppress(BrokenPipeError):
            player.stdin.close()


def _play(command: tuple[str, ...], pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    if not _plays(command, pieces, sample_rate):
        raise MoraeError(f"{command[0]} stopped playing; write the speech to a file instead")


def _play_files(pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    """The players that come with macOS and Windows take only whole files."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sentence.wav")
        for piece in pieces:
            write_audio(path, [piece], sample_rate)
            if sys.platform == "win32":
                import winsound

                winsound.PlaySound(str(path), winsound.SND_FILENAME)
            else:
                _play(("afplay", str(path)), [], sample_rate)
