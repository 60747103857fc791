from concurrent.futures import ThreadPoolExecutor

import pytest

from morae.frontend.english.g2p.letter_to_sound import shipped_model
from morae.frontend.english.g2p.pronunciation import readings
from morae.frontend.english.phones import PHONES

MADE_UP = [
    f"{onset}orp{ending}" for onset in "bdfgkl" for ending in ("", "ish", "ulation", "ographer")
]


@pytest.mark.parametrize(
    ("word", "reading"),
    [
        ("snorp", "S N AO1 R P"),
        ("blafe", "B L EY1 F"),
        ("phrex", "F R EH1 K S"),
        ("glimpology", "G L IH0 M P AA1 L AH0 JH IY0"),
    ],
)
def test_made_up_words_follow_english_spelling(word, reading):
    assert shipped_model()(word).replace("2", "0") == reading


def test_a_word_has_one_primary_stress():
    assert {shipped_model()(word).count("1") for word in MADE_UP} == {1}


def test_the_model_can_be_shared_between_threads():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(shipped_model(), MADE_UP)) == list(map(shipped_model(), MADE_UP))


@pytest.mark.parametrize("word", ["hgh", "eae", "o'xq'z", "ñandú", "abcde" * 20])
def test_any_letters_get_a_valid_reading(word):
    (reading,) = readings(word)
    assert reading and set(reading.split()) <= set(PHONES)
