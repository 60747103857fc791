"""Keeping vowels voiced.

The pitch tracker misses many short vowels of a low or noisy voice, and a model that learns from it
whispers them.
"""

import numpy as np

from morae.frames import Frames
from morae.timing import STATES, Timing
from morae.utterance import PhoneClass

_INNER_STATES = np.isin(np.arange(STATES), (1, 2, 3))


def voice_vowels(frames: Frames, timing: Timing) -> None:
    """Give a vowel that came out mostly unvoiced the sentence's usual voicing, in place."""
    phones = [phone for phone, _ in timing.utterance.segments()]
    vowels = np.array([phone.is_vowel and "voiced" in phone.traits for phone in phones])
    # Before a silence the voice may well die away, as it does in Japanese.
    vowels[:-1] &= [phone.kind is not PhoneClass.PAUSE for phone in phones[1:]]
    lengths, voiced = timing.states.sum(axis=1), frames.voicing > 0.5
    rows = np.repeat(np.arange(len(phones)), lengths)
    whispered = vowels & (np.bincount(rows, voiced, len(phones)) < lengths / 2)
    if whispered.any() and len(usual := frames.aperiodicity[vowels[rows] & voiced]):
        inner = np.repeat(np.outer(whispered, _INNER_STATES), timing.states.ravel())
        # The median, without the imports that NumPy's own makes the first time.
        middle = np.sort(usual, axis=0)[[(len(usual) - 1) // 2, len(usual) // 2]]
        frames.aperiodicity[inner] = middle.mean(axis=0)
        frames.voicing[inner] = 1
