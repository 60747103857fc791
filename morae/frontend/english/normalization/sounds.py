"""What is written as it sounds: interjections, stammers and dropped vowels."""

import re

from morae.frontend.english.g2p.pronunciation import listed, readings
from morae.frontend.english.normalization.surroundings import CUES
from morae.frontend.english.phones import VOWELS
from morae.frontend.normalization.rules import Match
from morae.frontend.tables import read_mapping

_INTERJECTIONS = read_mapping("english/data/normalization/interjections.tsv")
_ELIDED = {
    "c": "K",
    "d": "D",
    "g": "G",
    "j": "JH",
    "l": "L",
    "m": "M",
    "s": "S",
    "t": "T",
    "y": "Y",
}
_CLITICS = ("ll", "ve", "re", "em", "all")


def _with_reading(word: str, phones: list[str]) -> str:
    return f"{word.lower()}={'_'.join(phones)}"


def say_interjection(word: str) -> str | None:
    """The wording of "Shhh" or "hmm". Short runs of capitals are initials."""
    if word.isupper() and len(set(word)) == len(word):
        return None
    for pattern, reading in _INTERJECTIONS.items():
        if re.fullmatch(pattern, word.lower()):
            return _with_reading(word, reading.split())
    return None


def say_stammer(match: Match) -> str | None:
    """The "W" of "W-what" is the first sound of the word after it."""
    start, word = match["start"].lower(), match["word"].lower()
    is_word = start != "a" and re.search("[aeiouy]", start) and len(start) > 1
    if is_word or not word.startswith(start) or f"{start}-{word}" in CUES["not_stammered"]:
        return None
    if start == "i" or not listed(word):
        return None
    phones = readings(word)[0].split()
    if phones[0][:2] in VOWELS:
        return _with_reading(start, phones[:1])
    sounds = len(re.sub("[cpstw]h|kn|wr", "-", start))
    return _with_reading(start, [*(p for p in phones[:sounds] if p[:2] not in VOWELS), "AH0"])


def say_elided(word: str) -> str | None:
    """The wording of "d'you" or "y'know", where the dictionary has none."""
    letter, _, rest = word.lower().partition("'")
    if letter not in _ELIDED or len(rest) < 2 or rest in _CLITICS or not rest.isalpha():
        return None
    if listed(word.lower()) or not listed(rest):
        return None
    phones = readings(rest)[0].split()
    glides = phones[0][:2] in VOWELS or phones[0] == "Y" or letter == "s"
    return _with_reading(word, [_ELIDED[letter], *["AH0"] * (not glides), *phones])
