import numpy as np
import pytest
import torch
from scipy.optimize import brentq
from scipy.stats import norm

from morae.duration.fitting.clustering import Clustering
from morae.duration.fitting.states import share


def test_sharing_is_wangs_rule_where_no_floor_is_reached():
    means, variances = torch.tensor([[2.0, 4, 6, 4, 2]]), torch.tensor([[1.0, 2, 4, 2, 1]])
    shared = share(torch.tensor([23.0]), means, variances)
    torch.testing.assert_close(shared, means + 0.5 * variances)


@pytest.mark.parametrize("length", [3.0, 5.5, 8.0, 14.0, 60.0])
def test_sharing_equals_a_search_for_rho(length):
    random = np.random.default_rng(0)
    means, variances = random.uniform(0.5, 7, (20, 5)), random.uniform(0.1, 9, (20, 5))
    shared = share(*map(torch.tensor, (np.full(20, length), means, variances)))
    for got, mean, variance in zip(shared, means, variances, strict=True):

        def states(rho, mean=mean, variance=variance):
            return np.maximum(mean + rho * variance, min(1, length / 5))

        rho = brentq(lambda rho: states(rho).sum() - length - 1e-9, -1e3, 1e3)
        np.testing.assert_allclose(got, states(rho), atol=1e-5)


def test_every_split_is_the_best_by_likelihood_and_pays_for_itself():
    random = np.random.default_rng(0)
    features = random.integers(0, 3, (300, 4)) / 2
    states = random.poisson(3 + 6 * (features[:, 2:3] > 0.6) + 3 * features[:, :1], (300, 5))

    def likelihood(rows):
        return norm.logpdf(states[rows], states[rows].mean(0), states[rows].std(0)).sum()

    def leaves(node, rows):
        np.testing.assert_allclose(node.means, states[rows].mean(0))
        gains = {
            (column, threshold): likelihood(rows & above) + likelihood(rows & ~above)
            for column in range(4)
            for threshold in (0.25, 0.75)
            for above in [features[:, column] > threshold]
            if min((rows & above).sum(), (rows & ~above).sum()) >= 10
        }
        pays = max(gains.values(), default=-np.inf) - likelihood(rows) > 5 * np.log(300)
        assert bool(node.children) == pays
        if not pays:
            return 1
        assert (node.column, node.threshold) == max(gains, key=gains.get)
        above = features[:, node.column] > node.threshold
        return leaves(node.children[0], rows & ~above) + leaves(node.children[1], rows & above)

    root = Clustering(torch.tensor(features), states, 10).grow(np.arange(300), 1.0, np.ones(5))
    assert leaves(root, np.ones(300, bool)) >= 3
