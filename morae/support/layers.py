"""A layer that the acoustic model and the learned vocoder share."""

from torch import Tensor, nn

_TAPS = 5


class ConvNeXtBlock(nn.Module):
    """Mixes each channel along time, then the channels at each time (Liu et al. 2022)."""

    def __init__(self, channels: int, dilation: int) -> None:
        super().__init__()
        # In two dimensions, both PyTorch and ONNX Runtime have a fast kernel for this.
        self.along_time = nn.Conv2d(
            channels, channels, (1, _TAPS), 1, (0, _TAPS // 2 * dilation), (1, dilation), channels
        )
        self.norm = nn.LayerNorm(channels)
        self.widen = nn.Linear(channels, 2 * channels)
        self.narrow = nn.Linear(2 * channels, channels)

    def forward(self, x: Tensor) -> Tensor:
        """[batch, time, channels] to the same."""
        mixed = self.along_time(x[:, None].permute(0, 3, 1, 2)).permute(0, 2, 3, 1).squeeze(1)
        return x + self.narrow(nn.functional.gelu(self.widen(self.norm(mixed))))


def convnext_blocks(channels: int, count: int) -> nn.ModuleList:
    """Blocks whose dilations are 1 and 2 by turns."""
    return nn.ModuleList(ConvNeXtBlock(channels, 1 + number % 2) for number in range(count))
