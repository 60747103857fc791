"""The acoustic model's size and training schedule."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class AcousticSettings:
    width: int = 192
    """Of the layers over phones."""
    hidden: int = 128
    """Of the LSTM, in each direction."""
    dropout: float = 0.15
    epochs: int = 50
    max_steps: int = 12_000
    """Bounds the time that a large corpus takes."""
    batch_size: int = 24
    """In chunks of 1.28 s."""
    learning_rate: float = 3e-3
    weight_decay: float = 0.1

    def __post_init__(self) -> None:
        for name in ("width", "hidden", "epochs", "max_steps", "batch_size", "learning_rate"):
            if not getattr(self, name) > 0:
                raise ValueError(f"{name} must be above 0")
        if not (0 <= self.dropout < 1 and self.weight_decay >= 0):
            raise ValueError("dropout must be from 0 to under 1, and weight_decay 0 or more")

    def steps_for(self, chunks: float) -> int:
        return min(self.max_steps, math.ceil(self.epochs * chunks / self.batch_size))
