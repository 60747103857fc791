"""Keeping vowels voiced.

The pitch tracker misses many short vowels of a low or noisy voice, and a model that learns from it
whispers them. Nor can a melody that is asked for be heard in a whisper.
"""

import numpy as np

from morae.contours import SEMITONE, Contour
from morae.frames import Frames
from morae.timing import STATES, Timing
from morae.utterance import Phone, PhoneClass

_INNER_STATES = np.isin(np.arange(STATES), (1, 2, 3))
_WIDEST_GAP = 0.25  # of a phone, between the points of an unbroken melody
_LOW = 2 * SEMITONE


def voice_vowels(frames: Frames, timing: Timing) -> None:
    """Give a vowel that came out mostly unvoiced the sentence's usual voicing, in place."""
    phones = [phone for phone, _ in timing.utterance.segments()]
    vowels = np.array([phone.is_vowel and "voiced" in phone.traits for phone in phones])
    # Before a silence the voice may well die away, as it does in Japanese.
    vowels[:-1] &= [phone.kind is not PhoneClass.PAUSE for phone in phones[1:]]
    lengths, voiced = timing.states.sum(axis=1), frames.voicing > 0.5
    rows = np.repeat(np.arange(len(phones)), lengths)
    whispered = vowels & (np.bincount(rows, voiced, len(phones)) < lengths / 2)
    wanted = np.repeat(np.outer(whispered, _INNER_STATES), timing.states.ravel())
    if melody := timing.contours.melody:
        sonorants = np.array([_is_sonorant(phone) for phone in phones])
        wanted |= sonorants[rows] & ~voiced & _must_be_heard(melody, timing.places)
    if wanted.any() and len(usual := frames.aperiodicity[vowels[rows] & voiced]):
        # The median, without the imports that NumPy's own makes the first time.
        middle = np.sort(usual, axis=0)[[(len(usual) - 1) // 2, len(usual) // 2]]
        frames.aperiodicity[wanted] = middle.mean(axis=0)
        frames.voicing[wanted] = 1


def _must_be_heard(melody: Contour, places: np.ndarray) -> np.ndarray:
    """Where a melody gives a pitch that is not low. A low ending sounds better if it dies away."""
    points = np.r_[-np.inf, melody.places, np.inf]
    gaps = points[points.searchsorted(places)] - points[points.searchsorted(places, "right") - 1]
    return (gaps <= _WIDEST_GAP) & (melody.at(places) >= np.median(melody.values) - _LOW)


def _is_sonorant(phone: Phone) -> bool:
    return "voiced" in phone.traits and not phone.traits & {"plosive", "affricate", "fricative"}
