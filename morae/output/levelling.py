"""Bringing speech to a loudness as it is made, under a ceiling for its true peaks."""

import warnings
from collections.abc import Iterable, Iterator
from numbers import Real

import numpy as np

from morae.errors import MoraeError, MoraeWarning
from morae.output.levels import amplified, limiter_gains
from morae.support.loudness import STEP_SECONDS, gated_loudness, k_weighted

LOUDNESS_RANGE = (-40, -12)
_LOOK_AHEAD_SECONDS = 60
_REMEMBERED_FRAMES = 360_000  # half an hour
_FRAME_SECONDS = 0.005
_FRAMES_A_STEP = round(STEP_SECONDS / _FRAME_SECONDS)
_MARGIN = 10  # frames, which is more than the limiter looks ahead or back
_BLOCK_FRAMES = 800
_OVERSAMPLING = 4
_MOST_GAIN = 70  # decibels


def check_loudness(loudness: object) -> None:
    low, high = LOUDNESS_RANGE
    if not (isinstance(loudness, Real) and low <= float(loudness) <= high):
        raise MoraeError(f"loudness cannot be {loudness!r}; give LUFS from {low} to {high}")


def true_peak_ceiling(loudness: float) -> float:
    """In dBTP. It is half a decibel under the usual limits, -3 and -1.5, for lossy coding."""
    return -3.5 if loudness <= -18 else -2.0


def levelled(
    pieces: Iterable[np.ndarray], sample_rate: int, loudness: float, live: bool = False
) -> Iterator[np.ndarray]:
    """The same samples at `loudness` LUFS by ITU-R BS.1770, in constant memory.

    A minute is held at a time, or one piece if the speech is `live`. Its gain is the one that
    would bring all the speech so far to the target, so the gain soon settles, and soft passages
    stay soft.
    """
    leveller = _Leveller(sample_rate, loudness)
    held: list[np.ndarray] = []
    length = 0
    for piece in pieces:
        if length >= _LOOK_AHEAD_SECONDS * sample_rate:
            yield from leveller.feed(held)
            length = 0
        held.append(piece)
        length += len(piece)
        if live:
            yield from leveller.feed(held)
            length = 0
    yield from leveller.feed(held, final=True)
    if np.isfinite(reached := leveller.reached()) and abs(reached - loudness) > 1:
        message = f"the speech is too peaked or uneven for {loudness:g} LUFS, and has {reached:.1f}"
        warnings.warn(message, MoraeWarning, stacklevel=2)


class _Leveller:
    """It keeps each frame's power and true peak, on which a gain and its limiting are tried."""

    def __init__(self, sample_rate: int, loudness: float) -> None:
        self._rate, self._target = sample_rate, loudness
        self._hop = round(_FRAME_SECONDS * sample_rate)
        self._ceiling = 10 ** (true_peak_ceiling(loudness) / 20)
        self._decibels = 0.0
        self._waiting = np.zeros(_MARGIN * self._hop, np.float32)
        """A margin that has been passed on, and then the samples that have not."""
        self._powers = self._peaks = self._output_powers = np.zeros(0, np.float32)

    def feed(self, pieces: list[np.ndarray], final: bool = False) -> Iterator[np.ndarray]:
        """Empty the list, and give all of the samples whose gain is now known."""
        hop, length = self._hop, len(self._waiting) + sum(map(len, pieces))
        padding = np.zeros((-length % hop + _MARGIN * hop) * final, np.float32)
        samples = np.concatenate([self._waiting, *pieces, padding], dtype=np.float32)
        pieces.clear()
        frames = len(samples) // hop
        if frames <= 2 * _MARGIN:
            self._waiting = samples
            yield samples[:0]
            return
        whole, own = samples[: frames * hop], slice(_MARGIN, frames - _MARGIN)
        powers, peaks = self._measured(whole)
        self._powers = _remembered(self._powers, powers[own])
        self._peaks = _remembered(self._peaks, peaks[own])
        self._settle()
        gains = self._gains(peaks)
        self._output_powers = _remembered(self._output_powers, (powers * gains**2)[own])
        self._waiting = samples[(frames - 2 * _MARGIN) * hop :].copy()
        for start in range(_MARGIN, own.stop, _BLOCK_FRAMES):  # with a frame on either side
            stop = min(start + _BLOCK_FRAMES, own.stop)
            block = amplified(
                samples[(start - 1) * hop : (stop + 1) * hop], gains[start - 1 : stop + 1]
            )
            yield block[hop : min(stop * hop, length) - (start - 1) * hop]

    def reached(self) -> float:
        return _loudness(self._output_powers)

    def _measured(self, samples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The K-weighted power and the true peak of each frame, a few seconds at a time."""
        import soxr

        hop, powers, peaks = self._hop, [], []
        size, margin = _BLOCK_FRAMES * hop, _MARGIN * hop
        for start in range(0, len(samples), size):
            before = min(start, margin)
            part = samples[start - before : start + size + margin]
            own = slice(before // hop, (before + size) // hop)
            powers.append((k_weighted(part, self._rate) ** 2).reshape(-1, hop).mean(axis=1)[own])
            finer = np.abs(soxr.resample(part, 1, _OVERSAMPLING)).reshape(-1, _OVERSAMPLING * hop)
            peaks.append(np.maximum(finer.max(1), np.abs(part).reshape(-1, hop).max(1))[own])
        return np.concatenate(powers), np.concatenate(peaks)

    def _gains(self, peaks: np.ndarray) -> np.ndarray:
        gain = 10 ** (self._decibels / 20)
        return gain * limiter_gains(peaks * gain, self._ceiling)

    def _settle(self) -> None:
        """Limiting takes back some of a gain, so it is found by steps."""
        for _ in range(12):
            missing = self._target - _loudness(self._powers * self._gains(self._peaks) ** 2)
            if not np.isfinite(missing) or abs(missing) < 0.02:
                return
            self._decibels = min(self._decibels + missing, _MOST_GAIN)


def _remembered(earlier: np.ndarray, new: np.ndarray) -> np.ndarray:
    return np.concatenate([earlier, new], dtype=np.float32)[-_REMEMBERED_FRAMES:]


def _loudness(powers: np.ndarray) -> float:
    """Speech that is shorter than the standard's block is measured as if it were repeated."""
    if not len(powers):
        return -np.inf
    steps = max(len(powers) // _FRAMES_A_STEP, 4)
    return gated_loudness(np.resize(powers, (steps, _FRAMES_A_STEP)).mean(axis=1))
