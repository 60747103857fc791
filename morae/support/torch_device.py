"""Choosing where PyTorch trains."""

import torch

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


def mixed_precision(device: torch.device) -> torch.autocast:
    """Run matrix products in bfloat16 where the hardware makes that faster."""
    if device.type == "cuda":
        return torch.autocast("cuda", torch.bfloat16, enabled=torch.cuda.is_bf16_supported())
    native = getattr(torch.cpu, "_is_avx512_bf16_supported", bool)()
    return torch.autocast("cpu", torch.bfloat16, enabled=native)
