"""Two things that eSpeak NG misses in Russian: the ё that is printed as е, and some soft signs."""

import re
from functools import cache
from pathlib import Path

from morae.frontend.sorted_table import SortedTable

TABLE = Path(__file__).parent / "data/yo.tsv"


def with_yo(text: str) -> str:
    """The text with ё in each word that can be read in no other way."""
    return re.sub("[а-яёА-ЯЁ]+", lambda word: _restored(word[0]), text)


def softened(word: str, reading: str) -> str:
    """The reading with the л before a soft sign made soft, and so a lip sound before a last one."""
    signs = re.findall("л+(ь?)", word.lower())
    parts = re.split("(ɭ+ʲ?)", reading)
    if len(parts) == 2 * len(signs) + 1:
        parts[1::2] = [
            "ɭʲ" if sign else said for sign, said in zip(signs, parts[1::2], strict=True)
        ]
    ends_soft = word.lower().endswith("ь") and reading.endswith(tuple("pbfvm"))
    return "".join(parts) + "ʲ" * ends_soft


def _restored(word: str) -> str:
    letters = list(word)
    for place in map(int, _table().fields(word) or _table().fields(word.lower())):
        letters[place] = "Ё" if word[place].isupper() else "ё"
    return "".join(letters)


@cache
def _table() -> SortedTable:
    return SortedTable(TABLE)
