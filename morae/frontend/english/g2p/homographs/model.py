"""A linear model of each sense against its word's first.

`recipes/english/homographs.py` trains it. After a header, its file has sorted lines of a feature
and its weight in hundredths.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from morae.frontend.english.g2p.homographs.features import Neighbourhood
from morae.frontend.english.g2p.homographs.senses import Sense, homographs
from morae.frontend.english.g2p.sorted_file import SortedFile
from morae.frontend.english.tokens import EnglishToken

MODEL_PATH = Path(__file__).parents[2] / "data" / "homograph_model.txt"
HEADER = "! homograph model, format 2"


def choose_sense(text: str, tokens: Sequence[EnglishToken], index: int) -> Sense:
    """The sense that the homograph at `tokens[index]` has in its sentence."""
    first, *others = homographs()[tokens[index].spoken]
    context = Neighbourhood(text, tokens, index)
    best, best_score = first, 0
    for sense in others:
        score = sum(map(_weight, context.features(first, sense)))
        if score > best_score:
            best, best_score = sense, score
    return best


@cache
def _weights() -> SortedFile:
    return SortedFile(MODEL_PATH, HEADER)


@lru_cache(maxsize=32768)
def _weight(feature: str) -> int:
    return int(_weights().get(feature) or 0)
