"""The acoustic model's size and training schedule."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class AcousticSettings:
    width: int = 192
    """The width of the layers over phones."""
    hidden: int = 128
    """The LSTM's units in each direction."""
    dropout: float = 0.15
    epochs: int = 24
    max_steps: int = 12_000
    """Bounds the time that a large corpus takes."""
    batch_size: int = 16
    """How many chunks of 1.28 s make a batch."""
    learning_rate: float = 8e-3
    weight_decay: float = 0.1
    phone_layers: int = 6
    """How many convolutions run over the phones."""
    frame_layers: int = 3
    """How many ConvNeXt blocks follow the LSTM. With any, the LSTM steps by 20 ms and not 10."""

    def __post_init__(self) -> None:
        for name in ("width", "hidden", "epochs", "max_steps", "batch_size", "learning_rate"):
            if not getattr(self, name) > 0:
                raise ValueError(f"{name} must be above 0")
        if min(self.phone_layers, self.frame_layers) < 0:
            raise ValueError("phone_layers and frame_layers must be 0 or more")
        if not (0 <= self.dropout < 1 and self.weight_decay >= 0):
            raise ValueError("dropout must be from 0 to under 1, and weight_decay 0 or more")

    def steps_for(self, chunks: float) -> int:
        return min(self.max_steps, math.ceil(self.epochs * chunks / self.batch_size))
