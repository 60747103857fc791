"""Writing a test's folder, and never over anyone's answers."""

import os
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from morae.errors import MoraeError
from morae.listening.database import DATABASE, Database
from morae.listening.key import KEY, Key, read_key
from morae.listening.page import CLIPS, INDEX, PAGE_FOLDER, render_page


def check_free(folder: Path, force: bool) -> None:
    """Raise unless a test can be written to `folder` without loss."""
    if folder.exists() and not folder.is_dir():
        raise MoraeError(f"{folder} is a file; give a new or empty folder")
    if not any(folder.glob("[!.]*")):
        return
    if not (folder / KEY).exists():
        raise MoraeError(f"{folder} is not empty; give a new or empty folder")
    key = read_key(folder)
    if Database(folder, key.test).answers():
        raise MoraeError(f"{folder} holds listeners' answers; make the new test in another folder")
    page = folder / PAGE_FOLDER
    ours = {folder / KEY, folder / DATABASE, page / INDEX}
    ours |= {page / CLIPS / clip for clip in (*key.pair_of, key.volume_clip)}
    if other := sorted(p for p in folder.rglob("[!.]*") if p not in ours and not p.is_dir()):
        raise MoraeError(
            f"{other[0]} may hold answers to the test in {folder}; "
            "make the new test in another folder"
        )
    if not force:
        raise MoraeError(
            f"{folder} holds a test, and answers to it cannot be read without its key; "
            "choose another folder, or give --force if nobody has had its page"
        )


def write_test(folder: Path, key: Key, clips: Mapping[str, bytes], force: bool = False) -> None:
    check_free(folder, force)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".", suffix=".part", dir=folder) as name:
            draft = Path(name)
            _write_page(draft / PAGE_FOLDER, key, clips)
            (draft / KEY).write_bytes(key.to_json().encode())
            (folder / DATABASE).unlink(missing_ok=True)
            if (folder / PAGE_FOLDER).exists():
                shutil.move(folder / PAGE_FOLDER, draft / "replaced")
            (draft / KEY).replace(folder / KEY)
            (draft / PAGE_FOLDER).replace(folder / PAGE_FOLDER)
    except OSError as error:
        reason = error.strerror or error
        raise MoraeError(f"cannot write {folder}: {reason}; choose another place") from error


def _write_page(page: Path, key: Key, clips: Mapping[str, bytes]) -> None:
    (page / CLIPS).mkdir(parents=True)
    (page / INDEX).write_bytes(render_page(key).encode())
    moment = int((page / INDEX).stat().st_mtime)
    # In order of name and with one time, so that no listing shows the order they were made in.
    for name in sorted(clips):
        (page / CLIPS / name).write_bytes(clips[name])
        os.utime(page / CLIPS / name, (moment, moment))
