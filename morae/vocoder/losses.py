"""How a waveform is judged in training: by the spectral energy distance (Gritsenko et al. 2020).

A plain distance between spectra is least for a sound with no noise in it, which buzzes. So the
same frames are spoken twice, with other noise, and the distance between the two takes is
subtracted. That sum is least when the takes vary as much as speech does, and needs no adversary.
"""

from typing import Any

import numpy as np
import torch
from torch import Tensor, nn

from morae.support.spectra import mel_knots

_FLOOR = 2e-8  # of power, some 55 dB under speech
# The seconds of a window, its mel bands and its weight: for harmonics, formants and single pulses.
_RESOLUTIONS = ((0.043, 110, 1.0), (0.016, 40, 1.0), (0.004, 12, 0.4))
# Low harmonics never lie just where the tracked pitch puts them. In full, the second term would
# cover that error with noise, which is heard as hoarseness.
_REPULSION_HZ, _REPULSION = (800, 3000), (0.4, 0.9)


class EnergyDistance(nn.Module):
    def __init__(self, sample_rate: int) -> None:
        super().__init__()
        self.resolutions = nn.ModuleList(_Resolution(sample_rate, *each) for each in _RESOLUTIONS)

    def forward(self, real: Tensor, takes: Tensor) -> Tensor:
        """The loss for recordings [batch, samples] and two takes of each [2, batch, samples]."""
        return torch.stack([each(real, takes) for each in self.resolutions]).sum()


class _Resolution(nn.Module):
    window: Tensor
    bank: Tensor
    repulsion: Tensor

    def __init__(self, sample_rate: int, seconds: float, bands: int, weight: float) -> None:
        super().__init__()
        size, self.weight = 32 * round(seconds * sample_rate / 32), weight
        hertz, hats = mel_knots(bands, sample_rate, size)
        buffers = {
            "window": np.hanning(size + 1)[:-1] / (size * 3 / 8) ** 0.5,
            "bank": (hats / hats.sum(axis=1, keepdims=True).clip(min=1e-3)).T,
            "repulsion": np.interp(hertz, _REPULSION_HZ, _REPULSION),
        }
        for name, values in buffers.items():
            self.register_buffer(name, torch.tensor(values, dtype=torch.float32), False)

    def forward(self, real: Tensor, takes: Tensor) -> Tensor:
        wanted, made = self._log_mels(real), self._log_mels(takes)
        apart = ((made[0] - made[1]).abs() * self.repulsion).mean()
        return self.weight * ((made - wanted).abs().mean() - apart / 2)

    def _log_mels(self, samples: Tensor) -> Tensor:
        size = len(self.window)
        spectrum = torch.fft.rfft(samples.unfold(-1, size, size // 2) * self.window)
        return (_Power.apply(spectrum) @ self.bank + _FLOOR).log()


class _Power(torch.autograd.Function):
    """The squared magnitude, whose gradient autograd would take several passes over."""

    @staticmethod
    def forward(context: Any, spectrum: Tensor) -> Tensor:
        context.save_for_backward(spectrum)
        return spectrum.real.square() + spectrum.imag.square()

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> Tensor:
        return context.saved_tensors[0] * (2 * gradients[0])
