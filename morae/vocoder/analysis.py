"""Samples to frames, by WORLD."""

import numpy as np
import pyworld

from morae.frames import ENVELOPE_SIZE, Frames
from morae.timing import FRAME_SECONDS

WIDEST_PITCH_RANGE = (55.0, 600.0)
# Aperiodicity is most of the cost of analysis and changes slowly.
_FRAMES_PER_APERIODICITY = 3
_LIKENESS_SECONDS = 0.015
_STEADY_LIKENESS = 0.7
_VOICED_LIKENESS = 0.5
_EDGE_FRAMES = 2
_DITHER = 1e-5  # digital silence has no logarithm


def track_pitch(
    samples: np.ndarray, sample_rate: int, pitch_range: tuple[float, float]
) -> np.ndarray:
    """Hertz every 5 ms; 0 where unvoiced."""
    wave = np.ascontiguousarray(samples, np.float64)
    rough, times = pyworld.dio(
        wave, sample_rate, *pitch_range, frame_period=FRAME_SECONDS * 1000, allowed_range=0.2
    )
    f0 = pyworld.stonemask(wave, rough, times, sample_rate)
    # DIO is fast, but finds a pitch in noise and strays at the edges of voicing. The waveform's
    # likeness to itself one period later tells where to believe it.
    likeness = _periodicity(wave, sample_rate, f0)
    steady = np.flatnonzero(likeness > _STEADY_LIKENESS)
    if len(steady) == 0:
        return np.zeros_like(f0)
    index = np.arange(len(f0))
    reach = np.ones(2 * _EDGE_FRAMES + 1)
    near_steady = np.convolve(likeness > _STEADY_LIKENESS, reach)[_EDGE_FRAMES:-_EDGE_FRAMES] > 0
    voiced = (f0 > 0) & (near_steady | (likeness > _VOICED_LIKENESS))
    return np.where(voiced, np.exp(np.interp(index, steady, np.log(f0[steady]))), 0.0)


def _periodicity(wave: np.ndarray, sample_rate: int, f0: np.ndarray) -> np.ndarray:
    """Each frame's normalised correlation at a lag of one period; 0 where `f0` is."""
    voiced = np.flatnonzero(f0 > 0)
    width = round(_LIKENESS_SECONDS * sample_rate)
    lags = np.rint(sample_rate / f0[voiced]).astype(int)
    margin = width + lags.max(initial=0)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(wave, margin), width)
    starts = voiced * round(sample_rate * FRAME_SECONDS) + margin - (width + lags) // 2
    early, late = windows[starts], windows[starts + lags]
    energy = np.vecdot(early, early) * np.vecdot(late, late)
    likeness = np.zeros(len(f0))
    likeness[voiced] = np.vecdot(early, late) / np.sqrt(energy + 1e-30)
    return likeness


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
        noise = pyworld.d4c(wave, f0[probes], times[probes], sample_rate)
        for band, values in enumerate(pyworld.code_aperiodicity(noise, sample_rate).T):
            bands[voiced, band] = np.interp(index[voiced], probes, values)
        # D4C gives 0 dB where it finds no voicing after all.
        voiced &= bands.mean(axis=1) < -0.5
    return Frames(np.column_stack([voiced, log_f0, envelope, bands]).astype(np.float32))
