"""Sharing a corpus's reading out among the words that the analyzer found in its text."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import accumulate, pairwise

from morae.errors import MoraeError

_LEAST_AGREEMENT = 0.2
_TOO_SHORT_TO_JUDGE = 10


def share_out(
    guessed: Sequence[str], said: Sequence[str], lengths: Sequence[int]
) -> list[tuple[int, int]]:
    """For each word, its start and end in `said`. `lengths` are the words' lengths in `guessed`.

    Sounds that the analyzer did not expect go to the word before them.
    """
    matcher = SequenceMatcher(None, guessed, said, autojunk=False)
    if not guessed or (len(guessed) > _TOO_SHORT_TO_JUDGE and matcher.ratio() < _LEAST_AGREEMENT):
        raise MoraeError("the reading is not that of the text; correct it or leave it out")
    places = [0] * (len(guessed) + 1)
    for _, first, last, said_first, said_last in matcher.get_opcodes():
        for step in range(1, last - first):
            share = step / (last - first)
            places[first + step] = said_first + round(share * (said_last - said_first))
        if last:
            places[last] = said_last
    return list(pairwise(places[end] for end in accumulate(lengths, initial=0)))
