import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.registry import analyzer_for
from morae.utterance import Boundary, SentenceKind

analyzer = analyzer_for("ja")


def pitch(utterance):
    """L and H for each mora, with ' after a nucleus."""
    units = [unit for word in utterance.words for unit in word.units]
    return "".join(" LH"[unit.tone] + "'" * unit.stress for unit in units)


def phones(utterance):
    return " ".join(phone.symbol for word in utterance.words for phone in word.phones)


@pytest.mark.parametrize(
    ("text", "expected", "accent"),
    [
        ("雨が", "H'LL", 1),
        ("飴が", "LHH", 0),
        ("箸を", "H'LL", 1),
        ("橋を", "LH'L", 2),
        ("端を", "LHH", 0),
        ("cameraを", "H'LLL", 1),
    ],
)
def test_pitch_follows_accent(text, expected, accent):
    utterance = analyzer.analyze(text)
    assert pitch(utterance) == expected
    assert (utterance.words[0].accent, utterance.words[0].boundary) == (accent, Boundary.JOINED)


def test_phones_and_pitch_are_those_of_open_jtalks_labels():
    import pyopenjtalk

    text = "昨日、北海道大学の学生が新しい机を三つ買いました。"
    labels = "\n".join(pyopenjtalk.extract_fullcontext(text))
    expected = [
        (phone, 2 if int(past) == 0 or (int(past) < 0 and place != "1") else 1)
        for phone, past, place in re.findall(r"-(\w+)\+.*?/A:(-?\d+)\+(\d+)", labels)
    ]
    units = [unit for word in analyzer.analyze(text).words for unit in word.units]
    assert [(phone.symbol, unit.tone) for unit in units for phone in unit.phones] == expected
    assert {"I", "U"} <= {phone for phone, _ in expected}


def test_commas_pause_but_quotes_do_not():
    words = analyzer.analyze("「猫」と、犬").words
    assert [(word.boundary, word.punctuated) for word in words[:2]] == [
        (Boundary.JOINED, False),
        (Boundary.PAUSE, True),
    ]


def test_a_long_clause_breaks_after_a_connective():
    words = analyzer.analyze("朝から雨が降っていたので家の中で静かに本を読みました").words
    assert [word.text for word in words if word.boundary >= Boundary.PHRASE] == ["ので"]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("行く?", SentenceKind.YES_NO_QUESTION),
        ("何か食べますか。", SentenceKind.YES_NO_QUESTION),
        ("何を食べますか。", SentenceKind.OPEN_QUESTION),
        ("そうですか。", SentenceKind.STATEMENT),
        ("行け!", SentenceKind.EXCLAMATION),
    ],
)
def test_sentence_kinds(text, kind):
    assert analyzer.analyze(text).kind is kind


@pytest.mark.parametrize(
    ("override", "expected_phones", "expected_pitch"),
    [
        (Override(0, 1, accent=0), "a m e w a", "LHH"),
        (Override(0, 1, reading="つくえ", accent=3), "ts U k u e w a", "LHH'L"),
        (Override(0, 1, reading="ナナマナナ"), "n a n a m a n a n a w a", "LHH'LLL"),
        (Override(0, 1, respelling="飴"), "a m e w a", "LHH"),
    ],
)
def test_overrides(override, expected_phones, expected_pitch):
    utterance = analyzer.analyze("雨は", [override])
    assert (phones(utterance), pitch(utterance)) == (expected_phones, expected_pitch)
    assert [word.text for word in utterance.words] == ["雨", "は"]


@pytest.mark.parametrize("wrong", ["", "kamera", "写真", "ーア"])
def test_a_wrong_reading_is_refused(wrong):
    with pytest.raises(MoraeError, match="カメラ"):
        analyzer.check_reading(wrong)


def test_ipa():
    assert analyzer.reading_from_ipa("koɲɲitɕiwa ɡakːoː çi̥to") == "コンニチワガッコーヒト"
    for wrong in ("θ", "stɾa"):
        with pytest.raises(MoraeError, match="katakana"):
            analyzer.reading_from_ipa(wrong)


@pytest.mark.parametrize(
    "given", ["トーキョーワアメデス。", "とーきょーわあめです", "とうきょうはあめです"]
)
def test_a_transcript_that_agrees_changes_nothing(given):
    assert analyzer.analyze_transcript("東京は雨です。", given) == analyzer.analyze(
        "東京は雨です。"
    )


def test_a_transcripts_reading_is_trusted_and_its_accents_come_from_the_text():
    utterance = analyzer.analyze_transcript("私は箸を使う", "わたくしわ、はしをつかう")
    assert [word.reading for word in utterance.words] == ["ワタクシ", "ワ", "ハシ", "ヲ", "ツカウ"]
    assert phones(utterance).startswith("w a t a k U sh i")
    assert utterance.words[1].boundary is Boundary.PAUSE
    assert utterance.words[2].accent == 1


def test_a_third_column_with_kanji_is_normalised_text():
    assert analyzer.analyze_transcript("2匹", "二匹") == analyzer.analyze("二匹")


def test_threads_get_the_same_analysis():
    texts = [f"{count}人の学生がcameraを買った" for count in range(40)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(analyzer.analyze, texts)) == list(map(analyzer.analyze, texts))
