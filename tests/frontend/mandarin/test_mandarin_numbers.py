import pytest

from morae.frontend.analyzer import Override, analyzer_for

analyze = analyzer_for("zh").analyze


def spoken(text, *overrides):
    return "".join(word.spoken for word in analyze(text, overrides).words)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0", "零"),
        ("12", "十二"),
        ("110", "一百一十"),
        ("1002", "一千零二"),
        ("10010", "一万零一十"),
        ("100001", "十万零一"),
        ("22000", "两万两千"),
        ("1,200,000,000,000", "一万两千亿"),
        ("8.6平方米", "八点六平方米"),
        ("2个", "两个"),
        ("2-3个", "两到三个"),
        ("第2名", "第二名"),
        ("2年级", "二年级"),
        ("2月2日", "二月二日"),
        ("1998年", "一九九八年"),
        ("持续了300年", "持续了三百年"),
        ("已有2000年", "已有两千年"),
        ("5000年历史", "五千年历史"),
        ("公元前221年", "公元前二二一年"),
        ("2019-2020赛季", "二零一九到二零二零赛季"),
        ("90后", "九零后"),
        ("2024-03-05", "二零二四年三月五日"),
        ("14:05", "十四点零五分"),
        ("2:00", "两点"),
        ("比分是21:19", "比分是二十一比十九"),
        ("10-20%", "百分之十到百分之二十"),
        ("-3.5%", "负百分之三点五"),
        ("1/3", "三分之一"),
        ("½", "二分之一"),
        ("¥12.50", "十二点五元"),
        ("$2万", "两万美元"),
        ("5元/斤", "五元每斤"),
        ("60km/h", "六十公里每小时"),
        ("气温-5℃", "气温零下五摄氏度"),
        ("歼-20", "歼二十"),
        ("5-3=2", "五减三等于二"),
        ("13812345678", "幺三八幺二三四五六七八"),
        ("拨打110", "拨打幺幺零"),
        ("007", "零零七"),
        ("٣个", "三个"),
    ],
)
def test_wording(text, expected):
    assert spoken(text) == expected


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
