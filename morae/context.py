"""What the models are told about each phone of a sentence."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np


@dataclass(frozen=True)
class Context:
    """A sentence as numbers, with one row for each segment: a phone, a pause or a silence.

    A feature is named `group:detail`. The groups are `phone` (its own identity, class and
    traits), `neighbours`, `stress`, `tone`, `pause`, `onset`, `position`, `word` and `sentence`.
    """

    names: tuple[str, ...]
    """The name of each feature, in the order of the columns of `values`."""
    values: np.ndarray
    """The features, as float32 [segments, names]. Each lies within about 0 to 1."""
    phones: tuple[str, ...]
    """Each segment's `Phone.base`. The silences at the ends are `sil`."""
    classes: np.ndarray
    """Each segment's `PhoneClass`, as int64."""
    units: np.ndarray
    """The number of each segment's syllable or mora, as int64 from 0. A pause counts as one."""
    words: tuple[str, ...]
    """Each segment's word as spoken, in lower case; empty for a pause."""

    def select(self, names: Sequence[str]) -> np.ndarray:
        """The columns of `values` with these `names`, in order. An unknown name gives zeros."""
        if (names := tuple(names)) == self.names:
            return self.values
        columns = _columns(self.names, names)
        values = self.values.take(columns, axis=1)
        values[:, columns < 0] = 0
        return values


@lru_cache(maxsize=64)
def _columns(available: tuple[str, ...], wanted: tuple[str, ...]) -> np.ndarray:
    position = {name: index for index, name in enumerate(available)}
    return np.array([position.get(name, -1) for name in wanted])
