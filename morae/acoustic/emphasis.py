"""The pitch of emphasis: an accent on the word in focus, and less of everything around it.

Speakers of many languages widen the pitch range in focus and lower and narrow it afterwards. The
rules measure by the sentence's own range, so they suit any voice.
"""

from itertools import groupby

import numpy as np

from morae.contours import SEMITONE, smoothed
from morae.frames import Frames
from morae.timing import Timing
from morae.utterance import Boundary, SentenceKind, Utterance

# A longer run, such as a line in italics, is a manner of speaking and has no one accent.
_MOST_FOCUSED_WORDS = 4
# The rest are for strong emphasis. A spread is the standard deviation of the sentence's pitch.
_SPREAD_RANGE = (1.5 * SEMITONE, 3.5 * SEMITONE)
_WIDENED, _TONE_WIDENED = 1.2, 1.5
_BEFORE = 0.6
_AFTER, _TONE_AFTER = 0.35, 0.65
_AFTER_SPREADS = -0.7
_PEAK_SPREADS = 2.0
_PEAK_MARGIN = 3 * SEMITONE
_MOST_TONE_LIFT = 3 * SEMITONE
_MOST_GROWTH = 1.6  # more could make a short vowel a long one
# In frames.
_GLIDE = 5
_ACCENTED_VOWEL = 18
_RISE, _FALL = 24, 24


def emphasise(frames: Frames, timing: Timing) -> None:
    """Give the emphasised words their pitch, in place."""
    utterance, log_f0 = timing.utterance, frames.log_f0
    if not (runs := _runs(utterance)):
        return
    owners = timing.frame_owners
    heard = (frames.voicing > 0.5) & (owners >= 0)
    if not heard.any():
        return
    middle = log_f0[heard].mean()
    spread = np.clip(log_f0[heard].std(), *_SPREAD_RANGE)
    is_tonal = _is_tonal(utterance)
    is_focused = np.isin(owners, [index for run, _ in runs for index in run])

    # Each word's melody is scaled about the middle and shifted, which keeps the shape of any tone.
    scales, shifts = np.ones(len(utterance.words)), np.zeros(len(utterance.words))
    accents = [(run, strength) for run, strength in runs if len(run) <= _MOST_FOCUSED_WORDS]
    if accents:
        scales += max(strength for _, strength in accents) * (_BEFORE - 1)
    for run, strength in accents:
        after = _after(utterance, run)
        if len(own := log_f0[heard & np.isin(owners, after)]):
            scale = _TONE_AFTER if is_tonal else _AFTER
            lowered = min(_AFTER_SPREADS * spread - scale * (own.mean() - middle), 0)
            scales[after], shifts[after] = 1 + strength * (scale - 1), strength * lowered
    for run, strength in runs:
        scales[run] = 1 + strength * ((_TONE_WIDENED if is_tonal else _WIDENED) - 1)
        shifts[run] = 0
    log_f0 += (_gliding(timing, scales) - 1) * (log_f0 - middle) + _gliding(timing, shifts)

    others = log_f0[heard & ~is_focused].max(initial=middle)
    peak = max(others + _PEAK_MARGIN, middle + _PEAK_SPREADS * spread)
    for run, strength in accents:
        if not len(own := log_f0[heard & np.isin(owners, run)]):
            continue
        if not is_tonal:
            top = max(peak, own.max() + SEMITONE)
            log_f0 += strength * _accent(timing, run) * (top - log_f0)
        elif own.max() > middle:  # a low tone is made lower, and not lifted
            lifts = np.zeros(len(scales))
            lifts[run] = strength * np.clip(peak - own.max(), 0, _MOST_TONE_LIFT)
            log_f0 += _gliding(timing, lifts)


def with_room_for_accents(means: np.ndarray, utterance: Utterance) -> np.ndarray:
    """The states' lengths, with each accented vowel long enough for its accent to be heard."""
    means = means.copy()
    for run, strength in _runs(utterance):
        row = _accented_row(utterance, run)
        if len(run) <= _MOST_FOCUSED_WORDS and not _is_tonal(utterance):
            means[row] *= (
                np.clip(_ACCENTED_VOWEL / max(means[row].sum(), 1), 1, _MOST_GROWTH) ** strength
            )
    return means


def _gliding(timing: Timing, by_word: np.ndarray) -> np.ndarray:
    return smoothed(timing.by_frame(by_word), _GLIDE)


def _runs(utterance: Utterance) -> list[tuple[list[int], float]]:
    """The words and strength of each emphasis. A pitch accent belongs to its whole phrase."""
    words = utterance.words
    strengths = [word.delivery.emphasis for word in words]
    for index, word in enumerate(words[:-1]):
        if word.accent is not None and word.boundary is Boundary.JOINED:
            strengths[index + 1] = max(strengths[index : index + 2])
    runs = groupby(range(len(words)), strengths.__getitem__)
    return [(list(run), strength) for strength, run in runs if strength]


def _after(utterance: Utterance, run: list[int]) -> list[int]:
    """The words from an emphasis to the next pause. Those that end a question keep its rise."""
    words = utterance.words
    after: list[int] = []
    for index in range(run[-1] + 1, len(words)):
        if words[index - 1].boundary is Boundary.PAUSE:
            return after
        after.append(index)
    return [] if utterance.kind is SentenceKind.YES_NO_QUESTION else after


def _accent(timing: Timing, run: list[int]) -> np.ndarray:
    """A hump from 0 to 1 that peaks in the accented vowel."""
    lengths, row = timing.states.sum(axis=1), _accented_row(timing.utterance, run)
    start, length = lengths[:row].sum(), lengths[row]
    knots = start + np.array([-_RISE, 0.45 * length, 0.6 * length, length + _FALL])
    return np.sin(np.interp(np.arange(lengths.sum()), knots, [0, 1, 1, 0]) * np.pi / 2) ** 2


def _accented_row(utterance: Utterance, run: list[int]) -> int:
    """The segment that is the stressed vowel of the run's last content word."""
    words = utterance.words
    index = max(run, key=lambda each: (words[each].kind.has_content, each))
    units = words[index].units
    unit = max(range(len(units)), key=lambda each: (units[each].stress == 1, units[each].stress))
    vowel = next((n for n, phone in enumerate(units[unit].phones) if phone.is_vowel), 0)
    first = [word for _, word in utterance.segments()].index(index)
    return first + sum(len(each.phones) for each in units[:unit]) + vowel


def _is_tonal(utterance: Utterance) -> bool:
    return any(unit.tone for word in utterance.words for unit in word.units)
