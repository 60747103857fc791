"""Russian is mostly printed with е in place of ё, which eSpeak NG takes at its word."""

import re
from functools import cache
from pathlib import Path

from morae.frontend.sorted_table import SortedTable

TABLE = Path(__file__).parent / "data/yo.tsv"


def with_yo(text: str) -> str:
    """The text with ё in each word that can be read in no other way."""
    return re.sub("[а-яёА-ЯЁ]+", lambda word: _restored(word[0]), text)


def _restored(word: str) -> str:
    letters = list(word)
    for place in map(int, _table().fields(word) or _table().fields(word.lower())):
        letters[place] = "Ё" if word[place].isupper() else "ё"
    return "".join(letters)


@cache
def _table() -> SortedTable:
    return SortedTable(TABLE)
