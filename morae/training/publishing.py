"""Putting a finished voice in place without ever leaving the old one damaged."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from morae.duration.backend import Fitted
from morae.errors import MoraeError
from morae.files import check_writable, write_whole
from morae.voices import folder as folders


def _sibling(output: Path, role: str) -> Path:
    return output.with_name(f".{output.name}.{role}")


def claim(output: Path) -> None:
    """Check that a voice may go to `output`, and finish a swap that a killed run left open."""
    if not output.exists() and (old := _sibling(output, "old")).is_dir():
        old.rename(output)
    if output.is_file() or (
        output.is_dir() and any(output.iterdir()) and not (output / folders.MANIFEST).exists()
    ):
        raise MoraeError(f"{output} exists and is not a voice; give a new or empty folder")
    check_writable(output.parent)


@contextmanager
def drafting(output: Path) -> Iterator[Path]:
    """Yield a folder that takes the place of `output` if the block succeeds.

    Whatever the user keeps in the old voice's folder is carried over.
    """
    draft, old = _sibling(output, "draft"), _sibling(output, "old")
    for leftover in (draft, old):
        shutil.rmtree(leftover, ignore_errors=True)
    try:
        if output.is_dir():
            shutil.copytree(output, draft, symlinks=True)
        yield draft
        if output.is_dir():
            output.rename(old)
        draft.rename(output)
    finally:
        if old.is_dir() and not output.exists():
            old.rename(output)
        for leftover in (draft, old):
            shutil.rmtree(leftover, ignore_errors=True)


def write_backend(folder: Path, name: str, fitted: Fitted) -> None:
    write_whole(folder / folders.duration_graph(name), fitted.graph)
    if fitted.acoustic_graph:
        write_whole(folder / folders.state_output_graph(name), fitted.acoustic_graph)


def remove_models(folder: Path) -> None:
    """Remove those that a new voice may not have, and so would not replace."""
    (folder / folders.VOCODER_GRAPH).unlink(missing_ok=True)
    for graph in folder.glob(folders.duration_graph("*")):
        graph.unlink()
