"""Reading recordings, whatever their format, rate and channels."""

import math
from pathlib import Path

import numpy as np

from morae.errors import MoraeError

READABLE = (".wav", ".flac", ".aiff", ".aif", ".caf", ".au", ".ogg", ".oga", ".opus", ".mp3")
"""Lossless first: of two files with one name, the earlier suffix is taken."""
UNREADABLE = (".m4a", ".aac", ".mp4", ".wma", ".webm", ".amr", ".3gp")
"""What phones and browsers record, which libsndfile cannot decode."""


def read_channels(path: Path, longest: float = math.inf) -> tuple[np.ndarray, int]:
    """float32 [samples, channels], and their rate. More than `longest` seconds are refused."""
    import soundfile

    try:
        if path.stat().st_size == 0:
            raise MoraeError(f"{path} is empty; record it again")
        with path.open("rb") as file, soundfile.SoundFile(file.fileno(), closefd=False) as sound:
            rate = sound.samplerate
            if sound.frames > longest * rate:
                raise MoraeError(
                    f"{path} lasts {sound.frames / rate:.0f} s; "
                    f"cut it into sentences of at most {longest:g} s"
                )
            samples = sound.read(dtype="float32", always_2d=True)
    except OSError as error:
        raise MoraeError(f"cannot read {path}: {error.strerror}; check the file") from error
    except (soundfile.SoundFileError, ValueError, MemoryError) as error:
        raise MoraeError(
            f"{path} is damaged or in a format that cannot be read; "
            "save it as WAV, FLAC, Ogg or MP3"
        ) from error
    if not np.isfinite(samples).all():
        raise MoraeError(f"{path} has samples that are not numbers; export it again")
    return samples, rate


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
