"""From IPA, as dictionaries and eSpeak NG write English, to ARPAbet."""

import re
import unicodedata

from morae.errors import MoraeError
from morae.frontend.english.phones import VOWELS
from morae.frontend.tables import read_rows

_ARPABET = {
    ipa: names.split()
    for names, forms in read_rows("english/data/ipa.tsv")
    for ipa in forms.split()
}
_STRESS = {"ˈ": "1", "'": "1", "ˌ": "2"}
# Length, syllable breaks, brackets and detail that ARPAbet does not show.
_IGNORED = set(" .-_/[]()‿ːˑʰʲʷˠ")
_SYMBOL = re.compile("|".join([*sorted(_ARPABET, key=len, reverse=True), "."]), re.DOTALL)


class UnknownSoundError(MoraeError):
    """The IPA has no English reading."""


def to_arpabet(ipa: str) -> str:
    """The ARPAbet for a word in IPA. With no stress marked, the first full vowel takes it."""
    phones: list[str] = []
    full_vowels = []
    stress = "0"
    plain = unicodedata.normalize("NFD", ipa.replace("ç", "h")).replace(":", "ː")
    # Of the combining marks, only that of a syllabic consonant changes the reading.
    plain = "".join(c for c in plain if c == "\u0329" or unicodedata.category(c) != "Mn")
    for symbol in _SYMBOL.findall(plain.replace("ə˞", "ɚ").replace("ɜ˞", "ɝ")):
        if symbol in _STRESS:
            stress = _STRESS[symbol]
        elif symbol in _ARPABET:
            for name in _ARPABET[symbol]:
                if name in VOWELS:
                    if symbol not in "əɚ" and "\u0329" not in symbol:
                        full_vowels.append(len(phones))
                    phones.append(name + stress)
                    stress = "0"
                elif name == "R" and phones[-1:] == ["AH0"]:
                    phones[-1] = "ER0"
                elif name != "R" or not phones or phones[-1][:2] not in ("R", "ER"):
                    phones.append(name)
        elif symbol not in _IGNORED and not symbol.isspace():
            raise UnknownSoundError(
                f"{symbol!r} is not in English IPA; use the nearest sound that is"
            )
    if not phones:
        raise UnknownSoundError("the IPA is empty; write the word's sounds, as in 'təˈmeɪtoʊ'")
    if full_vowels and not any(phone.endswith("1") for phone in phones):
        phones[full_vowels[0]] = phones[full_vowels[0]][:-1] + "1"
    return " ".join(phones)
