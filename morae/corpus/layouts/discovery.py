"""Recognising a corpus's layout by its files."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from morae.corpus.layouts.contents import Contents
from morae.corpus.layouts.entry import TranscriptEntry
from morae.corpus.layouts.published import AISHELL3, LAYOUTS
from morae.corpus.layouts.table import read_table
from morae.errors import MoraeError

_TABLES = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xls", ".ods", ".numbers")
_MOST_LOOSE_TABLES = 20

Read = Callable[[Path], str]


@dataclass(frozen=True)
class TranscriptFile:
    path: Path
    home: Path
    """The folder in which its recordings are looked for first."""
    entries: list[TranscriptEntry]


def find_transcripts(contents: Contents, read: Read) -> list[TranscriptFile]:
    """The files that list the corpus's sentences. None, if each recording has its own."""
    for finder in (_metadata, _published, _aishell3):
        if transcripts := list(finder(contents, read)):
            return transcripts
    return []


def find_loose_table(contents: Contents, read: Read) -> list[TranscriptFile]:
    """A table of any name, if its rows name the recordings."""
    paths = [path for path in contents.files if path.suffix.lower() in _TABLES]
    paths.sort(key=lambda path: (len(path.parts), path.suffix.lower() == ".txt"))
    tables, failures = [], []
    for path in paths[:_MOST_LOOSE_TABLES]:
        try:
            table = _table(path, contents, read)
        except MoraeError as error:
            failures.append(error)
            continue
        if any(entry.text and contents.has(entry.name) for entry in table.entries):
            tables.append(table)
    if len(tables) > 1:
        names = ", ".join(contents.shown(table.path) for table in tables)
        raise MoraeError(f"{names} all list recordings; rename the one to use metadata.csv")
    if tables:
        return tables
    if failures and contents.audio:
        raise failures[0]
    if workbooks := [path for path in contents.files if path.suffix.lower() in _WORKBOOKS]:
        raise MoraeError(f"{workbooks[0]} is a workbook; save it as 'CSV UTF-8', metadata.csv")
    return []


def _table(path: Path, contents: Contents, read: Read) -> TranscriptFile:
    return TranscriptFile(path, path.parent, read_table(read(path), contents.has))


def _metadata(contents: Contents, read: Read) -> Iterator[TranscriptFile]:
    """The topmost metadata files: one, or one for each session's folder."""
    names = [f"metadata{suffix}" for suffix in _TABLES]
    paths = [path for path in contents.files if path.name.lower() in names]
    homes: list[Path] = []
    for path in sorted(paths, key=lambda path: (len(path.parts), names.index(path.name.lower()))):
        if not any(map(path.is_relative_to, homes)):
            homes.append(path.parent)
            yield _table(path, contents, read)


def _published(contents: Contents, read: Read) -> Iterator[TranscriptFile]:
    lists = [path for path in contents.files if path.suffix.lower() in (".txt", ".data")]
    for layout in LAYOUTS:
        paths = [path for path in lists if PurePosixPath(_lower(path)).match(layout.transcript)]
        for path in paths:
            home = path.parents[min(layout.depth, len(path.parents) - 1)]
            yield TranscriptFile(path, home, list(layout.read(read(path))))
        if paths:
            return


def _lower(path: Path) -> str:
    return path.as_posix().lower()


def _aishell3(contents: Contents, read: Read) -> Iterator[TranscriptFile]:
    """The whole corpus, or one speaker's folder, whose transcript is two folders up."""
    speakers = {path.stem[:7] for path in contents.audio if re.fullmatch(r"SSB\d{8}", path.stem)}
    paths = [path for path in contents.files if path.name.lower() == AISHELL3.transcript]
    above = contents.folder.resolve().parent.parent / AISHELL3.transcript
    if speakers and not paths and above.is_file():
        paths = [above]
    for path in paths if speakers else []:
        entries = AISHELL3.read(read(path))
        wanted = [entry for entry in entries if not entry.name or entry.name[:7] in speakers]
        yield TranscriptFile(path, path.parent, wanted)
