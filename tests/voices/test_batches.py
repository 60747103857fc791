import pytest

from morae import MoraeError
from morae.voices.batches import batches


def test_batches_double_up_to_a_limit_and_end_after_twenty_seconds():
    assert list(map(len, batches(range(25), 8, lambda _: 1))) == [1, 2, 4, 8, 8, 2]
    assert list(map(len, batches(range(12), 8, lambda _: 8))) == [1, 2, 3, 3, 3]


def test_the_first_sentence_waits_for_no_other():
    sentences = iter(range(5))
    assert next(batches(sentences, 8, lambda _: 1)) == [0]
    assert next(sentences) == 1


def test_what_came_before_a_mistake_is_given_first():
    def sentences():
        yield from range(5)
        raise MoraeError("a mistake")

    given = []
    with pytest.raises(MoraeError, match="a mistake"):
        for batch in batches(sentences(), 8, lambda _: 1):
            given += batch
    assert given == [0, 1, 2, 3, 4]
