"""Reading recordings, whatever their format, rate and channels."""

import io
import math
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import numpy as np

from morae.errors import MoraeError
from morae.output.ffmpeg import file_argument, has_ffmpeg, run_ffmpeg
from morae.output.resampling import resampled

if TYPE_CHECKING:
    import soundfile

READABLE = (".wav", ".flac", ".aiff", ".aif", ".caf", ".au", ".ogg", ".oga", ".opus", ".mp3")
"""Lossless first: of two files with one name, the earlier suffix is taken."""
UNREADABLE = (".m4a", ".aac", ".mp4", ".wma", ".webm", ".amr", ".3gp")
"""What phones and browsers record, which only ffmpeg can decode."""
# Not playlists, through which a file could make ffmpeg read others.
_CONTAINERS = "mov,matroska,aac,asf,amr,avi,mpegts,ogg,mp3,wav,caf,flac"
_UNKNOWN_LENGTH = 1 << 62  # libsndfile gives the largest count that it can
_BLOCK = 1 << 19


def read_channels(
    path: Path, longest: float = math.inf, span: tuple[float, float] = (0, math.inf)
) -> tuple[np.ndarray, int]:
    """float32 [samples, channels], and their rate.

    `span` is the stretch to read, in seconds. A file of more than `longest` seconds is refused.
    """
    with _reading(path) as sound:
        rate = sound.samplerate
        if sound.frames < _UNKNOWN_LENGTH:
            _check_length(path, sound.frames / rate, longest)
            first, last = (round(min(time * rate, sound.frames)) for time in span)
            if first:
                sound.seek(first)
            samples = sound.read(last - first, dtype="float32", always_2d=True)
        else:
            samples = np.concatenate([np.zeros((0, sound.channels), np.float32), *_blocks(sound)])
            _check_length(path, len(samples) / rate, longest)
            samples = samples[slice(*(round(min(t * rate, len(samples))) for t in span))]
    return _checked(path, samples), rate


def read_blocks(path: Path, sample_rate: int) -> Iterator[np.ndarray]:
    """float32 mono samples at `sample_rate`, some seconds at a time."""
    with _reading(path) as sound:
        blocks = (to_mono(_checked(path, block)) for block in _blocks(sound))
        yield from resampled(blocks, sound.samplerate, sample_rate)


@contextmanager
def _reading(path: Path) -> Iterator["soundfile.SoundFile"]:
    import soundfile

    try:
        if path.stat().st_size == 0:
            raise MoraeError(f"{path} is empty; record it again")
        with ExitStack() as stack:
            try:
                sound = _opened(stack.enter_context(path.open("rb")))
            except soundfile.SoundFileError:
                sound = soundfile.SoundFile(stack.enter_context(_decoded(path)))
            with sound:
                yield sound
    except OSError as error:
        raise MoraeError(f"cannot read {path}: {error.strerror}; check the file") from error
    except (soundfile.SoundFileError, ValueError, MemoryError) as error:
        raise MoraeError(
            f"{path} is damaged or in a format that cannot be read; "
            "save it as WAV, FLAC, Ogg or MP3"
        ) from error


@contextmanager
def _decoded(path: Path) -> Iterator[Path]:
    """A temporary FLAC file of the first sound track."""
    if path.suffix.lower() in UNREADABLE and not has_ffmpeg():
        raise MoraeError(
            f"{path} can be read only by ffmpeg, which is not on the path; "
            "install it, or save the recording as WAV, FLAC, Ogg or MP3"
        )
    with tempfile.TemporaryDirectory() as folder:
        decoded = Path(folder) / "decoded.flac"
        source = ["-format_whitelist", _CONTAINERS, "-i", file_argument(path), "-map", "0:a:0"]
        try:
            run_ffmpeg([*source, "-compression_level", "0", file_argument(decoded)], "reading")
        except MoraeError as error:
            raise ValueError("ffmpeg cannot decode it either") from error
        yield decoded


def _checked(path: Path, samples: np.ndarray) -> np.ndarray:
    if not np.isfinite(samples).all():
        raise MoraeError(f"{path} has samples that are not numbers; export it again")
    return samples


def _opened(file: BinaryIO) -> "soundfile.SoundFile":
    """A WAV file whose recorder never wrote its length is read to its end."""
    import soundfile

    sound = soundfile.SoundFile(file.fileno(), closefd=False)
    if sound.frames or sound.format not in ("WAV", "WAVEX"):
        return sound
    sound.close()
    file.seek(0)
    mended = file.read().replace(b"data\0\0\0\0", b"data\xff\xff\xff\xff", 1)
    return soundfile.SoundFile(io.BytesIO(mended))


def _check_length(path: Path, seconds: float, longest: float) -> None:
    if seconds > longest:
        raise MoraeError(
            f"{path} lasts {seconds:.0f} s; cut it into sentences of at most {longest:g} s"
        )


def _blocks(sound: "soundfile.SoundFile") -> Iterator[np.ndarray]:
    # soundfile seeks after each read from a seekable file, which fails if the file was encoded
    # from a pipe and its header gives no length.
    sound.seekable = lambda: False
    while len(block := sound.read(_BLOCK, dtype="float32", always_2d=True)):
        yield block


def to_mono(channels: np.ndarray) -> np.ndarray:
    """The mean of the channels, or the loudest if one is dead or they cancel each other."""
    if channels.shape[1] == 1 or not len(channels):
        return channels[:, 0]
    mixed, levels = channels.mean(axis=1), channels.std(axis=0)
    return mixed if mixed.std() >= 0.7 * levels.max() else channels[:, levels.argmax()].copy()


def read_audio(path: Path, sample_rate: int | None = None) -> tuple[np.ndarray, int]:
    """float32 mono samples and their rate, which is `sample_rate` if one is given."""
    channels, rate = read_channels(path)
    samples = to_mono(channels)
    if sample_rate in (None, rate):
        return samples, rate
    import soxr

    return soxr.resample(samples, rate, sample_rate), sample_rate or rate
