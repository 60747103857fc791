"""Finding the answers among the files that listeners have sent back."""

import warnings
from collections.abc import Callable, Iterable
from pathlib import Path

from morae.errors import MoraeError, MoraeWarning
from morae.listening.answers import FORMAT, Answer, parse_answers, printable
from morae.listening.formats import versioned_json
from morae.listening.key import KEY, Key

_LARGEST_FILE = 64 << 20
_MOST_NAMED = 20


def read_returned(paths: Iterable[Path], key: Key, is_ours: Callable[[Path], bool]) -> list[Answer]:
    """A folder stands for all the files under it, but those that Morae itself wrote."""
    answers = []
    for path in paths:
        if not path.exists():
            raise MoraeError(f"{path} does not exist; give an answer file or a folder of them")
        if path.is_dir():
            answers += _read_folder(path, key, is_ours)
        else:
            answers += parse_answers(_content(path), key, path)
    return answers


def _read_folder(folder: Path, key: Key, is_ours: Callable[[Path], bool]) -> list[Answer]:
    """Mail programs and browsers rename files, so one is known by its content."""
    answers, skipped = [], []
    for path in sorted(folder.rglob("*")):
        inner = path.relative_to(folder)
        is_hidden = any(part.startswith(".") for part in inner.parts)
        is_searched = path.is_dir() and not path.is_symlink()
        if is_hidden or is_searched or path.name == KEY or is_ours(path):
            continue
        content = _content(path) if path.is_file() else b""
        is_expected = path.parent == folder and path.suffix == ".json"
        if is_expected or "test" in (versioned_json(content, FORMAT, path) or ()):
            answers += parse_answers(content, key, path)
        else:
            skipped.append(printable(str(inner)))
    if skipped:
        more = len(skipped) - _MOST_NAMED
        names = ", ".join(skipped[:_MOST_NAMED]) + f" and {more} more" * (more > 0)
        message = f"in {folder}, skipped what is no answer file: {names}; unpack any archive"
        warnings.warn(message, MoraeWarning, stacklevel=4)
    elif not answers:
        warnings.warn(f"{folder} holds no answer files", MoraeWarning, stacklevel=4)
    return answers


def _content(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_LARGEST_FILE)
