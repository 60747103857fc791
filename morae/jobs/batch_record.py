"""What a batch has finished, so that a rerun can skip it."""

import hashlib
import json
import warnings
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from morae.errors import MoraeWarning
from morae.files import check_writable, write_whole
from morae.voices.options import Options
from morae.voices.voice import Voice, performer_of

_NAME = ".morae-done.jsonl"
_FORMAT = 1


def settings_key(voice: Voice, options: Options, sample_rate: int | None) -> str:
    """Differs whenever the same text might give another file."""
    performer = performer_of(voice)
    cast, lexicon = performer.cast, performer.lexicon and performer.lexicon.fingerprint
    return f"{cast.main.fingerprint} {cast.members} {lexicon} {options} {sample_rate}"


def key_of(settings: str, text: str) -> str:
    """What a file is recorded with, given its `settings_key`."""
    return hashlib.sha256(f"{settings}\n{text}".encode(errors="surrogatepass")).hexdigest()[:24]


class BatchRecord:
    """For each file: a key for the text and settings that made it, and its checksum."""

    def __init__(self, folder: Path, entries: dict[str, tuple[str, int]], log: IO[str]) -> None:
        self._folder, self._entries, self._log = folder, entries, log

    def holds(self, name: str, key: str) -> bool:
        """Whether the file was made for `key` and is still as it was written."""
        recorded_key, checksum = self._entries.get(name, ("", 0))
        try:
            return recorded_key == key and _checksum(self._folder / name) == checksum
        except OSError:
            return False

    def write(self, name: str, key: str, content: bytes) -> None:
        write_whole(self._folder / name, content)
        self.note(name, key)

    def note(self, name: str, key: str) -> None:
        """Record a file that has just been written."""
        self._entries[name] = key, _checksum(self._folder / name)
        self._log.write(_line(name, *self._entries[name]))
        self._log.flush()

    def warn_of_others(self, current: Collection[str | None]) -> None:
        """Warn if files that this run has no use for are left from another."""
        folder = self._folder
        if stale := [n for n in self._entries if n not in current and (folder / n).exists()]:
            message = (
                f"{len(stale)} of the files in {folder}, such as {stale[0]}, are an earlier run's"
            )
            warnings.warn(message, MoraeWarning, stacklevel=3)


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    return checksum


def _line(name: str, key: str, checksum: int) -> str:
    return json.dumps({"format": _FORMAT, "file": name, "key": key, "crc32": checksum}) + "\n"


@contextmanager
def record_of(folder: Path) -> Iterator[BatchRecord]:
    check_writable(folder)
    path = folder / _NAME
    entries = {}
    with suppress(OSError):
        for line in path.read_bytes().splitlines():
            # A line that a killed run left unfinished only means that its file is made again.
            with suppress(ValueError, KeyError, TypeError):
                entry = json.loads(line)
                if entry["format"] == _FORMAT:
                    entries[str(entry["file"])] = entry["key"], entry["crc32"]
    write_whole(path, "".join(_line(name, *entry) for name, entry in entries.items()))
    with path.open("a", encoding="utf-8") as log:
        yield BatchRecord(folder, entries, log)
