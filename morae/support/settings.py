"""Filling settings dataclasses from YAML, with errors that point at the key."""

import dataclasses
import difflib
import types
import typing
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from morae.errors import MoraeError

Settings = TypeVar("Settings")
_DESCRIPTIONS = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}


def suggestion(name: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest known one, or all of them."""
    choices = list(known)
    close = difflib.get_close_matches(name, choices, n=1)
    return f"did you mean '{close[0]}'?" if close else f"choose from {', '.join(choices)}"


def read_yaml(path: Path) -> Any:
    """The contents of a settings file."""
    import yaml

    from morae.support.textfile import read_text

    try:
        return yaml.safe_load(read_text(path))
    except (yaml.YAMLError, RecursionError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        line = f" line {mark.line + 1}" if mark else ""
        problem = getattr(error, "problem", None) or "unreadable"
        raise MoraeError(f"{path}{line} is not YAML ({problem}); correct it") from error


def from_mapping(kind: type[Settings], values: Any, where: str = "") -> Settings:
    """Build the dataclass `kind`. `where` is the dotted path that error messages start with.

    A `ValueError` from the dataclass's `__post_init__` is reported as a bad setting.
    """
    values = {} if values is None else values
    if not isinstance(values, Mapping):
        raise MoraeError(f"'{where or 'settings'}' must hold 'key: value' lines, not {values!r}")
    hints = typing.get_type_hints(kind)
    fields = {field.name: field for field in dataclasses.fields(kind)}  # type: ignore[arg-type]
    prefix = f"{where}." if where else ""
    for key in values:
        if key not in fields:
            raise MoraeError(f"unknown setting '{prefix}{key}'; {suggestion(str(key), fields)}")
    for name, field in fields.items():
        required = field.default is field.default_factory is dataclasses.MISSING
        if required and name not in values:
            raise MoraeError(f"setting '{prefix}{name}' is missing; add it")
    try:
        return kind(**{key: _convert(hints[key], v, prefix + key) for key, v in values.items()})
    except ValueError as error:
        raise MoraeError(f"bad setting{f' in {where!r}' if where else ''}: {error}") from error


def _convert(hint: Any, value: Any, where: str) -> Any:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if hint is Any:
        return value
    if origin in (types.UnionType, typing.Union):
        if value is None and type(None) in arguments:
            return None
        return _convert(arguments[0], value, where)
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        return from_mapping(hint, value, where)
    if origin is typing.Literal:
        if value not in arguments:
            remedy = suggestion(str(value), map(str, arguments))
            raise MoraeError(f"setting '{where}' cannot be {value!r}; {remedy}")
        return value
    if origin is tuple:
        if not isinstance(value, list | tuple):
            raise MoraeError(f"setting '{where}' must be a list such as [a, b], not {value!r}")
        return tuple(_convert(arguments[0], item, where) for item in value)
    if origin in (dict, Mapping):
        if not isinstance(value, Mapping):
            raise MoraeError(f"setting '{where}' must hold 'key: value' lines, not {value!r}")
        return {
            _convert(arguments[0], key, where): _convert(arguments[1], item, f"{where}.{key}")
            for key, item in value.items()
        }
    if hint is float and type(value) in (int, str):
        try:
            return float(value)  # YAML 1.1 reads 1e-3 as text
        except ValueError:
            pass
    if type(value) is not hint:
        raise MoraeError(f"setting '{where}' must be {_DESCRIPTIONS[hint]}, not {value!r}")
    return value
