from hypothesis import given, settings
from hypothesis import strategies as st

from morae.frontend.analyzer import SAY_AS, Override
from morae.frontend.english.analyzer import EnglishAnalyzer

PIECES = [*"0123456789 .,:-–/'\"$%°#+&@()½²", "St", "km", "May", "IV", "am", "read", "A", "é", "'s"]
TEXTS = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=14).map("".join)
SEEDED = settings(max_examples=500, derandomize=True, deadline=None, database=None)


def check(text, overrides=()):
    analyzer = EnglishAnalyzer()
    words = analyzer.analyze(text, overrides).words
    span = (0, 0)
    for word in words:
        assert word.phones
        assert {phone.base for phone in word.phones} <= set(analyzer.phones)
        assert word.text == text[word.start : word.end] != ""
        assert (word.start, word.end) == span or word.start >= span[1]
        span = (word.start, word.end)
    covered = {index for word in words for index in range(word.start, word.end)}
    assert {i for i, c in enumerate(text) if c.isascii() and c.isalnum()} <= covered


@SEEDED
@given(TEXTS)
def test_any_text_gives_ordered_words_and_drops_no_letter_or_digit(text):
    check(text)


@SEEDED
@given(TEXTS, TEXTS, TEXTS, st.sampled_from(SAY_AS), st.sampled_from([None, "dmy", "y", "bad"]))
def test_any_text_can_be_marked_with_say_as(before, inside, after, say_as, order):
    override = Override(len(before), len(before + inside), say_as=say_as, format=order)
    check(before + inside + after, [override])


def test_an_endless_word_is_cut_into_short_ones():
    text = "1a" * 3000 + "Read" * 500
    check(text)
    assert max(len(word.text) for word in EnglishAnalyzer().analyze(text).words) <= 100
