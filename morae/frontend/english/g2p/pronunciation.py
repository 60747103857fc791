"""How a single word sounds: from the dictionary, from known parts, or from its letters."""

import os
import re
import unicodedata
from functools import lru_cache

from morae.errors import MoraeError
from morae.frontend.english.g2p.dictionary import look_up
from morae.frontend.english.g2p.morphology import from_parts, suffixed, unstretched, with_s

_PLAIN_LETTERS = str.maketrans(
    {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "th", "þ": "th"}
    | {"ħ": "h", "ı": "i", "ŋ": "ng", "ŧ": "t", "ĸ": "k"}
)
# English spellings for letters whose accent changes their sound.
_RESPELLED = str.maketrans({"ñ": "ny", "ç": "ss", "š": "sh", "č": "ch", "ć": "ch", "ž": "zh"})
_LONGEST_GUESS = 24


def without_accents(word: str) -> str:
    """A lower-case word in ASCII."""
    plain = unicodedata.normalize("NFKD", word).translate(_PLAIN_LETTERS)
    return plain.encode("ascii", "ignore").decode()


def listed(word: str) -> tuple[str, ...]:
    """The readings of a lower-case word that need no guessing."""
    return look_up(word)


@lru_cache(maxsize=32768)
def readings(word: str) -> tuple[str, ...]:
    """Ways to say a lower-case word or a capital's name, the usual one first. Never empty."""
    if len(word) == 1 and word.isupper():
        return look_up(word.lower() + ".")[:1]
    if known := look_up(word):
        return known
    if word.endswith("'s"):
        return tuple(map(with_s, readings(word[:-2])))
    plain = without_accents(word)
    known = look_up(plain)
    if word.endswith("é") and not (known and known[0].split()[-1].startswith("EY")):
        return (_guess(plain[:-1] + "ay"),)
    if known:
        return known
    from morae.frontend.english.g2p.pinyin_names import read_pinyin

    found = unstretched(plain) or from_parts(plain) or read_pinyin(plain)
    return (found or _guess(without_accents(word.translate(_RESPELLED))),)


@lru_cache(maxsize=32768)
def is_guessed(word: str) -> bool:
    """Whether the dictionary has neither the word nor the stem that it inflects."""
    plain = without_accents(word.lower()).removesuffix("'s")
    return len(plain) > 1 and not (look_up(word) or suffixed(plain) or unstretched(plain))


def _guess(word: str) -> str:
    """A reading from the letters alone. If they give no sound, they are spelled out."""
    letters = re.sub(r"(.)\1\1+", r"\1\1", re.sub("[^a-z]", "", word))
    starts = range(0, len(letters), _LONGEST_GUESS)
    pieces = (_letter_to_sound(letters[start : start + _LONGEST_GUESS]) for start in starts)
    return " ".join(filter(None, pieces)) or " ".join(readings(c)[0] for c in letters.upper())


def _letter_to_sound(letters: str) -> str:
    name = os.environ.get("MORAE_LETTER_TO_SOUND") or "model"
    if name == "model":
        from morae.frontend.english.g2p.letter_to_sound import shipped_model

        return shipped_model()(letters)
    if name == "espeak":
        from morae.frontend.english.g2p.espeak import espeak_reading

        return espeak_reading(letters)
    raise MoraeError(f"MORAE_LETTER_TO_SOUND is '{name}'; set it to model or espeak, or unset it")
