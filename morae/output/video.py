"""Putting a dub into a film, through the system's ffmpeg."""

import json
import shutil
import subprocess
import tempfile
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from morae.contours import neighbourhoods, smoothed
from morae.errors import MoraeError, MoraeWarning
from morae.files import replacing
from morae.output.audio_files import write_audio
from morae.output.ffmpeg import file_argument, has_ffmpeg, run_ffmpeg

_ENCODERS = {".mp4": "aac", ".m4v": "aac", ".mov": "aac", ".mkv": "aac", ".webm": "libopus"}
_RATE = 48_000
_GAIN_RATE = 200  # values a second
_LOWERED_DB = -15
_SILENT = 1e-3
# In values of the gain. The original stays low through a gap of twice `_HOLD`.
_HOLD, _FADE = 60, 30
_BLOCK = 60 * _GAIN_RATE


@dataclass(frozen=True)
class Film:
    """What ffprobe tells of a video file."""

    path: Path
    seconds: float
    sounds: list[dict[str, Any]]
    """Its sound tracks."""
    has_subtitles: bool


def probe(path: Path) -> Film:
    """Look at a film, and refuse what is not one."""
    if not (has_ffmpeg() and shutil.which("ffprobe")):
        raise MoraeError(
            "dubbing a video needs ffmpeg and its ffprobe, which are not on the path; "
            "install ffmpeg, or leave out --video to write only the sound"
        )
    if not path.is_file():
        raise MoraeError(f"cannot read {path}: there is no such file; check the path")
    command = ["ffprobe", "-v", "error", "-of", "json", "-show_format", "-show_streams"]
    answer = subprocess.run([*command, file_argument(path)], capture_output=True, check=False)
    found = {} if answer.returncode else json.loads(answer.stdout.decode(errors="replace"))
    streams = [each for each in found.get("streams", []) if not each["disposition"]["attached_pic"]]
    if "video" not in (kinds := {each.get("codec_type") for each in streams}):
        raise MoraeError(f"{path} has no picture that ffmpeg can read; give --video a film")
    seconds = float(found["format"].get("duration") or _measured_seconds(path))
    sounds = [each for each in streams if each.get("codec_type") == "audio"]
    return Film(path, seconds, sounds, "subtitle" in kinds)


def _measured_seconds(path: Path) -> float:
    """A browser's recording does not say how long it is."""
    command = ["ffprobe", "-v", "error", "-of", "csv=p=0", "-show_entries", "packet=pts_time"]
    times = subprocess.run([*command, file_argument(path)], capture_output=True, check=False).stdout
    return max((float(t) for t in times.replace(b",", b" ").split() if t != b"N/A"), default=0)


def check_output(path: Path) -> None:
    """Refuse a name that is no film's."""
    if path.suffix.lower() not in _ENCODERS:
        raise MoraeError(f"a film cannot be called {path.name}; end it in {', '.join(_ENCODERS)}")


def write_video(film: Film, path: Path, pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    """Write the film with the dub as its first sound track, all or nothing."""
    with (
        replacing(path) as draft,
        tempfile.TemporaryDirectory(dir=draft.parent, prefix=".") as work,
    ):
        dub, gain = Path(work, "dub.flac"), Path(work, "gain.f32")
        # A moment of silence shows what the format can hold, before the long work is done.
        write_audio(dub, [np.zeros(sample_rate, np.float32)], sample_rate)
        np.ones(_GAIN_RATE, "<f4").tofile(gain)
        kept = _what_fits(film, dub, gain, draft)
        heard = bytearray()
        write_audio(dub, _listening(pieces, sample_rate // _GAIN_RATE, heard), sample_rate)
        with gain.open("wb") as file:
            file.writelines(_gains(np.frombuffer(heard, bool)))
        run_ffmpeg(
            [*_mixing(film, dub, gain, draft), *kept, file_argument(draft)], "writing the film"
        )


def _listening(pieces: Iterable[np.ndarray], hop: int, heard: bytearray) -> Iterator[np.ndarray]:
    """Pass the sound on, and note in `heard` whether each `hop` samples hold any speech."""
    rest = np.zeros(0, np.float32)
    for piece in pieces:
        rest = np.concatenate([rest, piece])
        whole, rest = np.split(rest, [len(rest) // hop * hop])
        heard += (np.abs(whole).reshape(-1, hop).max(axis=1) > _SILENT).tobytes()
        yield piece


def _gains(heard: np.ndarray) -> Iterator[bytes]:
    """The original's level. It has sunk before a line begins, which no compressor could do."""
    reach = _HOLD + _FADE
    padded = np.pad(heard, (reach, reach + _GAIN_RATE))
    for start in range(0, len(padded) - 2 * reach, _BLOCK):
        is_low = neighbourhoods(padded[start : start + _BLOCK + 2 * reach], _HOLD).max(axis=1)
        decibels = _LOWERED_DB * smoothed(is_low, _FADE)[reach:-reach]
        yield (10 ** (decibels / 20)).astype("<f4").tobytes()


def _mixing(film: Film, dub: Path, gain: Path, output: Path) -> list[str]:
    """ffmpeg's arguments for the picture and the dubbed track."""
    # Each sound is made stereo, to start with the film and to be as long.
    fitted = (
        f"aresample={_RATE}:async=1:first_pts=0,aformat=fltp:{_RATE}:stereo,"
        f"apad,atrim=end={film.seconds}"
    )
    doubled = f"pan=stereo|c0=c0|c1=c0,{fitted}"
    graph = f"[1:a]{doubled}[mix]"
    if film.sounds:
        main = max(film.sounds, key=lambda each: each["disposition"]["default"])
        widened = doubled if main.get("channels") == 1 else fitted
        graph = (
            f"[1:a]{doubled}[dub];[2:a]{doubled}[gain];[0:{main['index']}]{widened}[original];"
            "[original][gain]amultiply[bed];"
            "[bed][dub]amix=normalize=0,alimiter=limit=0.95:level=0:attack=2[mix]"
        )
    inputs = ["-i", file_argument(film.path), "-i", file_argument(dub)]
    inputs += ["-f", "f32le", "-ar", str(_GAIN_RATE), "-i", file_argument(gain)]
    tracks = f"-map 0:V -map [mix] -c copy -c:a:0 {_ENCODERS[output.suffix.lower()]} -b:a:0 160k"
    marks = "-disposition:a 0 -disposition:a:0 default -metadata:s:a:0 title=Dub"
    marks += " -metadata:s:a:0 handler_name=Dub"  # what an MP4 has for a title
    return [*inputs, "-filter_complex", graph, *tracks.split(), *marks.split()]


def _what_fits(film: Film, dub: Path, gain: Path, draft: Path) -> list[str]:
    """The arguments that keep as much of the film's other tracks as the format can hold."""
    encoder = _ENCODERS[draft.suffix.lower()]
    copied = ["-map", "0:a?"]
    encoded = [*copied, "-c:a", encoder]
    extras = ["-map", "0:s?", "-map", "0:t?"]
    for kept in (copied + extras, encoded + extras, copied, encoded):
        try:
            trial = [*_mixing(film, dub, gain, draft), *kept, "-t", "0.1", file_argument(draft)]
            run_ffmpeg(trial, "copying the picture")
        except MoraeError as error:
            failure = error
        else:
            if film.has_subtitles and kept in (copied, encoded):
                message = (
                    f"the film's own subtitles are left out, as {draft.suffix} cannot hold them"
                )
                warnings.warn(message, MoraeWarning, stacklevel=2)
            return kept
    reason = str(failure).rpartition(";")[0]
    raise MoraeError(f"{reason}; a name that ends in .mkv takes any picture") from failure
