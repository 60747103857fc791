import math
import random

import pytest

from morae.frontend.break_model import BreakModel, choose_pauses
from morae.frontend.break_training import train_break_model


def test_the_model_learns_a_rule_that_needs_both_neighbours(tmp_path):
    chance = random.Random(0)
    texts = [chance.choices(["noun", "verb", "and"], k=6) for _ in range(480)]
    sentences = [
        (
            [(word, "any") for word in words],
            [words[at : at + 2] == ["noun", "and"] for at in range(5)],
        )
        for words in texts
    ]
    train_break_model(sentences, tmp_path / "model.onnx", written=sentences[:48], epochs=8)
    words = ["verb", "and", "noun", "and", "noun", "verb", "noun", "and"]
    scores = BreakModel(tmp_path / "model.onnx").scores([(word, "unknown") for word in words])
    assert [at for at, score in enumerate(scores[:-1]) if score > 0] == [2, 6]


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
