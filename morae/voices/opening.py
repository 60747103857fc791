"""Giving the first words of a long sentence before the rest of it has been made."""

from bisect import bisect_left
from dataclasses import replace
from operator import attrgetter

import numpy as np

from morae.output.timeline import Timeline
from morae.timing import FRAME_SECONDS, Timing
from morae.voices.cast import Cast
from morae.voices.rendering import Sound, render_opening

_SHORTEST_SENTENCE_SECONDS = 1.5
_SHORTEST_OPENING_SECONDS = 0.25
# In frames. The seam is sought just after the cut, where the opening is still good.
_LOOK_AHEAD = 100
_SEAM_REACH = 40
_CROSSFADE = 2
_VOICED_COST = 4


def cut_in(timeline: Timeline) -> float | None:
    """When a sentence's opening ends, which is at the end of a word. None if it is too short."""
    ends = (word.end for word in timeline.words[:-1])
    cut = next((end for end in ends if end - timeline.start >= _SHORTEST_OPENING_SECONDS), None)
    is_long = timeline.end - timeline.start > _SHORTEST_SENTENCE_SECONDS
    has_room = cut and timeline.words[-1].end - cut > _LOOK_AHEAD * FRAME_SECONDS
    return cut if is_long and has_room else None


def split(timeline: Timeline, cut: float) -> tuple[Timeline, Timeline]:
    """Two timelines that join to give this one. What is under way at the cut goes in the first."""
    first, second = {}, {}
    for name in ("phones", "words", "captions", "sentences", "marks"):
        items = getattr(timeline, name)
        count = bisect_left(items, cut, key=attrgetter("time" if name == "marks" else "start"))
        first[name], second[name] = items[:count], items[count:]
    count = len(first["phones"])
    return (
        replace(timeline, end=cut, articulation=timeline.articulation[:count], **first),
        replace(timeline, start=cut, articulation=timeline.articulation[count:], **second),
    )


class Opening:
    """The sound of a sentence's first `frames` frames, and the way from it to the true sound."""

    def __init__(
        self, cast: Cast, timing: Timing, frames: int, pitch: float, volume: float
    ) -> None:
        self._cut = frames
        self._sound = render_opening(cast, timing, frames, _LOOK_AHEAD, pitch, volume)
        self._hop = len(self._sound.samples) // len(self._sound.pitch)

    @property
    def sound(self) -> Sound:
        samples, pitch = self._sound
        return Sound(samples[: self._cut * self._hop].copy(), pitch[: self._cut].copy())

    def rest(self, whole: Sound) -> Sound:
        """What follows `sound`. After a seam it is exactly the rest of `whole`.

        The pulses of the two are not in phase, so the seam is put where they are least heard.
        """
        hop, near = self._hop, slice(self._cut, self._cut + _SEAM_REACH)
        own, others = (
            np.square(each.samples.reshape(-1, hop)[near]).sum(axis=1)
            * np.where(each.pitch[near] > 0, _VOICED_COST, 1)
            for each in (self._sound, whole)
        )
        seam = self._cut + int(np.convolve(own + others, np.ones(_CROSSFADE), "valid").argmin())
        samples, pitch = whole.samples.copy(), whole.pitch.copy()
        samples[: seam * hop], pitch[:seam] = (
            self._sound.samples[: seam * hop],
            self._sound.pitch[:seam],
        )
        both = slice(seam * hop, (seam + _CROSSFADE) * hop)
        share = np.linspace(1, 0, _CROSSFADE * hop, dtype=np.float32)
        samples[both] += share * (self._sound.samples[both] - samples[both])
        return Sound(samples[self._cut * hop :], pitch[self._cut :])
