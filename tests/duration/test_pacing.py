import itertools

import numpy as np
import pytest
from scipy.optimize import minimize

from morae.duration.pacing import PACINGS, floors_of, pace, pace_states, share, solve
from morae.timing import round_carrying

# A stop, a short vowel, a long vowel, a pause and a fricative, in frames.
MEANS = np.array([14.0, 12.0, 30.0, 40.0, 20.0])
VARIANCES = np.array([4.0, 9.0, 49.0, 900.0, 12.0])
FLOORS = floors_of(MEANS, np.array([False, False, False, True, False]))


@pytest.mark.parametrize("seed", range(8))
def test_solution_is_the_likeliest_within_its_bounds(seed):
    random = np.random.default_rng(seed)
    means, variances = random.uniform(5, 40, 7), random.uniform(1, 200, 7)
    low, high = means * random.uniform(0.2, 1, 7), means * random.uniform(1, 2, 7)
    total = random.uniform(low.sum(), high.sum())
    reference = minimize(
        lambda d: ((d - means) ** 2 / variances).sum(),
        means,
        bounds=list(zip(low, high, strict=True)),
        constraints={"type": "eq", "fun": lambda d: d.sum() - total},
        tol=1e-12,
    )
    assert solve(means, variances, total, low, high) == pytest.approx(reference.x, abs=0.01)


@pytest.mark.parametrize("pacing", PACINGS)
def test_every_reachable_total_is_met_above_the_floors(pacing):
    for total in np.linspace(FLOORS.sum(), 4 * MEANS.sum(), 200):
        lengths = pace(MEANS, VARIANCES, FLOORS, total, pacing)
        assert lengths.sum() == pytest.approx(total)
        assert (lengths >= FLOORS - 1e-9).all()


def test_an_unreachable_total_gives_the_floors():
    assert pace(MEANS, VARIANCES, FLOORS, 5, "variance").tolist() == FLOORS.tolist()


def test_pauses_and_long_vowels_give_and_stops_hold():
    stop, _, long_vowel, pause, _ = pace(MEANS, VARIANCES, FLOORS, 116 / 1.5, "variance") / MEANS
    assert 0.5 < pause < long_vowel < stop < 0.8


def test_uniform_pacing_scales_all_alike():
    assert pace(MEANS, VARIANCES, FLOORS, 58, "uniform") == pytest.approx(MEANS / 2)


def test_a_pause_does_not_take_all_of_the_extra_time():
    stretches = pace(MEANS, VARIANCES, FLOORS, 2 * MEANS.sum(), "variance") / MEANS
    assert stretches.max() == pytest.approx(2.4)
    assert stretches.min() == pytest.approx(1.7)


def test_every_state_of_a_slow_phone_grows():
    means, variances = np.full((1, 5), 4.0), np.array([[50.0, 1, 1, 1, 1]])
    assert pace_states(np.array([60]), means, variances).min() >= 9


def test_states_share_a_length_as_brute_force_would():
    means, variances = np.array([2.0, 3.0, 6.0, 2.0, 1.5]), np.array([0.3, 2.0, 9.0, 1.0, 4.0])
    for total in range(5, 22):
        candidates = np.array(
            [np.diff([0, *cuts, total]) for cuts in itertools.combinations(range(1, total), 4)]
        )
        best = candidates[((candidates - means) ** 2 / variances).sum(axis=1).argmin()]
        (states,) = share(np.array([total]), means[None], variances[None])
        assert states.sum() == total
        assert states.min() >= 1
        assert np.abs(states - best).max() <= 1


def test_only_a_phone_of_under_five_frames_skips_states():
    totals = np.arange(9)
    states = share(totals, np.tile([2.0, 3, 6, 2, 1], (9, 1)), np.tile([0.0, 2, 9, 1, 4], (9, 1)))
    assert states.sum(axis=1).tolist() == totals.tolist()
    assert states.min() == 0
    assert states[5:].min() == 1


def test_rounding_never_drifts_and_keeps_whole_lengths():
    lengths = np.tile([2.4, 7.0, 3.3], 1000)
    rounded = round_carrying(lengths)
    assert np.abs(np.cumsum(rounded) - np.cumsum(lengths)).max() <= 0.5 + 1e-6
    assert set(rounded[1::3]) == {7}
