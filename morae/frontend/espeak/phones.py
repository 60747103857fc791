"""Readings in IPA, as syllables of phones with length classes, traits, stress and tone.

A phone's name depends on its IPA alone, so it is the same in every corpus and every release.
Neighbouring vowels are one diphthong unless a dot or a stress mark stands between them, and two
consonants are one affricate if a tie joins them.
"""

import re
import unicodedata
from dataclasses import replace
from functools import cache, lru_cache
from itertools import pairwise

from morae.errors import MoraeError
from morae.frontend.tables import read_word_sets
from morae.utterance import TRAITS, Phone, PhoneClass, Unit

_SETS = read_word_sets("espeak/data/ipa.tsv")
_MARKS = "ʰʱʲʷˠˤʼ˞\u0300-\u0360"
_TIE, _SYLLABIC = "\u0361", "\u0329"
_VOWELS = "".join(sorted(_SETS["vowel"]))
_CONSONANTS = re.sub(f"[{_VOWELS}{_MARKS}]", "", "".join(sorted(set().union(*_SETS.values()))))
_STOPS, _FRICATIVES = ("".join(sorted(_SETS[kind])) for kind in ("plosive", "sibilant"))
_VOWEL, _CONSONANT = f"[{_VOWELS}][{_MARKS}ː]*", f"[{_CONSONANTS}][{_MARKS}]*"
_PIECE = re.compile(f"[ˈˌ.\\d]|(?:{_VOWEL}{_TIE}?)+|{_CONSONANT}(?:{_TIE}{_CONSONANT})?ː?")
_SPELLINGS = str.maketrans(
    {"g": "ɡ", "ε": "ɛ", ":": "ː", "'": "ˈ", "\u035c": _TIE, "ʦ": "t͡s", "ʣ": "d͡z", "ʧ": "t͡ʃ"}
    | {"ʤ": "d͡ʒ", "ᵐ": "m", "ⁿ": "n", "ᵑ": "ŋ", "ˑ": "", "‿": "", "/": "", "[": "", "]": ""}
)
# Where eSpeak NG has no IPA for a phoneme, it gives its own ASCII name.
_MNEMONICS = {"r.": "ɽ", 'u"': "ʉ", "nɡ": "ŋ", "^": "ʲ", "`": "ʼ", "?": "ʔ", "'": ""} | dict(
    zip("ANSXZΦ", "ɑŋʃχʒɸ", strict=True)
)
_TENSE = "\u0348"
_STRESSES = {"ˈ": 1, "ˌ": 2}
_HIGHEST_TONE = 6


def reading_of(word: str, tonal: bool, tense: bool) -> str:
    """The reading for one word of eSpeak NG's output. It is empty if the word has no sound.

    In a `tonal` language a number follows each vowel. With `tense`, as in Korean, a hyphen marks a
    tense consonant.
    """
    reading = ""
    for phoneme in word.split("_"):
        # eSpeak NG turns the tone number 3 into IPA as if it were its name for a vowel.
        phoneme = re.sub("(?<=[^ˈˌ])ɜ$", "3", phoneme) if tonal else re.sub(r"\d", "", phoneme)
        for name, ipa in (_MNEMONICS | {"-": _TENSE * tense, ".": ""}).items():
            phoneme = phoneme.replace(name, ipa)
        phoneme = re.sub(f"(?<=[{_STOPS}])(?=[{_FRICATIVES}])|(?<=p)(?=f)", _TIE, _spelled(phoneme))
        phoneme = "".join(_PIECE.findall(phoneme))
        in_hiatus = re.match(_VOWEL, phoneme) and re.search(f"{_VOWEL}$", reading)
        reading += "." + phoneme if in_hiatus else phoneme
    return unicodedata.normalize("NFC", reading) if re.search(r"[^ˈˌ.\d]", reading) else ""


def words_in(reading: str) -> list[str]:
    """A reading's words. Single phones with spaces between them, as in `k a t`, are one word."""
    words = reading.split()
    if all(len(_PIECE.findall(re.sub(r"[ˈˌ\d]", "", _spelled(word)))) <= 1 for word in words):
        words = [".".join(words)]
    return [word for word in words if syllables(word)]


def check(reading: str) -> None:
    """Raise `MoraeError` unless the reading is IPA."""
    remedy = "write the reading in IPA, as in kɔmˈpjuːtər"
    if stray := _PIECE.sub("", _spelled(reading)).split():
        raise MoraeError(f"{stray[0][0]!r} cannot stand there in IPA; {remedy}")
    if not words_in(reading):
        raise MoraeError(f"the reading has no sounds; {remedy}")


@lru_cache(maxsize=8192)
def syllables(reading: str) -> tuple[Unit, ...]:
    """The syllables of one word. A stress mark may stand before a syllable or before its vowel."""
    phones: list[Phone] = []
    nuclei: list[int] = []
    stresses: dict[int, int] = {}
    tones: dict[int, int] = {}
    for piece in _PIECE.findall(_spelled(reading)):
        if piece in _STRESSES:
            stresses[len(nuclei)] = _STRESSES[piece]
        elif piece.isdigit():
            tones[max(len(nuclei) - 1, 0)] = int(piece)
        elif piece != ".":
            phone = _phone(piece)
            if phone.is_vowel or _SYLLABIC in piece:
                nuclei.append(len(phones))
            elif phones and phones[-1].base == phone.base:
                phones.pop()
                phone = _phone(piece.rstrip("ː") + "ː")
            phones.append(phone)
    starts = [0, *(_onset(phones, *pair) for pair in pairwise(nuclei))] if phones else []
    return tuple(
        _unit(phones[start:end], stresses.get(index, 0), tones.get(index, 0))
        for index, (start, end) in enumerate(pairwise([*starts, len(phones)]))
    )


def is_clitic(units: tuple[Unit, ...]) -> bool:
    """Whether a word has no nucleus, as the Russian `в`, and so leans on the next."""
    return not any(p.is_vowel or _SYLLABIC in p.base for unit in units for p in unit.phones)


def _spelled(ipa: str) -> str:
    """With diacritics apart from their letters, and one spelling for each sound."""
    return unicodedata.normalize("NFD", ipa).replace("c\u0327", "ç").translate(_SPELLINGS)


@cache
def _phone(piece: str) -> Phone:
    symbol = unicodedata.normalize("NFC", piece.replace(_TIE, ""))
    if piece[0] in _VOWELS:
        first, *others = re.findall(_VOWEL, piece)
        traits = _traits(first) | ({"diphthong"} if others else set())
        is_long = others or "ː" in piece
        kind = PhoneClass.LONG_VOWEL if is_long else PhoneClass.SHORT_VOWEL
        return Phone(symbol, symbol, kind, traits)
    *stop, release = piece.split(_TIE)
    traits = _traits(release)
    if stop:
        traits = traits - {"fricative"} | {"affricate"}
    kind = PhoneClass.GEMINATE if "ː" in piece else PhoneClass.CONSONANT
    return Phone(symbol, symbol.rstrip("ː"), kind, traits)


def _traits(sound: str) -> frozenset[str]:
    names = {name for name, letters in _SETS.items() if not letters.isdisjoint(sound)}
    return frozenset(TRAITS).intersection(names if "voiceless" in names else names | {"voiced"})


def _onset(phones: list[Phone], previous: int, nucleus: int) -> int:
    """Where a syllable starts: at one consonant, or at an obstruent and a liquid or glide."""
    between = phones[previous + 1 : nucleus]
    is_cluster = (
        len(between) > 1
        and between[-2].traits & {"plosive", "fricative"}
        and between[-1].traits & {"lateral", "rhotic", "glide"}
    )
    return nucleus - (2 if is_cluster else min(len(between), 1))


def _unit(phones: list[Phone], stress: int, tone: int) -> Unit:
    """The features have five tones, so of six the first, which is level, counts as none."""
    if not 1 < tone <= _HIGHEST_TONE:
        return Unit(tuple(phones), stress)
    marked = (replace(p, symbol=f"{p.symbol}{tone}") if p.is_vowel else p for p in phones)
    return Unit(tuple(marked), stress, tone - 1)
