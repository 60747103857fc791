"""Trying a voice on this machine's CPU and GPU."""

import time
from dataclasses import dataclass

import numpy as np

from morae.timing import FRAME_SECONDS
from morae.voices.voice import Voice


@dataclass(frozen=True)
class Agreement:
    """The largest differences between what two devices make of one text."""

    milliseconds: float
    """In a phone's predicted length."""
    frame_value: float
    """In any column of the frames, on average over one timing. Most of these are natural logs."""

    @property
    def is_close(self) -> bool:
        """Whether rounding explains the differences, which are then far too small to hear."""
        return self.milliseconds < 0.5 and self.frame_value < 0.2


def times_real_time(voice: Voice, text: str) -> float:
    """The seconds of speech made in a second of wall time, once the voice has warmed up."""
    voice.speak(text)
    start = time.perf_counter()
    return voice.speak(text).duration / (time.perf_counter() - start)


def agreement(one: Voice, other: Voice, text: str) -> Agreement:
    """Compare the two networks one at a time, since a rounded length would shift all the frames."""
    lengths, values = [], []
    for timing in one.time(text):
        means = [voice.predict(timing.utterance).means.sum(axis=1) for voice in (one, other)]
        lengths.append(np.abs(means[0] - means[1]).max() * FRAME_SECONDS * 1000)
        # A CPU's products are in eight bits, so single values may well differ.
        apart = np.abs(one.frames(timing).values - other.frames(timing).values)
        values.append(apart.mean(axis=0).max())
    return Agreement(float(np.max(lengths)), float(np.max(values)))
