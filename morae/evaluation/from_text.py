"""Test sentences with the pauses that Morae would make, in place of the speaker's own.

The phones stay those of the recording, so that each still has a natural length to be scored on.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from morae.errors import MoraeError
from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for
from morae.labels import Interval
from morae.labels.pairing import match_phones
from morae.utterance import Boundary, Utterance


class TextReading(NamedTuple):
    """What the analyzer finds in a text, laid over the labels of its recording."""

    words: dict[int, str]
    """The spoken word, for each phone that could be paired. Phones count from 0, without pauses."""
    pauses: set[int]
    """Where it would pause, as the number of phones before each pause."""


def read_text(text: str, lang: str, labels: Sequence[Interval]) -> TextReading | None:
    """Analyse the text as for speaking. Returns None if it does not match the labels."""
    if not text:
        return None
    try:
        utterance = analyzer_for(lang).analyze(clean(text))
        match = match_phones(utterance, labels)
    except MoraeError:
        return None
    segments = match.utterance.segments()
    owners = {label: segments[segment][1] for label, segment in match.pairs}
    owners = {label: word for label, word in owners.items() if word >= 0}
    phones_before = [0, *accumulate(not label.is_pause for label in labels)]
    starts = {word: phones_before[label] for label, word in reversed(owners.items())}
    pauses = {
        start
        for word, start in starts.items()
        if word and start and utterance.words[word - 1].boundary is Boundary.PAUSE
    }
    words = {phones_before[n]: utterance.words[word].spoken.lower() for n, word in owners.items()}
    return TextReading(words, pauses)


def labels_with_pauses(labels: Sequence[Interval], pauses: Collection[int]) -> list[Interval]:
    """The labels with these pauses and no others. A new pause takes no time."""
    result, phones = [labels[0]], 0
    for before, label in pairwise(labels[:-1]):
        if label.is_pause:
            continue
        if phones in pauses:
            new = Interval(label.start, label.start, "pau", labels[-1].context)
            result.append(before if before.is_pause else new)
        result.append(label)
        phones += 1
    return [*result, labels[-1]]


def with_pauses_from_text(aligned: Utterance, text: str) -> Utterance | None:
    """An utterance from the aligner, pausing where its text would. None if they do not match."""
    labels = [Interval(n, n + 1, phone.symbol) for n, (phone, _) in enumerate(aligned.segments())]
    if (reading := read_text(text, aligned.lang, labels)) is None:
        return None
    *inner, last = aligned.words
    ends = accumulate(len(word.phones) for word in inner)
    words = [
        replace(
            word,
            boundary=Boundary.PAUSE
            if end in reading.pauses
            else min(word.boundary, Boundary.PHRASE),
        )
        for word, end in zip(inner, ends, strict=True)
    ]
    return replace(aligned, words=(*words, last))
