"""Muon (Jordan et al. 2024), which gets a small network as far as Adam does in fewer steps.

Each matrix moves along its momentum with all singular values brought near one. PyTorch's own Muon
is not in every version that we support, and it works in bfloat16 even where that is emulated.
"""

from collections.abc import Iterable
from typing import Any

import torch
from torch import Tensor, nn

from morae.support.torch_device import mixed_precision

_MOMENTUM = 0.95
_NEWTON_SCHULZ = (3.4445, -4.7750, 2.0315)
_ITERATIONS = 4
_ADAM_STEP_SIZE = 0.2  # the root mean square of Adam's steps, so that one learning rate serves both
_SMALLEST_SIDE = 16


class Muon(torch.optim.Optimizer):
    def __init__(self, parameters: Iterable[nn.Parameter], weight_decay: float) -> None:
        super().__init__([{"params": list(parameters)}], {"lr": 0.0, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self, closure: Any = None) -> None:  # type: ignore[override]
        (group,) = self.param_groups
        for weight in group["params"]:
            state = self.state[weight]
            if not state:
                state["momentum"] = torch.zeros_like(weight)
            state["momentum"].lerp_(weight.grad, 1 - _MOMENTUM)
            ahead = weight.grad.lerp(state["momentum"], _MOMENTUM).flatten(1)
            with mixed_precision(weight.device):
                direction = orthogonalised(ahead)
            size = group["lr"] * _ADAM_STEP_SIZE * max(direction.shape) ** 0.5
            weight.mul_(1 - group["lr"] * group["weight_decay"])
            weight.sub_(direction.reshape(weight.shape), alpha=size)


def orthogonalised(matrix: Tensor) -> Tensor:
    """About U Vᵀ of the matrix's singular value decomposition, by Newton-Schulz iteration."""
    if len(matrix) > matrix.shape[1]:
        return orthogonalised(matrix.T).T
    a, b, c = _NEWTON_SCHULZ
    x = matrix / (matrix.norm() + 1e-12)
    for _ in range(_ITERATIONS):
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=b, alpha=c), x, beta=a)
    return x


def optimizers_for(
    network: nn.Module, plain: Iterable[nn.Module], weight_decay: float, betas: tuple[float, float]
) -> list[torch.optim.Optimizer]:
    """Muon for the hidden matrices, and AdamW for the `plain` layers and all that is thin."""
    excluded = {id(parameter) for layer in plain for parameter in layer.parameters()}
    matrices: list[nn.Parameter] = []
    others: list[nn.Parameter] = []
    for each in network.parameters():
        is_matrix = min(len(each), each.numel() // len(each)) >= _SMALLEST_SIDE
        (matrices if is_matrix and id(each) not in excluded else others).append(each)
    adam = torch.optim.AdamW(others, betas=betas, weight_decay=weight_decay, fused=True)
    return [Muon(matrices, weight_decay), adam]
