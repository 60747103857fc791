"""Loading the languages' tables from their data files.

A table is a UTF-8 file with a row on each line and tabs between its fields. Nothing is quoted.
Empty lines are skipped, and so are comments, which start with `# `. By custom the first comment
says what the table is for and names its columns.

Each function takes the file's path, either absolute or from `morae/frontend`, as in
`english/data/normalization/units.tsv`. A file is read once, so do not change what is returned.
"""

from functools import cache
from pathlib import Path

_FRONTEND = Path(__file__).parent


@cache
def read_rows(path: str | Path) -> tuple[tuple[str, ...], ...]:
    """The fields of each row. Short rows are filled out with empty fields."""
    lines = (_FRONTEND / path).read_text(encoding="utf-8").split("\n")
    rows = [line.split("\t") for line in lines if line and not line.startswith("# ")]
    width = max(map(len, rows), default=0)
    return tuple((*row, *[""] * (width - len(row))) for row in rows)


@cache
def read_mapping(path: str | Path) -> dict[str, str]:
    """Each row's second field by its first, in the order of the file."""
    return {row[0]: row[1] for row in read_rows(path)}


@cache
def read_word_sets(path: str | Path) -> dict[str, frozenset[str]]:
    """Named sets of words. A row has a name, then words with spaces between them.

    A long set may take several rows with the same name.
    """
    sets: dict[str, frozenset[str]] = {}
    for name, words, *_ in read_rows(path):
        sets[name] = sets.get(name, frozenset()).union(words.split())
    return sets
