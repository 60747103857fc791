"""What the models are told about each phone of a sentence."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np


@dataclass(frozen=True)
class Context:
    """One row per segment, silences and pauses included.

    A feature is named `group:detail`. The groups are `phone` (its own identity, class and
    traits), `neighbours`, `stress`, `tone`, `pause`, `onset`, `position`, `word` and `sentence`.
    """

    names: tuple[str, ...]
    values: np.ndarray
    """float32 [segments, names], each within about 0 to 1."""
    phones: tuple[str, ...]
    """Each segment's `Phone.base`. The silences at the ends are `sil`."""
    classes: np.ndarray
    """int64 [segments], of `PhoneClass`."""
    units: np.ndarray
    """int64 [segments]: the syllable or mora, counted from 0. A pause is a unit of its own."""
    words: tuple[str, ...]
    """Each segment's word as spoken, in lower case; empty for a pause."""

    def select(self, names: Sequence[str]) -> np.ndarray:
        """The columns that a model was trained on. One that is no longer computed is zero."""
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
