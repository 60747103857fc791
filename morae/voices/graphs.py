"""A voice's networks, which a built-in voice may keep as differences from another's.

Voices that one many-speaker network made have graphs of the same length, in which only the bytes of
a few small weights differ. Such a graph is stored as its CRC-32, and then the exclusive or of the
two files, compressed.
"""

import zlib
from pathlib import Path

import numpy as np

from morae.errors import MoraeError
from morae.voices import folder as folders

DIFFERENCE = ".difference"


def graph_names(folder: Path, manifest: folders.Manifest) -> list[str]:
    """The paths, within a folder, of all the voice's graphs."""
    names = [folders.ACOUSTIC_GRAPH, *[folders.VOCODER_GRAPH] * manifest.learned_vocoder]
    for backend in manifest.durations:
        names.append(folders.duration_graph(backend))
        outputs = folders.state_output_graph(backend)
        names += [outputs] * _nearest_whole(folder, manifest, outputs).is_file()
    return names


def find_graph(folder: Path, manifest: folders.Manifest, name: str) -> Path | bytes:
    """The graph's file, which may be missing, or its contents if they are stored in parts."""
    if not manifest.differs_from or (folder / name).exists():
        return folder / name
    base = find_graph(*_base(manifest), name)
    if not (path := folder / f"{name}{DIFFERENCE}").exists():
        return base
    try:
        stored = path.read_bytes()
        graph = _either(_contents(base), zlib.decompress(stored[4:]))
        if _checksum(graph) == stored[:4]:
            return graph
    except (OSError, ValueError, zlib.error):
        pass
    raise MoraeError(
        f"{path} does not fit the voice '{manifest.differs_from}' of this Morae; "
        "install Morae again, or make the copy again with 'tts voices NAME --copy DIR'"
    )


def read_graph(folder: Path, manifest: folders.Manifest, name: str) -> bytes:
    return _contents(find_graph(folder, manifest, name))


def read_graphs(folder: Path, manifest: folders.Manifest) -> dict[str, bytes]:
    return {name: read_graph(folder, manifest, name) for name in graph_names(folder, manifest)}


def difference(base: bytes, graph: bytes) -> bytes:
    """What to store in place of `graph`, which is as long as `base`."""
    return _checksum(graph) + zlib.compress(_either(base, graph), 9)


def _base(manifest: folders.Manifest) -> tuple[Path, folders.Manifest]:
    if manifest.differs_from not in folders.built_in_voices():
        raise MoraeError(f"voice '{manifest.name}' needs '{manifest.differs_from}'; upgrade Morae")
    folder = folders.BUILT_IN / manifest.differs_from
    return folder, folders.read_manifest(folder)


def _nearest_whole(folder: Path, manifest: folders.Manifest, name: str) -> Path:
    if manifest.differs_from and not (folder / name).exists():
        return _nearest_whole(*_base(manifest), name)
    return folder / name


def _contents(graph: Path | bytes) -> bytes:
    try:
        return graph if isinstance(graph, bytes) else graph.read_bytes()
    except OSError as error:
        raise MoraeError(f"cannot read {graph!s}; copy or train the voice again") from error


def _either(first: bytes, second: bytes) -> bytes:
    return (np.frombuffer(first, np.uint8) ^ np.frombuffer(second, np.uint8)).tobytes()


def _checksum(graph: bytes) -> bytes:
    return zlib.crc32(graph).to_bytes(4)
