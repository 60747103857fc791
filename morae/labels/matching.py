"""Timing an analyzer's phones by an alignment that another tool made."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from morae.errors import MoraeError
from morae.labels import Alignment, Interval
from morae.labels.intervals import (
    equal_states,
    frames_between,
    state_frames,
    with_single_pauses,
)
from morae.labels.pairing import Match, match_phones
from morae.timing import STATES
from morae.utterance import Phone, PhoneClass, Utterance

_MOST_UNPAIRED_PHONES = 2
_MOST_UNPAIRED_SECONDS = 0.3
_MOST_MISFIT = 0.45
_FEWEST_LABELS_PER_PHONE = 0.68


@dataclass(frozen=True)
class Given:
    utterance: Utterance
    """With the pronunciations and the pauses that the labels have."""
    lengths: np.ndarray
    """int64 [segments]: frames, from the start of the file. Only a silence may have none."""
    states: np.ndarray | None
    """int64 [segments, 5], where the labels have five states a phone."""


def match_alignment(utterance: Utterance, alignment: Alignment) -> Given:
    """Raises `MoraeError` if the labels and the utterance do not say the same.

    A label that stands for several phones is divided among them, one that stands for none goes
    to its neighbour, and a phone with no label takes a third of a neighbour's time.
    """
    labels = with_single_pauses(alignment.phones)
    match = match_phones(utterance, labels)
    segments = match.utterance.segments()
    if len(labels) - 2 < _FEWEST_LABELS_PER_PHONE * (len(segments) - 2) - 2:
        raise MoraeError("the labels are of syllables or words; give an alignment of phones")
    _check_coverage(match, labels)
    is_pause = [phone.kind is PhoneClass.PAUSE for phone, _ in segments]
    lengths = frames_between(_boundaries(match, labels, is_pause))
    _lend_frames(lengths, segments)
    if (lengths[1:-1] <= 0).any():
        raise MoraeError("some phones last less than a frame; check the labels' unit of time")
    if len(labels[1].states) != STATES:
        return Given(match.utterance, lengths, None)
    states = equal_states(lengths)
    for label, segment in match.pairs:
        if (frames := state_frames(labels[label])).sum() == lengths[segment]:
            states[segment] = frames
    return Given(match.utterance, lengths, states)


def _lend_frames(lengths: np.ndarray, segments: Sequence[tuple[Phone, int]]) -> None:
    """Give each phone that has no time a third of a neighbour's: its twin's, or its word's."""
    phones, words = zip(*segments, strict=True)
    for index in np.flatnonzero((lengths == 0) & (np.array(words) >= 0)).tolist():
        near = range(max(index - 2, 0), min(index + 3, len(words)))
        lenders = [
            (phones[n] == phones[index], words[n] == words[index], -abs(n - index), lengths[n], n)
            for n in near
            if words[n] >= 0 and lengths[n] > 1
        ]
        if lenders:
            lender = max(lenders)[-1]
            lengths[index] = max(lengths[lender] // 3, 1)
            lengths[lender] -= lengths[index]


def _check_coverage(match: Match, labels: Sequence[Interval]) -> None:
    """Refuse a word that only one side has, which would take its time from the others."""
    segments, words = match.utterance.segments(), match.utterance.words
    for (label, segment), (next_label, next_segment) in pairwise(match.pairs):
        extra = labels[label + 1 : next_label]
        if extra and (
            len(extra) > _MOST_UNPAIRED_PHONES
            or extra[-1].end - extra[0].start > _MOST_UNPAIRED_SECONDS
        ):
            sounds = " ".join(each.text for each in extra)
            raise MoraeError(
                f"the text has nothing for '{sounds}' at {extra[0].start:.2f} s; "
                "correct the text or the labels"
            )
        if next_segment - segment - 1 > _MOST_UNPAIRED_PHONES:
            word = words[segments[segment + 2][1]]
            raise MoraeError(
                f"the labels lack '{word.text}' at {labels[label].end:.2f} s; "
                "correct the text or the labels"
            )
    for word, misfit in zip(words, match.misfits, strict=True):
        if misfit > _MOST_MISFIT:
            raise MoraeError(
                f"the labels do not say '{word.text}' where the text does; correct one or the other"
            )


def _boundaries(match: Match, labels: Sequence[Interval], is_pause: list[bool]) -> np.ndarray:
    times = np.full(len(is_pause) + 1, np.inf)
    for index, pairs in groupby(match.pairs, lambda pair: pair[0]):
        label, shares = labels[index], Counter(segment for _, segment in pairs)
        start = label.start
        for segment, share in shares.items():
            times[segment] = min(times[segment], start)
            start += (label.end - label.start) * share / shares.total()
            if is_pause[segment]:
                times[segment + 1] = label.end
    return np.minimum.accumulate(times[::-1])[::-1]
