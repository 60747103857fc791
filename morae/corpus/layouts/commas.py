"""Sentences that were typed with commas and no quotes in a comma-separated table."""

import re

from morae.corpus.layouts.columns import (
    READING_TITLE,
    TEXT_TITLE,
    Row,
    ends_sentence,
    is_not_text,
    is_reading,
    titled,
    values_in,
)


def rejoined(
    rows: list[Row], delimiter: str, header: list[str], id_column: int, lang: str | None
) -> list[Row]:
    """Put back together the texts that were typed with commas and no quotes."""
    is_quoted = any(delimiter in cell for _, cells in rows for cell in cells)
    header, text = _trimmed(header), titled(header, TEXT_TITLE)
    if text and text > id_column and not is_quoted and titled(header, READING_TITLE) is None:
        after = len(header) - text - 1
        return [(n, _joined(_trimmed(cells), text, after, delimiter)) for n, cells in rows]
    rows = [(n, _joined_at_spaces(cells, delimiter, header, id_column)) for n, cells in rows]
    if header or is_quoted:
        return rows
    width = min((len(_trimmed(cells)) for _, cells in rows if len(cells) > 1), default=0)
    # Columns of speakers or numbers may stand on either side of the text.
    first, after = id_column + 1, 0
    while first + 1 < width and is_not_text(values_in(rows, first)):
        first += 1
    while first + after + 1 < width and is_not_text(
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
    if not cut or all(ends_sentence(cells[0]) for cells in cut):
        return False
    if len(cut) == len(rows) and len(set(map(len, rows))) == 1:
        is_continued = not all(cells[1][:1].isupper() for cells in cut)
        if not (is_continued and any(ends_sentence(cells[-1]) for cells in cut)):
            return False
    return not is_reading([(cells[0], cells[1]) for cells in cut], lang)


def _trimmed(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet pads a row with."""
    return cells[: max((n + 1 for n, cell in enumerate(cells) if cell.strip()), default=0)]


def _joined(cells: list[str], first: int, after: int, delimiter: str) -> list[str]:
    """With one cell made of all from `first` on, but for the last `after`."""
    end = max(first + 1, len(cells) - after)
    return [*cells[:first], delimiter.join(cells[first:end]), *cells[end:]]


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
