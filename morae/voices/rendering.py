"""From a sentence's timing to its sound."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from morae.acoustic.melody import direct_melody
from morae.contours import smoothed
from morae.errors import MoraeError
from morae.frames import Frames
from morae.output import levels
from morae.support.parallel import ordered_map
from morae.timing import FRAME_SECONDS, Timing
from morae.voices.batches import batches
from morae.voices.cast import Cast
from morae.voices.models import Models
from morae.voices.silences import Stretch, shortened

_LONGEST_FADE = 8  # frames
# Finished sound waits in memory, so few batches are given out for each worker.
_BATCHES_A_WORKER = 4
_MOST_WORKERS = 16


@dataclass(frozen=True)
class Sound:
    """A sentence's sound, in which long silences take no memory."""

    hop: int
    """Samples in a frame."""
    stretches: Sequence[tuple[int, np.ndarray, np.ndarray]] = ()
    """The first frame, the samples and the pitch of each stretch between silences."""

    def between(self, start: int, stop: int) -> tuple[np.ndarray, np.ndarray]:
        """The samples of these frames, and the hertz in each, which is 0 where it is unvoiced."""
        samples = np.zeros((stop - start, self.hop), np.float32)
        pitch = np.zeros(stop - start, np.float32)
        for place, own_samples, own_pitch in self.stretches:
            if (first := max(place, start)) < (last := min(place + len(own_pitch), stop)):
                rows, own = slice(first - start, last - start), slice(first - place, last - place)
                samples[rows], pitch[rows] = own_samples.reshape(-1, self.hop)[own], own_pitch[own]
        return samples.ravel(), pitch


@dataclass(frozen=True)
class Renderer:
    """Speaks timings in any voices of a cast, at the main one's sample rate. Workers can run it."""

    cast: Cast
    pitch: float = 0.0
    volume: float = 0.0

    def sounds(
        self, timings: Iterable[Timing], batch: int, executor: Executor | None
    ) -> Iterator[Sound]:
        """The sound of each timing, made `batch` at a time, here or on workers."""
        workers = max(getattr(executor, "_max_workers", _MOST_WORKERS), 2)
        ahead = _BATCHES_A_WORKER * min(workers, _MOST_WORKERS)
        groups = batches(timings, batch, lambda timing: timing.seconds)
        return itertools.chain.from_iterable(ordered_map(self._batch, groups, executor, ahead))

    def opening(self, timing: Timing, frames: int, ahead: int, executor: Executor | None) -> Sound:
        """Nearly the sound of a sentence's first `frames` frames and of `ahead` more.

        It takes a fraction of the time of the whole. Its last few tenths of a second are poor.
        """
        (sound,) = ordered_map(partial(self._opening, frames, ahead), [timing], executor)
        return sound

    def frames(self, timing: Timing) -> Frames:
        """A row for each frame of the timing. A long silence repeats its middle row."""
        if not timing.utterance.words:
            raise MoraeError("a break or mark alone has no frames; give a timing with words")
        speaker, (modelled, layout) = self.cast.models_for(timing.utterance), shortened(timing)
        (frames,) = speaker.frames([modelled])
        direct_melody(frames, modelled, speaker.manifest.pitch_hz, self.pitch)
        rows = np.zeros(timing.states.sum(), np.int64)
        for each in layout:
            rows[each.place :][: each.stop - each.start] = np.arange(each.start, each.stop)
        return Frames(frames.values[np.maximum.accumulate(rows)])

    @property
    def _hop(self) -> int:
        return round(self.cast.main.manifest.sample_rate * FRAME_SECONDS)

    def _batch(self, timings: Sequence[Timing]) -> list[Sound]:
        sounds = [Sound(self._hop)] * len(timings)
        speakers = {
            i: self.cast.models_for(t.utterance) for i, t in enumerate(timings) if t.utterance.words
        }
        for speaker in dict.fromkeys(speakers.values()):
            own = [index for index, each in speakers.items() if each is speaker]
            modelled, layouts = zip(*(shortened(timings[i]) for i in own), strict=True)
            for index, timing, layout, frames in zip(
                own, modelled, layouts, speaker.frames(modelled), strict=True
            ):
                sounds[index] = self._vocoded(speaker, frames, timing, layout)
        return sounds

    def _opening(self, frames: int, ahead: int, timing: Timing) -> Sound:
        speaker, (modelled, layout) = self.cast.models_for(timing.utterance), shortened(timing)
        ends = np.cumsum(modelled.states.sum(axis=1))
        row = np.searchsorted(np.cumsum(timing.states.sum(axis=1)), frames)
        segments = min(int(np.searchsorted(ends, ends[row] + ahead)) + 1, len(ends) - 1)
        states, end = modelled.states.copy(), ends[segments - 1]
        states[segments:] = 0
        states[-1, 0] = 1  # the rules expect a frame after every phone
        opening = replace(modelled, states=states)
        layout = [replace(each, stop=min(each.stop, end)) for each in layout if each.start < end]
        return self._vocoded(speaker, speaker.opening_frames(opening), opening, layout)

    def _vocoded(
        self, speaker: Models, frames: Frames, timing: Timing, layout: list[Stretch]
    ) -> Sound:
        hop, rate = self._hop, self.cast.main.manifest.sample_rate
        direct_melody(frames, timing, speaker.manifest.pitch_hz, self.pitch)
        samples = _resampled(speaker.vocode(frames), speaker.manifest.sample_rate, rate)
        samples = levels.limited(_at_volume(samples, timing, self.volume), hop)
        hertz = np.exp(frames.log_f0) * ((frames.voicing > 0.5) & (timing.frame_owners >= 0))
        stretches = []
        for each in layout:
            own = samples[each.start * hop : each.stop * hop]
            levels.fade(own, hop * min(max(each.silence_before, 1), _LONGEST_FADE))
            levels.fade(own[::-1], hop * min(max(each.silence_after, 1), _LONGEST_FADE))
            stretches.append((each.place, own, hertz[each.start : each.stop]))
        return Sound(hop, stretches)


def _at_volume(samples: np.ndarray, timing: Timing, volume: float) -> np.ndarray:
    volumes = [word.delivery.volume + volume for word in timing.utterance.words]
    if not (any(volumes) or timing.contours.gain):
        return samples
    decibels = timing.by_frame(volumes)
    if timing.contours.gain:
        decibels += timing.contours.gain.at(timing.places)
    if not decibels.any():
        return samples
    return levels.amplified(samples, smoothed(10 ** (decibels / 20), 1))


def _resampled(samples: np.ndarray, rate: int, new_rate: int) -> np.ndarray:
    if rate == new_rate:
        return samples
    import soxr

    return np.pad(soxr.resample(samples, rate, new_rate), (0, 1))[: len(samples) * new_rate // rate]
