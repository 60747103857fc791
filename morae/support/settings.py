"""Filling dataclasses from YAML or JSON, with errors that point at the key.

Every run reads a voice's manifest through this. Pydantic would add a quarter to the start-up, and
msgspec lets a misspelt key of a dataclass pass.
"""

import contextlib
import dataclasses
import difflib
import reprlib
import types
import typing
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from morae.errors import MoraeError

Settings = TypeVar("Settings")
_DESCRIPTIONS = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}
_LONGEST_KEY = 50


class SettingError(MoraeError):
    """What is wrong with the value at `key`, a dotted path."""

    key = ""
    problem: Literal["unknown", "missing", "invalid"] = "invalid"


@dataclasses.dataclass(frozen=True)
class Between:
    """Bounds a number, or the length of a text or list, as in `Annotated[int, Between(1, 9)]`."""

    low: float
    high: float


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


def from_mapping(
    kind: type[Settings],
    values: Any,
    where: str = "",
    *,
    noun: str = "setting",
    ignore_unknown: bool = False,
) -> Settings:
    """Build the dataclass `kind`, or raise `SettingError`.

    Messages call a key a `noun`, and start its dotted path with `where`. A `ValueError` from a
    dataclass's `__post_init__` is reported in the same way.
    """
    return _Checker(noun, ignore_unknown).convert(kind, values, where)


@dataclasses.dataclass(frozen=True)
class _Checker:
    noun: str
    ignore_unknown: bool

    def convert(self, hint: Any, value: Any, key: str) -> Any:
        origin, arguments = typing.get_origin(hint), typing.get_args(hint)
        if hint is Any:
            return value
        if origin is Annotated:
            return self._bounded(self.convert(arguments[0], value, key), arguments[1], key)
        if origin in (types.UnionType, typing.Union):
            return self._one_of(arguments, value, key)
        if dataclasses.is_dataclass(hint):
            return self._dataclass(hint, {} if value is None else value, key)
        if origin is Literal:
            if value not in arguments:
                remedy = suggestion(str(value)[:_LONGEST_KEY], map(str, arguments))
                raise _error(f"{self.noun} '{key}' cannot be {reprlib.repr(value)}; {remedy}", key)
            return value
        if origin is tuple:
            if not isinstance(value, list | tuple):
                raise self._must("be a list such as [a, b]", value, key)
            return tuple(self.convert(arguments[0], item, key) for item in value)
        if origin in (dict, Mapping):
            names, items = arguments
            return {
                self.convert(names, name, key): self.convert(items, item, f"{key}.{name}")
                for name, item in self._mapping(value, key).items()
            }
        if hint is float and type(value) in (int, str):
            with contextlib.suppress(ValueError, OverflowError):
                return float(value)  # YAML 1.1 reads 1e-3 as text
        if type(value) is not hint:
            raise self._must(f"be {_DESCRIPTIONS[hint]}", value, key)
        return value

    def _dataclass(self, kind: Any, values: Any, where: str) -> Any:
        hints = typing.get_type_hints(kind, include_extras=True)
        fields = {field.name: field for field in dataclasses.fields(kind)}
        prefix, given = f"{where}." if where else "", {}
        for name, value in self._mapping(values, where).items():
            key = prefix + (shown := str(name)[:_LONGEST_KEY])
            if name in fields:
                given[name] = self.convert(hints[name], value, key)
            elif not self.ignore_unknown:
                remedy = suggestion(shown, fields)
                raise _error(f"unknown {self.noun} '{key}'; {remedy}", key, "unknown")
        for name, field in fields.items():
            if name not in given and field.default is field.default_factory is dataclasses.MISSING:
                key = prefix + name
                raise _error(f"{self.noun} '{key}' is missing; add it", key, "missing")
        try:
            return kind(**given)
        except ValueError as error:
            place = f" in {where!r}" if where else ""
            raise _error(f"bad {self.noun}{place}: {error}", where) from error

    def _one_of(self, hints: tuple[Any, ...], value: Any, key: str) -> Any:
        if value is None and types.NoneType in hints:
            return None
        errors = []
        for hint in (each for each in hints if each is not types.NoneType):
            try:
                return self.convert(hint, value, key)
            except SettingError as error:
                errors.append(error)
        raise max(errors, key=lambda error: len(error.key))  # the one that got furthest

    def _bounded(self, value: Any, bounds: Between, key: str) -> Any:
        size = len(value) if isinstance(value, str | tuple) else value
        if not bounds.low <= size <= bounds.high:
            wanted = "be" if size is value else "have a length"
            raise self._must(f"{wanted} from {bounds.low:g} to {bounds.high:g}", size, key)
        return value

    def _mapping(self, value: Any, key: str) -> Mapping[Any, Any]:
        if not isinstance(value, Mapping):
            raise self._must("hold 'key: value' pairs", value, key)
        return value

    def _must(self, wanted: str, value: Any, key: str) -> SettingError:
        subject = f"{self.noun} '{key}'" if key else f"the {self.noun}s"
        return _error(f"{subject} must {wanted}, not {reprlib.repr(value)}", key)


def _error(message: str, key: str, problem: Any = "invalid") -> SettingError:
    error = SettingError(message)
    error.key, error.problem = key, problem
    return error
