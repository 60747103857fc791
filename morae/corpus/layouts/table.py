"""`metadata.csv`, as LJ Speech has it and as spreadsheets and people write it."""

import csv
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from morae.corpus.layouts import columns
from morae.corpus.layouts.entry import TranscriptEntry

_DELIMITERS = "|\t;,"
_ID_TITLE = re.compile(r"(utt(erance)?|audio|wav|clip|file)?(id|file)?(name|path)?|recording")
TEXT_TITLE = re.compile(r"(raw|original)?(text|transcript(ion)?|sentence|prompt|script)")
READING_TITLE = re.compile(r".*normali[sz]ed.*|reading|pinyin|kana|pronunciation")
SPEAKER_TITLE = re.compile(r"(speaker|spk|reader|voice)(id|name)?|clientid")
_LIKE_AN_ID = re.compile(r"(?=.*\d)(?=.*\D)\S+|0\d+")
_SAMPLED_LINES = 200
_CHARACTERS_SHOWN = 30

_Row = tuple[int, list[str]]
_Exists = Callable[[str], bool]


class _Roles(NamedTuple):
    """Which column holds what."""

    text: int | None
    reading: int | None = None
    speaker: int | None = None
    passed_over: int | None = None
    """The column that stands where a reading would, but is none."""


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
        rows = _rejoined(rows, delimiter, header, id_column, lang)
    roles = _titled_roles(header, rows, lang) or _guessed_roles(rows, id_column, lang)
    entries = []
    for line, cells in rows:
        name = _cell(cells, id_column)
        entries.append(
            TranscriptEntry(
                line,
                name if len(cells) > 1 or exists(name) else "",
                " ".join(_cell(cells, roles.text).split()),
                _cell(cells, roles.reading) or None,
                _cell(cells, roles.speaker),
            )
        )
    if roles.passed_over is None:
        return entries, []
    example = _values(rows, roles.passed_over)[0][:_CHARACTERS_SHOWN]
    return entries, [
        f"column {roles.passed_over + 1} ({example!r}) is not what was said, so it is not used; "
        "if it is the transcript, give it the heading 'text'"
    ]


def titled(header: list[str], title: re.Pattern[str]) -> int | None:
    """The first column whose heading fits the pattern, without its case, spaces and signs."""
    names = (re.sub(r"[\W_]", "", cell).lower() for cell in header)
    return next((n for n, name in enumerate(names) if name and title.fullmatch(name)), None)


def _cell(cells: list[str], column: int | None) -> str:
    return cells[column].strip() if column is not None and column < len(cells) else ""


def _values(rows: list[_Row], column: int) -> list[str]:
    return [value for _, cells in rows if (value := _cell(cells, column))]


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
        if titled(cells, TEXT_TITLE) is not None or titled([name], _ID_TITLE) is not None:
            header = cells
        elif sum(bool(cell.strip()) for cell in cells) > 1 and (
            header or not ids_have_digits or re.search(r"\d", name)
        ):
            return header, rows[index:]
    return header, []


def _rejoined(
    rows: list[_Row], delimiter: str, header: list[str], id_column: int, lang: str | None
) -> list[_Row]:
    """Put back together the texts that were typed with commas and no quotes."""
    text = titled(header, TEXT_TITLE)
    if text is not None and text > id_column and titled(header, READING_TITLE) is None:
        return [(n, _joined(c, text, len(header) - text - 1, delimiter)) for n, c in rows]
    is_quoted = any(delimiter in cell for _, cells in rows for cell in cells)
    rows = [(n, _joined_at_spaces(cells, delimiter, header, id_column)) for n, cells in rows]
    if header or is_quoted:
        return rows
    width = min(len(_trimmed(cells)) for _, cells in rows if len(cells) > 1) if rows[1:] else 0
    first, after = id_column + 1, 0
    while first + 1 < width and _is_not_text(_values(rows, first)):
        first += 1
    while first + after + 1 < width and _is_not_text(
        [_trimmed(cells)[-after - 1].strip() for _, cells in rows if len(_trimmed(cells)) >= width]
    ):
        after += 1
    pieces = [_trimmed(cells)[first : len(_trimmed(cells)) - after] for _, cells in rows]
    if not _are_cut_sentences(list(filter(None, pieces)), lang):
        return rows
    return [(n, _joined(_trimmed(cells), first, after, delimiter)) for n, cells in rows]


def _are_cut_sentences(rows: list[list[str]], lang: str | None) -> bool:
    """Whether each row's cells are one sentence, and not a text and a column of something else."""
    cut = [cells for cells in rows if len(cells) > 1]
    if not cut or all(columns.ends_sentence(cells[0]) for cells in cut):
        return False
    if len(cut) == len(rows) and len(set(map(len, rows))) == 1:
        is_continued = not all(cells[1][:1].isupper() for cells in cut)
        if not (is_continued and any(columns.ends_sentence(cells[-1]) for cells in cut)):
            return False
    return not columns.is_reading([(cells[0], cells[1]) for cells in cut], lang)


def _trimmed(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet pads a row with."""
    return cells[: max((n + 1 for n, cell in enumerate(cells) if cell.strip()), default=0)]


def _joined(cells: list[str], first: int, after: int, delimiter: str) -> list[str]:
    """With one cell made of all from `first` on, but for the last `after`."""
    end = max(first + 1, len(cells) - after)
    return [*cells[:first], delimiter.join(_trimmed(cells[first:end])), *cells[end:]]


def _joined_at_spaces(
    cells: list[str], delimiter: str, header: list[str], id_column: int
) -> list[str]:
    """A comma with a space after it, or inside a number, is part of the text."""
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


def _is_not_text(values: list[str]) -> bool:
    return not values or columns.is_data(values) or columns.is_label(values)


def _reads(rows: list[_Row], text: int, other: int, lang: str | None) -> bool:
    return columns.is_reading([(_cell(c, text), _cell(c, other)) for _, c in rows], lang)


def _titled_roles(header: list[str], rows: list[_Row], lang: str | None) -> _Roles | None:
    text, reading, speaker = (titled(header, t) for t in (TEXT_TITLE, READING_TITLE, SPEAKER_TITLE))
    if text is None:
        return None
    if reading is None or _reads(rows, text, reading, lang):
        return _Roles(text, reading, speaker)
    return _Roles(text, None, speaker, passed_over=reading)


def _guessed_roles(rows: list[_Row], id_column: int, lang: str | None) -> _Roles:
    width = max((len(cells) for _, cells in rows), default=0)
    filled = {n: values for n in range(width) if n != id_column and (values := _values(rows, n))}
    wordy = {n: values for n, values in filled.items() if not _is_not_text(values)}
    if not wordy:
        # Only whole numbers, or a phrase that was recorded many times, could have been said.
        said = (n for n, values in filled.items() if _could_be_said(values))
        return _Roles(max(said, default=None))
    text, *others = wordy
    reading = next((other for other in others if _reads(rows, text, other, lang)), None)
    if others and reading is None:
        text = columns.likeliest_text(wordy, lang)
        reading = next((n for n in others if n > text and _reads(rows, text, n, lang)), None)
    # A number that repeats before the text is a speaker's, as in VITS and Piper.
    labels = (
        n for n, v in filled.items() if columns.is_label(v) and (n < text or not columns.is_data(v))
    )
    unused = (
        n
        for n in filled
        if n != text and (n in wordy or n > text) and not columns.is_data(filled[n])
    )
    return _Roles(text, reading, next(labels, None), None if reading else next(unused, None))


def _could_be_said(values: list[str]) -> bool:
    if columns.is_label(values):
        return any(not value.isascii() or value.count(" ") > 1 for value in values)
    return all(map(str.isdecimal, values))
