import pytest

from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for
from morae.utterance import Boundary

LONG = "昨日は朝から強い雨が降っていたので私たちは予定していた遠足を中止して教室で映画を見ました"


def paused(words):
    return [word for word in words[:-1] if word.boundary is Boundary.PAUSE]


def test_a_long_clause_without_commas_pauses_briefly_where_a_comma_would_be():
    found = paused(analyzer_for("ja").analyze(LONG).words)
    assert "ので" in [word.text for word in found]
    assert all(not word.punctuated and word.pause_scale < 1 for word in found)


def test_a_transcript_leaves_such_pauses_to_the_aligner():
    text = LONG[:30]
    assert paused(analyzer_for("ja").analyze(text).words)
    assert not paused(analyzer_for("ja").analyze_transcript(text).words)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("私は学校へ行きます", []),
        ("私は、学校へ行きます", ["は"]),
        ("「おはよう」「こんにちは」", ["おはよう"]),
        ("第一章　出発", ["章"]),
        ("山田　太郎", []),
    ],
)
def test_written_pauses(text, expected):
    assert [word.text for word in paused(analyzer_for("ja").analyze(clean(text)).words)] == expected


def test_every_digit_of_a_room_number_has_a_span():
    assert all(word.text for word in analyzer_for("ja").analyze("305号室").words)
