"""A linear model of each sense against its word's first. `benchmarks/homographs.py` trains it."""

from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from morae.frontend.english.g2p.homographs.features import Neighbourhood, guess_class
from morae.frontend.english.g2p.homographs.senses import Sense, homographs
from morae.frontend.english.g2p.sorted_file import SortedFile
from morae.frontend.english.tokens import EnglishToken

MODEL_PATH = Path(__file__).parents[2] / "data" / "homograph_model.txt"
"""After a header, sorted lines: `class:WORD CLASS`, and `FEATURE WEIGHT` in hundredths."""


class HomographModel:
    def __init__(self, path: Path) -> None:
        self._values = lru_cache(maxsize=32768)(SortedFile(path).values)

    def choose(self, text: str, tokens: Sequence[EnglishToken], index: int) -> Sense:
        first, *others = homographs()[tokens[index].spoken]
        context = Neighbourhood(text, tokens, index, self._class_of)
        best, best_score = first, 0
        for sense in others:
            weights = map(self._values, context.features(first, sense))
            score = sum(int(weight[0]) for weight in weights if weight)
            if score > best_score:
                best, best_score = sense, score
        return best

    def _class_of(self, word: str) -> str:
        known = self._values(f"class:{word}")
        return known[0] if known else guess_class(word)


@cache
def shipped_model() -> HomographModel:
    return HomographModel(MODEL_PATH)
