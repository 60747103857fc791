"""A network that predicts a phone's length, or its logarithm, by least squares."""

import numpy as np
import torch
from torch import Tensor

from morae.duration.fitting.graph import Lengths, Sentence
from morae.duration.fitting.layers import Shape, with_head
from morae.duration.fitting.objective import LengthNetwork


class Regression(LengthNetwork):
    def __init__(self, inputs: int, shape: Shape, lengths: np.ndarray, logarithmic: bool) -> None:
        """`lengths` are the training lengths, whose mean and spread scale the output."""
        super().__init__()
        self.logarithmic = logarithmic
        targets = self._target(torch.from_numpy(lengths)).numpy()
        self.centre, self.spread = float(targets.mean()), max(float(targets.std()), 0.1)
        self.stack = with_head(inputs, shape, 1)

    def forward(self, sentence: Sentence) -> Lengths:
        return Lengths(self.frames(self.stack(sentence.features[None])[0]))

    def frames(self, outputs: Tensor) -> Tensor:
        target = self.centre + self.spread * outputs[..., 0]
        return target.exp() if self.logarithmic else target

    def losses(self, outputs: Tensor, lengths: Tensor) -> Tensor:
        return (outputs[..., 0] - (self._target(lengths) - self.centre) / self.spread) ** 2

    def _target(self, lengths: Tensor) -> Tensor:
        return lengths.clamp(min=1).log() if self.logarithmic else lengths
