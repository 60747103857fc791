import math

import pytest

from morae.errors import MoraeError
from morae.frontend.break_model import BreakModel, choose_pauses


def test_scores_are_the_log_odds_in_the_training_data(tmp_path):
    gaps = [["bias", "comma"]] * 400 + [["bias"]] * 400 + [["bias", "rare"]]
    paused = [True] * 300 + [False] * 100 + [True] * 40 + [False] * 361
    BreakModel.fit(gaps, paused, penalty=0.01).save(tmp_path / "model.tsv")
    model = BreakModel.load(tmp_path / "model.tsv")
    assert model.score(["bias", "comma"]) == pytest.approx(math.log(3), abs=0.03)
    assert model.score(["bias", "unknown"]) == pytest.approx(-math.log(9), abs=0.03)
    assert "rare" not in model.weights


def test_another_format_is_refused(tmp_path):
    (tmp_path / "model.tsv").write_text("# break model, format 2\n")
    with pytest.raises(MoraeError, match="version"):
        BreakModel.load(tmp_path / "model.tsv")


@pytest.mark.parametrize(
    ("scores", "after"),
    [
        ([-1, 1, 2, -1, -1, 9], [2]),
        ([-1, 1, -1, 2, -1, 9], [1, 3]),
        ([5, -1, -1, -1, 5, 9], []),
        ([math.inf, 3, 1, -1, math.inf, 9], [0, 2, 4]),
    ],
)
def test_the_likeliest_pauses_keep_others_at_a_distance(scores, after):
    pauses = choose_pauses(scores, [2] * 6, threshold=0, shortest=4)
    assert [index for index, pause in enumerate(pauses) if pause] == after
