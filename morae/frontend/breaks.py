"""Breaks inside long clauses, for languages that are written with few commas."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from morae.utterance import Boundary

_UNEVENNESS_COST = 6.0
"""How much strength makes up for missing an even split by a whole part."""
_STRETCH = 1.5
"""How far a limit is stretched to keep a break out of a constituent."""
_CLOSE_AND_OPEN = re.compile('[》〉」』”»"] ?[《〈「『“«"]')


def parts_quotations(gap: str) -> bool:
    """Whether the text between two words ends one title or turn of speech and begins the next."""
    return bool(_CLOSE_AND_OPEN.search(gap))


def follows_heading(text: str, start: int, end: int) -> bool:
    """Whether `text[start:end]` is the only space in a text that is written without spaces.

    It then parts a heading's number from its title, or a heading from what follows.
    """
    around = text[max(start - 1, 0) : end + 1]
    return text[start:end] == " " and text.count(" ") == 1 and not re.search("[!-~]", around)


def add_breaks(
    boundaries: Sequence[Boundary],
    lengths: Sequence[int],
    strengths: Sequence[float],
    *,
    phrase: int,
    breath: int,
) -> list[Boundary]:
    """Add pauses and phrase ends, so that at most `breath` and `phrase` units lie between them.

    Each sequence has one entry a word: what follows it, its units, and how well a break after it
    suits the grammar, from 0 to about 4. Below 0 the place is inside a constituent, and the limit
    is stretched by up to a half to avoid it. A group is never parted.
    """
    result = list(boundaries)
    ends = list(accumulate(lengths))
    for level, limit in ((Boundary.PAUSE, breath), (Boundary.PHRASE, phrase)):
        first = 0
        for last, boundary in enumerate(result):
            if boundary >= level or last == len(result) - 1:
                for cut in _cuts(result, ends, strengths, first, last, limit):
                    result[cut] = level
                first = last + 1
    return result


def _cuts(
    boundaries: Sequence[Boundary],
    ends: Sequence[int],
    strengths: Sequence[float],
    first: int,
    last: int,
    limit: int,
) -> Iterator[int]:
    done = ends[first - 1] if first else 0
    while (left := ends[last] - done) > limit:
        even = left / math.ceil(left / limit)
        scores: dict[int, float] = {}
        for index in range(first, last):
            suitable = any(strengths[place] >= 0 for place in scores)
            if scores and ends[index] - done > limit * (1 if suitable else _STRETCH):
                break
            if boundaries[index] is not Boundary.JOINED:
                miss = abs(ends[index] - done - even) / even
                scores[index] = strengths[index] - _UNEVENNESS_COST * miss**2
        if not scores:
            return
        cut = max(scores, key=scores.__getitem__)
        if strengths[cut] < 0 and left <= limit * _STRETCH:
            return
        yield cut
        first, done = cut + 1, ends[cut]
