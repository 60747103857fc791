"""Pitch and loudness as curves over a sentence.

A point on a curve is tied to a *place*: the row of a phone, plus the share of it that has passed.
So 2.5 is the middle of phone 2 however long that is, and a curve follows any change of length.
"""

from dataclasses import dataclass, fields

import numpy as np

SEMITONE = np.log(2) / 12
"""In natural log hertz."""


@dataclass(frozen=True, eq=False)
class Contour:
    """Values at places, in order, joined by straight lines and held beyond the ends."""

    places: np.ndarray
    """Each is the row of a phone, plus the share of it that has passed."""
    values: np.ndarray
    """One for each place."""

    def at(self, places: np.ndarray) -> np.ndarray:
        """The curve's values.

        Args:
            places: Where to read it.
        """
        return np.interp(places, self.places, self.values)


@dataclass(frozen=True, eq=False)
class Contours:
    """What a `Timing` asks of pitch and loudness. The pitch curves apply in this order."""

    melody: Contour | None = None
    """Log F0, in place of the voice's own."""
    shift: Contour | None = None
    """Semitones to add."""
    points: Contour | None = None
    """Log F0 that the melody is bent to pass through."""
    gain: Contour | None = None
    """Decibels to add."""

    def moved(self, rows: int) -> "Contours":
        """The same curves, `rows` phones later."""
        curves = (getattr(self, each.name) for each in fields(self))
        return Contours(*(c and Contour(c.places + rows, c.values) for c in curves))


def smoothed(values: np.ndarray, reach: int) -> np.ndarray:
    """The mean of each value and `reach` neighbours on either side."""
    return neighbourhoods(values, reach).mean(axis=1)


def neighbourhoods(values: np.ndarray, reach: int) -> np.ndarray:
    """[values, 2 * reach + 1]: each value with its neighbours. Those at the ends are repeated."""
    padded = np.pad(values, reach, mode="edge")
    return np.lib.stride_tricks.sliding_window_view(padded, 2 * reach + 1)
