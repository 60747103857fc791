"""Numbered pinyin as initials and finals."""

import re
from functools import cache

from morae.utterance import Phone, PhoneClass

ERHUA = "r5"
"""The 儿 that is no syllable of its own, but ends the one before."""

_INITIALS = {
    "b": "plosive labial",
    "p": "plosive labial aspirated",
    "m": "voiced nasal labial",
    "f": "fricative labial",
    "d": "plosive alveolar",
    "t": "plosive alveolar aspirated",
    "n": "voiced nasal alveolar",
    "l": "voiced lateral alveolar",
    "g": "plosive velar",
    "k": "plosive velar aspirated",
    "h": "fricative velar",
    "j": "affricate sibilant palatal",
    "q": "affricate sibilant palatal aspirated",
    "x": "fricative sibilant palatal",
    "zh": "affricate sibilant retroflex",
    "ch": "affricate sibilant retroflex aspirated",
    "sh": "fricative sibilant retroflex",
    "r": "voiced rhotic retroflex",
    "z": "affricate sibilant dental",
    "c": "affricate sibilant dental aspirated",
    "s": "fricative sibilant dental",
    "y": "voiced glide palatal",
    "w": "voiced glide labial",
}
# The main vowel, then how the final begins (palatal, labial) and ends (alveolar, velar).
_FINALS = {
    "a": "low central",
    "o": "mid back rounded",
    "e": "mid back",
    "i": "high front palatal",
    "u": "high back rounded labial",
    "v": "high front rounded palatal labial",
    "ii": "high central dental",
    "iii": "high central retroflex",
    "er": "mid central rhotic retroflex",
    "ai": "low front diphthong",
    "ei": "mid front diphthong",
    "ao": "low back rounded diphthong",
    "ou": "mid back rounded diphthong",
    "an": "low front nasal alveolar",
    "en": "mid central nasal alveolar",
    "ang": "low back nasal velar",
    "eng": "mid back nasal velar",
    "ong": "high back rounded labial nasal velar",
    "ia": "low central palatal",
    "ie": "mid front palatal",
    "iao": "low back rounded diphthong palatal",
    "iou": "mid back rounded diphthong palatal",
    "ian": "mid front palatal nasal alveolar",
    "in": "high front palatal nasal alveolar",
    "iang": "low back palatal nasal velar",
    "ing": "high front palatal nasal velar",
    "iong": "high back rounded palatal nasal velar",
    "ua": "low central labial",
    "uo": "mid back rounded labial",
    "uai": "low front diphthong labial",
    "uei": "mid front diphthong labial",
    "uan": "low front labial nasal alveolar",
    "uen": "mid central labial nasal alveolar",
    "uang": "low back labial nasal velar",
    "ve": "mid front palatal labial",
    "van": "mid front palatal labial nasal alveolar",
    "vn": "high front rounded palatal labial nasal alveolar",
}
PHONES = (*_INITIALS, *_FINALS)
_SIMPLE_FINALS = frozenset({"a", "o", "e", "i", "u", "v", "ii", "iii"})

_SYLLABLE = re.compile(r"([zcs]h|[bpmfdtnlgkhjqxrzcsyw]?)([aeiouv][a-z]*)")
# Too rare to learn, so they are made of commoner sounds.
_ODD_SYLLABLES = {
    "weng": ("w", "eng"),
    "yo": ("y", "o"),
    "m": ("", "en"),
    "n": ("", "en"),
    "ng": ("", "eng"),
    "hm": ("h", "en"),
    "hng": ("h", "eng"),
}
_CONTRACTED = {"iu": "iou", "ui": "uei", "un": "uen", "ue": "ve"}
# Before erhua a final loses its closing i or n.
_BEFORE_ERHUA = {
    **dict.fromkeys(("ai", "an"), "a"),
    **dict.fromkeys(("ei", "en", "ii", "iii"), "e"),
    **dict.fromkeys(("uai", "uan"), "ua"),
    **dict.fromkeys(("uei", "uen"), "u"),
    **{"ian": "ia", "in": "i", "van": "ve", "vn": "v"},
}


def is_syllable(syllable: str) -> bool:
    """Whether it is numbered pinyin, as `lv4`, that initials and finals can say."""
    return syllable == ERHUA or (syllable[-1:] in tuple("12345") and bool(_split(syllable[:-1])))


@cache
def phones_of(syllable: str, erhua: bool = False) -> tuple[Phone, ...]:
    parts = _split(syllable[:-1])
    if parts is None:
        raise ValueError(f"not pinyin: {syllable}")
    initial, final = parts
    phones = []
    if initial:
        traits = frozenset(_INITIALS[initial].split())
        phones.append(Phone(initial, initial, PhoneClass.CONSONANT, traits))
    if erhua and final != "er":
        final = _BEFORE_ERHUA.get(final, final)
        return (*phones, _final(final, syllable[-1]), _final("er", "5", short=True))
    return (*phones, _final(final, syllable[-1]))


def _final(final: str, tone: str, short: bool = False) -> Phone:
    kind = PhoneClass.SHORT_VOWEL if short or final in _SIMPLE_FINALS else PhoneClass.LONG_VOWEL
    return Phone(final + tone, final, kind, frozenset(("voiced", *_FINALS[final].split())))


def _split(letters: str) -> tuple[str, str] | None:
    if letters in _ODD_SYLLABLES:
        return _ODD_SYLLABLES[letters]
    if not (match := _SYLLABLE.fullmatch(letters)):
        return None
    initial, final = match.groups()
    if initial in ("j", "q", "x", "y") and final[0] == "u":
        final = "v" + final[1:]
    elif initial == "y" and final[0] not in "iv":
        final = "i" + final
    elif initial == "w" and final != "u":
        final = "u" + final
    elif final == "i" and initial in ("z", "c", "s"):
        final = "ii"
    elif final == "i" and initial in ("zh", "ch", "sh", "r"):
        final = "iii"
    elif final in ("ii", "iii") or (not initial and final[0] in "iuv"):
        return None
    final = _CONTRACTED.get(final, final)
    return (initial, final) if final in _FINALS else None
