"""Bringing recordings to one level."""

from pathlib import Path

import numpy as np

from morae.corpus.audio import read_audio

SPEECH_LEVEL_DB = -23.0
_BLOCK_SECONDS = 0.02
_ACTIVE_RANGE_DB = 30
_RUMBLE_HZ = 50


def speech_level(samples: np.ndarray, sample_rate: int) -> float:
    """Root mean square in decibels of full scale, silences aside."""
    block = round(_BLOCK_SECONDS * sample_rate)
    padded = np.pad(samples.astype(np.float64), (0, -len(samples) % block))
    power = np.mean(padded.reshape(-1, block) ** 2, axis=1) + 1e-12
    active = power >= np.quantile(power, 0.95) * 10 ** (-_ACTIVE_RANGE_DB / 10)
    return float(10 * np.log10(power[active].mean()))


def read_levelled(path: Path, sample_rate: int) -> np.ndarray:
    """A recording without its offset and rumble, at `SPEECH_LEVEL_DB`."""
    from scipy import signal

    samples, _ = read_audio(path, sample_rate)
    high_pass = signal.butter(4, _RUMBLE_HZ, "highpass", fs=sample_rate, output="sos")
    samples = signal.sosfiltfilt(high_pass, samples)
    return samples * 10 ** ((SPEECH_LEVEL_DB - speech_level(samples, sample_rate)) / 20)
