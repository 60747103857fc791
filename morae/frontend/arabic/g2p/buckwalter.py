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
_PAUSE = re.compile(r"(?<!\S)(?:sil|-+)(?!\S)")


def strange_letters(text: str) -> list[str]:
    """The letters in `text` that the transliteration does not use."""
    return [char for char in text if char.isalpha() and char not in _SCRIPT]


def from_buckwalter(text: str) -> str:
    """Arabic script for a transliterated text. Digits and punctuation stay."""
    text = _PAUSE.sub("،", text)
    if unknown := strange_letters(text):
        raise MoraeError(
            f"'{unknown[0]}' is not a Buckwalter letter; write the text in Arabic script "
            "or in Buckwalter's transliteration"
        )
    return "".join(_SCRIPT.get(char, char) for char in text)
