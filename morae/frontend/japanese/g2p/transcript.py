"""A corpus's kana laid over the analysis of its text, which keeps the words and the accents."""

import re
from collections.abc import Sequence
from dataclasses import replace

from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.phones import DEVOICED, devoice, moras_of, phones_of
from morae.frontend.transcripts import share_out


def is_kana(reading: str) -> bool:
    """Whether a third column is a reading, and not normalised text."""
    return bool(moras_of(reading)) and not re.search(r"[^\Wぁ-ゖァ-ヺー_]", reading)


def with_reading(morphemes: Sequence[Morpheme], reading: str) -> list[Morpheme]:
    said: list[str] = []
    pauses = set()
    for clause in re.split("[、。,.?!]", reading.replace(DEVOICED, "")):
        said += moras_of(clause)
        pauses.add(len(said))
    guessed = [mora for morpheme in morphemes for mora in morpheme.moras]
    lengths = [len(morpheme.moras) for morpheme in morphemes]
    shares = share_out(_sounds(guessed), _sounds(said), lengths)
    result: list[Morpheme] = []
    for morpheme, (start, end) in zip(morphemes, shares, strict=True):
        if start < end:
            result.append(_as_said(morpheme, said[start:end]))
        if result:
            result[-1].pause |= morpheme.pause or (end in pauses and 0 < end < len(said))
    return result


def _sounds(moras: Sequence[str]) -> list[str]:
    """Each mora's phones, so that ヲ matches オ, and オオ matches オー."""
    sounds, previous = [], None
    for mora in moras:
        symbols = [phone.symbol for phone in phones_of(mora.rstrip(DEVOICED), previous)]
        sounds.append("".join(symbols))
        previous = symbols[-1] if symbols else None
    return sounds


def _as_said(morpheme: Morpheme, moras: list[str]) -> Morpheme:
    # A reading in ordinary spelling has は for ワ and とうきょう for トーキョー.
    if "".join(moras) == morpheme.spelling or _sounds(moras) == _sounds(morpheme.moras):
        return replace(morpheme)
    accent = min(morpheme.accent, len(moras))
    return replace(morpheme, moras=devoice(moras, accent), accent=accent)
