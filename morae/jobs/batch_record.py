"""What a batch or a book has written in a folder, so that a rerun can skip it."""

import hashlib
import json
import warnings
import zlib
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

from morae.errors import MoraeError, MoraeWarning
from morae.files import check_writable, replacing, write_whole
from morae.utterance import Utterance

_NAME = ".morae-done.jsonl"
_FORMAT = 1


class Key:
    """A digest of settings and of sentences as they are read.

    So a lexicon's entry, or markup far before them, changes it only by changing their reading.
    """

    def __init__(self, *settings: object) -> None:
        self._digest = hashlib.sha256(ascii(settings).encode())

    def following(self, utterances: Iterable[Utterance]) -> Iterator[Utterance]:
        """Pass the sentences on, and take them in."""
        for utterance in utterances:
            said = [
                (
                    replace(word, start=0, end=0, units=(), alternatives=()),
                    [(u.stress, u.tone, [phone.symbol for phone in u.phones]) for u in word.units],
                )
                for word in utterance.words
            ]
            self._digest.update(ascii((replace(utterance, words=()), said)).encode())
            yield utterance

    def of(self, utterances: Iterable[Utterance]) -> str:
        for _ in self.following(utterances):
            pass
        return str(self)

    def __str__(self) -> str:
        return self._digest.hexdigest()[:24]


class BatchRecord:
    """For each file that Morae wrote in a folder: the `Key` that it was made for, and its CRC."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._entries: dict[str, tuple[str, int]] = {}
        self._is_tidy = False
        with suppress(OSError):
            for line in (folder / _NAME).read_bytes().splitlines():
                # A killed run may have left its last line unfinished.
                with suppress(ValueError, KeyError, TypeError):
                    entry = json.loads(line)
                    if entry["format"] == _FORMAT:
                        self._entries[str(entry["file"])] = entry["key"], entry["crc32"]

    def files(self) -> list[Path]:
        return [self._folder / name for name in self._entries]

    def claim(self, names: Iterable[str]) -> None:
        """Fail now if the files could not be written, or if one of them is somebody's own."""
        for name in names:
            if name not in self._entries and (self._folder / name).exists():
                raise MoraeError(
                    f"{self._folder / name} would be replaced, and Morae has no record of "
                    "writing it; move it, or choose another folder"
                )
        if not self._is_tidy:
            check_writable(self._folder)
            lines = (_line(name, *entry) for name, entry in self._entries.items())
            write_whole(self._folder / _NAME, "".join(lines))
            self._is_tidy = True

    def key_of(self, names: Sequence[str]) -> str | None:
        """The key that all of the files were made for, if they are still as they were written."""
        keys = {self._entries[name][0] if self._is_intact(name) else None for name in names}
        return keys.pop() if len(keys) == 1 else None

    @contextmanager
    def writing(self, names: Sequence[str], key: str | Key) -> Iterator[list[Path]]:
        """Yield a draft of each file. A `Key` may take in sentences until they are written."""
        with ExitStack() as stack:
            drafts = [stack.enter_context(replacing(self._folder / name)) for name in names]
            yield drafts
            # Noted before the drafts are renamed, so that no file is ever there without a record.
            with (self._folder / _NAME).open("a", encoding="utf-8") as log:
                for name, draft in zip(names, drafts, strict=True):
                    self._keep_if_changed(name)
                    self._entries[name] = str(key), _checksum(draft)
                    log.write(_line(name, *self._entries[name]))

    def warn_of_others(self, current: Collection[str]) -> None:
        """Warn if files that this run has no use for are left from another."""
        folder = self._folder
        if stale := [n for n in self._entries if n not in current and (folder / n).exists()]:
            message = (
                f"{len(stale)} of the files in {folder}, such as {stale[0]}, are an earlier run's"
            )
            warnings.warn(message, MoraeWarning, stacklevel=3)

    def _is_intact(self, name: str) -> bool:
        with suppress(OSError, KeyError):
            return self._entries[name][1] == _checksum(self._folder / name)
        return False

    def _keep_if_changed(self, name: str) -> None:
        """It may have been edited or recorded anew, as well as damaged."""
        if (path := self._folder / name).exists() and not self._is_intact(name):
            spares = (path.with_name(f"{name}.bak{number or ''}") for number in count())
            kept = path.rename(next(spare for spare in spares if not spare.exists()))
            message = f"{path} had been changed since it was spoken, so it is kept as {kept.name}"
            warnings.warn(message, MoraeWarning, stacklevel=4)


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    return checksum


def _line(name: str, key: str, checksum: int) -> str:
    return json.dumps({"format": _FORMAT, "file": name, "key": key, "crc32": checksum}) + "\n"
