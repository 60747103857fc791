"""`metadata.csv`, as LJ Speech has it and as spreadsheets and people write it."""

import csv
import re
from collections.abc import Callable, Iterator

from morae.corpus.layouts.columns import TEXT_TITLE, Row, cell_at, roles_of, titled, values_in
from morae.corpus.layouts.commas import rejoined
from morae.corpus.layouts.entry import TranscriptEntry

_DELIMITERS = "|\t;,"
_ID_TITLE = re.compile(r"(utt(erance)?|audio|wav|clip|file)?(id|file)?(name|path)?|recording")
_LIKE_AN_ID = re.compile(r"(?=.*\d)(?=.*\D)\S+|0\d+")
_SAMPLED_LINES = 200
_CHARACTERS_SHOWN = 30

_Exists = Callable[[str], bool]


def read_table(
    content: str, exists: _Exists, lang: str | None
) -> tuple[list[TranscriptEntry], list[str]]:
    """The entries of a table, and remarks on how it was read.

    `exists` tells ids from other cells, by the files that they name.
    """
    lines = re.split(r"\r\n|\r|\n", content)
    delimiter = max(_DELIMITERS, key=lambda mark: _fitness(lines[:_SAMPLED_LINES], mark, exists))
    rows = list(_rows(lines, delimiter, exists))
    if not rows:
        return [], []
    id_column = _id_column(rows, exists)
    header, rows = _without_heading(rows, id_column, exists)
    if delimiter in ",;":
        rows = rejoined(rows, delimiter, header, id_column, lang)
    roles = roles_of(header, rows, id_column, lang)
    entries = []
    for line, cells in rows:
        name = cell_at(cells, id_column)
        entries.append(
            TranscriptEntry(
                line,
                name if len(cells) > 1 or exists(name) else "",
                " ".join(cell_at(cells, roles.text).split()),
                cell_at(cells, roles.reading) or None,
                cell_at(cells, roles.speaker),
            )
        )
    if roles.passed_over is None:
        return entries, []
    example = values_in(rows, roles.passed_over)[0][:_CHARACTERS_SHOWN]
    return entries, [
        f"column {roles.passed_over + 1} ({example!r}) is not what was said, so it is not used; "
        "if it is the transcript, give it the heading 'text'"
    ]


def _id_column(rows: list[Row], exists: _Exists) -> int:
    """The one that names most files. Row numbers may name 0001.wav too, but less fully."""

    def merit(column: int) -> tuple[int, int]:
        names = [name for _, cells in rows if exists(name := cell_at(cells, column))]
        return len(names), sum(map(len, names))

    return max(range(max(len(cells) for _, cells in rows)), key=merit)


def _fitness(lines: list[str], delimiter: str, exists: _Exists) -> tuple[int, int]:
    rows = [cells for _, cells in _rows(lines, delimiter, exists) if len(cells) > 1]
    return sum(any(map(exists, cells[:3])) for cells in rows), len(rows)


def _rows(lines: list[str], delimiter: str, exists: _Exists) -> Iterator[Row]:
    """Quoting is honoured where it is valid. LJ Speech's quotes are part of its text."""

    def starts_row(line: str) -> bool:
        first = line.split(delimiter)[0].strip('"')
        return exists(first) or (delimiter in line and bool(_LIKE_AN_ID.fullmatch(first)))

    start = 0
    while start < len(lines):
        end = start + 1
        is_open = lines[start].count('"') % 2
        while is_open and end < len(lines) and not starts_row(lines[end]):
            is_open ^= lines[end].count('"') % 2
            end += 1
        try:
            [cells] = csv.reader([" ".join(lines[start:end])], delimiter=delimiter, strict=True)
        except (csv.Error, ValueError):
            is_open = True
        if is_open:
            cells, end = lines[start].split(delimiter), start + 1
        elif len(cells) == 1:
            # A spreadsheet that did not know the delimiter has quoted the whole line.
            cells = cells[0].split(delimiter)
        if any(cell.strip() for cell in cells) and not re.match(r"#\s|```", cells[0]):
            yield start + 1, cells
        start = end


def _without_heading(
    rows: list[Row], id_column: int, exists: _Exists
) -> tuple[list[str], list[Row]]:
    """The header, and the rows below the titles. A row whose file is only missing stays."""
    header: list[str] = []
    named = [name for _, cells in rows if exists(name := cell_at(cells, id_column))]
    ids_have_digits = all(re.search(r"\d", name) for name in named)
    for index, (_, cells) in enumerate(rows):
        name = cell_at(cells, id_column)
        if exists(name):
            return header, rows[index:]
        if titled(cells, TEXT_TITLE) is not None or titled([name], _ID_TITLE) is not None:
            header = cells
        elif sum(bool(cell.strip()) for cell in cells) > 1 and (
            header or not ids_have_digits or re.search(r"\d", name)
        ):
            return header, rows[index:]
    return header, []
