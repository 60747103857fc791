"""Choosing the sentences on which to compare two backends."""

from collections.abc import Mapping, Sequence

import numpy as np

from morae.listening.key import Difference, Selection
from morae.timing import FRAME_SECONDS, Timing


def difference(ones: Sequence[Timing], others: Sequence[Timing]) -> Difference | None:
    """The phone whose length differs most, as in Chen et al. (2017), equation 6.

    Pauses would always win, so they count only in that timings with the same phones and other
    pauses are not the same. None if they are.
    """
    gaps: list[tuple[int, str, str]] = []
    same = True
    for one, other in zip(ones, others, strict=True):
        frames = np.abs(one.states.sum(axis=1) - other.states.sum(axis=1))
        same = same and not frames.any()
        for gap, (phone, word) in zip(frames.tolist(), one.utterance.segments(), strict=True):
            if word >= 0:
                gaps.append((gap, phone.symbol, one.utterance.words[word].text))
    if same:
        return None
    largest, symbol, text = max(gaps, key=lambda gap: gap[0])
    return Difference(round(largest * FRAME_SECONDS * 1000), symbol, text)


def choose(differences: Mapping[str, Difference], count: int, selection: Selection) -> list[str]:
    """`differences` is in random order, which also settles ties."""
    texts = list(differences)
    if selection == "largest":
        texts.sort(key=lambda text: -differences[text].milliseconds)
    return texts[:count]
