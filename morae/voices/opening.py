"""Giving the first words of a long sentence before the rest of it has been made."""

import numpy as np

from morae.output.timeline import Timeline
from morae.timing import FRAME_SECONDS, Timing
from morae.voices.rendering import Sound

_SENTENCE_SECONDS = (1.5, 60)
_SHORTEST_OPENING_SECONDS = 0.25
# In frames. The seam is sought just after the cut, where the opening is still good.
LOOK_AHEAD = 100
_SEAM_REACH = 40
_CROSSFADE = 2
_VOICED_COST = 4


def cut_in(timing: Timing, timeline: Timeline) -> float | None:
    """When a sentence's opening ends, which is at the end of a word. None if it is to have none."""
    if any(word.delivery.emphasis for word in timing.utterance.words):
        return None  # its melody depends on the whole sentence
    ends = (word.end for word in timeline.words[:-1])
    cut = next((end for end in ends if end - timeline.start >= _SHORTEST_OPENING_SECONDS), None)
    suits = _SENTENCE_SECONDS[0] < timeline.end - timeline.start <= _SENTENCE_SECONDS[1]
    has_room = cut and timeline.words[-1].end - cut > LOOK_AHEAD * FRAME_SECONDS
    return cut if suits and has_room else None


def seamed(opening: Sound, whole: Sound, cut: int, frames: int) -> Sound:
    """A sentence of `frames` frames that is `opening` until a seam soon after `cut`, then `whole`.

    The pulses of the two are not in phase, so the seam is put where they are least heard.
    """
    hop = whole.hop
    near = (each.between(cut, cut + _SEAM_REACH) for each in (opening, whole))
    ours, theirs = (
        np.square(samples.reshape(-1, hop)).sum(axis=1) * np.where(pitch > 0, _VOICED_COST, 1)
        for samples, pitch in near
    )
    seam = cut + int(np.convolve(ours + theirs, np.ones(_CROSSFADE), "valid").argmin())
    samples, pitch = whole.between(0, frames)
    samples[: seam * hop], pitch[:seam] = opening.between(0, seam)
    both = samples[seam * hop : (seam + _CROSSFADE) * hop]
    share = np.linspace(1, 0, len(both), dtype=np.float32)
    both += share * (opening.between(seam, seam + _CROSSFADE)[0] - both)
    return Sound(hop, [(0, samples, pitch)])
