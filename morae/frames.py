"""Vocoder parameters, one row every 5 ms."""

from dataclasses import dataclass

import numpy as np

NARROW_RATE = 16_000
"""The lowest sample rate of a voice or a recording, which lacks the top of the band."""
ENVELOPE_SIZE = 48
DYNAMIC_WINDOWS = ((0.0, 1.0, 0.0), (-0.5, 0.0, 0.5), (1.0, -2.0, 1.0))
"""Static, delta and delta-delta, over the previous, present and next frame."""


@dataclass(frozen=True)
class Frames:
    """What the vocoder turns into sound, with one row every 5 ms.

    The properties are views of the columns of `values`, so changing them changes the sound.
    """

    values: np.ndarray
    """float32 [frames, 2 + 48 + bands]: voicing, log F0, the envelope, then aperiodicity."""

    def __len__(self) -> int:
        return len(self.values)

    @property
    def voicing(self) -> np.ndarray:
        """A value for each frame, which is above 0.5 where it is voiced."""
        return self.values[:, 0]

    @property
    def log_f0(self) -> np.ndarray:
        """The natural log of the pitch in hertz, interpolated through unvoiced stretches."""
        return self.values[:, 1]

    @property
    def envelope(self) -> np.ndarray:
        """The spectral envelope as WORLD codes it: 48 cosine coefficients of log mel power."""
        return self.values[:, 2 : 2 + ENVELOPE_SIZE]

    @property
    def aperiodicity(self) -> np.ndarray:
        """How much of the sound is noise, in decibels up to 0, in WORLD's bands of 3 kHz."""
        return self.values[:, 2 + ENVELOPE_SIZE :]

    def with_dynamics(self) -> np.ndarray:
        """[frames, 1 + 3n]: voicing, the n other columns, their deltas and their delta-deltas."""
        padded = np.pad(self.values[:, 1:], ((1, 1), (0, 0)), mode="edge")
        streams = [
            a * padded[:-2] + b * padded[1:-1] + c * padded[2:] for a, b, c in DYNAMIC_WINDOWS
        ]
        return np.hstack([self.values[:, :1], *streams])
