"""Finding duration backends by name, Morae's own and those of other packages."""

import importlib
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from morae.duration.backend import Backend
from morae.errors import MoraeError
from morae.support.packages import naming_missing_packages
from morae.support.settings import from_mapping, suggestion

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

_ENTRY_POINT_GROUP = "morae.backends"
_OWN = {
    "tree": ("tree", "Tree"),
    "pmt": ("pmt", "Pmt"),
    "elm-dt": ("elm_dt", "ElmDt"),
    "class-dnn": ("class_dnn", "ClassDnn"),
    "merlin-dnn": ("merlin_dnn", "MerlinDnn"),
    "binned": ("binned", "Binned"),
    "mdn-hsmm": ("mdn_hsmm", "MdnHsmm"),
    "frame-dnn": ("frame_dnn", "FrameDnn"),
    "average": ("average", "Average"),
}
STANDARD_BACKENDS = tuple(name for name in _OWN if name not in ("frame-dnn", "average"))
"""The five papers' methods and two baselines, which voices hold by default."""


def backend_names() -> tuple[str, ...]:
    """Every backend that can be trained. None of them is imported."""
    return (*_OWN, *sorted(_outside().keys() - _OWN.keys()))


def create_backend(
    name: str, settings: Mapping[str, Any] | None = None, where: str | None = None
) -> Backend:
    """A backend ready to fit. `where` is the settings' place in their file, for error messages."""
    kind = _backend_class(name)
    return kind(from_mapping(kind.Settings, settings, where or name))


def _outside() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    return {entry.name: entry for entry in entry_points(group=_ENTRY_POINT_GROUP)}


def _backend_class(name: str) -> type[Backend]:
    if name in _OWN:
        module, attribute = _OWN[name]
        with naming_missing_packages():
            return getattr(importlib.import_module(f"morae.duration.backends.{module}"), attribute)
    entry = _outside().get(name)
    if entry is None:
        raise MoraeError(f"unknown duration backend '{name}'; {suggestion(name, backend_names())}")
    try:
        kind = entry.load()
    except Exception as error:  # another package's code may raise anything
        raise MoraeError(
            f"backend '{name}' cannot be loaded from {entry.value}: {error}; repair its package"
        ) from error
    if not (isinstance(kind, type) and issubclass(kind, Backend)):
        raise MoraeError(f"{entry.value} is not a Backend; make it a subclass of that")
    return kind
