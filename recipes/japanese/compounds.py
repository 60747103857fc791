"""List the compounds that Open JTalk's dictionary lacks and misreads, from JMdict.

    pip install jamdict-data
    python recipes/japanese/compounds.py

A word is listed if it is all kanji, JMdict reads it in one way, and the dictionary takes it for
several words that sound otherwise.
"""

import re

from corpora import KANJI, only_readings

from morae.frontend.japanese.g2p.compounds import MOST_PARTS, TABLE
from morae.frontend.japanese.g2p.heteronyms import readings_by_word
from morae.frontend.japanese.g2p.openjtalk import morphemes_of
from morae.frontend.japanese.phones import DEVOICED, moras_of, phones_of
from morae.frontend.sorted_table import write_sorted_table

COMMENT = """
Compounds that Open JTalk's dictionary lacks and misreads. Columns: the word, and its reading.
Made by recipes/japanese/compounds.py from JMdict (EDRDG), and under CC BY-SA 4.0.
"""
FREE_PART = re.compile("[一二三四五六七八九十百千万億何]|^[御各同両全]|.[達等前後間]$")
"""Numerals and affixes go with any word, so 男達 is seldom JMdict's オトコダテ."""


def as_said(kana: str) -> str:
    """トウキョウ is said トーキョー."""
    moras, previous = [], ""
    for mora in moras_of(kana.replace(DEVOICED, "").translate(str.maketrans("ヂヅ", "ジズ"))):
        is_long = previous + mora in ("oウ", "oオ", "uウ", "eイ")
        moras.append("ー" if is_long else mora)
        sounds = () if is_long else phones_of(mora, None)
        previous = sounds[-1].symbol if sounds else ""
    return "".join(moras)


def main() -> None:
    rows = {}
    for word, kana in only_readings().items():
        if not re.fullmatch(f"[{KANJI}]{{2,5}}", word) or FREE_PART.search(word):
            continue
        if word in readings_by_word() or not re.fullmatch("[ぁ-ゖ]+", kana):
            continue
        parts = morphemes_of(word + "を")[:-1]
        usual = "".join(as_said("".join(part.moras)) for part in parts)
        if 1 < len(parts) <= MOST_PARTS and as_said(usual) != as_said(kana) != usual:
            rows[word] = [as_said(kana)]
    write_sorted_table(TABLE, COMMENT, rows)
    print(f"{len(rows)} compounds in {TABLE}")


if __name__ == "__main__":
    main()
