"""The learned vocoder's size and training schedule."""

from dataclasses import dataclass


@dataclass(frozen=True)
class VocoderSettings:
    steps: int = 2000
    """The most steps of training. With 0, the voice gets no learned vocoder."""
    epochs: int = 8
    """Training also stops after this many passes over the recordings."""
    channels: int = 128
    """The width of the network."""
    layers: int = 4
    """How many blocks the network has."""

    def __post_init__(self) -> None:
        if self.steps < 0 or min(self.epochs, self.layers) < 1 or self.channels < 16:
            raise ValueError("steps must be 0 or more, epochs and layers 1, and channels 16")
