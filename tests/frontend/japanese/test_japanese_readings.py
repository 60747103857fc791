import pytest

from morae.frontend.analyzer import Override
from morae.frontend.japanese.phones import moras_of, phones_of
from morae.frontend.registry import analyzer_for
from morae.utterance import PhoneClass

analyze = analyzer_for("ja").analyze


def reading(text, *overrides):
    return "".join(word.reading for word in analyze(text, overrides).words)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4月1日", "シガツツイタチ"),
        ("8日間", "ヨーカカン"),
        ("あの方", "アノカタ"),
        ("3本", "サンボン"),
        ("2024/4/1", "ニセンニジューヨネンシガツツイタチ"),
        ("4/1(月)", "シガツツイタチゲツヨービ"),
        ("1/3", "サンブンノイチ"),
        ("9:05", "クジゴフン"),
        ("3:2", "サンタイニ"),
        ("¥1,200", "センニヒャクエン"),
        ("$5", "ゴドル"),
        ("-5℃", "マイナスゴド"),
        ("3.5m", "サンテンゴメートル"),
        ("3~5人", "サンカラゴニン"),
        ("12 34", "ジューニサンジューヨン"),
        ("03ー1234ー5678", "ゼロサンイチニーサンヨンゴーロクナナハチ"),
        ("Tシャツ", "ティーシャツ"),
        ("camera", "カメラ"),
        ("computer", "コンピューター"),
        ("radio", "ラジオ"),
        ("cat", "キャット"),
        ("XKQ", "エックスケーキュー"),
    ],
)
def test_readings(text, expected):
    assert reading(text) == expected


@pytest.mark.parametrize(
    ("text", "kind", "order", "expected"),
    [
        ("120", "digits", None, "イチニーゼロ"),
        ("ab1", "characters", None, "エービーイチ"),
        ("1-2", "telephone", None, "イチニー"),
        ("007", "cardinal", None, "ナナ"),
        ("3", "ordinal", None, "ダイサン"),
        ("1/4", "date", "dm", "シガツツイタチ"),
        ("9.30", "time", None, "クジサンジュップン"),
        ("猫", "date", None, "ネコ"),
    ],
)
def test_say_as(text, kind, order, expected):
    assert reading(text, Override(0, len(text), say_as=kind, format=order)) == expected


def test_long_vowels_geminates_and_n_are_moras():
    units = [unit for word in analyze("学校の本").words for unit in word.units]
    assert [" ".join(phone.symbol for phone in unit.phones) for unit in units] == [
        *("g a", "cl", "k o", "o", "n o", "h o", "N")
    ]
    assert [unit.phones[-1].kind for unit in units[:4]] == [
        PhoneClass.SHORT_VOWEL,
        PhoneClass.GEMINATE,
        PhoneClass.SHORT_VOWEL,
        PhoneClass.LONG_VOWEL,
    ]


def test_every_mora_has_the_phones_that_open_jtalk_gives_it():
    import pyopenjtalk

    (node,) = pyopenjtalk.run_frontend("猫")
    kana = [chr(code) for code in range(ord("ァ"), ord("ヴ") + 1)]
    for written in [*kana, *(first + small for first in kana for small in "ァィゥェォャュョヮ")]:
        labels = pyopenjtalk.make_label([{**node, "pron": written}])[1:-1]
        expected = [label.split("-")[1].split("+")[0] for label in labels]
        assert [p.symbol for mora in moras_of(written) for p in phones_of(mora, None)] == expected


def test_rare_sounds_are_shown_as_they_are_but_known_by_common_ones():
    assert [(phone.symbol, phone.base) for phone in phones_of("クァ", None)] == [
        ("kw", "k"),
        ("a", "a"),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("12月25日に1,250円", ["12月", "25", "日", "に", "1,250", "円"]),
        ("髙橋と高橋", ["髙橋", "と", "高橋"]),
        ("「猫」とcameraを", ["猫", "と", "camera", "を"]),
        ("猫ж犬", ["猫", "犬"]),
        ("行きましょう", ["行き", "ましょう"]),
    ],
)
def test_spans_point_into_the_text_as_given(text, expected):
    spans = dict.fromkeys((word.start, word.end) for word in analyze(text).words)
    assert [text[start:end] for start, end in spans] == expected


@pytest.mark.parametrize("kana", ["あ", "カ", "ァ", "カー"])
def test_5000_kana_in_a_row_are_all_spoken(kana, capfd):
    text = kana * (5000 // len(kana))
    assert sum(len(word.units) for word in analyze(text).words) == 5000
    assert capfd.readouterr() == ("", "")


def test_rare_kanji_are_read_or_left_out_quietly(capfd):
    assert [word.text for word in analyze("〇一叡措、赠闠、犬").words] == ["〇一叡措", "犬"]
    assert capfd.readouterr() == ("", "")
