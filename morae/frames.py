"""Vocoder parameters, one row every 5 ms."""

from dataclasses import dataclass

import numpy as np

ENVELOPE_SIZE = 48
DYNAMIC_WINDOWS = ((0.0, 1.0, 0.0), (-0.5, 0.0, 0.5), (1.0, -2.0, 1.0))
"""Static, delta and delta-delta, over the previous, present and next frame."""


@dataclass(frozen=True)
class Frames:
    values: np.ndarray
    """float32 [frames, 2 + 48 + bands]. The properties are views of its columns, in order."""

    def __len__(self) -> int:
        return len(self.values)

    @property
    def voicing(self) -> np.ndarray:
        """Above 0.5 where the frame is voiced."""
        return self.values[:, 0]

    @property
    def log_f0(self) -> np.ndarray:
        """Natural log of hertz, interpolated through unvoiced stretches."""
        return self.values[:, 1]

    @property
    def envelope(self) -> np.ndarray:
        """WORLD's coded envelope: a cosine transform of log power on the mel scale."""
        return self.values[:, 2 : 2 + ENVELOPE_SIZE]

    @property
    def aperiodicity(self) -> np.ndarray:
        """Decibels, in WORLD's bands of 3 kHz."""
        return self.values[:, 2 + ENVELOPE_SIZE :]

    def with_dynamics(self) -> np.ndarray:
        """[frames, 1 + 3n]: voicing, then the n other columns under each of `DYNAMIC_WINDOWS`."""
        padded = np.pad(self.values[:, 1:], ((1, 1), (0, 0)), mode="edge")
        streams = [
            a * padded[:-2] + b * padded[1:-1] + c * padded[2:] for a, b, c in DYNAMIC_WINDOWS
        ]
        return np.hstack([self.values[:, :1], *streams])
