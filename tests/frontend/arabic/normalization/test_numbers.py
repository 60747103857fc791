import pytest


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("630", "sitːumiʔatin waθalaːθuːn"),
        ("3000", "θalaːθatu ʔaːlaːf"),
        ("فِي 12", "fi θnaj ʕaʃar"),
        ("2:00", "ʔaθːaːnija"),
    ],
)
def test_sounds(sounds, text, expected):
    assert sounds(text) == expected


def test_the_words_of_an_amount_share_its_span(arabic):
    words = arabic.analyze("دفع $25 و 3").words
    assert [word.text for word in words] == ["دفع", "$25", "$25", "$25", "و", "3"]


def test_no_digit_of_a_very_long_number_is_lost(wording):
    assert wording("7" * 120) == " ".join(["سبعة"] * 120)
