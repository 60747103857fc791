"""Samples to frames, by WORLD."""

import numpy as np
import pyworld

from morae.frames import ENVELOPE_SIZE, Frames
from morae.timing import FRAME_SECONDS
from morae.vocoder.pitch import track_pitch

WIDEST_PITCH_RANGE = (55.0, 600.0)
# Aperiodicity is most of the cost of analysis and changes slowly.
_FRAMES_PER_APERIODICITY = 3
_DITHER = 1e-5  # digital silence has no logarithm


def analyze(
    samples: np.ndarray, sample_rate: int, pitch_range: tuple[float, float] = WIDEST_PITCH_RANGE
) -> Frames:
    """One frame for each whole 5 ms of the samples."""
    wave = samples + _DITHER * np.random.default_rng(0).standard_normal(len(samples))
    count = len(wave) // round(sample_rate * FRAME_SECONDS)
    f0 = track_pitch(wave, sample_rate, pitch_range)[:count]
    index = np.arange(count)
    times = index * FRAME_SECONDS
    power = pyworld.cheaptrick(wave, f0, times, sample_rate, f0_floor=min(pitch_range[0], 71.0))
    envelope = pyworld.code_spectral_envelope(power, sample_rate, ENVELOPE_SIZE)

    voiced = f0 > 0
    log_f0 = np.full(count, np.log(pitch_range).mean())
    bands = np.zeros((count, pyworld.get_num_aperiodicities(sample_rate)))
    if voiced.any():
        log_f0 = np.interp(index, index[voiced], np.log(f0[voiced]))
        probes = index[voiced][::_FRAMES_PER_APERIODICITY]
        # With no threshold, D4C leaves it to the tracker to say what is voiced.
        noise = pyworld.d4c(wave, f0[probes], times[probes], sample_rate, threshold=0)
        for band, values in enumerate(pyworld.code_aperiodicity(noise, sample_rate).T):
            bands[voiced, band] = np.interp(index[voiced], probes, values)
    return Frames(np.column_stack([voiced, log_f0, envelope, bands]).astype(np.float32))
