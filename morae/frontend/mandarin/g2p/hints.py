"""What the word list says of each character in a sentence."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from morae.frontend.mandarin.g2p.dictionary import (
    LONGEST_WORD,
    character_readings,
    is_word,
    word_reading,
)
from morae.frontend.mandarin.tokens import MandarinToken


class Trust(IntEnum):
    ACROSS_WORDS = 1
    """The listed word cuts across the words that Jieba found."""
    UNSURE = 2
    """It is a rare word that only one source gives, or Jieba took it for several."""
    SURE = 3


class Hint(NamedTuple):
    syllable: str
    trust: Trust
    word: str


def dictionary_hints(plain: str, tokens: Sequence[MandarinToken]) -> dict[int, Hint]:
    """For each place, the reading from the listed word around it that best fits the tokens."""
    owner = {
        place: token
        for token in tokens
        if not token.syllables
        for place in range(token.start, token.end)
    }
    found = []
    for start, first in owner.items():
        for end in range(start + 2, start + LONGEST_WORD + 1):
            if not (last := owner.get(end - 1)):
                break
            if is_word(plain[start:end]):
                whole = (start, end) == (first.start, last.end)
                # Within one token, or else made of whole tokens, or else cutting across them.
                fit = 0 if first is last else 1 if whole else 2
                found.append((fit, start - end, start, end))
    hints: dict[int, Hint] = {}
    for fit, _, start, end in sorted(found):
        word = plain[start:end]
        syllables, sure = word_reading(word)
        trust = Trust.ACROSS_WORDS if fit == 2 else Trust.SURE if sure and not fit else Trust.UNSURE
        for place, syllable in enumerate(syllables, start):
            if place not in hints and (fit < 2 or syllable in character_readings(plain[place])):
                hints[place] = Hint(syllable, trust, word)
    return hints
