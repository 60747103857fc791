"""Removing the differences between texts that make no difference to speech."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from morae.frontend.normalization.mapped import Mapped
from morae.frontend.tables import read_mapping

PARAGRAPH = "\u2029"

# Folded one block at a time: NFKC as a whole would turn ½, ² and ℃ into something else.
_COMPATIBILITY_FORMS = (
    (0x2F00, 0x2FD5),  # radicals, which PDF files give for Han characters
    (0xFB00, 0xFDFF),  # ligatures and Arabic presentation forms
    (0xFE10, 0xFFEE),  # vertical, small, Arabic, full-width and half-width forms
    (0x1D400, 0x1D7FF),  # bold and italic letters
)
_INVISIBLE = (
    *((0x34F, 0x34F), (0x180B, 0x180F), (0x20E3, 0x20E3), (0xFE00, 0xFE0F), (0xFFFC, 0xFFFC)),
    (0xE0000, 0xE0FFF),
)
_EMOJI = (
    *((0x231A, 0x231B), (0x2328, 0x2328), (0x23CF, 0x23CF), (0x23E9, 0x23FA), (0x2600, 0x266C)),
    *((0x2670, 0x2775), (0x2794, 0x27BF), (0x2B05, 0x2B55), (0x1F000, 0x1F0FF)),
    (0x1F170, 0x1FAFF),
)
_REPLACEMENTS = {
    **dict.fromkeys("\n\r\v\x85\u2028", "\n"),
    **dict.fromkeys("\f\u2029", PARAGRAPH),
    **dict.fromkeys("\u2010\u2011", "-"),
    "゛": "\u3099",
    "゜": "\u309a",
    "\u02bc": "’",
}
_FORMULAS = "arabic/data/normalization/ligatures.tsv"
_PLAIN = re.compile(r"[ -~\n]*")
_SPACES = re.compile("  +")
# A colour code, a line end after a soft hyphen or the sign that OCR makes of one, and the first
# half of a Windows line end.
_SEQUENCES = re.compile(
    r"\x1b\[[0-9;]*[A-Za-z]|\xad\r?\n *|(?<=[^\W\d]{2})¬(?:\s+|(?=[a-z]{2}))|\r\r?(?=\n)"
)
_SET_FRACTION = re.compile(r"(?<![^\W\d])([¹²³⁴-⁹][⁰¹²³⁴-⁹]{0,2})(?:⁄|/(?=[₁-₉]))([₀-₉0-9]{1,4})")
_LISTING_COMMA = re.compile(r"(?<=[0-9])，(?=[1-9])")


def clean(text: str) -> str:
    """The text as analyzers expect it, on one line."""
    return " ".join(clean_mapped(Mapped.at(text, 0)).text.split())


def clean_mapped(text: Mapped) -> Mapped:
    """Clean the text, leaving single spaces, newlines and `PARAGRAPH` as its only white space."""
    if not _PLAIN.fullmatch(text.text):
        text = text.sub(_SEQUENCES, "").sub(_LISTING_COMMA, ", ").sub(_SET_FRACTION, _fraction)
        text = text.edit(_foldings(text.text))
        if not unicodedata.is_normalized("NFC", text.text):
            text = text.edit(_compositions(text.text))
    return text.sub(_SPACES, " ")


def has_emoji(text: str) -> bool:
    return not text.isascii() and any(map(_is_emoji, set(text)))


def _fraction(match: re.Match[str]) -> str:
    """One that is set in raised and lowered figures, apart from any whole number before it."""
    space = " " * match.string[match.start() - 1 : match.start()].isdecimal()
    return space + unicodedata.normalize("NFKC", f"{match[1]}⁄{match[2]}")


def _within(char: str, ranges: tuple[tuple[int, int], ...]) -> bool:
    return any(first <= ord(char) <= last for first, last in ranges)


def _is_emoji(char: str) -> bool:
    return not "\u2b55" < char < "\U0001f000" and char >= "\u231a" and _within(char, _EMOJI)


@lru_cache(maxsize=16384)
def _fold(char: str) -> str:
    if char in _REPLACEMENTS:
        return _REPLACEMENTS[char]
    if "\ufd40" <= char <= "\ufdff" and (formula := read_mapping(_FORMULAS).get(char)):
        return f" {formula} "
    if char.isspace():
        return " "
    category = unicodedata.category(char)
    if category == "Cs":
        return "\ufffd"
    if category in ("Cc", "Cf") or _is_emoji(char) or _within(char, _INVISIBLE):
        return ""
    if _within(char, _COMPATIBILITY_FORMS):
        return unicodedata.normalize("NFKC", char).strip()
    return char


def _foldings(text: str) -> Iterator[tuple[int, int, str]]:
    changed = {char: new for char in set(text) if (new := _fold(char)) != char}
    for index, char in enumerate(text if changed else ""):
        if char in changed:
            # An emoji may be all that parts two words, except where words have no spaces.
            parts = _is_emoji(char) and index > 0 and text[index - 1] < "\u2000"
            yield index, index + 1, " " if parts and _word_follows(text, index) else changed[char]


def _word_follows(text: str, index: int) -> bool:
    following = next(filter(None, map(_fold, text[index : index + 64])), "")
    return following[:1].isalnum()


def _compositions(text: str) -> Iterator[tuple[int, int, str]]:
    start = 0
    for end in range(1, len(text) + 1):
        if end == len(text) or not _attaches(text[end]):
            if (composed := unicodedata.normalize("NFC", text[start:end])) != text[start:end]:
                yield start, end, composed
            start = end


def _attaches(char: str) -> bool:
    """Whether it is a mark, or the vowel or final of a Hangul syllable."""
    return unicodedata.category(char)[0] == "M" or "\u1160" <= char <= "\u11ff"


def with_ascii_digits(text: str) -> str:
    """The text with the digits of other scripts replaced, one for one."""
    return re.sub(r"[^\D0-9]", lambda digit: str(int(digit[0])), text)
