import pytest
import torch

from morae.support.muon import orthogonalised


@pytest.mark.parametrize("shape", [(24, 80), (80, 24)])
def test_a_step_keeps_its_directions_and_evens_their_sizes(shape):
    torch.manual_seed(0)
    u, _, v = torch.linalg.svd(torch.randn(shape), full_matrices=False)
    sizes = u.T @ orthogonalised(u @ torch.diag(torch.linspace(1, 20, 24)) @ v) @ v.T
    assert sizes.diag().min() > 0.6 and sizes.diag().max() < 1.25
    assert (sizes - sizes.diag().diag()).abs().max() < 1e-3
