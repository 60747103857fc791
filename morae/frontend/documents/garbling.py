"""Telling when a PDF's fonts give the wrong characters for the shapes that they draw."""

import re

from morae.frontend.scripts import sample_of

_FEWEST_WORDS = 12
_UNMAPPED = re.compile("[\x01-\x08\x0e-\x1f\x80-\x9f\ue000-\uf8ff\ufffd]")
_ARABIC_WORD = re.compile("[ء-ي]{3,}")
_NOT_IN_ARABIC = re.compile("[پچژگکیٹڈڑںہے]")
_LATIN = re.compile("[A-Za-zÀ-ÿ]")
_ACCENTED = re.compile("[À-ÿ]")
_SAYABLE = re.compile(r"\W*+[^\W\d]?[^\W\dA-Z]*+(?:[-'’][^\W\d]++)*+\W*+")


def is_garbled(text: str) -> bool:
    """Whether most of a text is in no language."""
    text = sample_of(text)
    if len(_UNMAPPED.findall(text)) > max(len(text) / 5, _FEWEST_WORDS):
        return True
    tokens = re.sub("[\u064b-\u0652\u0640]", "", text).split()
    arabic = [word for token in tokens for word in _ARABIC_WORD.findall(token)]
    latin = [token for token in tokens if _LATIN.search(token) and max(token) < "\u2e80"]
    if len(arabic) >= max(len(latin), _FEWEST_WORDS):
        is_arabic = len(_NOT_IN_ARABIC.findall(text)) < len(arabic) / 2
        return is_arabic and _known_arabic(arabic) < 0.5
    return len(latin) >= max(len(tokens) / 2, _FEWEST_WORDS) and _sayable(latin) < 0.25


def _known_arabic(words: list[str]) -> float:
    from morae.frontend.arabic.g2p.lexicon import analyses

    words = words[:: len(words) // 300 + 1]
    return sum(bool(analyses(word)) for word in words) / len(words)


def _sayable(tokens: list[str]) -> float:
    """The share that are shaped as words. In capitals, only English ones can be told."""
    from morae.frontend.english.word_classes import is_everyday

    def is_word(token: str) -> bool:
        if len(_ACCENTED.findall(token)) > len(token) / 2:
            return False
        return bool(_SAYABLE.fullmatch(token)) or is_everyday(token.lower().strip(".,;:"))

    return sum(map(is_word, tokens)) / len(tokens)
