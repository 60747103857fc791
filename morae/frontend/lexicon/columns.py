"""Lexicons with an entry on each line: tables, `word -> reading` lists and CMUdict's format."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress

from morae.frontend.lexicon.rows import LineError, Row
from morae.frontend.normalization.cleaning import clean
from morae.frontend.normalization.unspoken import warn
from morae.frontend.tables import read_word_sets

_COMMENT = re.compile(r"#(?!\t)|;;;|;+ \w|// |sep=.$|```")
_TRAILING_COMMENT = re.compile(r"(?<!\s)\s++(?:#|//|;;;)(?:\s.*)?$")
_RULE = re.compile(r"[-=_:|+,;\t \x1a\0\"]*")
_SEPARATORS = "\t|;,，"
_ARROW = r"(?:-{1,2}>|={1,2}>|[→⇒=])"
_DICTIONARY_LINE = re.compile(r"(\S[^\s,;|=>→：]*)\s+([A-Z]{1,2}[012]?(?: [A-Z]{1,2}[012]?)*)")
_VARIANT = re.compile(r"(?<=\S)\(\d{1,2}\)$")
_PROBABILITIES = re.compile(r"(?<=\S)(?:\s+[01]\.\d+(?:\s+\d+\.\d+)*)(?=\s+[^\d\s])")
_DICTIONARY_SHARE = 0.9
_MOST_TITLE_LINES = 5

Line = tuple[int, str]


def content_lines(text: str) -> list[Line]:
    """The numbered lines that are not empty, rules or comments."""
    lines = ((number, line.strip(" ")) for number, line in enumerate(text.splitlines(), 1))
    return [(n, line) for n, line in lines if not (_COMMENT.match(line) or _RULE.fullmatch(line))]


def read_columns(lines: list[Line], suffix: str) -> Iterator[Row]:
    """The rows of a file with this suffix. Of a word's numbered variants, the first is kept."""
    if suffix in (".dict", ".dic"):
        lines = [(number, _PROBABILITIES.sub("", line, count=1)) for number, line in lines]
    lines = [(number, _uncommented(line)) for number, line in lines]
    spoken = [_DICTIONARY_LINE.fullmatch(line) for _, line in lines]
    stressed = sum(bool(match and re.search("[012]", match[2])) for match in spoken)
    is_dictionary = stressed >= _DICTIONARY_SHARE * len(lines)
    usual = _usual_separator(lines, suffix)
    names, body = _headings(lines, usual)
    seen = set()
    for number, line in body:
        if is_dictionary and (match := _DICTIONARY_LINE.fullmatch(line)):
            word, phones = match.groups()
            # Phones without a vowel, as in `HMM  HH M`, look like the spelling `DVD  D V D`.
            is_hum = not re.search("[AEIOU]", phones) and phones.split() != list(word.upper())
            fields = {"reading": phones, "alphabet": "arpabet"} if is_hum else {"value": phones}
            row = Row(number, word, fields)
        else:
            row = _row(number, line, names, usual)
        word = _VARIANT.sub("", row.word)
        is_variant = word != row.word and (word in seen or is_dictionary)
        if not (word in seen and (is_variant or suffix in (".dict", ".dic"))):
            yield Row(number, word if is_variant else row.word, row.fields)
        seen.add(word if is_variant else row.word)


def _usual_separator(lines: list[Line], suffix: str) -> str:
    """The one that every line has, if any. It wins over the others, which are then text."""
    if suffix != ".csv" and all(re.search(f" {_ARROW} ", line) for _, line in lines):
        return ""
    return next((mark for mark in _SEPARATORS if all(mark in line for _, line in lines)), "")


def _uncommented(line: str) -> str:
    """Without a comment at its end, or the outer bars of a Markdown table."""
    line = line[1:-1].strip() if re.fullmatch(r"\|.+\|.+\|", line) else line
    short = _TRAILING_COMMENT.sub("", line) if re.search("#|//|;;;", line) else line
    return short if short == line or (len(_cells(short, "")) > 1 and '"' not in line) else line


def _headings(lines: list[Line], usual: str) -> tuple[list[str] | None, list[Line]]:
    """What each column holds, if a row says so, and the lines below that row."""
    for index, (_, line) in enumerate(lines[:_MOST_TITLE_LINES]):
        cells = _cells(line, usual)
        names = list(map(_heading, cells))
        if {"word", "value"} <= set(names):
            return [n if n not in names[:i] else "" for i, n in enumerate(names)], lines[
                index + 1 :
            ]
        if len(list(filter(str.strip, cells))) > 1 and _is_delimited(line):
            break
    if len(lines) > 1 and (doubt := _doubt_about_first(lines, usual)):
        warn(f"the lexicon's line {lines[0][0]} is taken as an entry; {doubt}, put # before it")
    return None, lines


def _doubt_about_first(lines: list[Line], usual: str) -> str | None:
    (_, first), *rest = lines
    if clean(_cells(first, usual)[0]).lower() == "word":
        return "if it is a heading"
    is_odd = " " in first and not _is_delimited(first)
    return "if it is a title" if is_odd and all(_is_delimited(line) for _, line in rest) else None


def _is_delimited(line: str) -> bool:
    return bool(re.search(f"[\t|;,，：\u3000]|  |{_ARROW}", line))


def _heading(cell: str) -> str:
    """`Sounds like` and `Pronunciation (IPA)` both head the values."""
    words = re.findall(r"[^\W_]+", clean(cell).lower())
    headings = read_word_sets("lexicon/headings.tsv")
    known = set().union(*headings.values())
    if words and known.issuperset(words):
        for name in ("accent", "lang", "value", "word"):
            if not headings[name].isdisjoint(words):
                return name
    return ""


def _row(number: int, line: str, headings: list[str] | None, usual: str) -> Row:
    names = headings or ["word", "value"]
    cells = [cell.strip() for cell in _cells(line, usual)]
    # Beyond the named columns, a number is the accent. After tabs or bars, words are notes.
    extra = cells[len(names) :]
    has_notes = ("\t" in line or usual == "|" or headings) and not re.fullmatch(
        r"-?\d+|", extra[0] if extra else ""
    )
    names = names + ["" if has_notes else "accent"] * ("accent" not in names)
    fields = {name: cell for name, cell in zip(names, cells, strict=False) if name and cell}
    if line.count('"') % 2:
        raise LineError(number, "a quotation mark is not closed; keep each entry on one line")
    if not {"word", "value"} <= set(fields) or (
        any(cells[len(names) :]) and not (headings or has_notes)
    ):
        raise LineError(number, "expected a word and its reading; put a tab between them")
    return Row(number, fields.pop("word"), fields)


def _cells(line: str, usual: str) -> list[str]:
    cells = re.split(f" +{_ARROW} +", line)
    if len(cells) > 1 and not usual and "\t" not in line:
        return [re.sub(r'^"(.*)"$', r"\1", cell) for cell in cells]
    for separator in usual + _SEPARATORS:
        if separator in line:
            with suppress(csv.Error):
                reader = csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True)
                if len(cells := next(reader)) > 1:
                    return [cell for cell in cells if not _is_between(cell, cells)]
    for separator in (r"\s{2,}|\u3000", rf"(?<=\w) ?(?:{_ARROW}|：) ?(?=\S)| [-–—] "):
        if len(cells := re.split(separator, line)) > 1:
            return cells
    return line.split(maxsplit=1)


def _is_between(cell: str, cells: list[str]) -> bool:
    """Whether the cell is only an arrow from the word to its reading."""
    return len(cells) > 2 and cell is cells[1] and bool(re.fullmatch(_ARROW, cell.strip()))
