"""Writing files so that an interrupted run never leaves half of one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from morae.errors import MoraeError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which becomes `path` if the block succeeds."""
    draft = path.with_name(f".{path.stem[:80]}.{os.urandom(4).hex()}.part{path.suffix}")
    try:
        if path.is_dir():
            raise MoraeError(f"cannot write {path}: it is a folder; give a file name")
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.touch()
        yield draft
        draft.replace(path)
    except OSError as error:
        reason = error.strerror or error
        raise MoraeError(f"cannot write {path}: {reason}; choose another place") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def check_writable(folder: Path) -> None:
    """Make the folder if need be, and fail now if long work could not be saved there."""
    probe = folder / f".{os.urandom(4).hex()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch()
        probe.unlink()
    except OSError as error:
        reason = error.strerror or error
        raise MoraeError(f"cannot write in {folder}: {reason}; choose another place") from error


def write_whole(path: Path, content: str | bytes) -> None:
    """Write bytes, or text as UTF-8, all or nothing."""
    with replacing(path) as draft:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
