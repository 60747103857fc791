import pytest

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.registry import analyzer_for
from morae.utterance import Boundary, SentenceKind

analyzer = analyzer_for("zh")


def phones(utterance):
    return " ".join(phone.symbol for word in utterance.words for phone in word.phones)


def reading(utterance):
    return " ".join(word.reading for word in utterance.words)


def test_short_words_form_prosodic_words_and_commas_pause():
    words = analyzer.analyze("我的朋友来了,大家高兴").words
    assert [(word.text, word.boundary, word.punctuated) for word in words[:5]] == [
        ("我", Boundary.JOINED, False),
        ("的", Boundary.WORD, False),
        ("朋友", Boundary.WORD, False),
        ("来", Boundary.JOINED, False),
        ("了", Boundary.PAUSE, True),
    ]


def test_a_long_clause_breaks_before_its_conjunction():
    words = analyzer.analyze("我们昨天参观了学校但是没有见到校长").words
    assert [(w.text, w.boundary) for w in words if w.boundary >= Boundary.PHRASE] == [
        ("学校", Boundary.PHRASE)
    ]


def test_text_without_punctuation_gets_pauses_for_breath():
    run = longest = 0
    for word in analyzer.analyze("我们今天在学校学习中文" * 12).words:
        run += len(word.units)
        longest, run = max(longest, run), run * (word.boundary is not Boundary.PAUSE)
        assert not word.punctuated
    assert 15 <= longest <= 30


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("你好吗?", SentenceKind.YES_NO_QUESTION),
        ("你知道他是谁吗", SentenceKind.YES_NO_QUESTION),
        ("他走了?", SentenceKind.YES_NO_QUESTION),
        ("他是谁?", SentenceKind.OPEN_QUESTION),
        ("你去不去?", SentenceKind.OPEN_QUESTION),
        ("谁都知道。", SentenceKind.STATEMENT),
        ("太好了!", SentenceKind.EXCLAMATION),
    ],
)
def test_sentence_kinds(text, kind):
    assert analyzer.analyze(text).kind is kind


def test_a_given_reading_wins_and_takes_sandhi():
    utterance = analyzer.analyze("你行", [Override(1, 2, reading="hǎo")])
    assert (reading(utterance), phones(utterance)) == ("ni3 hao3", "n i2 h ao3")


def test_a_respelling_keeps_the_span_of_what_was_written():
    words = analyzer.analyze("去WHO", [Override(1, 4, respelling="世界卫生组织")]).words[1:]
    assert "".join(word.spoken for word in words) == "世界卫生组织"
    assert {word.text for word in words} == {"WHO"}


@pytest.mark.parametrize("written", ["lv4 nar3", "lü4 na3 r5", "LU:4 nar3", "lǜ nǎr", "lv4nar3"])
def test_spellings_of_pinyin(written):
    assert reading(analyzer.analyze("甲", [Override(0, 1, reading=written)])) == "lv4 na3 r5"


@pytest.mark.parametrize("wrong", ["", "ni hao", "ni7", "xyz1", "你好", "i1"])
def test_a_wrong_reading_is_refused(wrong):
    with pytest.raises(MoraeError, match="pinyin"):
        analyzer.check_reading(wrong)


def test_ipa():
    assert analyzer.reading_from_ipa("ʈʂʊŋ˥kwo˧˥ ɕɥe35 jɛn51 ma") == "zhong1 guo2 xue2 yan4 ma5"
    with pytest.raises(MoraeError, match="θɪŋk"):
        analyzer.reading_from_ipa("θɪŋk")


@pytest.mark.parametrize("given", ["zhan3 lan3 guan3 bu4 da4", "zhan2 lan2 guan3 bu2 da4"])
def test_a_transcript_gets_sandhi_once(given):
    utterance = analyzer.analyze_transcript("展览馆不大", given)
    assert phones(utterance) == "zh an2 l an2 g uan3 b u2 d a4"
    assert utterance.words[0].reading == "zhan3 lan3 guan3"


def test_third_tones_that_a_speaker_kept_apart_stay():
    utterance = analyzer.analyze_transcript("老李买书", "lao2 li3 mai3 shu1")
    assert phones(utterance) == "l ao2 l i3 m ai3 sh u1"


@pytest.mark.parametrize(
    ("text", "given", "expected"),
    [
        ("老师说", "lao3 si1 suo1", [("老师", "lao3 si1"), ("说", "suo1")]),
        ("在哪儿", "zai4 nar3", [("在", "zai4"), ("哪儿", "na3 r5")]),
        ("去玩吧", "qu4 wanr2 ba5", [("去", "qu4"), ("玩吧", "wan2 r5 ba5")]),
        ("大家#1喝茶#4。", "da4 jia1 he1 cha2", [("大家", "da4 jia1"), ("喝茶", "he1 cha2")]),
        ("200元", "二百元", [("二百元", "er4 bai3 yuan2")]),
    ],
)
def test_a_transcripts_reading_is_trusted(text, given, expected):
    words = analyzer.analyze_transcript(text, given).words
    assert [(word.text, word.reading) for word in words] == expected


def test_the_reading_of_another_sentence_is_refused():
    with pytest.raises(MoraeError, match="not that of the text"):
        analyzer.analyze_transcript("我们今天下午一起到公园里散步", "ba1 pi2 ku3")
