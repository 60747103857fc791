import pytest

from morae.frontend.english.analyzer import EnglishAnalyzer
from morae.frontend.english.phones import ONE_LETTER, PHONES, syllables
from morae.utterance import TRAITS, PhoneClass


def test_the_inventory_is_what_the_analyzer_declares():
    assert {phone.base for phone in PHONES.values()} == set(EnglishAnalyzer.phones)
    assert all(phone.traits and phone.traits <= set(TRAITS) for phone in PHONES.values())
    assert (PHONES["AH0"].base, PHONES["AH1"].base) == ("AX", "AH")
    assert PHONES["IY1"].kind is PhoneClass.LONG_VOWEL
    assert len(set(ONE_LETTER.values())) == len(PHONES)


@pytest.mark.parametrize(
    "divided", ["EH1 K.S T R AH0", "S IH1 NG.ER0", "AE1 T.L AH0 S", "K EY1.AA0 S", "SH"]
)
def test_syllables_take_the_longest_legal_onset(divided):
    units = syllables(divided.replace(".", " "))
    assert ".".join(" ".join(phone.symbol for phone in unit.phones) for unit in units) == divided
