"""English words in katakana, from their sounds and their spelling."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, product
from string import ascii_uppercase

from morae.frontend.foreign import english_phones
from morae.frontend.japanese.g2p.openjtalk import knows, morphemes_of
from morae.frontend.japanese.phones import DEPENDENT, from_roman, moras_of
from morae.frontend.tables import read_rows

_LETTER_NAMES = """
    エー ビー シー ディー イー エフ ジー エイチ アイ ジェー ケー エル エム
    エヌ オー ピー キュー アール エス ティー ユー ブイ ダブリュー エックス ワイ ゼット
"""
_LETTERS = dict(zip(ascii_uppercase, _LETTER_NAMES.split(), strict=True))
# Each consonant before a vowel, and with the vowel that it is given where none follows.
_CONSONANTS = {
    **{name: (name.lower(), name.lower() + "u") for name in "BFGKMPRSWZ"},
    **{"CH": ("ch", "chi"), "D": ("d", "do"), "DH": ("z", "zu"), "HH": ("h", "fu")},
    **{"JH": ("j", "ji"), "L": ("r", "ru"), "N": ("n", "N"), "NG": ("Ng", "Ngu"), "T": ("t", "to")},
    **{
        "SH": ("sh", "shu"),
        "TH": ("s", "su"),
        "V": ("b", "bu"),
        "Y": ("y", "i"),
        "ZH": ("j", "ju"),
    },
}
# The likeliest form comes first.
_VOWELS = {
    **{"AA": "a a-", "AE": "a", "AH": "a", "AO": "o- o", "AW": "au", "AY": "ai", "EH": "e"},
    **{"ER": "a- a", "EY": "e- ei", "IH": "i", "IY": "i- i", "OW": "o- o", "OY": "oi"},
    **{"UH": "u", "UW": "u- u"},
}
_SHORT = frozenset({"AA", "AE", "AH", "EH", "IH", "UH"})
_DOUBLED = frozenset({"P", "T", "K", "D", "G", "CH", "SH", "JH"})
_MOST_CANDIDATES = 64


def known_name(run: str) -> tuple[str, int] | None:
    """The customary reading and accent of a name such as GitHub or C#, in any case."""
    return _names().get(run.lower())


@cache
def _names() -> dict[str, tuple[str, int]]:
    rows = read_rows("japanese/data/latin_names.tsv")
    return {name.lower(): (reading, int(accent)) for name, reading, accent in rows}


@lru_cache(maxsize=4096)
def loanword(word: str) -> tuple[str, int]:
    """The reading, which is empty if there is none, and its accent."""
    if name := known_name(word):
        return name
    phones = english_phones(word)
    if word.isascii() and word.isupper() and sum(p[-1].isdigit() for p in phones) >= len(word):
        return spelled(word)
    forms = islice(product(*_choices(word.lower(), phones)), _MOST_CANDIDATES)
    readings = [from_roman("".join(form)) for form in forms]
    # The dictionary has the customary form of most borrowed words, though not their spelling.
    reading = next(filter(knows, readings), readings[0]) if phones else ""
    return reading, accent_of(reading)


def spelled(letters: str) -> tuple[str, int]:
    """The accent falls on the last letter."""
    names = [_LETTERS[letter] for letter in letters.upper() if letter in _LETTERS]
    return "".join(names), len(moras_of("".join(names[:-1]))) + 1


def accent_of(reading: str) -> int:
    """The dictionary's accent for a word in katakana, or else the third mora from the end."""
    if reading and knows(reading) and (found := morphemes_of(reading)):
        return found[0].accent
    moras = moras_of(reading)
    place = max(len(moras) - 2, 1)
    while place > 1 and moras[place - 1] in DEPENDENT:
        place -= 1
    return place


def _vowel_letters(word: str, count: int) -> list[str]:
    """The letters that spell each of `count` vowels, if they can be told."""
    word = re.sub("(?<=q)u|^y|(?<=[aeiou])y", "_", word)
    word = re.sub("(?<=[^aeiou])le(?=[sd]?$)", "L", word)
    for spelling in (
        word,
        re.sub("e(?=[sd]?$)", "", word),
        re.sub("(?<=[aeiou].)e(?![aer])", "", word),
    ):
        for pattern in ("[aeiouy]+|L", "(?<![tsc])i|[aeiouy]+|L"):
            if len(groups := re.findall(pattern, spelling)) == count:
                return groups
    return [""] * count


def _choices(word: str, phones: Sequence[str]) -> Iterator[Sequence[str]]:
    """The ways to write each phone."""
    names = [*(phone.rstrip("012") for phone in phones), "", ""]
    letters = iter(_vowel_letters(word, sum(name in _VOWELS for name in names)))
    for place, phone in enumerate(phones):
        name, before, after, beyond = names[place], names[place - 1], *names[place + 1 : place + 3]
        if name not in _VOWELS:
            yield _consonant(name, before, after, beyond)
            continue
        forms = _vowel(phone, next(letters), before, after, beyond)
        if name in _SHORT and after in _DOUBLED:
            doubled = [form + "Q" for form in forms if not form.endswith("-")]
            at_end = beyond in ("", "S", "Z") and not any(names[place + 3 :])
            forms = doubled + forms if at_end else forms + doubled
        yield forms


def _vowel(phone: str, letters: str, before: str, after: str, beyond: str) -> list[str]:
    name, weak = phone[:2], phone.endswith("0")
    written = {"y": "i", "L": "u", "": "a"}.get(letters[-1:], letters[-1:])
    if name == "ER" and after in _VOWELS:
        return [written + "r", "a-r"]
    if after == "R" and beyond not in _VOWELS and name in ("AA", "AO", "EH", "IH", "IY"):
        return [_VOWELS[name][0]]
    if name == "AA" and written == "o":
        return ["o"]
    if name == "AE" and before in ("K", "G"):
        return ["ya", "a"] if beyond == "" or after in ("P", "SH") else ["a", "ya"]
    if name == "AH" and weak and before != "Y":
        forms = ["a", "u"] if written == "u" and letters != "L" else [written, "a", "u"]
    elif name == "AH" and weak:
        forms = ["u", "a", "o"]
    elif name == "IH" and weak and written in "ea":
        forms = ["e", "i", "e-"]
    elif (weak and after and name in ("IY", "OW", "UW")) or (name, letters) == ("AO", "o"):
        forms = _VOWELS[name].split()[::-1]
    else:
        forms = _VOWELS[name].split()
    # Older loans follow the spelling, as ラジオ does.
    return list(dict.fromkeys([*forms, written] if len(letters) == 1 else forms))


def _consonant(name: str, before: str, after: str, beyond: str) -> list[str]:
    onset, alone = _CONSONANTS[name]
    if after in ("IH", "IY") and name in ("T", "D"):
        return [onset, "ch" if name == "T" else "j"]
    if after == "UW" and name == "T":
        return ["ts", "t", "ch"]
    if after in _VOWELS or (
        after == "Y" and name in ("B", "P", "M", "F", "K", "G", "N", "HH", "V", "L")
    ):
        return [onset, "v"] if name == "V" and after != "Y" else [onset]
    if name == "R":
        return ["-", "a"] if before in ("AA", "AO") else ["a"]
    if (name == "NG" and after in ("K", "G")) or (name == "M" and after in ("P", "B", "F")):
        return ["N"]
    if (name, after) in (("T", "S"), ("D", "Z")) and beyond not in _VOWELS:
        return ["t" if name == "T" else ""]
    return [alone, "ki"] if name == "K" else [alone]
