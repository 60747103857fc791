"""Putting a finished voice in place without ever leaving the old one damaged."""

import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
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


def write_voice(
    output: Path, manifest: folders.Manifest, graphs: Mapping[str, bytes], adds: bool = False
) -> None:
    """Write a voice that holds all that it needs. Unless it `adds` to one, the old graphs go."""
    with drafting(output) as draft:
        if not adds:
            for pattern in (folders.VOCODER_GRAPH, folders.duration_graph("*")):
                for graph in draft.glob(pattern):
                    graph.unlink()
        for name, contents in graphs.items():
            write_whole(draft / name, contents)
        write_whole(draft / folders.MANIFEST, replace(manifest, differs_from="").to_yaml())


def backend_graphs(backends: Mapping[str, Fitted]) -> dict[str, bytes]:
    """The graphs of fitted backends, by their paths in a voice's folder."""
    graphs = {folders.duration_graph(name): each.graph for name, each in backends.items()}
    for name, each in backends.items():
        if each.acoustic_graph:
            graphs[folders.state_output_graph(name)] = each.acoustic_graph
    return graphs
