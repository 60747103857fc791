"""List the Russian words that are printed with е, and can only be read with ё.

The source is `dictionary/safe.txt` of the npm package eyo-kernel 4.0.1 (MIT).
"""

import argparse
import re
from pathlib import Path

from morae.frontend.espeak.russian import TABLE
from morae.frontend.sorted_table import write_sorted_table

_COMMENT = """
Russian words as they are usually printed, and the places at which е stands for ё, from 0.
Made by recipes/russian_yo.py from eyo-kernel (Denis Seleznev, MIT).
"""
# A stem and its endings. A line that opens with _ is left out, as it is also a name without ё.
_LINE = re.compile(r"^([а-яёА-ЯЁ-]*)(?:\((.*)\))?$", re.M)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", type=Path, help="safe.txt")
    lines = _LINE.findall(parser.parse_args().words.read_text("utf-8"))
    rows = {}
    for word in (stem + ending for stem, endings in lines for ending in endings.split("|")):
        if places := [str(place) for place, letter in enumerate(word) if letter in "ёЁ"]:
            rows[word.replace("ё", "е").replace("Ё", "Е")] = places
    write_sorted_table(TABLE, _COMMENT, rows)


if __name__ == "__main__":
    main()
