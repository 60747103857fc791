"""Recognising a corpus's layout by its files."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from morae.corpus.layouts.contents import Contents, name_parts
from morae.corpus.layouts.entry import TranscriptEntry, TranscriptFile
from morae.corpus.layouts.kaldi import read_kaldi
from morae.corpus.layouts.manifests import read_manifest
from morae.corpus.layouts.published import AISHELL3, LAYOUTS
from morae.corpus.layouts.table import read_table
from morae.errors import MoraeError

_TABLES = (".csv", ".tsv", ".txt")
_MANIFESTS = (".jsonl", ".json")
_WORKBOOKS = (".xlsx", ".xls", ".ods", ".numbers")
_ARCHIVES = (".parquet", ".arrow")
_MOST_LOOSE_TABLES = 20


@dataclass(frozen=True)
class Finder:
    """Finds the files that list the sentences of a corpus in the language `lang`."""

    contents: Contents
    read: Callable[[Path], str]
    lang: str | None

    def named_transcripts(self) -> list[TranscriptFile]:
        """Those that a known layout names. None, if each recording has its own."""
        for finder in (self._metadata, self._published, self._aishell3, self._kaldi):
            if transcripts := list(finder()):
                return transcripts
        return []

    def loose_transcripts(self) -> list[TranscriptFile]:
        """Tables or manifests of any name, if their rows name the recordings."""
        failures: list[MoraeError] = []
        for suffixes in (_TABLES, _MANIFESTS):
            paths = self._files(suffixes)
            paths.sort(key=lambda path: (len(path.parts), path.suffix.lower() == ".txt"))
            tables = []
            for path in paths[:_MOST_LOOSE_TABLES]:
                try:
                    tables.append(self._table(path))
                except MoraeError as error:
                    failures.append(error)
            if tables := list(filter(self._names_recordings, tables)):
                return self._without_repeats(tables)
        if failures and self.contents.audio:
            raise failures[0]
        if found := self._files(_WORKBOOKS):
            raise MoraeError(f"{found[0]} is a workbook; save it as 'CSV UTF-8', metadata.csv")
        if found := self._files(_ARCHIVES):
            raise MoraeError(f"{found[0]} is packed; export it as audio files and a metadata.csv")
        return []

    def _files(self, suffixes: tuple[str, ...]) -> list[Path]:
        return [path for path in self.contents.files if path.suffix.lower() in suffixes]

    def _table(self, path: Path) -> TranscriptFile:
        content = self.read(path)
        is_manifest = path.suffix.lower() in _MANIFESTS or content.lstrip().startswith('{"')
        entries, remarks = (
            read_manifest(content, self.lang)
            if is_manifest
            else read_table(content, self.contents.has, self.lang)
        )
        return TranscriptFile(path, path.parent, entries, is_manifest, remarks)

    def _names_recordings(self, table: TranscriptFile) -> bool:
        def exists(entry: TranscriptEntry) -> bool:
            is_outside = table.has_paths and self.contents.audio_at(entry.name, table.home)
            return bool(is_outside or self.contents.has(entry.name))

        return any(entry.text and exists(entry) for entry in table.entries)

    def _without_repeats(self, tables: list[TranscriptFile]) -> list[TranscriptFile]:
        """Lists for training and testing make one corpus, unless they disagree on a recording."""
        firsts: dict[object, tuple[TranscriptFile, str]] = {}
        merged = []
        for table in tables:
            entries = []
            for entry in table.entries:
                key = (table.home, *name_parts(entry.name), entry.span)
                first, text = firsts.setdefault(key, (table, entry.text))
                if first is table or not entry.name:
                    entries.append(entry)
                elif text != entry.text:
                    names = " and ".join(self.contents.shown(t.path) for t in (first, table))
                    raise MoraeError(
                        f"{names} give '{entry.name}' different texts; "
                        f"rename the one to use metadata{table.path.suffix}"
                    )
            merged.append(replace(table, entries=entries))
        return merged

    def _metadata(self) -> Iterator[TranscriptFile]:
        """The topmost metadata files: one, or one for each session's folder."""
        names = [f"metadata{suffix}" for suffix in (*_TABLES, *_MANIFESTS)]
        paths = [path for path in self.contents.files if path.name.lower() in names]
        homes: list[Path] = []
        for path in sorted(paths, key=lambda p: (len(p.parts), names.index(p.name.lower()))):
            if not any(map(path.is_relative_to, homes)):
                table = self._table(path)
                # A `metadata.json` as often describes the corpus as lists it.
                if not table.has_paths or self._names_recordings(table):
                    homes.append(path.parent)
                    yield table

    def _published(self) -> Iterator[TranscriptFile]:
        lists = self._files((".txt", ".data", ".tsv"))
        for layout in LAYOUTS:
            found = [
                TranscriptFile(
                    path,
                    path.parents[min(layout.depth, len(path.parents) - 1)],
                    list(layout.read(self.read(path))),
                )
                for path in lists
                if PurePosixPath(path.as_posix().lower()).match(layout.transcript)
            ]
            # People record or download only some of a corpus's parts.
            yield from list(filter(self._names_recordings, found)) or found
            if found:
                return

    def _aishell3(self) -> Iterator[TranscriptFile]:
        """The whole corpus, or one speaker's folder, whose transcript is two folders up."""
        contents = self.contents
        speakers = {p.stem[:7] for p in contents.audio if re.fullmatch(r"SSB\d{8}", p.stem)}
        paths = [path for path in contents.files if path.name.lower() == AISHELL3.transcript]
        above = contents.folder.resolve().parent.parent / AISHELL3.transcript
        if speakers and not paths and above.is_file():
            paths = [above]
        for path in paths if speakers else []:
            entries = AISHELL3.read(self.read(path))
            wanted = [entry for entry in entries if not entry.name or entry.name[:7] in speakers]
            yield TranscriptFile(path, path.parent, wanted)

    def _kaldi(self) -> list[TranscriptFile]:
        """Every data folder. Kaldi's subsets repeat utterances, which are taken once."""
        folders = [path.parent for path in self.contents.files if path.name == "wav.scp"]
        transcripts, seen = [], set[str]()
        for folder in folders:
            if (folder / "text").is_file():
                entries = [e for e in read_kaldi(folder, self.read) if e.id not in seen]
                seen.update(entry.id for entry in entries)
                transcripts.append(TranscriptFile(folder / "text", folder, entries, has_paths=True))
        return transcripts
