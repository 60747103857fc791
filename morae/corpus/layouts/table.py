"""`metadata.csv`, as LJ Speech has it and as spreadsheets and people write it."""

import csv
import re
from collections.abc import Callable, Iterator

from morae.corpus.layouts.entry import TranscriptEntry

_DELIMITERS = "|\t;,"
_ID_TITLE = re.compile(r"(utt(erance)?|audio|wav|clip|file)?(id|file)?(name|path)?|recording")
_TEXT_TITLE = re.compile(r"(raw|original)?(text|transcript(ion)?|sentence|prompt|script)")
_READING_TITLE = re.compile(r".*normali[sz]ed.*|reading|pinyin|kana|pronunciation")
_LIKE_AN_ID = re.compile(r"(?=.*\d)(?=.*\D)\S+|0\d+")
_SAMPLED_LINES = 200

_Row = tuple[int, list[str]]
_Exists = Callable[[str], bool]


def read_table(content: str, exists: _Exists) -> list[TranscriptEntry]:
    """The entries of a table. `exists` tells ids from other cells, by the files that they name."""
    lines = re.split(r"\r\n|\r|\n", content)
    delimiter = max(_DELIMITERS, key=lambda mark: _fitness(lines[:_SAMPLED_LINES], mark, exists))
    rows = list(_rows(lines, delimiter, exists))
    if not rows:
        return []
    id_column = _id_column(rows, exists)
    header, rows = _without_heading(rows, id_column, exists)
    titled = [_titled(header, title) for title in (_TEXT_TITLE, _READING_TITLE)]
    if delimiter in ",;":
        rows = [(line, _rejoined(cells, delimiter, header, id_column)) for line, cells in rows]
    text, reading = titled if titled[0] is not None else _wordy_columns(rows, id_column)
    entries = []
    for line, cells in rows:
        name, words = _cell(cells, id_column), " ".join(_cell(cells, text).split())
        understood = len(cells) > 1 or exists(name)
        entries.append(
            TranscriptEntry(line, name if understood else "", words, _cell(cells, reading) or None)
        )
    return entries


def _cell(cells: list[str], column: int | None) -> str:
    return cells[column].strip() if column is not None and column < len(cells) else ""


def _id_column(rows: list[_Row], exists: _Exists) -> int:
    """The one that names most files. Row numbers may name 0001.wav too, but less fully."""

    def merit(column: int) -> tuple[int, int]:
        names = [name for _, cells in rows if exists(name := _cell(cells, column))]
        return len(names), sum(map(len, names))

    return max(range(max(len(cells) for _, cells in rows)), key=merit)


def _fitness(lines: list[str], delimiter: str, exists: _Exists) -> tuple[int, int]:
    rows = [cells for _, cells in _rows(lines, delimiter, exists) if len(cells) > 1]
    return sum(any(map(exists, cells[:3])) for cells in rows), len(rows)


def _rows(lines: list[str], delimiter: str, exists: _Exists) -> Iterator[_Row]:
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


def _titled(header: list[str], title: re.Pattern[str]) -> int | None:
    names = (re.sub(r"[\W_]", "", cell).lower() for cell in header)
    return next((n for n, name in enumerate(names) if name and title.fullmatch(name)), None)


def _without_heading(
    rows: list[_Row], id_column: int, exists: _Exists
) -> tuple[list[str], list[_Row]]:
    """The header, and the rows below the titles. A row whose file is only missing stays."""
    header: list[str] = []
    named = [name for _, cells in rows if exists(name := _cell(cells, id_column))]
    ids_have_digits = all(re.search(r"\d", name) for name in named)
    for index, (_, cells) in enumerate(rows):
        name = _cell(cells, id_column)
        if exists(name):
            return header, rows[index:]
        if _titled(cells, _TEXT_TITLE) is not None or _titled([name], _ID_TITLE) is not None:
            header = cells
        elif sum(bool(cell.strip()) for cell in cells) > 1 and (
            header or not ids_have_digits or re.search(r"\d", name)
        ):
            return header, rows[index:]
    return header, []


def _rejoined(cells: list[str], delimiter: str, header: list[str], id_column: int) -> list[str]:
    """Put back together a text that was typed with commas and no quotes."""
    joined = cells[: id_column + 2]
    spare = len(cells) - len(header) if header else len(cells)
    for cell in cells[id_column + 2 :]:
        in_number = joined[-1][-1:].isdigit() and re.match(r"\d{3}\b", cell)
        if spare > 0 and cell.strip() and (cell[0] == " " or in_number or len(header) == 2):
            joined[-1] += delimiter + cell
            spare -= 1
        else:
            joined.append(cell)
    return joined


def _wordy_columns(rows: list[_Row], id_column: int) -> list[int | None]:
    """Text and reading: the first two columns that are not speakers' names, numbers or empty."""
    width = max((len(cells) for _, cells in rows), default=0)
    values = {
        column: [value for _, cells in rows if (value := _cell(cells, column))]
        for column in range(width)
        if column != id_column
    }
    filled = [column for column in values if values[column]]
    wordy = [column for column in filled if _is_wordy(values[column])]
    return [*(wordy or filled[-1:]), None, None][:2]


def _is_wordy(values: list[str]) -> bool:
    numbers = all(re.fullmatch(r"[\d.,:]+", value) for value in values)
    names = all(re.fullmatch(r"[\w-]+", value, re.ASCII) for value in values)
    return not numbers and not (names and len(set(values)) <= len(values) / 2)
