"""The learned vocoder in PyTorch, so that it can be trained through the waveform.

With its last layer at zero it is WORLD: the envelope, shared between pulses and noise by the
aperiodicity, with a fixed phase. The network adds to the logarithms of those filters and of the
noise's gain, as in the neural homomorphic vocoder (Liu et al. 2020). Pitch never passes through
it, so that any melody and any length can be asked for.
"""

import numpy as np
import torch
from torch import Tensor, nn

from morae.frames import ENVELOPE_SIZE
from morae.support.layers import convnext_blocks
from morae.support.onnx_export import export_graph
from morae.support.spectra import aperiodicity_basis, envelope_basis, mel_knots, minimum_phase
from morae.vocoder.learned import (
    FRAMES_PER_FILTER,
    GAINS_PER_FRAME,
    HIGHEST_HARMONIC,
    filter_sizes,
    line_weights,
)

_PULSE_KNOTS, _NOISE_KNOTS, _PHASE_KNOTS = 96, 48, 12
_GAINS = FRAMES_PER_FILTER * GAINS_PER_FRAME
_FAMILIAR_DEVIATIONS = 4.0  # a shifted pitch or an edited frame is not taken for more than this
_RUMBLE_HZ = 500
_FIRST_PHASE = -np.pi / 2  # spreads each pulse, which minimum phase makes sharper than a voice's
OUTPUTS = ("pulse_filter", "noise_filter", "phase", "gains")


class VocoderNetwork(nn.Module):
    mean: Tensor
    scale: Tensor

    def __init__(self, sample_rate: int, columns: int, channels: int, layers: int) -> None:
        super().__init__()
        self.sample_rate = sample_rate
        self.embed = nn.Linear(FRAMES_PER_FILTER * columns, channels)
        self.blocks = convnext_blocks(channels, layers)
        self.norm = nn.LayerNorm(channels)
        self.output = nn.Linear(channels, _PULSE_KNOTS + _NOISE_KNOTS + _PHASE_KNOTS + _GAINS)
        nn.init.zeros_(self.output.weight)
        nn.init.zeros_(self.output.bias)
        self.register_buffer("mean", torch.zeros(columns))
        self.register_buffer("scale", torch.ones(columns))
        self.bases = _Bases(sample_rate)

    def forward(self, frames: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        """The `OUTPUTS`, from frames [batch, 2n, columns].

        The first three are [batch, n, bins]. The gains [batch, 4n] are the noise's level.
        """
        batch, bases = frames.shape[0], self.bases
        standard = ((frames - self.mean) / self.scale).clamp(
            -_FAMILIAR_DEVIATIONS, _FAMILIAR_DEVIATIONS
        )
        paired = standard.reshape(batch, -1, FRAMES_PER_FILTER * len(self.mean))
        x = self.embed(paired)
        for block in self.blocks:
            x = block(x)
        pulse, noise, phase, gains = self.output(self.norm(x)).split(
            [_PULSE_KNOTS, _NOISE_KNOTS, _PHASE_KNOTS, _GAINS], dim=-1
        )
        pairs = frames.reshape(batch, -1, FRAMES_PER_FILTER, len(self.mean))
        middle, voicings = pairs.mean(dim=2), pairs[..., 0].clamp(0, 1)
        voicing = voicings.mean(dim=2, keepdim=True)
        envelope, bands = middle[..., 2 : 2 + ENVELOPE_SIZE], middle[..., 2 + ENVELOPE_SIZE :]
        share = (bands.clamp(max=-0.5) @ bases.bands + bases.lowest_band).exp()
        shape = envelope[..., 1:] @ bases.envelope[1:]
        levels = pairs[..., 2] * bases.envelope[0, 0]
        periodic = 0.5 * (1 - share.square()).clamp(min=0.05).log()
        loudness = (levels + (voicings + 0.002).log()).mean(dim=2, keepdim=True)
        pulse = pulse + shape + periodic + loudness
        breath = (voicing * share + (1 - voicing) * bases.high_pass + 0.02).log()
        noise = (shape + breath) @ bases.to_noise_knots + noise
        # The noise gets its level from a gain, which is quick enough for the burst of a stop.
        # Pulses have none: one that wavered would put tones between the harmonics.
        gains = (gains + levels @ bases.to_gains).exp()
        return (
            (pulse @ bases.pulse_bins).exp(),
            (noise @ bases.noise_bins).exp(),
            torch.cat([pulse, phase + _FIRST_PHASE], dim=-1) @ bases.phase_bins,
            gains.reshape(batch, -1),
        )

    def waveform(self, frames: Tensor, noise: Tensor, first_turn: Tensor | float = 0.0) -> Tensor:
        """The samples that `LearnedVocoder` would make from this `noise` [..., batch, samples].

        `first_turn` [..., batch, 1] is how far into its period each pulse train starts.
        """
        hop, size, lead = filter_sizes(self.sample_rate)
        span = hop // FRAMES_PER_FILTER
        pulse_filter, noise_filter, phase, gains = self(frames)
        cycles = _lines(frames[..., 1].exp() / self.sample_rate, 1, span)
        turns = cycles.double().cumsum(dim=1) + first_turn
        angle = (turns - turns.round()).float() * 2 * torch.pi
        angle = torch.where(angle.abs() < 1e-5, 1e-5, angle)
        comb = (((HIGHEST_HARMONIC / cycles).floor() + 0.5) * angle).sin() / (angle / 2).sin() - 1
        sources = comb * cycles.sqrt(), noise * _lines(gains, GAINS_PER_FRAME, span)
        before, hann = hop - hop // 4, torch.hann_window(2 * hop, device=frames.device)
        real = imaginary = phase.new_zeros(())
        for source, amplitude in zip(sources, (pulse_filter, noise_filter), strict=True):
            windows = nn.functional.pad(source, (before, hop - before)).unfold(-1, 2 * hop, hop)
            spectrum = torch.fft.rfft(nn.functional.pad(windows * hann, (lead, 0)), size)
            real, imaginary = (
                real + spectrum.real * amplitude,
                imaginary + spectrum.imag * amplitude,
            )
        cos, sin = phase.cos(), phase.sin()
        turned = torch.complex(real * cos - imaginary * sin, real * sin + imaginary * cos)
        parts = torch.fft.irfft(turned, size).split(hop, dim=-1)
        shifted = [nn.functional.pad(p, (0, 0, i, len(parts) - i)) for i, p in enumerate(parts)]
        samples = sum(shifted[1:], shifted[0]).flatten(-2)
        return samples[..., before + lead :][..., : noise.shape[-1]]

    def export(self) -> bytes:
        example = {"frames": self.mean.expand(1, 3 * FRAMES_PER_FILTER, -1)}
        axes = {name: {1: "filters"} for name in OUTPUTS}
        axes |= {"frames": {1: "frames"}, "gains": {1: "points"}}
        return export_graph(self, example, OUTPUTS, axes)


def _lines(values: Tensor, points: int, span: int) -> Tensor:
    runs = torch.cat([values, values[..., -1:]], dim=-1).unfold(-1, points + 1, points)
    return (runs @ torch.from_numpy(line_weights(points, span)).to(values.device)).flatten(-2)


class _Bases(nn.Module):
    """Fixed matrices: from WORLD's codes to knots on the mel scale, and from knots to FFT bins."""

    envelope: Tensor
    bands: Tensor
    lowest_band: Tensor
    high_pass: Tensor
    to_noise_knots: Tensor
    to_gains: Tensor
    pulse_bins: Tensor
    noise_bins: Tensor
    phase_bins: Tensor

    def __init__(self, sample_rate: int) -> None:
        super().__init__()
        size, fine = filter_sizes(sample_rate)[1], 4096
        (hertz, pulse_bins), (_, noise_bins), (_, phase_bins) = (
            mel_knots(count, sample_rate, size)
            for count in (_PULSE_KNOTS, _NOISE_KNOTS, _PHASE_KNOTS)
        )
        phase_bins[:, [0, -1]] = 0

        def at_knots(rows: np.ndarray) -> np.ndarray:
            return np.array(
                [np.interp(hertz, np.fft.rfftfreq(fine, 1 / sample_rate), r) for r in rows]
            )

        bands, lowest_band = aperiodicity_basis(sample_rate, fine)
        matrices = {
            "envelope": at_knots(envelope_basis(sample_rate, fine)),
            "bands": at_knots(bands),
            "lowest_band": at_knots(lowest_band[None])[0],
            "high_pass": np.sqrt(1 - np.sinc(hertz / _RUMBLE_HZ) ** 2),
            "to_noise_knots": pulse_bins @ np.linalg.pinv(noise_bins),
            "to_gains": np.array([[1, 0.5, 0, 0], [0, 0.5, 1, 1]]),
            "pulse_bins": pulse_bins,
            "noise_bins": noise_bins,
            "phase_bins": np.vstack([minimum_phase(pulse_bins), phase_bins]),
        }
        for name, matrix in matrices.items():
            self.register_buffer(name, torch.tensor(matrix, dtype=torch.float32), persistent=False)
