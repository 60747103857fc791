"""From a sentence to its morphemes, by way of a rewritten text that Open JTalk reads well."""

from collections.abc import Sequence

from morae.frontend.analyzer import Override
from morae.frontend.japanese.g2p.compounds import join_compounds
from morae.frontend.japanese.g2p.heteronyms import settle_heteronyms
from morae.frontend.japanese.g2p.openjtalk import Morpheme, morphemes_of
from morae.frontend.japanese.normalization.scanner import pieces_of
from morae.frontend.japanese.phones import devoice, moras_of
from morae.frontend.japanese.tokens import BREAK, Fixed

_PLACEHOLDER = "鸚鵡"
"""An unaccented noun whose only compound is 鸚鵡返し. It stands for a word whose reading is fixed,
so that the particles after it are chained and accented as usual."""


def read(text: str, overrides: Sequence[Override] = ()) -> list[Morpheme]:
    """The morphemes of `text`, with spans into it."""
    morphemes = read_by_dictionary(text, overrides)
    join_compounds(text, morphemes)
    settle_heteronyms(text, morphemes)
    return morphemes


def read_by_dictionary(text: str, overrides: Sequence[Override] = ()) -> list[Morpheme]:
    """The same, with the dictionary's own choice among a word's readings."""
    source: list[str] = []
    origins: list[tuple[int, int]] = []
    fixed: dict[int, Fixed] = {}
    for start, end, content in pieces_of(text, overrides):
        if isinstance(content, Fixed):
            fixed[len(origins)] = content
            content = _PLACEHOLDER + " " * text.startswith("返", end)
        elif content[:1].isdigit() and source and source[-1][-1:].isdigit():
            content = BREAK + content  # two numbers, as in ①5
        source.append(content)
        if content == text[start:end]:
            origins += [(place, place + 1) for place in range(start, end)]
        else:
            origins += [(start, end)] * len(content)

    morphemes = morphemes_of("".join(source))
    was_fixed = accented = False
    for morpheme in morphemes:
        word = fixed.get(morpheme.start)
        accented = accented and morpheme.chained
        if word:
            morpheme.chained = morpheme.chained and not (was_fixed or accented)
            morpheme.spoken, morpheme.spelling, morpheme.lemma = word.spoken, word.reading, ""
            moras = moras_of(word.reading)
            morpheme.accent = min(word.accent, len(moras))
            morpheme.moras = devoice(moras, morpheme.accent)
        was_fixed, accented = word is not None, accented or morpheme.accent > 0
        morpheme.start, morpheme.end = origins[morpheme.start][0], origins[morpheme.end - 1][1]
    return morphemes
