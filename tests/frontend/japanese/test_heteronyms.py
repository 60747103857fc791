import os
import subprocess
import sys

import numpy as np
import pytest

from morae.frontend.analyzer import Override
from morae.frontend.japanese.g2p.heteronym_model import WEIGHTS
from morae.frontend.japanese.g2p.heteronyms import readings_by_word
from morae.frontend.japanese.g2p.loanwords import known_name
from morae.frontend.japanese.phones import moras_of
from morae.frontend.registry import analyzer_for
from morae.frontend.tables import read_rows


def reading(text, overrides=()):
    return "".join(word.reading for word in analyzer_for("ja").analyze(text, overrides).words)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("初心者の方も歓迎します。", "ノカタモ"),
        ("ご高齢の方に席をお譲りください。", "ノカタニ"),
        ("この方が新しい先生です。", "コノカタガ"),
        ("チケットをお持ちの方はこちらへ。", "ノカタワ"),
        ("この方が安い。", "コノホーガ"),
        ("駅の方へ歩いた。", "ノホーエ"),
        ("毎年点検を行っています。", "オコナッテ"),
        ("先週行った実験の結果です。", "オコナッタ"),
        ("先週行った店は混んでいた。", "シューイッタ"),
        ("この道を行ってください。", "ヲイッテ"),
        ("辛いラーメンを食べた。", "カライ"),
        ("このカレーは辛かった。", "カラカッタ"),
        ("練習は本当に辛かった。", "ツラカッタ"),
        ("午後は雪が降りそうだ。", "フリソー"),
        ("次の駅で降ります。", "オリマス"),
        ("額の汗をぬぐった。", "ヒタイ"),
        ("その額が問題だ。", "ガク"),
        ("彼はよく気が回る。", "ヨクキガマワル"),
        ("上から三行目を見てください。", "サンギョーメ"),
        ("毎日この道を通って帰る。", "トーッテ"),
        ("塾に通っている。", "カヨッテ"),
        ("空の箱を捨てた。", "カラノハコ"),
        ("空の色が変わった。", "ソラノイロ"),
        ("駅まで歩いて十分です。", "ップン"),
        ("それで十分です。", "ジューブン"),
        ("彼の歌い方が好きだ。", "ウタイカタ"),
        ("このチゲは辛い。", "カライ"),
        ("実を言うと知らなかった。", "ジツヲ"),
        ("彼は昨日車で来た。", "クルマ"),
        ("駅前で電気自動車を見た。", "ドーシャ"),
        ("みんな家にいる。", "イエ"),
        ("ゆうき君と遊ぶ。", "クン"),
        ("まんが家になる。", "マンガカ"),
        ("カナダ人と話した。", "カナダジン"),
    ],
)
def test_neighbours_settle_a_reading(text, expected):
    assert expected in reading(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("数日休みます。", "スージツ"),
        ("贅沢品を買う。", "ゼータクヒン"),
        ("彼は厄介者だ。", "ヤッカイモノ"),
        ("男達が来た。", "オトコタチ"),
        ("10人用の部屋。", "ニンヨー"),
    ],
)
def test_compounds_that_the_dictionary_lacks(text, expected):
    assert expected in reading(text)


def pitch(text):
    words = analyzer_for("ja").analyze(text).words
    return "".join(" LH"[unit.tone] for word in words for unit in word.units)


@pytest.mark.parametrize(
    ("text", "said", "ending"),
    [
        ("雪が降ります", "フリマス", "LHHL"),
        ("名誉を汚した", "ケガシタ", "LHLL"),
        ("お腹が空いた", "スイタ", "LHH"),
        ("今日家に", "キョーイエニ", "HLLHL"),
    ],
)
def test_a_changed_reading_has_its_own_accent(text, said, ending):
    assert reading(text).endswith(said) and pitch(text).endswith(ending)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("このカレーは辛《つら》い。", "ツライ"),
        ("別れは辛《から》い。", "カライ"),
        ("それで10分です。", "ップン"),
    ],
)
def test_ruby_and_figures_are_not_overruled(text, expected):
    assert expected in reading(text)


def test_the_model_knows_every_listed_reading():
    with np.load(WEIGHTS) as file:
        names = set(str(file["names"]).split())
    for rows in readings_by_word().values():
        for row in rows:
            assert {row.word, row.name} <= names
            assert row.accent in "<=" or int(row.accent) <= len(moras_of(row.kana))


def test_a_respelled_word_is_shown_as_it_was_written():
    words = analyzer_for("ja").analyze("よく気が回る").words
    assert (words[0].text, words[0].spoken) == ("よく", "よく")


def test_the_users_reading_wins():
    assert reading("初心者の方も", [Override(4, 5, reading="ホー")]).endswith("ノホーモ")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("事実である", "HLLLHL"), ("彼ではない", "HLLLHL"), ("知らない", "LHHH")],
)
def test_accents_in_chains_of_auxiliaries(text, expected):
    assert pitch(text) == expected


def test_well_known_names():
    assert known_name("c#") == ("シーシャープ", 3)
    assert reading("OpenAIが").startswith("オープンエーアイ")
    for name, kana, accent in read_rows("japanese/data/latin_names.tsv"):
        assert "".join(moras_of(kana)) == kana and int(accent) <= len(moras_of(kana)), name


@pytest.mark.skipif(sys.platform != "linux", reason="XDG_CACHE_HOME is Linux's")
def test_japanese_is_read_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    settings = {"XDG_CACHE_HOME": str(tmp_path / "file"), "TMPDIR": str(tmp_path)}
    program = "from morae.frontend.japanese.g2p.openjtalk import knows; assert knows('猫')"
    subprocess.run([sys.executable, "-c", program], env=os.environ | settings, check=True)
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
