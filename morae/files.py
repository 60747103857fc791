"""Writing files so that none is ever half-written, and no input is lost."""

import os
import re
import stat
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from morae.errors import MoraeError

File = str | os.PathLike[str] | int
"""A path, or an open descriptor such as 0 for standard input."""
_DRAFT = re.compile(r"(?s)\..*\.[\da-f]{8}\.part(?:\.[^.]*)?")
_STREAMS = {0: "standard input", 1: "standard output"}


def check_outputs(outputs: Iterable[File | None], inputs: Iterable[File | None] = ()) -> None:
    """Fail if an output is an input or another output, under any name or through any link."""
    written: dict[Hashable, File] = {}
    for output in outputs:
        if output is not None and (identity := _identity(output)):
            if identity in written:
                first, second = _name(written[identity]), _name(output)
                raise MoraeError(f"the outputs {first} and {second} are one file; rename one")
            written[identity] = output
    if all(isinstance(identity, str) for identity in written):  # none exists yet
        return
    for source in inputs:
        if source is not None and (identity := _identity(source)) in written:
            raise MoraeError(
                f"writing {_name(written[identity])} would replace an input, {_name(source)}; "
                "give the output another name"
            )


def _identity(file: File) -> Hashable:
    """What all names of a file share. A pipe or a device has nothing, since it stores nothing."""
    path = file if isinstance(file, int) else os.path.realpath(file)
    try:
        status = os.stat(path)  # noqa: PTH116
    except OSError:
        return None if isinstance(path, int) else os.path.normcase(path)
    is_stored = stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)
    return (status.st_dev, status.st_ino) if is_stored else None


def _name(file: File) -> str:
    return _STREAMS.get(file, "an open file") if isinstance(file, int) else os.fspath(file)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which becomes `path` if the block succeeds.

    A file that is replaced keeps its mode and owner, and a symbolic link keeps leading to it.
    """
    if _DRAFT.fullmatch(path.name):  # its own block will report errors, under the real name
        yield path
        return
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{path.stem[:50]}.{os.urandom(4).hex()}.part{path.suffix}"
    try:
        old = _replaceable(path, target)
        target.parent.mkdir(parents=True, exist_ok=True)
        draft.touch(0o600 if old else 0o666, exist_ok=False)
        if old:
            with suppress(OSError, AttributeError):  # not every user or system may
                os.chown(draft, -1, old.st_gid)
                os.chown(draft, old.st_uid, -1)
            with suppress(OSError):
                draft.chmod(stat.S_IMODE(old.st_mode))
        yield draft
        draft.replace(target)
    except OSError as error:
        reason = error.strerror or error
        raise MoraeError(f"cannot write {path}: {reason}; choose another place") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _replaceable(path: Path, target: Path) -> os.stat_result | None:
    """The status of the file that is there, if one is."""
    if not target.exists():
        return None
    if not target.is_file():
        kind = "a folder" if target.is_dir() else "a pipe or a device"
        raise MoraeError(f"cannot write {path}: it is {kind}; give a file name")
    if not os.access(target, os.W_OK):
        raise MoraeError(f"cannot write {path}: it is read-only; give another name")
    return target.stat()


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
