"""Hearing a recording and a voice's speech alike, whatever the microphone, level and noise."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.corpus.alignment import mfcc
from morae.corpus.audio import read_blocks
from morae.errors import MoraeError
from morae.vocoder.analysis import WIDEST_PITCH_RANGE
from morae.vocoder.pitch import track_pitch

_SHORTEST_FRAMES = 20
_SILENT_POWER = 1e-5  # about that of the last bit of 16-bit samples
_DEAD_DB = -70
_QUIET_SHARE = 0.05
_FLOOR_DB = -35
_PITCH_SECONDS = 10


@dataclass(frozen=True)
class Heard:
    """What the search keeps of a recording: 75 MB for an hour."""

    powers: np.ndarray
    """[frames, bands]"""
    pitches: np.ndarray
    """Hertz, in a sample of its voiced frames."""


def hear(path: Path) -> Heard:
    pitches = [np.zeros(0)]

    def blocks() -> Iterator[np.ndarray]:
        for count, block in enumerate(read_blocks(path, mfcc.SAMPLE_RATE)):
            # Ever fewer blocks: the first, second, fifth, tenth and so on.
            if (count**0.5).is_integer() and len(block) > mfcc.SAMPLE_RATE // 10:
                sample = block[: _PITCH_SECONDS * mfcc.SAMPLE_RATE]
                pitches.append(track_pitch(sample, mfcc.SAMPLE_RATE, WIDEST_PITCH_RANGE))
            yield block

    powers = mfcc.band_powers(blocks())
    if len(powers) < _SHORTEST_FRAMES or powers.max() < _SILENT_POWER:
        raise MoraeError(f"{path} is silent; check the microphone and record it again")
    hertz = np.concatenate(pitches)
    return Heard(powers, hertz[hertz > 0])


def noise_in(powers: np.ndarray) -> np.ndarray:
    """The power of the quietest frames in each band, digital silence aside."""
    levels = powers.sum(axis=1)
    live = levels >= np.quantile(levels, 0.99) * 10 ** (_DEAD_DB / 10)
    return powers[live & (levels <= np.quantile(levels[live], _QUIET_SHARE))].mean(axis=0)


class Conditions:
    """The balance and the noise of a stretch of a recording.

    Each band is measured against the speech's mean power in it, and the voice's speech gets the
    recording's noise. A band that is empty or drowned so comes to say nothing on either side.
    """

    def __init__(self, powers: np.ndarray, noise: np.ndarray) -> None:
        self._noise = noise + 1e-12
        self._speech = np.maximum(_speech_power(powers) - self._noise, 0.1 * self._noise)
        self._floor = 2 * self._noise / self._speech + 10 ** (_FLOOR_DB / 10)
        above = np.maximum(powers - self._noise, 0) / self._speech
        self.levels = above.mean(axis=1)
        """Each frame's power, as a multiple of the speech's mean."""
        self.observed, self.silence = self._observations(above)

    def modelled(self, powers: np.ndarray) -> np.ndarray:
        """[frames, 39]: the voice's speech as it would be observed here."""
        return self._observations(powers / _speech_power(powers))[0]

    def _observations(self, relative: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        cepstra = mfcc.cepstra_from(relative + self._floor)
        values = mfcc.with_differences(cepstra)
        speech = values[_is_speech(relative)]
        mean, deviation = speech.mean(axis=0), speech.std(axis=0) + 1e-3
        mean[cepstra.shape[1] :] = 0
        silence = mfcc.with_differences(mfcc.cepstra_from(self._floor[None]))[0]
        return (values - mean) / deviation, (silence - mean) / deviation


def _is_speech(powers: np.ndarray) -> np.ndarray:
    levels = np.cbrt(powers).mean(axis=1)
    quiet, loud = np.quantile(levels, [0.02, 0.995])
    return levels >= quiet + 0.13 * (loud - quiet)


def _speech_power(powers: np.ndarray) -> np.ndarray:
    return powers[_is_speech(powers)].mean(axis=0)
