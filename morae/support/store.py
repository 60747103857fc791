"""The work folder: results filed under a hash of all that they depend on.

So a killed run finds what it had finished, and a changed input misses only its own results.
"""

import hashlib
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.files import replacing

# Raise this when any stored result would now be computed differently.
_FORMAT = 2

Arrays = Mapping[str, np.ndarray]


def fingerprint(*parts: object) -> str:
    """A hash of arrays, bytes, and values whose `repr` says all about them."""
    digest = hashlib.sha256(str(_FORMAT).encode())
    for part in parts:
        if isinstance(part, np.ndarray):
            digest.update(repr(part.shape).encode() + part.tobytes())
        else:
            digest.update(part if isinstance(part, bytes) else ascii(part).encode())
        digest.update(b"\0")
    return digest.hexdigest()[:24]


@dataclass(frozen=True)
class Store:
    folder: Path
    """Absolute, since workers use it too."""

    def path(self, kind: str, key: str) -> Path:
        return self.folder / kind / key

    def load(self, kind: str, key: str) -> Arrays | None:
        try:
            with np.load(self.path(kind, f"{key}.npz")) as archive:
                return dict(archive)
        except (OSError, ValueError, EOFError, zipfile.BadZipFile):
            return None

    def save(self, kind: str, key: str, arrays: Arrays) -> None:
        with replacing(self.path(kind, f"{key}.npz")) as draft:
            np.savez(draft, allow_pickle=False, **arrays)

    def remember(self, kind: str, key: str, compute: Callable[[], Arrays]) -> Arrays:
        arrays = self.load(kind, key)
        if arrays is None:
            arrays = compute()
            self.save(kind, key, arrays)
        return arrays
