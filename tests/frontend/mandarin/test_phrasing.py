import pytest

from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for
from morae.utterance import Boundary


def phrased(text):
    marks = {Boundary.PHRASE: "/", Boundary.PAUSE: "‖"}
    words = analyzer_for("zh").analyze(clean(text)).words
    return "".join(word.text + marks.get(word.boundary, "") for word in words)


@pytest.mark.parametrize(
    ("text", "whole"),
    [
        (
            "有关负责人在新闻发布会上详细介绍了今年前三季度国民经济运行情况和工作安排",
            "今年前三季度",
        ),
        ("我们提出了一种基于深度学习的中文语音合成方法", "深度学习"),
        ("这家公司利用自然语言处理技术帮助中小企业提高效率", "自然语言处理技术"),
        ("今年前三季度全国规模以上工业企业实现利润总额同比增长", "规模以上工业企业"),
    ],
)
def test_no_break_comes_inside_a_constituent(text, whole):
    assert whole in phrased(text) != text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("他读过《红楼梦》《西游记》", "他读过红楼梦‖西游记"),
        ("「你好」「再见」", "你好‖再见"),
        ("第一章　风起", "第一章‖风起"),
        ("一　雨", "一‖雨"),
        ("他说「你好」就走", "他说你好就走"),
    ],
)
def test_titles_turns_and_headings_pause(text, expected):
    assert phrased(text) == expected
