"""A corpus's pinyin laid over the words of its text."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from morae.frontend.mandarin.g2p.dictionary import character_readings
from morae.frontend.mandarin.phones import ERHUA
from morae.frontend.mandarin.tokens import MandarinToken
from morae.frontend.transcripts import share_out


def with_syllables(tokens: Sequence[MandarinToken], said: Sequence[str]) -> list[MandarinToken]:
    guessed = [syllable for token in tokens for syllable in token.syllables]
    lengths = [len(token.syllables) for token in tokens]
    shares = share_out(_roughly(guessed), _roughly(said), lengths)
    if len(guessed) == len(said):
        # However strong the speaker's accent, each character has its own syllable.
        shares = list(pairwise(accumulate(lengths, initial=0)))
    result: list[MandarinToken] = []
    for token, (start, end) in zip(tokens, shares, strict=True):
        if start < end:
            result.append(replace(token, syllables=list(said[start:end])))
        elif result:
            result[-1].pause |= token.pause
    return result


def _roughly(syllables: Sequence[str]) -> list[str]:
    """Without tones, or the contrasts that southern speakers merge."""
    return [s[0] + s[1:-1].lstrip("h").removesuffix("g") for s in syllables]


def undo_sandhi(tokens: Sequence[MandarinToken]) -> list[int] | None:
    """Put the tokens back to their dictionary tones, if the reading was written after sandhi.

    Returns the tones as they were written. A reading shows that it is after sandhi by a second
    tone on a third-tone character; 一 and 不 prove nothing, as dictionaries often change them.
    """
    places = [
        (token, index, character)
        for token in tokens
        for index, character in enumerate(token.characters)
        if token.syllables[index] != ERHUA
    ]
    tones = [int(token.syllables[index][-1]) for token, index, _ in places]
    changes = []
    for (token, index, character), tone, after in zip(places, tones, tones[1:], strict=False):
        if tone == 2 and after in (2, 3, 5):
            known = {reading[-1] for reading in character_readings(character)}
            if "3" in known and "2" not in known:
                changes.append((token, index))
    for token, index in changes:
        token.syllables[index] = token.syllables[index][:-1] + "3"
    return tones if changes else None
