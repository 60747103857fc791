"""English words as the nearest Mandarin syllables."""

import re
from string import ascii_uppercase

from morae.frontend.foreign import english_phones
from morae.frontend.mandarin.g2p.pinyin import pinyin_syllables
from morae.frontend.mandarin.phones import ERHUA, is_syllable

_LETTER_NAMES = """
    ei1, bi1, xi1, di1, yi1, ai2 fu5, ji1, ei2 chi5, ai1, zhei1, kei1, ai2 le5, ai2 mu5, en1, ou1,
    pi1, kiu1, a4 r5, ai2 si5, ti1, you1, wei1, da2 bu5 liu5, ai2 ke5 si5, wai1, zei1
"""
_LETTERS = dict(zip(ascii_uppercase, _LETTER_NAMES.split(","), strict=True))
# Each consonant as an initial, and as a light syllable of its own where no vowel follows.
_CONSONANTS = {
    **{"B": ("b", "bu"), "P": ("p", "pu"), "M": ("m", "mu"), "F": ("f", "fu"), "V": ("w", "fu")},
    **{"D": ("d", "de"), "T": ("t", "te"), "N": ("n", "en"), "L": ("l", "ou"), "G": ("g", "ge")},
    **{"K": ("k", "ke"), "HH": ("h", "he"), "JH": ("zh", "zhi"), "CH": ("ch", "chi")},
    **{
        "SH": ("sh", "shi"),
        "ZH": ("r", "ri"),
        "R": ("r", "er"),
        "Z": ("z", "zi"),
        "S": ("s", "si"),
    },
    **{"TH": ("s", "si"), "DH": ("z", "zi"), "Y": ("y", "yi"), "W": ("w", "wu"), "NG": ("", "eng")},
}
# Each vowel as a final: alone, closed by n, and closed by ng.
_VOWELS = {
    **{"AA": "a an ang", "AE": "ai an ang", "AH": "a an ang", "AX": "e en eng", "AO": "o ang ang"},
    **{"AW": "ao ang ang", "AY": "ai an ang", "EH": "ai en eng", "ER": "e en eng"},
    **{"EY": "ei en eng", "IH": "i in ing", "IY": "i in ing", "OW": "ou ong ong"},
    **{"OY": "o ong ong", "UH": "u un ong", "UW": "u un ong"},
}
_GLIDES = {(name, "Y"): "i" for name in ("B", "P", "M", "F", "K", "N", "HH")}
_GLIDES |= {(name, "W"): "u" for name in "KGST"}
_BEFORE_I = {"s": "x", "sh": "x", "ch": "q", "z": "j", "zh": "j", "": "y"}
_RESPELLINGS = {"wi": "wei", "win": "wen", "wing": "wen", "wun": "wen", "wong": "weng"}
_RESPELLINGS |= {"ri": "rui", "we": "wo", "wao": "wa", "wou": "wo", "yai": "ye", "yei": "ye"}
_RESPELLINGS |= {"yu": "you", "yen": "yan", "yeng": "yang", "u": "wu", "un": "wen", "ong": "weng"}


def english_syllables(word: str) -> list[str]:
    """Numbered pinyin for a word in Latin letters, which may itself be pinyin."""
    if syllables := pinyin_syllables(word):
        return syllables
    phones = english_phones(word)
    if word.isascii() and word.isalpha() and (len(word) == 1 or _is_spelled(word, phones)):
        return [syllable for letter in word.upper() for syllable in _LETTERS[letter].split()]
    return _syllables(phones)


def _is_spelled(word: str, phones: list[str]) -> bool:
    vowels = sum(phone[-1].isdigit() for phone in phones)
    return word.isupper() and vowels >= len(word)


def _syllables(phones: list[str]) -> list[str]:
    names = ["AX" if phone == "AH0" else phone.rstrip("012") for phone in phones] + ["", ""]
    last_vowel = max((place for place, name in enumerate(names) if name in _VOWELS), default=0)
    syllables: list[str] = []
    initial, place = "", 0
    while name := names[place]:
        following, beyond = names[place + 1 : place + 3]
        if name in _VOWELS:
            # A stressed syllable is high, and falls if it is the last. No word opens on a neutral.
            if phones[place].endswith("0"):
                tone = "5" if syllables else "3"
            else:
                tone = "4" if place == last_vowel else "1"
            final, tail, taken = _rhyme(name, following, beyond)
            syllables += [_nearest(initial, final) + tone, *tail]
            initial = "r" if name == "ER" and following in _VOWELS else ""
            place += taken
        elif following in _VOWELS:
            initial = _CONSONANTS[name][0]
        elif (glide := _GLIDES.get((name, following))) and beyond in _VOWELS:
            initial, place = _CONSONANTS[name][0] + glide, place + 1
        elif (name, following) in (("T", "S"), ("D", "Z")) and beyond not in _VOWELS:
            syllables.append("ci5" if name == "T" else "zi5")
            place += 1
        else:
            syllables.append(_CONSONANTS[name][1] + "5")
        place += 1
    return syllables


def _rhyme(vowel: str, following: str, beyond: str) -> tuple[str, list[str], int]:
    """The final, any light syllable after it, and how many consonants they take in."""
    alone, with_n, with_ng = _VOWELS[vowel].split()
    closes = beyond not in _VOWELS
    if following == "NG":
        return with_ng, [], 1
    if (following == "N" and closes) or (following == "M" and beyond in ("P", "B")):
        return with_n, [], 1
    if following == "R" and closes:
        return alone, [ERHUA], 1
    if vowel == "ER" and following not in _VOWELS:
        return alone, [ERHUA], 0
    return alone, ["yi5"] * (vowel == "OY"), 0


def _nearest(initial: str, final: str) -> str:
    if final[0] == "i":
        initial = _BEFORE_I.get(initial, initial)
    if final == "o" and initial not in ("b", "p", "m", "f", "w", "y", ""):
        final = "ao"
    letters = _RESPELLINGS.get(initial + final, initial + final)
    without_glide = re.sub("(?<=.)[iu]$", "", initial) + final
    return next(one for one in (letters, without_glide, "e") if is_syllable(one + "1"))
