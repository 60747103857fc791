import pytest

from morae.frontend.english.analyzer import EnglishAnalyzer
from morae.frontend.english.normalization.abbreviations import ends_sentence


def spoken(text):
    return " ".join(word.spoken for word in EnglishAnalyzer().analyze(text).words)


@pytest.mark.parametrize("repeats", [4, 1000])
def test_a_very_long_number_is_read_digit_by_digit(repeats):
    ten = "one two three four five six seven eight nine zero"
    assert spoken("1234567890" * repeats) == " ".join([ten] * repeats)


def test_the_words_of_one_written_token_share_its_span():
    words = EnglishAnalyzer().analyze("Mr. Li paid $2 today.").words
    assert [(word.text, word.start, word.end) for word in words] == [
        ("Mr.", 0, 3),
        ("Li", 4, 6),
        ("paid", 7, 11),
        ("$2", 12, 14),
        ("$2", 12, 14),
        ("today", 15, 20),
    ]


def test_other_scripts_are_left_outside_every_span():
    assert [word.text for word in EnglishAnalyzer().analyze("say привет now").words] == [
        "say",
        "now",
    ]


@pytest.mark.parametrize(
    ("before", "after", "ends"),
    [
        ("It rained", " We left.", True),
        ("it rained", " we left.", True),
        ("It rained", "", True),
        ('She said "Go', '" We went.', True),
        ("Ask Mrs", " Lee.", False),
        ("Ask Gen", " Lee.", False),
        ("We live on St", " John St.", False),
        ("We live on St. John St", " It is quiet.", True),
        ("He lives on Elm Dr", " Anna does not.", True),
        ("On Monday Dr", " Ames came.", False),
        ("Read J", " R. R. Tolkien.", False),
        ("Ask John F", " Kennedy.", False),
        ("So did I", " Anna stayed.", True),
        ("Take vitamin C", " Doctors agree.", True),
        ("The U.S", " Army came.", False),
        ("We left the U.S", " It was May.", True),
        ("We met at 5 p.m", " Anna was late.", True),
        ("We met at 5 p.m", " on Monday.", False),
        ("See No", " 5 here.", False),
        ("He said no", " 20 others agreed.", True),
        ("Fruit, e.g", " Apples, is good.", False),
        ("Pens, ink, etc", " are here.", False),
        ("Pens, ink, etc", " Bring them.", True),
        ("It is 6 in", " long.", False),
        ("Come in", " Sit down.", True),
        ("Well..", " maybe.", False),
        ("It was 1862", " War came.", True),
        ("1", " Introduction", False),
    ],
)
def test_which_full_stops_end_a_sentence(before, after, ends):
    assert ends_sentence(f"{before}.{after}", len(before)) is ends
