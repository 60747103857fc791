import math
import statistics

import numpy as np
import pytest
from scipy import stats

from morae.context import Context
from morae.evaluation.bootstrap import Bootstrap, differences, intervals
from morae.evaluation.metrics import Reference, rebinned, scores

CLASSES = [4, 0, 2, 4, 0, 3, 0, 4]
UNITS = [0, 1, 1, 2, 3, 3, 4, 5]


def reference_of(natural):
    context = Context((), np.zeros((8, 0)), (), np.array(CLASSES), np.array(UNITS), ())
    return Reference.of([context] * len(natural), np.array(natural, float))


def test_scores_against_a_worked_example():
    natural = [[900, 50, 100, 200, 60, 140, 30, 900], [900, 40, 80, 100, 70, 420, 50, 900]]
    predicted = [[0, 50, 106, 230, 50, 155, 50, 0], [0, 40, 80, 60, 70, 320, 25, 0]]
    measured = scores(reference_of(natural), np.ravel(predicted).astype(float), None)

    squares = 6**2 + 10**2 + 15**2 + 20**2 + 25**2
    assert measured["rmse_ms"] == pytest.approx(math.sqrt((squares + 100**2) / 10))
    assert measured["mae_ms"] == pytest.approx(17.6)
    phones = [np.array(each)[:, [1, 2, 4, 5, 6]].ravel().tolist() for each in (natural, predicted)]
    assert measured["correlation"] == pytest.approx(statistics.correlation(*phones))
    assert measured["best_90"]["rmse_ms"] == pytest.approx(math.sqrt(squares / 9))
    assert measured["worst_10"]["mae_ms"] == 100
    assert measured["with_pauses"]["mae_ms"] == pytest.approx((176 + 70) / 12)
    assert {name: each["mae_ms"] for name, each in measured["classes"].items()} == pytest.approx(
        {"consonant": 55 / 6, "short_vowel": 3, "long_vowel": 57.5, "pause": 35}
    )
    assert measured["within_frames"] == {"1": 0.5, "2": 0.6, "3": 0.7, "4": 0.8}
    assert (measured["precision"], measured["precision_3"]) == (0.4, 0.6)
    assert measured["log_likelihood"] is None
    spreads = map(statistics.pstdev, ([156, 205, 50], [120, 390, 25]))
    assert measured["syllable_sd_ms"] == pytest.approx(statistics.mean(spreads))


def test_a_distribution_over_frames_is_scored_on_the_ten_millisecond_bins():
    by_frame = np.zeros((8, 200))
    # Column n is n + 1 frames. 45 and 50 ms share a bin, and together outweigh 100 ms.
    by_frame[:, [8, 9, 19, 199]] = 0.25, 0.25, 0.4, 0.1
    binned = rebinned(by_frame, np.arange(1, 200) + 0.5)
    assert binned.shape == (8, 45)
    assert binned[0, [2, 7, 44]] == pytest.approx([0.5, 0.4, 0.1])
    measured = scores(reference_of([[9, 50, 50, 9, 50, 100, 700, 9]]), np.full(8, 80.0), binned)
    assert measured["precision"] == 0.6
    assert measured["log_likelihood"] == pytest.approx(math.log(0.5**3 * 0.4 * 0.1) / 5)
    assert measured["correlation"] is None


def test_intervals_agree_with_scipy_and_pairing_finds_a_small_gain():
    random = np.random.default_rng(1)
    natural = random.uniform(40, 200, (60, 8))
    gaps = random.normal(0, 1, natural.shape) * random.uniform(5, 40, (60, 1))
    bootstrap = Bootstrap(reference_of(natural), 4000, seed=0)
    first, better, shuffled = (
        bootstrap.draws((natural + each).ravel()) for each in (gaps, 0.98 * gaps, gaps[::-1])
    )

    squares = (gaps[:, np.array(CLASSES) != 4] ** 2).mean(axis=1)
    expected = stats.bootstrap(
        [squares], lambda x, axis: np.sqrt(x.mean(axis)), method="percentile", random_state=random
    )
    assert intervals(first)["rmse_ms"] == pytest.approx(list(expected.confidence_interval), abs=0.3)
    gain = differences(better, first)["rmse_ms"]
    assert gain["real"] and gain["difference"] == pytest.approx(-0.02 * math.sqrt(squares.mean()))
    assert intervals(better)["rmse_ms"][1] > first["rmse_ms"][0]
    assert not differences(shuffled, first)["rmse_ms"]["real"]
    assert not differences(first, first)["rmse_ms"]["real"]


def test_the_best_90_percent_are_chosen_anew_in_each_resample():
    random = np.random.default_rng(2)
    natural = random.uniform(40, 200, (200, 8))
    gaps = random.normal(0, 1, natural.shape) * random.uniform(5, 40, (200, 1))
    bootstrap = Bootstrap(reference_of(natural), 100, seed=0)
    draws = bootstrap.draws((natural + gaps).ravel())["best_90_rmse_ms"]
    for drawn, counts in zip(draws, bootstrap._weights.astype(int), strict=True):
        squares = np.sort(np.repeat(gaps[:, np.array(CLASSES) != 4], counts, axis=0) ** 2, None)
        assert drawn == pytest.approx(math.sqrt(squares[:900].mean()), rel=1e-3)


def test_the_interval_over_seeds_is_students_when_the_test_set_adds_no_doubt():
    natural, errors = np.full((20, 8), 100.0), [10, 11, 13]
    bootstrap = Bootstrap(reference_of(natural), 40_000, seed=0)
    runs = [bootstrap.draws(natural.ravel() + error) for error in errors]
    expected = stats.t.interval(0.95, 2, np.mean(errors), stats.sem(errors))
    assert intervals(bootstrap.over_seeds(runs, "a"))["mae_ms"] == pytest.approx(expected, abs=0.2)
    rival = bootstrap.draws(natural.ravel() + 12)
    assert differences(runs[0], rival)["mae_ms"]["difference"] == pytest.approx(-2)
    assert not differences(bootstrap.over_seeds(runs, "a"), rival)["mae_ms"]["real"]
