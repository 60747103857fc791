"""The files in a corpus folder, and finding one by the name that a transcript gives it."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from morae.corpus.audio import READABLE, UNREADABLE
from morae.errors import MoraeError

AUDIO = READABLE + UNREADABLE
_LABELS = (".lab", ".textgrid", ".interval")
_AUDIO_FOLDERS = {"wav", "wavs", "wave", "audio", "clips"}
_LABEL_FOLDER = re.compile(r"lab|label.*|textgrids?|phonelabeling|alignments?")
# Festvox keeps synthesised prompts under the names of the recordings.
_IGNORED_FOLDER = re.compile(r"\..*|__MACOSX|prompt-(wav|lab)")
_RECIPE_DEPTH = 3  # Kaldi's paths start two or three folders above `wav.scp`
_TIMED_LINE = re.compile(rb"^[^\w\n]*[\d.]+[ \t]+[\d.]+[ \t]+\S", re.MULTILINE)


def name_parts(name: str) -> list[str]:
    """The folders and the stem in an id, which may be a path with a suffix."""
    *folders, last = re.split(r"[/\\]", unicodedata.normalize("NFC", name.strip()))
    stem, dot, suffix = last.rpartition(".")
    return [*folders, stem if dot and f".{suffix.lower()}" in AUDIO + _LABELS else last]


def _key(stem: str) -> str:
    # Spreadsheets drop leading zeros.
    return unicodedata.normalize("NFC", stem).casefold().lstrip("0")


def _by_key(paths: Iterable[Path]) -> dict[str, list[Path]]:
    groups = defaultdict(list)
    for path in paths:
        groups[_key(path.stem)].append(path)
    return dict(groups)


def _walk(folder: Path) -> Iterator[Path]:
    seen = set()
    for parent, folders, files in os.walk(folder, followlinks=True):
        is_voice = "voice.yaml" in files and Path(parent) != folder
        if is_voice or (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not _IGNORED_FOLDER.fullmatch(name))
        yield from (Path(parent, name) for name in sorted(files) if not name.startswith("."))


def _is_alignment(path: Path) -> bool:
    """A `.lab` file may as well hold a plain transcript."""
    if path.suffix.lower() != ".lab" or path.parent.name.lower() == "labels":
        return path.suffix.lower() in _LABELS
    with path.open("rb") as file:
        return len(_TIMED_LINE.findall(file.read(2000).replace(b"\0", b""))) >= 2


class Contents:
    """Every file under a corpus's folder, with its recordings and alignments by name."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files = list(_walk(folder))
        self.audio = [path for path in self.files if path.suffix.lower() in AUDIO]
        self.labels = [path for path in self.files if _is_alignment(path)]
        self._audio, self._labels = _by_key(self.audio), _by_key(self.labels)

    def has(self, name: str) -> bool:
        key = _key(name_parts(name)[-1])
        return bool(name.strip()) and (key in self._audio or key in self._labels)

    def audio_at(self, written: str, home: Path) -> Path | None:
        """The audio file at a path, which is absolute or starts in `home` or a folder above it."""
        path = Path(written.replace("\\", "/"))
        if path.suffix.lower() not in AUDIO:
            return None
        places = (start / path for start in (home, *home.resolve().parents[:_RECIPE_DEPTH]))
        return next(filter(os.path.isfile, places), None)

    def audio_for(self, name: str, home: Path) -> Path | None:
        """The recording that a transcript in the folder `home` means by `name`."""
        parts = name_parts(name)

        def nearness(path: Path) -> tuple[int, ...]:
            pairs = zip(reversed(parts[:-1]), reversed(path.parent.parts), strict=False)
            return (
                sum(written.casefold() == found.casefold() for written, found in pairs),
                path.is_relative_to(home),
                path.stem == parts[-1],
                path.parent.name.lower() in _AUDIO_FOLDERS,
                -len(path.parts),
            )

        candidates = self._audio.get(_key(parts[-1]), [])
        best = max(map(nearness, candidates), default=None)
        nearest = [path for path in candidates if nearness(path) == best]
        if len({path.parent for path in nearest}) > 1:
            one, other = (self.shown(path) for path in (nearest[0], nearest[-1]))
            raise MoraeError(f"'{name}' could be {one} or {other}; write its folder in the id")
        return min(
            nearest,
            key=lambda path: (not name.endswith(path.name), AUDIO.index(path.suffix.lower())),
            default=None,
        )

    def labels_for(self, name: str, audio: Path | None, home: Path) -> Path | None:
        """Its alignment: beside the audio or in a folder of labels, and the fullest of several."""
        candidates = [
            path
            for path in self._labels.get(_key(name_parts(name)[-1]), [])
            if audio is None
            or path.parent == audio.parent
            or any(map(_LABEL_FOLDER.fullmatch, self.shown(path).lower().split("/")[:-1]))
        ]
        if len(candidates) < 2:
            return next(iter(candidates), None)
        folders = set((audio.parent if audio else home).parts)
        return min(
            candidates,
            key=lambda path: (
                -len(folders & set(path.parent.parts)),
                len(path.relative_to(self.folder).parts),
                -path.stat().st_size,
            ),
        )

    def shown(self, path: Path) -> str:
        return Path(os.path.relpath(path, self.folder)).as_posix()
