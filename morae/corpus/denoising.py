"""Taking noise out of recordings with RNNoise (Valin 2018), since a voice would learn it."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soxr

from morae.corpus.levels import SPEECH_LEVEL_DB, read_levelled

_RATE, _FRAME = 48_000, 480
_FULL_SCALE = 32_767
_DELAY_FRAMES = 2
_REHEARSED_FRAMES = 30
_SURVEY_RATE, _BLOCK = 16_000, 320
_QUIET_SHARE = 0.05
_DIGITAL_SILENCE_DB = -100
CLEAN_DB = 38


def signal_to_noise(paths: Sequence[Path]) -> float:
    """Decibels from the speech down to the quietest stretches, in the median recording."""
    floors = []
    for path in paths:
        samples = read_levelled(path, _SURVEY_RATE)
        blocks = samples[: len(samples) // _BLOCK * _BLOCK].reshape(-1, _BLOCK)
        levels = 10 * np.log10(np.mean(blocks**2, axis=1) + 1e-12)
        floors.append(np.quantile(levels[levels > _DIGITAL_SILENCE_DB], _QUIET_SHARE))
    return SPEECH_LEVEL_DB - float(np.median(floors))


def is_noisy(paths: Sequence[Path]) -> bool:
    """Whether these recordings' noise is loud enough to be heard in a voice."""
    return signal_to_noise(paths) < CLEAN_DB


def denoised(samples: np.ndarray, sample_rate: int) -> np.ndarray:
    """The same number of samples, in step with the given ones."""
    from pyrnnoise import RNNoise

    wave = soxr.resample(samples, sample_rate, _RATE).clip(-1, 1)
    wave = np.pad(wave, (0, -len(wave) % _FRAME + (_DELAY_FRAMES + 1) * _FRAME))
    # The network takes a moment to learn the noise, so it hears the opening twice.
    opening = wave[: _REHEARSED_FRAMES * _FRAME]
    heard = (np.concatenate([opening, wave]) * _FULL_SCALE).astype(np.int16)
    cleaned = [frame[0] for _, frame in RNNoise(_RATE).denoise_chunk(heard, partial=True)]
    wave = np.concatenate(cleaned)[len(opening) + _DELAY_FRAMES * _FRAME :] / _FULL_SCALE
    return soxr.resample(wave, _RATE, sample_rate)[: len(samples)]
