import pytest

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.english.analyzer import EnglishAnalyzer

ANALYZER = EnglishAnalyzer()


def test_a_reading_replaces_the_words_it_covers():
    words = ANALYZER.analyze("In New York now", [Override(3, 11, reading="N  AO1 K")]).words
    assert [word.text for word in words] == ["In", "New York", "now"]
    assert words[1].reading == "N AO1 K"


def test_a_reading_wins_over_a_weak_form_and_a_homograph():
    overrides = [Override(0, 3, reading="DH IY1"), Override(4, 8, reading="W AY1 N D")]
    words = ANALYZER.analyze("the wind blows", overrides).words
    assert [word.reading for word in words[:2]] == ["DH IY1", "W AY1 N D"]


def test_a_respelling_is_normalised_and_keeps_the_source_span():
    words = ANALYZER.analyze("Use W3C.", [Override(4, 7, respelling="web 3 group")]).words
    assert [(word.spoken, word.text) for word in words[1:]] == [
        ("web", "W3C"),
        ("three", "W3C"),
        ("group", "W3C"),
    ]


@pytest.mark.parametrize(
    ("text", "say_as", "order", "expected"),
    [
        ("cat 4-é", "characters", None, "C A T four dash E"),
        ("1862", "digits", None, "one eight six two"),
        ("1862", "cardinal", None, "one thousand eight hundred sixty two"),
        ("-2.5", "cardinal", None, "minus two point five"),
        ("XIV", "cardinal", None, "fourteen"),
        ("21", "ordinal", None, "twenty first"),
        ("IV", "ordinal", None, "fourth"),
        ("3/5/2024", "date", "dmy", "may third twenty twenty four"),
        ("3/5/2024", "date", None, "march fifth twenty twenty four"),
        ("20240305", "date", None, "march fifth twenty twenty four"),
        ("3/2024", "date", "my", "march twenty twenty four"),
        ("3", "date", "d", "the third"),
        ("May 3", "date", None, "may third"),
        ("0930", "time", None, "nine thirty"),
        ("2.05pm", "time", None, "two oh five P M"),
        ("5551000", "telephone", None, "five five five one zero zero zero"),
        ("+1 20", "telephone", None, "plus one two zero"),
        ("no digits", "ordinal", None, "no digits"),
    ],
)
def test_say_as(text, say_as, order, expected):
    override = Override(0, len(text), say_as=say_as, format=order)
    assert " ".join(word.spoken for word in ANALYZER.analyze(text, [override]).words) == expected


@pytest.mark.parametrize(
    ("reading", "named"),
    [(" ", "empty"), ("K AE T", "AE1"), ("K Q", "'Q'"), ("K1 AE1", "'K1'"), ("AE3", "'AE3'")],
)
def test_a_wrong_reading_is_refused_by_name(reading, named):
    with pytest.raises(MoraeError, match=named):
        ANALYZER.check_reading(reading)


@pytest.mark.parametrize(
    ("ipa", "reading"),
    [
        ("təˈmeɪtoʊ", "T AH0 M EY1 T OW0"),
        ("/təˈmɑː.təʊ/", "T AH0 M AA1 T OW0"),
        ("ˈt͡ʃɝt͡ʃ", "CH ER1 CH"),
        ("ˈbʌtn̩", "B AH1 T AH0 N"),
        ("ˌʌndərˈɡoʊ", "AH2 N D ER0 G OW1"),
        ("ˈhaβănə", "HH AE1 V AE0 N AH0"),
        ("ˈçjuːmən", "HH Y UW1 M AH0 N"),
        ("əbaʊt", "AH0 B AW1 T"),
    ],
)
def test_ipa_becomes_a_valid_reading(ipa, reading):
    assert ANALYZER.reading_from_ipa(ipa) == reading
    ANALYZER.check_reading(reading)


@pytest.mark.parametrize("ipa", ["", "ˈ", "ǃa"])
def test_ipa_with_no_english_reading_is_refused(ipa):
    with pytest.raises(MoraeError):
        ANALYZER.reading_from_ipa(ipa)
