import itertools

import numpy as np
import pytest
import torch
from scipy.stats import norm

from morae.duration.fitting.hsmm import Gaussians, Windows, forward_backward
from morae.duration.fitting.moras import moras_of
from morae.duration.fitting.state_network import StateGaussians, _minus_q
from morae.utterance import PhoneClass

FRAMES = 9
WINDOWS = {
    "free": ([0, 0, 0, 0], [9, 9, 9, 9], [1, 1, 1, 1]),
    "banded": ([0, 0, 3, 3], [6, 6, 9, 9], [1, 1, 1, 1]),
    "held, with states to skip": ([0, 0, 1, 1], [1, 1, 9, 9], [0, 0, 1, 1]),
    "an empty phone": ([0, 0, 0, 0], [0, 9, 9, 9], [0, 1, 1, 1]),
}


def case(seed):
    random = np.random.default_rng(seed)
    observed, means = (random.normal(size=(n, 3)).astype(np.float32) for n in (FRAMES, 4))
    outputs = Gaussians(means, random.uniform(0.5, 2, (4, 3)).astype(np.float32))
    return observed, outputs, Gaussians(random.uniform(1, 4, 4), random.uniform(0.5, 3, 4))


def segmentations(windows):
    for inner in itertools.combinations_with_replacement(range(FRAMES + 1), 3):
        cuts = np.array([0, *inner, FRAMES])
        inside = (cuts[:-1] >= windows.starts) & (cuts[1:] <= windows.ends)
        if (inside & (np.diff(cuts) >= windows.shortest)).all():
            yield np.diff(cuts)


@pytest.mark.parametrize("name", WINDOWS)
@pytest.mark.parametrize("seed", [0, 1])
def test_recursion_equals_enumeration_of_all_segmentations(name, seed):
    observed, outputs, durations = case(seed)
    windows = Windows(*map(np.array, WINDOWS[name]))
    paths = np.array(list(segmentations(windows)))
    states = np.array([np.repeat(range(4), path) for path in paths])
    joint = norm.pdf(observed, outputs.means[states], np.sqrt(outputs.variances[states]))
    joint = joint.prod((1, 2)) * norm.pdf(paths, durations.means, durations.variances**0.5).prod(1)
    posterior = joint / joint.sum()
    occupancy = np.einsum("p,ptk->kt", posterior, np.eye(4)[states])[..., None]
    errors = observed - outputs.means[:, None]

    found = forward_backward(observed, outputs, durations, windows)

    assert found.log_likelihood == pytest.approx(np.log(joint.sum()), abs=1e-4)
    np.testing.assert_allclose(found.frames, posterior @ paths, atol=1e-4)
    np.testing.assert_allclose(found.frames_squared, posterior @ paths**2, atol=1e-4)
    np.testing.assert_allclose(found.errors, (occupancy * errors).sum(1), atol=1e-4)
    np.testing.assert_allclose(found.errors_squared, (occupancy * errors**2).sum(1), atol=1e-4)


def test_training_follows_the_gradient_of_the_enumerated_likelihood():
    observed, outputs, durations = case(2)
    windows = Windows(*map(np.array, WINDOWS["free"]))
    values = StateGaussians(*(torch.tensor(x, requires_grad=True) for x in (*outputs, *durations)))

    def log_joint(path):
        states = np.repeat(range(4), path)
        sound = torch.distributions.Normal(values.means[states], values.variances[states].sqrt())
        time = torch.distributions.Normal(values.duration_means, values.duration_variances.sqrt())
        return (
            sound.log_prob(torch.tensor(observed)).sum() + time.log_prob(torch.tensor(path)).sum()
        )

    likelihood = torch.stack([log_joint(path) for path in segmentations(windows)]).logsumexp(0)
    statistics = map(torch.tensor, forward_backward(observed, outputs, durations, windows)[1:])
    torch.testing.assert_close(
        torch.autograd.grad(sum(_minus_q(values, *statistics)).sum(), values),
        torch.autograd.grad(-likelihood, values),
        atol=1e-4,
        rtol=1e-4,
    )


def test_a_moras_states_go_three_to_the_consonant_and_five_to_the_vowel():
    c, v, pause = PhoneClass.CONSONANT, PhoneClass.SHORT_VOWEL, PhoneClass.PAUSE
    kinds = torch.tensor([pause, c, v, v, c, c, c, v, c])
    units = torch.tensor([0, 1, 1, 2, 3, 4, 4, 4, 4])
    taken = moras_of(kinds, units).overlaps().sum(dim=1)
    expected = [
        "11111111",
        *("11100000", "00011111"),
        "11111111",
        "11111111",
        *("10000000", "01000000", "00111100", "00000011"),
    ]
    np.testing.assert_allclose(taken, [list(map(int, row)) for row in expected], atol=1e-5)
