"""Reading a lexicon file, in whichever format, into checked entries."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.lexicon.columns import content_lines, read_columns
from morae.frontend.lexicon.entries import LONGEST_ACRONYM, Entry, entry_from
from morae.frontend.lexicon.rows import LineError, Row
from morae.frontend.lexicon.swapped import warn_if_swapped
from morae.frontend.normalization.unspoken import warn
from morae.support.textfile import read_text

_YAML_START = re.compile(r"\{|(?!.* (?:-+>|=>?|→) )[^\t,|]+:( |$)")
_XML_START = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?lexicon[\s>])")


def read_entries(path: Path, lang: str | None, encoding: str | None) -> tuple[Entry, ...]:
    """The entries of a file. `lang` and `encoding` are those of the text to be spoken."""
    text, suffix = _text_of(path, lang, encoding), path.suffix.lower()
    lines = content_lines(text)
    try:
        if _XML_START.match(text) or (suffix in (".pls", ".xml") and text.lstrip()[:1] == "<"):
            from morae.frontend.lexicon.pls import read_pls

            entries = _usable(read_pls(text), lang, path)
        elif suffix in (".yaml", ".yml", ".json") or (lines and _YAML_START.match(lines[0][1])):
            from morae.frontend.lexicon.yaml_rows import read_yaml

            entries = _checked(read_yaml(text), lang)
        else:
            entries = _without_idle_capitals(_checked(read_columns(lines, suffix), lang))
    except LineError as error:
        raise MoraeError("{}, line {}: {}".format(path, *error.args)) from error
    if not entries:
        warn(f"the lexicon {path} has no entries")
    warn_if_swapped(entries, path)
    return tuple(entries)


def _text_of(path: Path, lang: str | None, encoding: str | None) -> str:
    """`encoding` is the spoken text's. It yields to Unicode, but comes before any guess."""
    for likely in ("utf-8", encoding) if encoding else ():
        with suppress(MoraeError):
            if "\0" not in (text := read_text(path, likely)):
                return text
    return read_text(path, lang=lang)


def _entry(row: Row, lang: str | None) -> Entry:
    try:
        return entry_from(row.word, row.fields, lang)
    except MoraeError as error:
        raise LineError(row.line, f"{row.word[:40]!r}: {error}") from error


def _checked(rows: Iterable[Row], lang: str | None) -> list[Entry]:
    """A wrong entry, or a second that says otherwise, is an error."""
    entries: dict[tuple[str, tuple[str, ...]], tuple[int, Entry]] = {}
    for row in rows:
        entry = _entry(row, lang)
        first_line, first = entries.setdefault((entry.word, entry.langs), (row.line, entry))
        if first != entry:
            raise LineError(row.line, f"{entry.word!r} is also on line {first_line}; keep one")
    return [entry for _, entry in entries.values()]


def _usable(rows: Iterable[Row], lang: str | None, path: Path) -> list[Entry]:
    """A lexicon that was written for another synthesiser may hold what only that one can say."""
    entries: dict[str, Entry] = {}
    faults = []
    for row in rows:
        try:
            entry = _entry(row, lang)
        except LineError as error:
            faults.append(error)
        else:
            entries.setdefault(entry.word, entry)
    if faults and not entries:
        raise faults[0]
    if faults:
        more = f" and {len(faults) - 1} more entries" * (len(faults) > 1)
        warn("skipped {}, line {}{more}: {}".format(path, *faults[0].args, more=more))
    return list(entries.values())


def _without_idle_capitals(entries: list[Entry]) -> list[Entry]:
    """Where every word is in capitals, as in CMUdict, they do not mark a short one as an acronym.

    A list of acronyms is all in capitals too, but its words are short and it respells them.
    """
    words = [entry.word for entry in entries]
    is_dictionary = all(entry.reading for entry in entries) or any(
        len(word) > LONGEST_ACRONYM and word.isalpha() and word.isupper() for word in words
    )
    if not is_dictionary or any(word != word.upper() for word in words):
        return entries
    return [e if _is_spelled_out(e) else e._replace(word=e.word.lower()) for e in entries]


def _is_spelled_out(entry: Entry) -> bool:
    """Whether it is said with a syllable or a word for each letter, as `US` may be."""
    parts = re.findall(r"\d", entry.reading) if entry.reading else (entry.respelling or "").split()
    return 1 < len(entry.word) <= min(len(parts), LONGEST_ACRONYM)
