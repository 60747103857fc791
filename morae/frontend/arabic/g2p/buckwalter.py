"""Buckwalter's transliteration, as the Arabic Speech Corpus writes it."""

import re

from morae.errors import MoraeError

_LATIN = "'|>&<}AbptvjHxd*rzs$SDTZEg_fqklmnhwYyFNKaui~o`{"
_ARABIC = "".join(map(chr, (*range(0x621, 0x63B), *range(0x640, 0x653), 0x670, 0x671)))
# The corpus writes tha as ^, and a pause as a dash or as sil.
_SCRIPT = dict(zip(_LATIN, _ARABIC, strict=True)) | {
    "^": "ث",
    "P": "پ",
    "J": "چ",
    "V": "ڤ",
    "G": "گ",
}
_BARE_VOWEL = re.compile(r"(?<![^\s،(\[\"«-])[aui]")
"""A word cannot begin with a vowel mark, so a hamza has been left out before it."""
_PAUSE = re.compile(r"(?<!\S)(?:sil|-+)(?!\S)")


def strange_letters(text: str) -> list[str]:
    """The letters in `text` that the transliteration does not use."""
    return [char for char in text if char.isalpha() and char not in _SCRIPT]


def from_buckwalter(text: str) -> str:
    """Arabic script for `text`, which is in Buckwalter's transliteration.

    Digits and punctuation stay as they are. A word that starts with a bare vowel gains a hamza.
    """
    text = _PAUSE.sub("،", text)
    if unknown := strange_letters(text):
        raise MoraeError(
            f"'{unknown[0]}' is not a Buckwalter letter; write the text in Arabic script "
            "or in Buckwalter's transliteration"
        )
    text = _BARE_VOWEL.sub(lambda vowel: ("<" if vowel[0] == "i" else ">") + vowel[0], text)
    return "".join(_SCRIPT.get(char, char) for char in text)
