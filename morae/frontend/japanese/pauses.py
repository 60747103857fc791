"""Where a reader of Japanese pauses: at punctuation, and where a model learned from JSUT says."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path

from morae.frontend.break_model import BreakModel, choose_pauses
from morae.frontend.breaks import follows_heading, parts_quotations
from morae.frontend.japanese.g2p.morpheme import Morpheme

MODEL = Path(__file__).parent / "data" / "breaks.onnx"
THRESHOLD = 1.0
"""The log-odds from which a pause is made, chosen on JSUT's development sentences."""
UNWRITTEN_PAUSE = 0.6
"""The length of a pause with no punctuation, against that of one at a comma."""
_LONG_CLAUSE = 36
"""A clause of fewer moras than this is said in one breath."""
_SHORTEST_RUN = 3
_LONGEST_COUNTED = 40


def mark_written_pauses(text: str, morphemes: Sequence[Morpheme]) -> None:
    """Pause between two titles or turns of speech, and at the space after a heading."""
    for one, after in pairwise(morphemes):
        is_name = one.subpart == after.subpart == "固有名詞"
        heading = follows_heading(text, one.end, after.start) and not is_name
        one.pause |= heading or parts_quotations(text[one.end : after.start])


def features_of(morphemes: Sequence[Morpheme]) -> list[tuple[str, ...]]:
    """Each morpheme as the break model sees it."""
    since, until = _moras_from_punctuation(morphemes)
    return [
        (
            f"word={one.spoken}",
            f"part={one.part}",
            f"subpart={one.part}.{one.subpart}",
            f"last={one.moras[-1][0]}.{one.part}",
            f"moras={min(len(one.moras), 6)}",
            f"marks={one.pause:d}{one.chained:d}",
            f"since={min(before, _LONGEST_COUNTED) // 3}",
            f"until={min(after, _LONGEST_COUNTED) // 3}",
        )
        for one, before, after in zip(morphemes, since, until, strict=True)
    ]


def likely_pauses(morphemes: Sequence[Morpheme], threshold: float = THRESHOLD) -> list[bool]:
    """Whether a pause follows each morpheme. One never comes inside an accent phrase."""
    clauses = map(sum, zip(*_moras_from_punctuation(morphemes), strict=True))
    long = [moras >= _LONG_CLAUSE for moras in clauses]
    if not any(long):
        return [one.pause for one in morphemes]
    scores = _model().scores(features_of(morphemes))
    for index, (one, after) in enumerate(pairwise(morphemes)):
        if one.pause or after.chained or one.start == after.start or not long[index]:
            scores[index] = math.inf if one.pause else -math.inf
    lengths = [len(one.moras) for one in morphemes]
    pauses = choose_pauses(scores, lengths, threshold=threshold, shortest=_SHORTEST_RUN)
    return [*pauses[:-1], morphemes[-1].pause]


def _moras_from_punctuation(morphemes: Sequence[Morpheme]) -> tuple[list[int], list[int]]:
    """The moras from the last punctuation to each morpheme's end, and from there to the next."""
    since: list[int] = []
    until: list[int] = []
    count = 0
    for index, one in enumerate(morphemes):
        since.append(count := count + len(one.moras))
        if one.pause or index == len(morphemes) - 1:
            until += [count - done for done in since[len(until) :]]
            count = 0
    return since, until


@cache
def _model() -> BreakModel:
    return BreakModel(MODEL)
