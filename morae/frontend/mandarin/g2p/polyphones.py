"""Choosing each character's reading: by the word that it is in, by rule, or by the network."""

from collections.abc import Sequence

from morae.frontend.mandarin.g2p.dictionary import character_readings, word_reading
from morae.frontend.mandarin.g2p.hints import Trust, dictionary_hints
from morae.frontend.mandarin.g2p.polyphone_network import polyphone_network
from morae.frontend.mandarin.g2p.polyphone_rules import reading_by_rule
from morae.frontend.mandarin.tokens import MandarinToken


def usual_reading(word: str) -> list[str]:
    return (len(word) > 1 and word_reading(word)[0]) or [character_readings(c)[0] for c in word]


def choose_readings(text: str, plain: str, tokens: Sequence[MandarinToken]) -> None:
    """Fill in the tokens that have no syllables yet. `plain` is `text` in simplified characters."""
    hints = dictionary_hints(plain, tokens)
    doubts: dict[int, MandarinToken] = {}
    for token in tokens:
        if token.syllables:
            continue
        for place in range(token.start, token.end):
            hint = hints.get(place)
            is_sure = hint is not None and hint.trust is Trust.SURE
            ruled = reading_by_rule(plain, place, token.tag, is_sure)
            # 髮 has one reading, though 发 has two.
            options = character_readings(text[place]) or character_readings(plain[place])
            if len(options) > 1 and not ruled:
                doubts[place] = token
            token.syllables.append(ruled or (hint.syllable if hint else options[0]))
    if doubts:
        for place, syllable in polyphone_network().choose(plain, tokens, [*doubts], hints).items():
            doubts[place].syllables[place - doubts[place].start] = syllable
