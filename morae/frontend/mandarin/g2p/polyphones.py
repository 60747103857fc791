"""Choosing each character's reading: by the word that it is in, by rule, or by g2pM's network."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from morae.frontend.mandarin.g2p.dictionary import (
    LONGEST_WORD,
    character_readings,
    is_word,
    word_reading,
)
from morae.frontend.mandarin.g2p.polyphone_network import polyphone_network
from morae.frontend.mandarin.g2p.polyphone_rules import (
    CONVERSATIONAL,
    FIRM,
    PLAIN,
    is_conversational,
    reading_by_rule,
)
from morae.frontend.mandarin.tokens import MandarinToken

# By how much, in logits, the network must prefer another reading to overrule the dictionary.
_SURE, _UNSURE, _ACROSS_WORDS = math.inf, 15.0, 9.0
_FULL_WIDTH = str.maketrans(",;:?!()", "，；：？！（）")
"""The network learned from text with these."""


@dataclass(frozen=True, slots=True)
class _Hint:
    syllable: str
    weight: float


def usual_reading(word: str) -> list[str]:
    return (len(word) > 1 and word_reading(word)[0]) or [character_readings(c)[0] for c in word]


def choose_readings(text: str, plain: str, tokens: Sequence[MandarinToken]) -> None:
    """Fill in the tokens that have no syllables yet. `plain` is `text` in simplified characters."""
    hints = _dictionary_hints(plain, [token for token in tokens if not token.syllables])
    spoken = is_conversational(plain)
    doubts: list[tuple[MandarinToken, int, _Hint | None]] = []
    for index, token in enumerate(tokens):
        if token.syllables:
            continue
        for place in range(token.start, token.end):
            hint = hints.get(place)
            if ruled := reading_by_rule(
                plain, place, tokens, index, _strengths(hint, spoken and not _is_name(token))
            ):
                hint = _Hint(ruled, _SURE)
            # 髮 has one reading, though 发 has two.
            options = character_readings(text[place]) or character_readings(plain[place])
            if len(options) > 1 and not _is_sure(hint):
                doubts.append((token, place, hint))
            token.syllables.append(hint.syllable if hint else options[0])
    if not doubts:
        return
    places = [place for _, place, _ in doubts]
    all_scores = polyphone_network().scores(plain.translate(_FULL_WIDTH), places)
    for (token, place, hint), scores in zip(doubts, all_scores, strict=True):
        if len(scores) > 1 and (hint is None or hint.syllable in scores):
            if hint:
                scores[hint.syllable] += hint.weight
            token.syllables[place - token.start] = max(scores, key=scores.__getitem__)


def _strengths(hint: _Hint | None, conversational: bool) -> tuple[str, ...]:
    """The rules that may overrule what the word list says."""
    if _is_sure(hint):
        return (FIRM,)
    alone = hint is None or hint.weight == _ACROSS_WORDS
    return (FIRM, PLAIN, CONVERSATIONAL) if conversational and alone else (FIRM, PLAIN)


def _is_name(token: MandarinToken) -> bool:
    return token.tag.startswith(("nr", "ns", "nt", "nz")) and len(token.plain) > 1


def _is_sure(hint: _Hint | None) -> bool:
    return hint is not None and hint.weight == _SURE


def _dictionary_hints(plain: str, tokens: Sequence[MandarinToken]) -> dict[int, _Hint]:
    """For each place, the reading from the listed word around it that best fits the tokens."""
    owner = {place: token for token in tokens for place in range(token.start, token.end)}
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
    hints: dict[int, _Hint] = {}
    for fit, _, start, end in sorted(found):
        syllables, sure = word_reading(plain[start:end])
        weight = _ACROSS_WORDS if fit == 2 else _SURE if sure and fit == 0 else _UNSURE
        for place, syllable in enumerate(syllables, start):
            if fit < 2 or syllable in character_readings(plain[place]):
                hints.setdefault(place, _Hint(syllable, weight))
    return hints
