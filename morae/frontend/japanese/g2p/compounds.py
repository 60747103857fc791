"""Compounds that the dictionary lacks, and misreads when it puts them together from their parts."""

from functools import cache
from pathlib import Path

from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.phones import devoice, moras_of
from morae.frontend.sorted_table import SortedTable

TABLE = Path(__file__).parents[1] / "data" / "compounds.tsv"
MOST_PARTS = 3


def join_compounds(text: str, morphemes: list[Morpheme]) -> None:
    """Make one morpheme of each run that is a listed compound, such as 数日 or 贅沢品."""
    first = 0
    while first < len(morphemes) - 1:
        length, is_counted = 0, first > 0 and morphemes[first - 1].subpart == "数"
        for one in morphemes[first : first + MOST_PARTS]:
            if not _is_in_kanji(text, one) or is_counted:
                break
            length += 1
        for end in range(first + length, first + 1, -1):
            parts = morphemes[first:end]
            word = text[parts[0].start : parts[-1].end]
            if row := _table().fields(word):
                morphemes[first:end] = [_compound(word, moras_of(row[0]), parts)]
                break
        first += 1


def _is_in_kanji(text: str, one: Morpheme) -> bool:
    is_kanji = min(one.spoken.replace("々", ""), default="") >= "\u3400"
    return is_kanji and bool(one.lemma) and text[one.start : one.end] == one.spoken


def _compound(word: str, moras: list[str], parts: list[Morpheme]) -> Morpheme:
    """Its accent stays as far from its end as Open JTalk's rules for compounds put it."""
    head, tail, accent = parts[0], parts[-1], 0
    for index, part in enumerate(parts):
        if part.accent:
            after = sum(len(one.moras) for one in parts[index:]) - part.accent
            accent = max(len(moras) - after, 1)
    accent -= accent > 1 and moras[accent - 1] in "ーンッ"
    return Morpheme(
        head.start,
        tail.end,
        word,
        devoice(moras, accent),
        accent,
        head.chained,
        spelling="".join(moras),
        pause=tail.pause,
        lemma=word,
    )


@cache
def _table() -> SortedTable:
    return SortedTable(TABLE)
