import pytest

from morae.frontend.analyzer import Override
from morae.frontend.registry import analyzer_for

analyze = analyzer_for("zh").analyze


def spoken(text, *overrides):
    return "".join(word.spoken for word in analyze(text, overrides).words)


def test_the_digits_of_other_scripts_are_read():
    assert spoken("٣个") == "三个"


def test_the_words_of_a_figure_share_its_span():
    words = analyze("涨了8.6%").words
    assert {(w.text, w.start, w.end) for w in words if w.start >= 2} == {("8.6%", 2, 6)}


@pytest.mark.parametrize(
    ("text", "kind", "order", "expected"),
    [
        ("120", "digits", None, "一二零"),
        ("120", "telephone", None, "幺二零"),
        ("A12", "characters", None, "A一二"),
        ("1998", "cardinal", None, "一千九百九十八"),
        ("2", "ordinal", None, "第二"),
        ("5/3/2024", "date", "dmy", "二零二四年三月五日"),
        ("20240305", "date", None, "二零二四年三月五日"),
        ("下午2.30", "time", None, "下午两点三十分"),
        ("明天", "date", None, "明天"),
    ],
)
def test_say_as(text, kind, order, expected):
    assert spoken(text, Override(0, len(text), say_as=kind, format=order)) == expected
