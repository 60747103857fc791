"""Dense layers followed by LSTM layers, as every duration network has them."""

from dataclasses import dataclass
from typing import Literal

import torch
from torch import Tensor, nn

from morae.duration.fitting.validated import Validated

_ACTIVATIONS = {"relu": nn.ReLU, "tanh": nn.Tanh, "sigmoid": nn.Sigmoid}


@dataclass(frozen=True)
class Shape(Validated):
    """The layers of a network."""

    dense: tuple[int, ...] = ()
    """Units in each dense layer."""
    lstm: tuple[int, ...] = ()
    """Units, per direction, in each LSTM layer after them."""
    bidirectional: bool = True
    activation: Literal["relu", "tanh", "sigmoid"] = "relu"
    dropout: float = 0.0
    input_dropout: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if min((*self.dense, *self.lstm), default=0) < 1:
            raise ValueError("dense and lstm must list at least one layer, of 1 unit or more")
        if not (0 <= self.dropout <= 0.9 and 0 <= self.input_dropout <= 0.9):
            raise ValueError("dropout and input_dropout must be between 0 and 0.9")


class _Dropout(nn.Module):
    """Dropout that takes eight decisions from each random number, which a CPU is slow to draw."""

    def __init__(self, share: float) -> None:
        super().__init__()
        self.dropped = round(share * 256)

    def forward(self, x: Tensor) -> Tensor:
        if not (self.training and self.dropped):
            return x
        draws = torch.empty(x.numel() // 8 + 1, dtype=torch.int64, device=x.device)
        octets = draws.random_(-(2**63), None).view(torch.uint8)[: x.numel()].view(x.shape)
        kept = octets.clamp_(self.dropped - 1, self.dropped).sub_(self.dropped - 1)
        return x * kept.to(x.dtype).mul_(256 / (256 - self.dropped))


class Counted(nn.Module):
    """A network whose runs an exported graph counts: one for each row of its last argument."""


class Stack(Counted):
    """The hidden layers of a `Shape`, which map [..., inputs] to [..., width].

    With LSTM layers, the input must be [batch, time, inputs].
    """

    def __init__(self, inputs: int, shape: Shape) -> None:
        super().__init__()
        self.drop = _Dropout(shape.dropout)
        self.dense = nn.Sequential(_Dropout(shape.input_dropout))
        for units in shape.dense:
            layer = nn.Linear(inputs, units)
            if shape.activation != "relu":
                # torch's own scale lets the signal die out in a deep stack of these.
                nn.init.xavier_uniform_(layer.weight, 4 if shape.activation == "sigmoid" else 1)
            self.dense.extend([layer, _ACTIVATIONS[shape.activation](), _Dropout(shape.dropout)])
            inputs = units
        # The last dense layer also reaches the output directly, which speeds learning.
        self.bypass = inputs if shape.dense and shape.lstm else 0
        self.lstms = nn.ModuleList()
        for units in shape.lstm:
            self.lstms.append(
                nn.LSTM(inputs, units, batch_first=True, bidirectional=shape.bidirectional)
            )
            inputs = units * (1 + shape.bidirectional)
        self.width = inputs + self.bypass

    def forward(self, x: Tensor) -> Tensor:
        x = local = self.dense(x)
        for lstm in self.lstms:
            x = self.drop(lstm(x)[0])
        return torch.cat([x, local], dim=-1) if self.bypass else x


class Head(nn.Linear):
    """An output layer that is zero at first, so that training starts from the corpus's average."""

    def reset_parameters(self) -> None:
        nn.init.zeros_(self.weight)
        nn.init.zeros_(self.bias)

    def forward(self, x: Tensor) -> Tensor:
        return super().forward(x).float()


def with_head(inputs: int, shape: Shape, outputs: int) -> nn.Sequential:
    """A whole network: the hidden layers, and an output layer."""
    stack = Stack(inputs, shape)
    return nn.Sequential(stack, Head(stack.width, outputs))
