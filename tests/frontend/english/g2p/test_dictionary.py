import pytest

from morae.errors import MoraeError
from morae.frontend.english.g2p.dictionary import (
    DICTIONARY_PATH,
    Dictionary,
    decode,
    encode,
    look_up,
    parse_line,
    shipped_dictionary,
    write_dictionary,
)

LINES = DICTIONARY_PATH.read_text("utf-8").splitlines()[1:]


def test_searching_the_file_agrees_with_reading_all_of_it():
    for line in [*LINES[::97], LINES[-1]]:
        word, *codes = line.split()
        assert shipped_dictionary().readings(word) == tuple(map(decode, codes))
    assert look_up("zzzzzz") == look_up("!") == look_up("") == look_up("\ud800") == ()
    assert look_up(" ".join(next(line for line in LINES if line.count(" ") > 1).split()[:2])) == ()


def test_each_letter_of_a_word_has_one_sound():
    for word, sounds in map(parse_line, LINES[::31]):
        assert len(sounds) in (0, len(word))


def test_the_notation_keeps_phones_stress_and_letters():
    code = encode("B AA1 K S T", ["B", "AA1", "K S", "", "T"])
    assert parse_line(f"boxed {code}") == ("boxed", ["b", "a1", "k+s", "_", "t"])
    assert decode(code) == "B AA1 K S T"
    assert decode(encode("M IH1 S IH0 Z", None)) == "M IH1 S IH0 Z"


@pytest.mark.parametrize(
    ("word", "by_beginning", "by_ending"),
    [
        ("cap", ["bat", "cat"], ["dog", "bat"]),
        ("a", ["bat"], ["dog"]),
        ("zz", ["dog"], ["cat"]),
    ],
)
def test_neighbours(tmp_path, word, by_beginning, by_ending):
    write_dictionary(path := tmp_path / "words.txt", ["dog dc1g", "cat k@1t", "bat b@1t"])
    dictionary = Dictionary(path)
    assert [other for other, _ in dictionary.starting_like(word)] == by_beginning
    assert [other for other, _ in dictionary.ending_like(word)] == by_ending


def test_the_shipped_index_belongs_to_the_shipped_words():
    assert "walrus" in dict(shipped_dictionary().ending_like("zwalrus"))


@pytest.mark.parametrize("content", ["", "! English dictionary, format 2\n"])
def test_a_damaged_file_is_refused(tmp_path, content):
    (path := tmp_path / "words.txt").write_text(content)
    with pytest.raises(MoraeError, match="reinstall"):
        Dictionary(path)
