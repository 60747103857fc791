"""The fields of HTS full-context labels, and turning them into columns."""

import dataclasses
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np

from morae.context import Context
from morae.errors import MoraeError
from morae.labels import Interval

Column = tuple[str, np.ndarray]


class Fields:
    """A sentence's fields by their names in the HTS documents: `b4` is the fourth after `/B:`."""

    def __init__(self, segments: Sequence[Interval], sizes: Mapping[str, int]) -> None:
        position: dict[str, int] = {}
        for section, size in sizes.items():
            position |= {f"{section}{n + 1}": len(position) + n for n in range(size)}
        rows = [_split(segment.context) for segment in segments]
        for segment, row in zip(segments, rows, strict=True):
            if len(row) != len(position) and not segment.is_pause:
                raise MoraeError(
                    f"the label at {segment.start:g} s lacks fields; write all in one HTS form"
                )
        blank = ("x",) * len(position)
        columns = list(zip(*(r if len(r) == len(blank) else blank for r in rows), strict=True))
        self._columns = {name: columns[index] for name, index in position.items()}

    def text(self, name: str) -> tuple[str, ...]:
        return self._columns[name]

    def number(self, name: str) -> np.ndarray:
        """Zero where the field is undefined."""
        return np.array([_number(value) for value in self._columns[name]])

    def scaled(self, caps: Mapping[str, tuple[str, int]]) -> Iterator[Column]:
        """A column for each name in `caps`: its field's count, as a share of its cap."""
        for name, (field, cap) in caps.items():
            yield name, np.clip(self.number(field), 0, cap) / cap


def field_count(label: str) -> int:
    return len(_split(label))


def _split(label: str) -> tuple[str, ...]:
    return tuple(v for section in label.split("/")[1:] for v in _section_fields(section))


@lru_cache(maxsize=16384)
def _section_fields(section: str) -> list[str]:
    # A hyphen separates fields, except in a ToBI tone or as the sign of a section's first field.
    return re.findall(r"!?[LH]-(?:[LH]%)?|(?:^-)?[A-Za-z0-9]+", section[2:])


@lru_cache(maxsize=1024)
def _number(value: str) -> int:
    return int(value) if re.fullmatch(r"-?\d{1,6}", value) else 0


def one_hot(
    prefix: str, values: Sequence[str] | np.ndarray, options: Iterable[object]
) -> Iterator[Column]:
    options = list(options)
    matches = np.array(options)[:, None] == np.asarray(values)
    return zip(_names(prefix, tuple(options)), matches, strict=True)


@lru_cache(maxsize=256)
def _names(prefix: str, options: tuple[object, ...]) -> list[str]:
    return [f"{prefix}={option}" for option in options]


def shifted(values: np.ndarray, step: int) -> np.ndarray:
    """Each segment's neighbour `step` places on; zero or empty beyond the sentence."""
    margin = np.zeros(abs(step), values.dtype)
    return np.concatenate([margin, values, margin])[abs(step) + step :][: len(values)]


def far_neighbours(context: Context, inventory: Sequence[str]) -> Iterator[Column]:
    """A label names the two phones on each side; the shared features name only one."""
    for step in (-2, 2):
        phones = shifted(np.array(context.phones), step)
        yield from one_hot(f"neighbours:{step:+}.is", phones, inventory)


def extended(context: Context, columns: Iterable[Column]) -> Context:
    names, values = zip(*columns, strict=True)
    return dataclasses.replace(
        context,
        names=_joined(context.names, names),
        values=np.hstack([context.values, np.array(values, np.float32).T]),
    )


@lru_cache(maxsize=8)
def _joined(first: tuple[str, ...], second: tuple[str, ...]) -> tuple[str, ...]:
    return first + second
