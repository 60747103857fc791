"""Kokoro-82M from its ONNX file, several times faster on a CPU than that file runs by itself.

Most of Kokoro's work is in the residual blocks of its waveform generator, whose convolutions have
up to eleven taps. ONNX Runtime runs the graph before and after them. The blocks run here, with
each convolution in bfloat16 where the processor has instructions for it, and elsewhere as a
product of short Fourier transforms.
"""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

from morae.support.runtime import load_onnxruntime

onnxruntime = load_onnxruntime()

SAMPLE_RATE = 24_000
_GENERATOR = "/decoder/decoder/generator/"
_DURATIONS = "/encoder/Clip_output_0"
_MARGIN_FRAMES = 8  # of 25 ms
_ENCODED = [f"/encoder/{name}_output_0" for name in ("Reshape", "Reshape_1", "MatMul_1")]
_SOURCE_VOICED_HZ = 10
# Voiced and unvoiced: each harmonic's noise, times the norm of the weights that mix the nine.
_SOURCE_NOISE = (0.003 * 0.763, 0.1 / 3 * 0.763)
TIMBRE_SIZE = 128  # the first half of a style; the second sets timing, pitch and energy
_TILE_ROWS = 72
LOWEST_VOICED_HZ = 60

Tune = Callable[[np.ndarray, np.ndarray], None]
"""Changes Kokoro's pitch track, of 12.5 ms steps, given the step at which each token starts."""


class Bfloat16Convolution:
    """A dilated convolution over [time, channels] that keeps the length, in half the precision."""

    def __init__(self, weight: Tensor, bias: Tensor, dilation: int) -> None:
        self.weight = weight[:, :, None].bfloat16().contiguous(memory_format=torch.channels_last)
        self.bias, self.dilation = bias, dilation

    def __call__(self, x: Tensor) -> Tensor:
        padding = self.weight.shape[3] // 2 * self.dilation
        picture = x.bfloat16()[None, None].permute(0, 3, 1, 2)
        y = nn.functional.conv2d(picture, self.weight, None, 1, (0, padding), (1, self.dilation))
        return y[0, :, 0].T.float().add_(self.bias)


class FourierConvolution:
    """A dilated convolution over [time, channels] that keeps the length, by overlap-save."""

    def __init__(self, weight: Tensor, bias: Tensor, dilation: int) -> None:
        self.taps, self.dilation, self.bias = weight.shape[2], dilation, bias
        self.size = size = 8 if self.taps == 3 else 32
        self.hop = size - self.taps + 1
        # Three real products give (a + ib)(c + id): (a + b)c, a(d - c) and b(c + d).
        turns = torch.arange(size // 2 + 1.0).double()[:, None] * torch.arange(size) / size
        cos, sin = torch.cos(2 * torch.pi * turns), -torch.sin(2 * torch.pi * turns)
        kernel = torch.fft.rfft(weight.permute(2, 1, 0), size, dim=0).conj()
        c, d = kernel.real, kernel.imag
        ends, inner = [0, size // 2], slice(1, size // 2)
        forward = [cos[ends], (cos + sin)[inner], cos[inner], sin[inner]]
        back = [cos[ends], 2 * (cos + sin)[inner], 2 * sin[inner], -2 * cos[inner]]
        self.forward = torch.cat(forward).float().numpy()
        self.back = (torch.cat(back).T[: self.hop] / size).float().contiguous().numpy()
        self.kernel = (
            torch.cat([c[ends], c[inner], (d - c)[inner], (c + d)[inner]]).contiguous().numpy()
        )

    def __call__(self, x: Tensor) -> Tensor:
        (length, channels), step = x.shape, self.dilation
        blocks = -(-length // (self.hop * step))
        before = self.taps // 2 * step
        after = (blocks * self.hop + self.taps - 1) * step - before - length
        # Folded this way, the samples that a dilated kernel joins are neighbours.
        folded = nn.functional.pad(x, (0, 0, before, after)).view(-1, step * channels)
        windows = folded.unfold(0, self.size, self.hop).transpose(1, 2).numpy()
        result, bins = torch.empty(blocks, self.hop, step * channels), len(self.kernel)
        for first in range(0, blocks, tile := _TILE_ROWS // step):
            part = windows[first : first + tile]
            spectra = np.empty((bins, len(part), step * channels), np.float32)
            np.matmul(self.forward, part, spectra.swapaxes(0, 1))
            products = (spectra.reshape(bins, -1, channels) @ self.kernel).reshape(spectra.shape)
            np.matmul(self.back, products.swapaxes(0, 1), result.numpy()[first : first + tile])
        return result.view(-1, channels)[:length].add_(self.bias)


class ResidualBlock:
    """Three pairs of convolutions, each after a normalisation by the style and a Snake."""

    def __init__(self, name: str, graph: onnx.GraphProto, weights: dict[str, Tensor]) -> None:
        nodes = {node.name: node for node in graph.node}
        native = getattr(torch.cpu, "_is_avx512_bf16_supported", bool)()
        convolution = Bfloat16Convolution if native else FourierConvolution
        self.layers = []
        for pair, half in ((pair, half) for pair in range(3) for half in (1, 2)):
            node = nodes[f"{_GENERATOR}{name}/convs{half}.{pair}/Conv"]
            dilation = next(each.ints[0] for each in node.attribute if each.name == "dilations")
            own = f"decoder.decoder.generator.{name}"
            self.layers.append(
                (
                    weights[f"{own}.adain{half}.{pair}.fc.weight"],
                    weights[f"{own}.adain{half}.{pair}.fc.bias"],
                    weights[f"{own}.alpha{half}.{pair}"].flatten(),
                    convolution(weights[node.input[1]], weights[node.input[2]], dilation),
                )
            )

    def __call__(self, x: Tensor, style: Tensor) -> Tensor:
        y, shares = x, torch.full((len(x),), 1 / len(x))  # a product is faster than `mean`
        for number, (weight, bias, alpha, convolution) in enumerate(self.layers):
            gain, shift = (weight @ style + bias).chunk(2)
            y = y - shares @ y
            gain = (1 + gain) * torch.rsqrt(shares @ y.square() + 1e-5)
            y = torch.addcmul(shift, y, gain, out=y)
            y = convolution(y.addcmul_((y * alpha).sin_().square_(), 1 / alpha))
            if number % 2:
                x = y.add_(x)
        return x


class Kokoro:
    def __init__(self, model_path: Path) -> None:
        model = onnx.load(model_path)
        weights = {
            each.name: torch.tensor(numpy_helper.to_array(each)) for each in model.graph.initializer
        }
        self._noise = [ResidualBlock(f"noise_res.{i}", model.graph, weights) for i in range(2)]
        self._blocks = [ResidualBlock(f"resblocks.{i}", model.graph, weights) for i in range(6)]

        def named(*nodes: str) -> list[str]:
            return [f"{_GENERATOR}{node}_output_0" for node in nodes]

        starts = named("ups.0/ConvTranspose", "noise_convs.0/Conv", "noise_convs.1/Conv")
        self._encoder = _part(model, ["input_ids", "style", "speed"], [*_ENCODED, _DURATIONS])
        self._harmonics = _part(model, _ENCODED[:1], named("m_source/l_linear/Add"))
        self._front = _part(model, [*_ENCODED, "style", *named("Concat_3")], starts)
        self._middle = _part(model, named("Div_2"), named("reflection_pad/Pad"))
        self._back = _part(model, named("Div_4"), ["waveform"])

    @torch.inference_mode()
    def __call__(self, tokens: list[int], style: np.ndarray, tune: Tune | None) -> np.ndarray:
        """Samples for a sentence's tokens, without their padding, and a voice's 256 numbers."""
        inputs = np.array([[0, *tokens, 0]]), style[None], np.ones(1, np.float32)
        hertz, energy, text, durations = _run(self._encoder, *inputs)
        durations = durations.ravel().astype(int)
        if tune:
            # A token is heard at about the time of the one before it.
            tune(hertz[0], 2 * (np.cumsum(durations) - durations))
        source = _source_spectra(_run(self._harmonics, hertz)[0].ravel(), hertz[0])
        x, *noises = _run(self._front, hertz, energy, text, style[None], source)
        timbre = torch.tensor(style[:TIMBRE_SIZE])
        for stage, following in enumerate((self._middle, self._back)):
            signal, noise = (torch.from_numpy(each[0].T.copy()) for each in (x, noises[stage]))
            signal += self._noise[stage](noise, timbre)
            blocks = self._blocks[3 * stage : 3 * stage + 3]
            mean = torch.stack([block(signal, timbre) for block in blocks]).mean(dim=0)
            (x,) = _run(following, mean.T[None].contiguous().numpy())
        # Cutting the silence before the blocks would save a fifth of the work, but they normalise
        # over the whole sentence, and the voice turns hoarse.
        return _without_spare_silence(x[0], durations)


def _source_spectra(harmonics: np.ndarray, hertz: np.ndarray) -> np.ndarray:
    """[1, 22, time]: the magnitudes and phases of the source that drives the generator.

    Kokoro was trained with noise in its source. The ONNX file leaves that out, and in unvoiced
    sounds gives the generator the phase of rounding errors.
    """
    deviation = np.where(hertz > _SOURCE_VOICED_HZ, *_SOURCE_NOISE)
    noise = np.random.default_rng(len(harmonics)).standard_normal(len(harmonics))
    source = np.tanh(harmonics + noise * deviation.repeat(len(harmonics) // len(hertz)))
    window = torch.hann_window(20)
    spectra = torch.stft(torch.tensor(source).float(), 20, 5, window=window, return_complex=True)
    return torch.cat([spectra.abs(), spectra.angle()])[None].numpy()


def _without_spare_silence(samples: np.ndarray, durations: np.ndarray) -> np.ndarray:
    hop = len(samples) // durations.sum()
    # The trailing silence starts in the last phone's time, before the full stop and the padding.
    head, tail = (max(each - _MARGIN_FRAMES, 0) for each in (durations[0], durations[-3:].sum()))
    return samples[head * hop : len(samples) - tail * hop]


def _run(session: onnxruntime.InferenceSession, *values: np.ndarray) -> list[np.ndarray]:
    return session.run(None, {i.name: v for i, v in zip(session.get_inputs(), values, strict=True)})


def _part(
    model: onnx.ModelProto, inputs: list[str], outputs: list[str]
) -> onnxruntime.InferenceSession:
    """The part of the graph that leads from these inputs to these outputs."""
    known = {each.name for each in (*model.graph.value_info, *model.graph.input)}
    model.graph.value_info.extend(
        onnx.helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, None)
        for name in {*inputs, *outputs} - known
    )
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    part = onnx.utils.Extractor(model).extract_model(inputs, outputs)
    return onnxruntime.InferenceSession(part.SerializeToString(), options)
