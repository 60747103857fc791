import numpy as np
import pytest
from sketches import sketch

from morae.frontend.features.context import context_of
from morae.utterance import SentenceKind

# sil  k a t a n  i  pau  t o  k i  sil
SENTENCE = sketch("ka1.'tan4+ i2, 'to3| ki5")
PHONES = "aiknot"


def column(name, utterance=SENTENCE, scale=1):
    context = context_of(utterance, PHONES)
    return (context.values[:, context.names.index(name)] * scale).round(2).tolist()


@pytest.mark.parametrize(
    ("name", "scale", "expected"),
    [
        ("phone:is=t", 1, [0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0]),
        ("neighbours:+1.is=t", 1, [0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0]),
        ("neighbours:-2.class=pause", 1, [0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0]),
        ("stress:unit+0=1", 1, [0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0]),
        ("tone:unit+1=4", 1, [0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
        ("pause:phone.next", 60, [0, 0, 12, 15, 20, 30, 60, 0, 15, 20, 30, 60, 0]),
        ("onset:+0=coda", 1, [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]),
        ("position:unit_in_group.before", 8, [0, 0, 0, 1, 1, 1, 2, 0, 0, 0, 0, 0, 0]),
        ("position:word_in_sentence.after", 12, [0, 3, 3, 3, 3, 3, 2, 0, 1, 1, 0, 0, 0]),
        ("position:phrase_in_sentence.before", 3, [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 2, 0]),
        ("stress:group.accent_type", 8, [0, 2, 2, 2, 2, 2, 2, 0, 1, 1, 0, 0, 0]),
        ("stress:group.past_nucleus", 1, [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]),
        ("word:-1.punctuated", 1, [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0]),
    ],
)
def test_feature_values(name, scale, expected):
    assert column(name, scale=scale) == expected


def test_rows_are_the_segments():
    context = context_of(SENTENCE, PHONES)
    assert context.phones == tuple(phone.base for phone, _ in SENTENCE.segments())
    assert context.units.tolist() == [0, 1, 1, 2, 2, 2, 3, 4, 5, 5, 6, 6, 7]
    assert len(set(context.names)) == len(context.names)


def test_the_kind_of_sentence_is_a_feature():
    question = sketch("ka", kind=SentenceKind.YES_NO_QUESTION)
    assert column("sentence:kind=yes-no-question", question) == [1] * 4


def test_a_very_long_sentence_stays_in_range():
    values = context_of(sketch("ka.ta.'ta.ni.ko.to.ka " * 300), PHONES).values
    assert (values.min(), values.max()) == (0, 1)


def test_a_voice_finds_its_features_after_the_analyzer_gains_a_phone():
    before, after = context_of(SENTENCE, PHONES), context_of(SENTENCE, "z" + PHONES)
    np.testing.assert_array_equal(after.select(before.names), before.values)
    assert not after.select(["phone:is=retired"]).any()
