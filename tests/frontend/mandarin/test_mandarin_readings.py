import re
from pathlib import Path

import pytest

from morae.frontend.mandarin.g2p import polyphone_rules
from morae.frontend.mandarin.g2p.dictionary import simplified
from morae.frontend.mandarin.g2p.notation import syllables_of
from morae.frontend.mandarin.g2p.pinyin import pinyin_syllables
from morae.frontend.mandarin.g2p.polyphone_network import polyphone_network
from morae.frontend.mandarin.phones import PHONES, is_syllable, phones_of
from morae.frontend.registry import analyzer_for
from morae.frontend.tables import read_rows
from morae.utterance import PhoneClass

analyze = analyzer_for("zh").analyze
READING = re.compile("[a-z]+[1-5]")
EVERYDAY = Path(__file__).parents[3] / "benchmarks/polyphones_everyday/development.txt"


def phones(text):
    return " ".join(phone.symbol for word in analyze(text).words for phone in word.phones)


def tones(text):
    return "".join(str(unit.tone) for word in analyze(text).words for unit in word.units)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("你好", "n i2 h ao3"),
        ("四十日", "s ii4 sh iii2 r iii4"),
        ("女去绿", "n v3 q v4 l v4"),
        ("学全军", "x ve2 q van2 j vn1"),
        ("六对论", "l iou4 d uei4 l uen4"),
        ("有鱼", "y iou3 y v2"),
        ("我问", "w uo3 w uen4"),
        ("西安", "x i1 an1"),
        ("翁", "w eng1"),
        ("哪儿", "n a3 er5"),
        ("玩儿", "w ua2 er5"),
        ("女儿", "n v3 er2"),
        ("朋友", "p eng2 y iou5"),
    ],
)
def test_initials_and_finals(text, expected):
    assert phones(text) == expected


def test_erhua_is_part_of_its_syllable():
    (word,) = analyze("哪儿").words
    assert word.reading == "na3 r5"
    assert [len(unit.phones) for unit in word.units] == [3]
    assert word.phones[-1].kind is PhoneClass.SHORT_VOWEL


def test_every_syllable_that_pypinyin_knows_is_made_of_our_phones():
    from pypinyin.contrib.tone_convert import to_normal
    from pypinyin.pinyin_dict import pinyin_dict

    toned = {reading.split(",")[0] for reading in pinyin_dict.values()}
    syllables = {to_normal(reading) + "1" for reading in toned}
    assert len(syllables) > 400
    assert {one for one in syllables if not is_syllable(one)} <= {"wong1"}
    used = {phone.base for one in filter(is_syllable, syllables) for phone in phones_of(one)}
    assert used == set(PHONES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("展览馆", "223"),
        ("纸老虎", "323"),
        ("我很好", "323"),
        ("我也很好", "2323"),
        ("岂有此理", "2323"),
        ("好,好", "33"),
        ("小姐", "25"),
        ("姐姐", "35"),
        ("椅子", "35"),
        ("不是", "24"),
        ("不好", "43"),
        ("好不好", "353"),
        ("一天", "41"),
        ("一个", "24"),
        ("第一", "41"),
        ("第一天", "411"),
        ("十一个", "214"),
        ("统一了", "315"),
        ("看一看", "454"),
        ("一月一日", "1414"),
        ("1个", "24"),
        ("111", "43121"),
        ("1.5倍", "1234"),
        ("1998年", "12312"),
        ("图1展示", "2134"),
        ("唯一一个", "2124"),
    ],
)
def test_sandhi(text, expected):
    assert tones(text) == expected


def test_the_reading_is_before_sandhi():
    assert [word.reading for word in analyze("你好,不是,一天").words] == [
        "ni3 hao3",
        "bu4 shi4",
        "yi1 tian1",
    ]


@pytest.mark.parametrize(
    "marked",
    [
        *("银行hang2", "行xing2走", "头发fa5很长", "头发很长chang2", "他长zhang3得很高"),
        *("天黑了，得dei3赶快走", "得dei3先问问他", "他赢了，得de2了冠军"),
        *("我得dei3走了", "他跑得de5很快", "他得de2了冠军", "他慢慢地de5走", "这块地di4很大"),
        *("我明天还huan2钱", "他还hai2没来", "那只zhi1狗", "我只zhi3想回家", "第3行hang2"),
        *("大dai4夫来了", "他是会kuai4计", "的di2确如此", "我吃不了liao3", "他睡着zhao2了"),
        *("她教jiao1我英语", "院子里种zhong4了菜", "我去过guo5北京", "大家都dou1会来"),
        *("銀行hang2", "頭髮很長chang2", "他看著zhe5我", "他的著zhu4作", "乾qian2隆", "餅乾gan1"),
        *("鸟都dou1从山上飞走", "风吹得de5满地落叶", "又冷又干gan1", "新生儿er2", "龘da2"),
        *("邻居为wei4老人送来午饭。", "店员为wei4顾客打包。", "小王倒dao4了三杯果汁。"),
        *("我明天还huan2他一本书。", "他今天没mei2上班。", "这是最美的de5地方。"),
        *EVERYDAY.read_text("utf-8").splitlines()[1:],
    ],
)
def test_polyphones(marked):
    words = analyze(READING.sub("", marked)).words
    for expected in READING.finditer(marked):
        place = len(READING.sub("", marked[: expected.start()])) - 1
        (word,) = [word for word in words if word.start <= place < word.end]
        assert word.reading.split()[place - word.start] == expected[0]


def test_every_rule_and_listed_word_is_well_formed():
    for readings, *_ in read_rows("mandarin/data/polyphone_rules.tsv"):
        for entry in readings.split():
            assert is_syllable(entry[1:]) and polyphone_rules._rules(entry[0])
    for word, reading in read_rows("mandarin/data/more_words.tsv"):
        assert len(syllables_of(reading)) == len(word)


@pytest.mark.parametrize("word", ["café", "résumé", "queen", "China", "hang", "XI", "naïve"])
def test_a_european_word_is_not_taken_for_pinyin(word):
    assert pinyin_syllables(word) == []


def test_traditional_text_reads_as_simplified_and_keeps_its_characters():
    traditional = "學生們在圖書館裡說話"
    assert simplified(traditional) == "学生们在图书馆里说话"
    assert phones(traditional) == phones(simplified(traditional))
    assert "".join(word.spoken for word in analyze(traditional).words) == traditional


def test_the_network_agrees_with_g2pm_on_characters_that_the_student_was_not_taught():
    g2pm = pytest.importorskip("g2pM").G2pM()

    text = "河水从陂塘涌出，浸过堡垒，颤动的泊船撞上了殷红的栅栏，禅师在刹那间参悟。"
    expected = g2pm(text, char_split=True)
    places = [place for place, character in enumerate(text) if character in "陂涌堡泊殷禅刹参"]
    chosen = polyphone_network().choose(text, [], places, {})
    assert chosen == {place: expected[place] for place in places}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("NBA", "en1 bi1 ei1"),
        ("hello", "he3 lou4"),
        ("computer", "ken3 piu1 te5 r5"),
        ("bus", "ba4 si5"),
        ("mǎ", "ma3"),
        ("Běijīng", "bei3 jing1"),
        ("shénme", "shen2 me5"),
        ("Huawei", "hua2 wei2"),
        ("Xiaoming", "xiao1 ming1"),
    ],
)
def test_english_words_are_said_in_mandarin_syllables(text, expected):
    _, word = analyze(f"说{text}").words
    assert (word.text, word.reading) == (text, expected)
