"""A hash of the code that fits a model, so that no result is shown for code that has changed."""

import ast
import inspect
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch

import morae
from morae.duration.backend import Backend
from morae.support.store import fingerprint


def code_fingerprint(backend: Backend) -> str:
    """Covers the backend's source, all that it imports from Morae or its own package, the files
    that it reads, and the versions of PyTorch and NumPy."""
    classes = [kind for kind in type(backend).__mro__ if issubclass(kind, Backend)]
    roots = {"morae": Path(morae.__file__).parents[1]}
    pending = list(backend.files())
    for kind in classes:
        package = kind.__module__.partition(".")[0]
        if (file := getattr(sys.modules.get(package), "__file__", None)) is None:
            continue  # It was typed into an interpreter, and has no source.
        top = Path(file)
        roots.setdefault(package, top.parents[1] if top.name == "__init__.py" else top.parent)
        pending.append(Path(inspect.getfile(kind)))
    contents: dict[Path, bytes] = {}
    while pending:
        if (path := pending.pop()) not in contents and path.is_file():
            contents[path] = path.read_bytes()
            if path.suffix == ".py":
                pending += _imported_files(path, contents[path], roots)
    versions = morae.__version__, torch.__version__, np.__version__
    return fingerprint(versions, *sorted(contents.values()))


def _imported_files(path: Path, source: bytes, roots: dict[str, Path]) -> Iterator[Path]:
    """The files that each import could name, inside functions too. Not all of them exist."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names, level = [alias.name for alias in node.names], 0
        elif isinstance(node, ast.ImportFrom):
            module, level = node.module or "", node.level
            names = [module, *(f"{module}.{alias.name}".lstrip(".") for alias in node.names)]
        else:
            continue
        for name in names:
            # The top of Morae names all of its API, and none of that fits a model.
            if name == "morae":
                continue
            if root := path.parents[level - 1] if level else roots.get(name.partition(".")[0]):
                stem = root.joinpath(*name.split("."))
                yield from (stem.with_suffix(".py"), stem / "__init__.py")
