"""Choosing where PyTorch trains, and in what precision."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import torch
from torch.overrides import TorchFunctionMode

from morae.errors import MoraeError
from morae.support.runtime import check_device


def torch_device(name: str) -> torch.device:
    """The device for `auto`, `cpu` or `cuda`."""
    check_device(name)
    if name == "cuda" and not torch.cuda.is_available():
        raise MoraeError(
            "device 'cuda' is not available; install a CUDA build of torch and an NVIDIA driver, "
            "or use --device cpu"
        )
    return torch.device("cuda" if name != "cpu" and torch.cuda.is_available() else "cpu")


@contextmanager
def mixed_precision(device: torch.device) -> Iterator[None]:
    """Run matrix products in bfloat16 where the hardware has instructions for it.

    Nothing runs in float16, whose narrow range would need a gradient scaler.
    """
    if device.type != "cuda":
        native = getattr(torch.cpu, "_is_avx512_bf16_supported", bool)()
        with torch.autocast("cpu", torch.bfloat16, enabled=native):
            yield
    elif torch.cuda.is_bf16_supported(including_emulation=False):
        with torch.autocast("cuda", torch.bfloat16), _RecurrenceInFloat32():
            yield
    else:
        yield


def gpu_gradient_error() -> float:
    """How far one training step's gradient on the GPU is from the CPU's, relative to its size.

    The network has the kinds of layer that voices have, and runs under `mixed_precision`.
    """
    layers = [torch.nn.Conv1d(32, 32, 3), torch.nn.LSTM(32, 32), torch.nn.Linear(32, 8)]
    network, inputs = torch.nn.ModuleList(layers), torch.randn(8, 32, 100)

    def gradient(device: torch.device, precision: AbstractContextManager[None]) -> torch.Tensor:
        convolution, lstm, dense = network.to(device)
        with precision:
            outputs = dense(lstm(convolution(inputs.to(device)).permute(2, 0, 1))[0])
        parts = torch.autograd.grad(outputs.float().square().mean(), list(network.parameters()))
        return torch.cat([part.flatten() for part in parts]).cpu()

    gpu = torch_device("cuda")
    exact = gradient(torch.device("cpu"), nullcontext())
    return float((gradient(gpu, mixed_precision(gpu)) - exact).norm() / exact.norm())


class _RecurrenceInFloat32(TorchFunctionMode):
    """Keeps recurrent layers out of autocast, which gives cuDNN's float16 whatever is asked for.

    See aten/src/ATen/cudnn/AutocastRNN.cpp in PyTorch.
    """

    def __torch_function__(
        self, func: Callable[..., Any], types: Any, args: Any = (), kwargs: Any = None
    ) -> Any:
        if func not in (torch.lstm, torch.gru, torch.rnn_tanh, torch.rnn_relu):
            return func(*args, **(kwargs or {}))
        with torch.autocast(args[0].device.type, enabled=False):
            return func(*_in_float32(args), **(kwargs or {}))


def _in_float32(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_in_float32(each) for each in value]
    return value.float() if torch.is_tensor(value) and value.is_floating_point() else value
