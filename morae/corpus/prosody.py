"""The pitch and loudness with which the aligned sentences of a recording were said."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from morae.contours import neighbourhoods, smoothed
from morae.corpus.alignment.found import Found
from morae.corpus.alignment.mfcc import SAMPLE_RATE
from morae.timing import FRAME_SECONDS
from morae.vocoder.analysis import WIDEST_PITCH_RANGE
from morae.vocoder.pitch import track_pitch

_HOP = round(SAMPLE_RATE * FRAME_SECONDS)
_SPEECH_DB = -15
_BELOW, _ABOVE = 0.6, 2.2
"""How far pitch is looked for beyond the speaker's quartiles."""
_SHORTEST_RUN = 5
_SMOOTHING = 2


@dataclass(frozen=True)
class Tracks:
    """Each has a value for every frame."""

    power: np.ndarray
    log_f0: np.ndarray
    """NaN outside the voiced sounds of the sentences' words."""

    @property
    def is_speech(self) -> np.ndarray:
        quiet, loud = np.quantile(self.power, [0.05, 0.995])
        return self.power > 2 * quiet + loud * 10 ** (_SPEECH_DB / 10)


def prosody_of(samples: np.ndarray, found: Sequence[Found]) -> Tracks:
    """From samples at 16 kHz."""
    frames = samples[: len(samples) // _HOP * _HOP].reshape(-1, _HOP)
    offset = frames.mean()
    power = np.vecdot(frames, frames) / _HOP - 2 * offset * frames.mean(axis=1) + offset**2

    def tracked(pitch_range: tuple[float, float]) -> np.ndarray:
        log_f0 = np.full(len(frames), np.nan)
        for each in found:
            sound = frames[each.start : each.stop].ravel() - offset
            hertz = track_pitch(sound, SAMPLE_RATE, pitch_range)[:-1]
            log_f0[each.start : each.stop] = _steadied(hertz * (each.timing.frame_owners >= 0))
        return log_f0

    log_f0 = tracked(WIDEST_PITCH_RANGE)
    if not np.isnan(log_f0).all():
        lower, upper = np.exp(np.nanquantile(log_f0, [0.25, 0.75]))
        log_f0 = tracked((_BELOW * lower, _ABOVE * upper))
    return Tracks(np.maximum(power, 0), log_f0)


def _steadied(hertz: np.ndarray) -> np.ndarray:
    """Log F0 without brief runs and jitter, which belong to the speaker and not to the melody."""
    reach, frames = _SHORTEST_RUN // 2, np.arange(len(hertz))
    is_steady = neighbourhoods(neighbourhoods(hertz > 0, reach).min(axis=1), reach).max(axis=1)
    if not is_steady.any():
        return np.full(len(hertz), np.nan)
    line = np.interp(frames, frames[is_steady], np.log(hertz[is_steady]))
    line = smoothed(np.median(neighbourhoods(line, _SMOOTHING), axis=1), _SMOOTHING)
    return np.where(is_steady, line, np.nan)
