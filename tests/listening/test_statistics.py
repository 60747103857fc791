import numpy as np
import pytest
from scipy import stats

from morae.listening.statistics import (
    ALPHA,
    clustered_share,
    critical_t,
    holm,
    listeners_needed,
    side_bias,
    sign_flip_test,
    sign_test,
    t_test,
)


@pytest.mark.parametrize(("wins", "losses"), [(51, 5), (0, 7), (10, 10), (11, 10), (430, 510)])
def test_the_sign_test_is_scipys(wins, losses):
    assert sign_test(wins, losses) == pytest.approx(stats.binomtest(wins, wins + losses).pvalue)


@pytest.mark.parametrize("seed", range(6))
def test_the_sign_flip_test_is_scipys_exact_permutation_test(seed):
    margins = np.random.default_rng(seed).integers(-6, 12, 4 + seed)
    exact = stats.permutation_test(
        [margins], np.sum, permutation_type="samples", n_resamples=np.inf
    )
    assert sign_flip_test(margins.tolist()) == pytest.approx(exact.pvalue)


@pytest.mark.parametrize("freedom", [1, 2, 3, 7, 39, 999, 20_000])
def test_the_critical_t_is_scipys(freedom):
    assert critical_t(freedom) == pytest.approx(stats.t.ppf(0.975, freedom), rel=1e-6)
    for t in (0, -1, 4):
        assert t_test(t, freedom) == pytest.approx(2 * stats.t.sf(abs(t), freedom), rel=1e-3)


@pytest.mark.parametrize("consistent", [0, 0.8])
def test_side_bias_has_an_interval_that_agrees_with_a_sound_test(consistent):
    """Some pairs get one system in both orders, and so each side once. Coins settle the rest."""
    random = np.random.default_rng(0)
    steady = random.binomial(20, consistent, (2000, 8))
    chose_a = steady + random.binomial(40 - 2 * steady, 0.5)
    found = [side_bias(row, [40] * 8) for row in chose_a.tolist()]
    assert all((p < ALPHA) != (share.low <= 0.5 <= share.high) for share, p in found)
    assert 0.03 < np.mean([p < ALPHA for _, p in found]) < 0.065


def test_no_answers_are_no_evidence():
    assert sign_test(0, 0) == sign_flip_test([]) == sign_flip_test([0, 0]) == 1
    alone = clustered_share([40], [40])
    assert (alone.low, alone.high) == (0, 1)


def test_with_one_answer_each_the_interval_is_scipys_wilson():
    share = clustered_share([1] * 640 + [0] * 360, [1] * 1000)
    wilson = stats.binomtest(640, 1000).proportion_ci(method="wilson")
    assert (share.low, share.high) == pytest.approx(wilson, abs=1e-4)


def test_repeating_every_answer_does_not_narrow_the_interval():
    once = clustered_share([1] * 7 + [0] * 5, [1] * 12)
    repeated = clustered_share([40] * 7 + [0] * 5, [40] * 12)
    assert (repeated.low, repeated.high) == pytest.approx((once.low, once.high))


def test_holm():
    assert holm([0.04, 0.01, 0.03, 0.6]) == pytest.approx([0.09, 0.04, 0.09, 0.6])


@pytest.mark.parametrize("comparisons", [1, 3, 21])
def test_listeners_needed_is_the_fewest_that_can_be_significant(comparisons):
    needed = listeners_needed(comparisons)
    enough, fewer = (comparisons * sign_flip_test([5] * n) for n in (needed, needed - 1))
    assert enough < ALPHA <= fewer


@pytest.mark.parametrize("listeners", [8, 17, 40])
def test_with_no_true_preference_one_test_in_twenty_is_significant(listeners):
    """Listeners have tastes that cancel out, and tend to repeat themselves in the second order."""
    random, runs = np.random.default_rng(listeners), 4000
    tastes = random.normal(0, 0.6, (runs, listeners, 1, 1))
    impressions = random.normal(0, 1, (runs, listeners, 20, 1))
    leaning = tastes + impressions + random.normal(0, 0.7, (runs, listeners, 20, 2))
    wins, losses = (leaning > 0.4).sum(axis=(2, 3)), (leaning < -0.4).sum(axis=(2, 3))
    true_share = stats.norm.sf(0.4, scale=np.linalg.norm([0.6, 1, 0.7]))

    by_listener = np.mean([sign_flip_test(row) < ALPHA for row in (wins - losses).tolist()])
    by_answer = np.mean([p < ALPHA for p in map(sign_test, wins.sum(1), losses.sum(1))])
    shares = [clustered_share(row, [40] * listeners) for row in wins]
    covered = np.mean([share.low <= true_share <= share.high for share in shares])
    print(f"{listeners} listeners: {by_listener=:.1%} {by_answer=:.1%} {covered=:.1%}")
    assert 0.035 < by_listener < 0.06
    assert by_answer > 0.3
    assert 0.935 < covered < 0.975


def test_the_sign_test_holds_its_level_when_answers_are_independent():
    wins = np.random.default_rng(0).binomial(500, 0.5, 4000)
    assert 0.035 < np.mean([sign_test(count, 500 - count) < ALPHA for count in wins]) < 0.06
