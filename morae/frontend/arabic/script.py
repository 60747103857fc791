"""Arabic script as letters that carry their marks."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

FATHATAN, DAMMATAN, KASRATAN, FATHA, DAMMA, KASRA, SHADDA, SUKUN = map(chr, range(0x64B, 0x653))
DAGGER = "\u0670"
TATWEEL = "\u0640"
WASLA = "ٱ"
SHORT_VOWELS = (FATHA, DAMMA, KASRA)
TANWEEN = (FATHATAN, DAMMATAN, KASRATAN)
VOWELS = (*SHORT_VOWELS, *TANWEEN, DAGGER)
SUN_LETTERS = "تثدذرزسشصضطظلن"

# Letters of Persian and Urdu keyboards, and those that spell foreign sounds, as the nearest ones.
_BORROWED = {"ک": "ك", "ی": "ي", "ے": "ي", "ھ": "ه", "ہ": "ه", "ۀ": "ه", "ۃ": "ة", "پ": "ب"}
_BORROWED |= {"ڤ": "ف", "ڥ": "ف", "گ": "غ", "ڨ": "غ", "ڭ": "غ", "ژ": "ج", "چ": f"ت{SUKUN}ش"}
_FOLDING = str.maketrans(_BORROWED | {"\u06e1": SUKUN, TATWEEL: ""})

LETTER = f"[ء-غف-ي{WASLA}{''.join(_BORROWED)}\ufdf2\ufe80-\ufefc]"
"""A pattern for one letter, in a presentation form too."""
MARK = (
    "[\u0610-\u061a\u0640\u064b-\u065f\u0670\u06d6-\u06dc\u06df-\u06e8\u06ea-\u06ed"
    "\u08f0-\u08f2\u200c\u200d]"
)
"""A pattern for whatever may follow a letter inside a word."""
PROCLITICS = "[وف]?[بكل]?"
"""A pattern for the one-letter words that are written joined to the next."""
ARTICLE = "[وف]?(?:[بك]?[اٱ]ل|لل)"
"""A pattern for the start of a word, up to the lam of its article."""

_MARKED_LETTER = re.compile(f"{LETTER}{MARK}*")
_QURANIC = re.compile(
    f"[{DAGGER}\u0653\u0654\u0656\u0657\u065e\u06df-\u06ed\u08f0-\u08f2]|[{FATHA}{SHADDA}]آ"
)
_UTHMANI = (
    # A hamza with no seat stands on a tatweel.
    (f"{TATWEEL}([{FATHATAN}-{SUKUN}]*)\u0654", r"ء\1"),
    # The waw of al-salat and al-zakat only carries a long a.
    (f"(?<={FATHA})و{DAGGER}", "ا"),
    # A madda only draws out the long vowel before a hamza or a doubled letter.
    (f"(?<=[{FATHA}{SHADDA}])آ(?=[ءئؤ]|.[{FATHATAN}-{KASRA}]?{SHADDA}|$)", "ا"),
    # A small circle marks a silent letter, and a small waw or ya a long vowel.
    ("[ويا]\u06df(?=.)", ""),
    ("\u06e5", "و"),
    (f"{TATWEEL}?[\u06e6\u06e7]", "ي"),
    # Tanween has other shapes where its n merges with the next word.
    (f"[\u08f0\u0657]|{FATHA}[\u06e2\u06ed]", FATHATAN),
    (f"[\u08f1\u065e]|{DAMMA}[\u06e2\u06ed]", DAMMATAN),
    (f"[\u08f2\u0656]|{KASRA}[\u06e2\u06ed]", KASRATAN),
)


class Letter(NamedTuple):
    char: str
    vowel: str = ""
    """One of `VOWELS`, `SUKUN`, or nothing where none is written."""
    doubled: bool = False

    @property
    def has_vowel(self) -> bool:
        return self.vowel in VOWELS


Spelling = tuple[Letter, ...]
shared_letter = lru_cache(maxsize=2048)(Letter)
"""The same as `Letter`, and several times as fast."""


def parse(word: str) -> Spelling:
    """A word's letters. Tatweel, the order of marks and the seat of tanween make no difference."""
    if _QURANIC.search(word):
        word = _in_modern_spelling(word)
    word = unicodedata.normalize("NFKC", word.translate(_FOLDING))
    letters = list(map(_letter, _MARKED_LETTER.findall(word)))
    for index in range(1, len(letters)):
        before, letter = letters[index - 1], letters[index]
        if letter.char == "ى" and (letter.doubled or letter.vowel in (DAMMA, KASRA)):
            letters[index] = letter._replace(char="ي")
        elif letter.char in "اى" and (letter.doubled or letter.vowel == FATHATAN):
            vowel = FATHATAN if letter.vowel == FATHATAN else before.vowel
            letters[index - 1] = Letter(before.char, vowel, before.doubled or letter.doubled)
            letters[index] = Letter(letter.char)
    return tuple(letters)


def _in_modern_spelling(word: str) -> str:
    word = unicodedata.normalize("NFC", word)
    for pattern, replacement in _UTHMANI:
        word = re.sub(pattern, replacement, word)
    return word


@lru_cache(maxsize=2048)
def _letter(marked: str) -> Letter:
    vowels = (mark for mark in (DAGGER, *TANWEEN, *SHORT_VOWELS, SUKUN) if mark in marked)
    return Letter(marked[0], next(vowels, ""), SHADDA in marked)


def written(spelling: Spelling) -> str:
    """The word with its marks, in NFC."""
    return "".join(map(_written, spelling))


@lru_cache(maxsize=2048)
def _written(letter: Letter) -> str:
    # The dagger alif lengthens a fatha, which is written too unless it is on the letter before.
    fatha = FATHA * (letter.vowel == DAGGER and letter.char != "ى")
    return letter.char + "".join(sorted(fatha + letter.vowel + SHADDA * letter.doubled))


def bare(spelling: Spelling) -> str:
    return "".join([letter.char for letter in spelling])
