"""IPA as katakana, for SSML."""

import re
import unicodedata

from morae.errors import MoraeError
from morae.frontend.japanese.phones import from_roman
from morae.frontend.normalization.rules import either

_SOUNDS = {
    **{letter: letter for letter in "aiueokgszdtnhbpmrwfv"},
    **{"ɯ": "u", "ɨ": "u", "ɑ": "a", "ɛ": "e", "ɔ": "o", "ɪ": "i", "ʊ": "u", "ɡ": "g", "ː": "-"},
    **{"ɕ": "sh", "ʃ": "sh", "tɕ": "ch", "ʨ": "ch", "tʃ": "ch", "ʦ": "ts", "dz": "z", "ʣ": "z"},
    **{"ʑ": "j", "dʑ": "j", "ʥ": "j", "ʒ": "j", "dʒ": "j", "ɸ": "f", "β": "b", "ɣ": "g"},
    **{"ɲ": "ny", "ɴ": "N", "ŋ": "N", "ɾ": "r", "ɺ": "r", "ɽ": "r", "l": "r", "ɰ": "w", "ʔ": "Q"},
    **{"j": "y", "ʲ": "y", "ʝ": "y"},
}
_SOUND = re.compile(f"{either(_SOUNDS)}|.")


def reading_from_ipa(ipa: str) -> str:
    # Diacritics and marks of pitch are dropped: the accent is a field of its own.
    bare = re.sub(
        "[\u0300-\u036f.ˈˌꜜꜛᵝʰ\\s]", "", unicodedata.normalize("NFD", ipa).replace("c\u0327", "hj")
    )
    sounds = _SOUND.findall(bare)
    if stray := next((sound for sound in sounds if sound not in _SOUNDS), None):
        raise MoraeError(f"Japanese has no sound like '{stray}'; give the reading in katakana")
    roman = "".join(_SOUNDS[sound] for sound in sounds)
    for pattern, replacement in (
        (r"([^aiueoN-]+)-", r"\1\1"),
        (r"yi", "i"),
        (r"(?:ny|[nm])(?![aiueoy])", "N"),
        (r"([kgsztdpbhf])(?=\1)|t(?=ch)|sh(?=sh)|ts(?=ts)|ch(?=ch)|d(?=[jz])", "Q"),
    ):
        roman = re.sub(pattern, replacement, roman)
    if not (reading := from_roman(roman, strict=True)):
        raise MoraeError(f"'{ipa}' is not made of Japanese moras; give the reading in katakana")
    return reading
