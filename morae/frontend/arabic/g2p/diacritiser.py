"""Supplying the marks that the writer left out."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate

from morae.frontend.arabic.g2p.orthography import Hint, allowed, likeliest, spelled
from morae.frontend.arabic.g2p.rawi import Rawi
from morae.frontend.arabic.script import ARTICLE, PROCLITICS, Spelling, bare
from morae.frontend.arabic.tokens import ArabicToken

_WORDS_AT_ONCE = 100
_DOUBT = 2.5
_VOWELLED_SHARE = 0.5
_BEFORE_HAMZA = re.compile(f"{ARTICLE}|{PROCLITICS}")

Advisor = Callable[[Sequence[str]], Sequence[Sequence[Hint]]]
"""Gives what it knows of each of a run of bare words."""


class Diacritiser:
    """The networks' probabilities and an advisor's hints, within what the writer's marks allow."""

    def __init__(self, advisor: Advisor) -> None:
        self._rawi = Rawi()
        self._advisor = advisor

    def vowel(self, tokens: Sequence[ArabicToken]) -> None:
        """Give each token its vowelling, and a second one if that is nearly as likely."""
        vowelled = _is_vowelled([token.spelling for token in tokens if not token.complete])
        for token in tokens:
            token.complete |= vowelled and any(letter.vowel for letter in token.spelling)
        for start in range(0, len(tokens), _WORDS_AT_ONCE):
            self._vowel(tokens[start : start + _WORDS_AT_ONCE])

    def _vowel(self, tokens: Sequence[ArabicToken]) -> None:
        pieces = [bare(token.spelling) + ("، " if token.punctuation else " ") for token in tokens]
        table, chars = self._rawi("".join(pieces).rstrip("، ") + ".")
        starts = list(accumulate(map(len, pieces[:-1]), initial=0))
        words = [
            token.spelling if token.complete else _with_hamza(token.spelling, chars, start)
            for token, start in zip(tokens, starts, strict=True)
        ]
        advice = self._advisor([bare(word) for word in words])
        for token, word, start, hints in zip(tokens, words, starts, advice, strict=True):
            scores = table[start : start + len(word)].tolist()
            ranked = likeliest(bare(word), allowed(word, token.complete), scores, hints)
            close = [labels for score, labels in ranked[:2] if score >= ranked[0][0] - _DOUBT]
            token.vowellings = tuple(spelled(word, labels) for labels in close)


def _with_hamza(word: Spelling, restored: Sequence[str], start: int) -> Spelling:
    """Put back the hamza that hurried writers leave off a word's first alif."""
    plain = bare(word)
    for index, char in enumerate(restored[start : start + len(word)]):
        if char != plain[index] and _BEFORE_HAMZA.fullmatch(plain, 0, index):
            return (*word[:index], word[index]._replace(char=char), *word[index + 1 :])
    return word


def _is_vowelled(words: Sequence[Spelling]) -> bool:
    """Whether the writer set out to mark everything, and not only to settle a doubt."""
    letters = [letter for word in words for letter in word]
    return sum(bool(letter.vowel) for letter in letters) >= _VOWELLED_SHARE * len(letters)
