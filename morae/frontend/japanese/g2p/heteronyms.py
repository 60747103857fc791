"""Words that are written alike and read differently, settled by the words around them."""

import re
from collections.abc import Sequence
from functools import cache

from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.phones import DEVOICED, devoice, moras_of
from morae.frontend.tables import read_rows

_WORD = re.compile("([^ぁ-ゖ]+)([ぁ-ゖ]*)")
_REACH = 24
"""How many characters before a word a rule can see."""


def respelled(text: str) -> str:
    """A text of the same length, which the dictionary divides into words more surely."""
    for pattern, replacement in read_rows("japanese/data/respellings.tsv"):
        text = re.sub(pattern, replacement, text)
    return text


def settle_heteronyms(text: str, morphemes: Sequence[Morpheme]) -> None:
    """Change the reading of each morpheme of `text` that a row of `heteronyms.tsv` fits."""
    for morpheme in morphemes:
        if not (word := _WORD.fullmatch(morpheme.spoken)):
            continue
        stem, ending = word.groups()
        for reading, accent, before, after in _rules().get((stem, morpheme.part), ()):
            if (
                not (ending and morpheme.part == "名詞")
                and re.search(f"(?:{before})$", text[: morpheme.start][-_REACH:])
                and re.match(after, text[morpheme.start + len(stem) :])
            ):
                _read_as(morpheme, reading, ending, accent)
                break


@cache
def _rules() -> dict[tuple[str, str], list[list[str]]]:
    rules: dict[tuple[str, str], list[list[str]]] = {}
    for stem, part, *rule in read_rows("japanese/data/heteronyms.tsv"):
        rules.setdefault((stem, part), []).append(rule)
    return rules


def _read_as(morpheme: Morpheme, reading: str, ending: str, accent: str) -> None:
    old = [mora.rstrip(DEVOICED) for mora in morpheme.moras]
    moras = moras_of(reading) + old[len(old) - len(moras_of(ending)) :]
    if moras == old:
        return
    if accent != "=":
        morpheme.accent = min(int(accent), len(moras))
    elif morpheme.accent:
        morpheme.accent = max(1, morpheme.accent + len(moras) - len(old))
    morpheme.moras = devoice(moras, morpheme.accent)
    morpheme.spelling = "".join(moras)
