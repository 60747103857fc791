import numpy as np
import pytest
import pyworld

from morae.acoustic.distortion import distortion
from morae.acoustic.mlpg import mlpg
from morae.frames import DYNAMIC_WINDOWS, Frames


@pytest.mark.parametrize("seed", range(3))
def test_generation_matches_dense_least_squares(seed):
    random = np.random.default_rng(seed)
    states = random.integers(0, 3, (3, 5))
    means, variances = random.standard_normal((3, 5, 7)), random.uniform(0.1, 2, (3, 5, 7))
    state = np.repeat(np.arange(15), states.ravel())
    count = len(state)
    frames = mlpg(means, variances, states)
    for column in range(2):
        rows, targets = [], []
        for order, window in enumerate(DYNAMIC_WINDOWS):
            for frame in range(1, count - 1) if order else range(count):
                at = (*divmod(state[frame], 5), 1 + 2 * order + column)
                row = np.zeros(count + 2)
                row[frame : frame + 3] = window
                rows.append(row[1:-1] / np.sqrt(variances[at]))
                targets.append(means[at] / np.sqrt(variances[at]))
        expected = np.linalg.lstsq(np.array(rows), np.array(targets))[0]
        np.testing.assert_allclose(frames.values[:, 1 + column], expected, atol=1e-5)


@pytest.mark.parametrize("count", [1, 2, 3, 10])
def test_a_trajectory_comes_back_from_its_own_dynamics(count):
    frames = Frames(np.random.default_rng(0).standard_normal((10, 4)).astype(np.float32))
    means = frames.with_dynamics().reshape(2, 5, -1)
    states = (np.arange(10) < count).astype(int).reshape(2, 5)
    generated = mlpg(means, np.ones_like(means), states)
    np.testing.assert_allclose(generated.values, frames.values[:count], atol=1e-5)


def test_distortion_is_the_distance_between_log_spectra():
    natural, predicted = np.zeros((2, 4, 51), np.float32)
    predicted[:, 3:9] = np.random.default_rng(0).normal(0, 0.2, 6)
    natural[:, :2], predicted[:, :2] = (1, np.log(100)), (1, np.log(110))
    predicted[0, 0] = 0
    errors = distortion(Frames(natural), Frames(predicted), np.ones(4, bool))

    power = pyworld.decode_spectral_envelope(predicted[:1, 2:50].astype(float), 16_000, 1024)[0]
    mels = np.log1p(np.linspace(0, 8000, 513) / 700)
    decibels = np.interp(
        np.linspace(np.log1p(40 / 700), mels[-1], 2000), mels, 10 * np.log10(power)
    )
    assert errors == pytest.approx(
        {"mcd_db": decibels.std(), "f0_rmse_hz": 10, "voicing_error": 0.25}, rel=0.02
    )
