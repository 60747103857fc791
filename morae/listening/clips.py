"""Making clips that differ in nothing but the speech in them."""

import hashlib
import io
import math
import struct
from collections.abc import Collection, Sequence

import numpy as np
import soundfile

from morae.support.loudness import STEP_SECONDS, STEPS_IN_BLOCK, integrated_loudness

LOUDNESS = -23.0
"""LUFS, by ITU-R BS.1770."""
_HIGHEST_PEAK = 0.98
_PIECE_SECONDS = 0.09
_FADE_SECONDS = 0.004
_SILENCE_DECIBELS = -45  # below the loudest 10 ms
_MARGIN_SECONDS = 0.1


def resampled(sound: np.ndarray, own_rate: int, sample_rate: int) -> np.ndarray:
    import soxr

    return sound if own_rate == sample_rate else soxr.resample(sound, own_rate, sample_rate)


def trimmed(sound: np.ndarray, sample_rate: int) -> np.ndarray:
    """The sound with 0.1 s before and after the speech, since its silences would name a system."""
    window, margin = sample_rate // 100, round(_MARGIN_SECONDS * sample_rate)
    padded = np.pad(sound, margin + window)
    power = np.convolve(padded.astype(np.float64) ** 2, np.ones(window), "same")
    heard = np.flatnonzero(power >= power.max() * 10 ** (_SILENCE_DECIBELS / 10))
    return padded[max(heard[0] - margin, 0) : heard[-1] + margin]


def matched(sounds: Sequence[np.ndarray], sample_rate: int) -> list[np.ndarray]:
    """The sounds at one loudness."""
    step = round(STEP_SECONDS * sample_rate)
    levelled = []
    for sound in sounds:
        # Whole steps of the meter, which would leave out a part of one, and at least one block.
        length = step * max(math.ceil(len(sound) / step), STEPS_IN_BLOCK + 1)
        padded = np.pad(sound.astype(np.float64), (0, length - len(sound)))
        loudness = integrated_loudness(padded, sample_rate)
        gain = 10 ** ((LOUDNESS - loudness) / 20) if np.isfinite(loudness) else 1.0
        levelled.append(padded * gain)
    peak = max(_HIGHEST_PEAK, *(np.abs(sound).max() for sound in levelled))
    return [sound * (_HIGHEST_PEAK / peak) for sound in levelled]


def scrambled(sound: np.ndarray, sample_rate: int, random: np.random.Generator) -> np.ndarray:
    """The sound chopped up and shuffled, which nobody who is listening could prefer."""
    pieces = np.array_split(sound, max(4, round(len(sound) / sample_rate / _PIECE_SECONDS)))
    faded = []
    for index in random.permutation(len(pieces)):
        steps = np.arange(len(pieces[index]))
        fade = np.minimum(1, np.minimum(steps, steps[::-1]) / (_FADE_SECONDS * sample_rate))
        faded.append(pieces[index] * fade)
    return np.concatenate(faded)


def wav_files(
    sounds: Sequence[np.ndarray], sample_rate: int, taken: Collection[str]
) -> dict[str, bytes]:
    """Matched WAV files, in the order given, under names that are not `taken`.

    A name is a hash of what a listener gets anyway, in no order. It repeats from run to run, and
    someone who works it out again learns nothing.
    """
    sounds = matched(sounds, sample_rate)
    contents = [_wav(sound, sample_rate, max(map(len, sounds))) for sound in sounds]
    files: dict[str, bytes] = {}
    for content in contents:
        digest = hashlib.sha256(b"".join([content, *sorted(contents)]))
        while (name := f"{digest.hexdigest()[:16]}.wav") in taken or name in files:
            digest.update(b"again")
        files[name] = content
    return files


def _wav(sound: np.ndarray, sample_rate: int, room: int) -> bytes:
    """A file as large as one of `room` samples, since its size would name a slow system.

    The filling is a JUNK chunk, which players skip, so the clip still ends with its speech.
    """
    file = io.BytesIO()
    soundfile.write(file, sound, sample_rate, "PCM_16", format="WAV")
    head, data, samples = file.getvalue()[8:].partition(b"data")
    filling = 2 * (room - len(sound))
    body = head + struct.pack("<4sI", b"JUNK", filling) + bytes(filling) + data + samples
    return struct.pack("<4sI", b"RIFF", len(body)) + body
