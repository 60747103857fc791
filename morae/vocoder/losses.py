"""How a waveform is judged in training: by its mel spectra, and by discriminators."""

from itertools import pairwise

import torch
from torch import Tensor, nn
from torch.nn.utils.parametrizations import weight_norm

from morae.support.spectra import mel_knots

_FLOOR = 2e-8  # of power, some 55 dB under speech


class LogSpectrum(nn.Module):
    """[batch, samples] to log power [batch, time, bands], in `bands` mel bands or else in bins."""

    window: Tensor
    bank: Tensor | None

    def __init__(self, sample_rate: int, seconds: float, bands: int | None = None) -> None:
        super().__init__()
        size = 32 * round(seconds * sample_rate / 32)
        self.register_buffer("window", torch.hann_window(size) / (size * 3 / 8) ** 0.5, False)
        bank = None
        if bands:
            hats = torch.from_numpy(mel_knots(bands, sample_rate, size)[1]).float()
            bank = (hats / hats.sum(dim=1, keepdim=True).clamp(min=1e-3)).T
        self.register_buffer("bank", bank, False)

    def forward(self, samples: Tensor) -> Tensor:
        size = len(self.window)
        spectrum = torch.fft.rfft(samples.unfold(1, size, size // 4) * self.window)
        power = _Power.apply(spectrum)
        return ((power if self.bank is None else power @ self.bank) + _FLOOR).log()


class _Power(torch.autograd.Function):
    """The squared magnitude, whose gradient autograd would take several passes over."""

    @staticmethod
    def forward(context: torch.autograd.function.FunctionCtx, spectrum: Tensor) -> Tensor:
        context.save_for_backward(spectrum)
        return spectrum.real.square() + spectrum.imag.square()

    @staticmethod
    def backward(context: torch.autograd.function.FunctionCtx, gradient: Tensor) -> Tensor:  # type: ignore[override]
        return context.saved_tensors[0] * (2 * gradient)  # type: ignore[attr-defined]


class MelDiscriminator(nn.Module):
    """Judges the whole spectrum's shape and its movement."""

    def __init__(self, bands: int) -> None:
        super().__init__()
        sizes = zip(pairwise((bands, 128, 128, 128, 1)), (1, 2, 1, 1), strict=True)
        self.layers = _stack([nn.Conv1d(a, b, 3, stride, 1) for (a, b), stride in sizes])

    def forward(self, spectra: Tensor) -> Tensor:
        return self.layers(spectra.transpose(1, 2) / 6 + 1.7)


class PatchDiscriminator(nn.Module):
    """Judges the texture of a spectrogram: its harmonics, or with a short window, its pulses."""

    def __init__(self, time_stride: int) -> None:
        super().__init__()
        self.layers = _stack(
            [
                nn.Conv2d(2, 16, 5, (time_stride, 2), 2),
                nn.Conv2d(16, 24, 3, 2, 1),
                nn.Conv2d(24, 32, 3, 2, 1),
                nn.Conv2d(32, 32, 3, (1, 2), 1),
                nn.Conv2d(32, 1, 3, 1, 1),
            ]
        )

    def forward(self, spectra: Tensor) -> Tensor:
        height = torch.linspace(-1, 1, spectra.shape[2], device=spectra.device).expand_as(spectra)
        return self.layers(torch.stack([spectra / 6 + 2, height], dim=-1).permute(0, 3, 1, 2))


def _stack(convolutions: list[nn.Module]) -> nn.Sequential:
    layers = [part for each in convolutions for part in (weight_norm(each), nn.LeakyReLU(0.2))]
    return nn.Sequential(*layers[:-1])
