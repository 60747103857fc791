"""Reading a lexicon's YAML or columns into checked entries."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from morae.errors import MoraeError
from morae.frontend.lexicon.entries import Entry, entry_from
from morae.frontend.normalization.cleaning import clean
from morae.frontend.normalization.unspoken import warn
from morae.frontend.scripts import LANGUAGES
from morae.support.settings import suggestion
from morae.support.textfile import read_text

if TYPE_CHECKING:
    import yaml

FORMAT = 1
_FIELDS = ("reading", "respelling", "accent", "lang")
_HEADINGS = {
    **dict.fromkeys(("word", "text", "term", "spelling", "grapheme"), "word"),
    **dict.fromkeys(("reading", "respelling", "pronunciation"), "value"),
    "accent": "accent",
    "lang": "lang",
}
_YAML_START = re.compile(r"---|\{|[^\t,|]+:( |$)")


@dataclass(frozen=True)
class _Row:
    line: int
    word: str
    fields: dict[str, str] = field(default_factory=dict)
    """Some of `_FIELDS`, or `value` for what may be a reading or a respelling."""


class _LineError(Exception):
    """Its arguments are the line and the message."""


def _text_of(path: Path, lang: str | None, encoding: str | None) -> str:
    """`encoding` is the spoken text's. It yields to Unicode, but comes before any guess."""
    for likely in ("utf-8", encoding) if encoding else ():
        with suppress(MoraeError):
            if "\0" not in (text := read_text(path, likely)):
                return text
    return read_text(path, lang=lang)


def read_entries(path: Path, lang: str | None, encoding: str | None) -> tuple[Entry, ...]:
    text = _text_of(path, lang, encoding)
    lines = [(number, line.strip(" ")) for number, line in enumerate(text.splitlines(), 1)]
    lines = [(number, line) for number, line in lines if _is_content(line)]
    suffix = path.suffix.lower()
    is_yaml = suffix in (".yaml", ".yml", ".json") or (lines and _YAML_START.match(lines[0][1]))
    entries: dict[tuple[str, tuple[str, ...]], tuple[int, Entry]] = {}
    try:
        for row in _yaml_rows(text) if is_yaml else _column_rows(lines):
            entry = _entry(row, lang)
            first_line, first = entries.setdefault((entry.word, entry.langs), (row.line, entry))
            if first != entry:
                raise _LineError(row.line, f"{entry.word!r} is also on line {first_line}; keep one")
    except _LineError as error:
        raise MoraeError("{}, line {}: {}".format(path, *error.args)) from error
    if not entries:
        warn(f"the lexicon {path} has no entries")
    return tuple(entry for _, entry in entries.values())


def _is_content(line: str) -> bool:
    return bool(line.strip(',;\t \x1a\0"')) and not re.match(r"#(?!\t)|;;;|sep=.$", line)


def _entry(row: _Row, lang: str | None) -> Entry:
    try:
        return entry_from(row.word, row.fields, lang)
    except MoraeError as error:
        raise _LineError(row.line, f"{row.word[:40]!r}: {error}") from error


def _column_rows(lines: list[tuple[int, str]]) -> Iterator[_Row]:
    names = ["word", "value", "accent"]
    first = _cells(lines[0][1]) if lines else []
    headings = [_HEADINGS.get(clean(cell).lower(), "") for cell in first]
    if headed := {"word", "value"} <= set(headings):
        names, lines = headings + ["accent"] * ("accent" not in headings), lines[1:]
    for number, line in lines:
        cells = [cell.strip() for cell in _cells(line)]
        fields = {name: cell for name, cell in zip(names, cells, strict=False) if name and cell}
        if line.count('"') % 2:
            raise _LineError(number, "a quotation mark is not closed; keep each entry on one line")
        if not {"word", "value"} <= set(fields) or (any(cells[len(names) :]) and not headed):
            raise _LineError(number, "expected a word and its reading; part them with a tab")
        yield _Row(number, fields.pop("word"), fields)


def _cells(line: str) -> list[str]:
    for separator in "\t|;,，":
        if separator in line:
            with suppress(csv.Error):
                reader = csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True)
                if len(cells := next(reader)) > 1:
                    return cells
    cells = re.split(r" = |\s{2,}|\u3000", line)
    return cells if len(cells) > 1 else line.split(maxsplit=1)


def _yaml_rows(text: str) -> Iterator[_Row]:
    import yaml

    try:
        # Nodes, not values: they know their lines, and `no` or `1e3` stays a word.
        root = yaml.compose(text.rstrip("\x1a\0"), Loader=yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark if "simple key" in (error.context or "") else error.problem_mark
        problem = f"not valid YAML ({error.problem}); write 'word: reading', quoting any : or #"
        raise _LineError(mark.line + 1 if mark else 1, problem) from error
    except (yaml.YAMLError, RecursionError) as error:
        line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        raise _LineError(line, "not valid YAML; write 'word: reading' lines") from error
    for line, key, node in _pairs(root) if root else ():
        if key in ("format", "version") and isinstance(node.value, str) and node.value.isdecimal():
            if node.value != str(FORMAT):
                problem = f"this Morae reads lexicon format {FORMAT}, not {node.value}; upgrade it"
                raise _LineError(line, problem)
        elif _is_section(key, node):
            for inner_line, word, value in _pairs(node) if node.value else ():
                yield _Row(inner_line, word, {"lang": key} | _fields(value))
        else:
            yield _Row(line, key, _fields(node))


def _is_section(key: str, node: "yaml.Node") -> bool:
    if node.id != "mapping":  # type: ignore[attr-defined]
        return key in LANGUAGES and node.value == ""
    names = [name.value for name, _ in node.value]
    return key in LANGUAGES or (len(key) <= 3 and not any(name in _FIELDS for name in names))


def _pairs(node: "yaml.Node") -> Iterator[tuple[int, str, "yaml.Node"]]:
    import yaml

    if not isinstance(node, yaml.MappingNode):
        raise _LineError(node.start_mark.line + 1, "expected 'word: reading'; write that")
    for key, value in node.value:
        yield key.start_mark.line + 1, _scalar(key), value


def _scalar(node: "yaml.Node") -> str:
    if not isinstance(node.value, str):
        raise _LineError(node.start_mark.line + 1, "expected one word or reading; quote it")
    return node.value


def _fields(node: "yaml.Node") -> dict[str, str]:
    if isinstance(node.value, str):
        return {"value": node.value}
    fields = {}
    for line, name, value in _pairs(node):
        if name not in _FIELDS:
            raise _LineError(line, f"unknown key {name[:40]!r}; {suggestion(name, _FIELDS)}")
        fields[name] = _scalar(value)
    return fields
