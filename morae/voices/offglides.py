"""A short vowel that closes another's syllable, as Mandarin's erhua does.

Corpora seldom have one, so the models take it for a syllable of its own: long, and with a break in
the voice before it. These rules join it on.
"""

import itertools
from dataclasses import replace

import numpy as np

from morae.duration.model import Prediction
from morae.frames import Frames
from morae.timing import STATES, Timing
from morae.utterance import PhoneClass, Utterance

_LONGEST_STATES = np.array([1, 1, 6, 5, 2], np.float32)


def _rows(utterance: Utterance) -> list[int]:
    flags = [
        before is not None and before.is_vowel and phone.kind is PhoneClass.SHORT_VOWEL
        for word in utterance.words
        for unit in word.units
        for before, phone in zip((None, *unit.phones), unit.phones, strict=False)
    ]
    spoken = (row for row, (_, word) in enumerate(utterance.segments()) if word >= 0)
    return list(itertools.compress(spoken, flags))


def shortened(prediction: Prediction, utterance: Utterance) -> Prediction:
    """The prediction with each offglide held to 75 ms."""
    if not (rows := _rows(utterance)):
        return prediction
    means, variances = prediction.means.copy(), prediction.variances.copy()
    means[rows] = np.minimum(means[rows], _LONGEST_STATES)
    variances[rows] = np.minimum(variances[rows], means[rows])
    return replace(prediction, means=means, variances=variances)


def join(frames: Frames, timing: Timing) -> None:
    """Glide from the vowel's last state but one to the offglide's middle, in place."""
    for row in _rows(timing.utterance):
        starts = np.cumsum(timing.states) - timing.states.ravel()
        first = starts[row * STATES - 2]
        last = min(starts[row * STATES + 2] + timing.states[row, 2] // 2, len(frames) - 1)
        frames.values[first:last] = np.linspace(
            frames.values[first], frames.values[last], last - first
        )
        frames.voicing[first:last] = 1
