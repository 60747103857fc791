"""Each word's commonest class, for the models of homographs and pauses.

The classes are the Penn Treebank's tags, with finer ones for function words, and with `NNV` and
`NNSV` for nouns that can also be verbs. `recipes/english/word_classes.py` writes the list.
"""

from functools import cache, lru_cache
from pathlib import Path

from morae.frontend.english.g2p.sorted_file import SortedFile

CLASSES_PATH = Path(__file__).parent / "data" / "word_classes.txt"
HEADER = "! English word classes, format 1"

_SUFFIXES = (("ly", "RB"), ("ing", "VBG"), ("ed", "VBN"), ("'s", "POS"), ("ss", "NN"), ("s", "NNS"))


@cache
def _listed() -> SortedFile:
    return SortedFile(CLASSES_PATH, HEADER)


@lru_cache(maxsize=32768)
def class_of(word: str) -> str:
    """The class of a lower-case word, from the list or else from its ending."""
    return _listed().get(word) or guess_class(word)


def guess_class(word: str) -> str:
    """The class that a word's ending suggests."""
    return next((name for suffix, name in _SUFFIXES if word.endswith(suffix)), "NN")


def is_everyday(word: str) -> bool:
    """Whether a word is in common use, unlike the dictionary's many surnames and rare words."""
    return _listed().get(word) is not None
