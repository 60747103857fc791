import numpy as np
import pytest

from morae.support.matrices import product


@pytest.mark.parametrize("rows", [0, 1, 19, 20, 21, 128])
@pytest.mark.parametrize("columns", [1, 257, 6000])
def test_a_product_in_pieces_is_the_product(rows, columns):
    random = np.random.default_rng(rows)
    left = random.standard_normal((rows, 52), np.float32)[:, 3:]
    right = random.standard_normal((49, columns), np.float32)
    result = product(left, right)
    assert result.dtype == np.float32
    np.testing.assert_allclose(result, np.einsum("ij,jk", left, right), atol=1e-4)
