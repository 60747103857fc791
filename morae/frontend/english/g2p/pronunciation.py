"""How a single word sounds: from the dictionary, from a known stem, or by rule."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from morae.frontend.english.g2p.corrections import CORRECTIONS
from morae.frontend.english.g2p.dictionary import look_up
from morae.frontend.english.normalization.tables import table

_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")
_PLAIN_LETTERS = str.maketrans(
    table("ß ss, æ ae, œ oe, ø o, ł l, đ d, ð th, þ th, ħ h, ı i, ŋ ng, ŧ t, ĸ k")
)
_ENDINGS = table(
    "ing IH0 NG, in' IH0 N, ly L IY0, ness N AH0 S, less L AH0 S, ful F AH0 L, ment M AH0 N T, "
    "er ER0, est AH0 S T, ish IH0 SH, ship SH IH2 P, hood HH UH2 D, "
    "like L AY2 K, 'll AH0 L, 've AH0 V, 'd D, 're ER0"
)
_PREFIXES = table(
    "un AH0 N, non N AA2 N, over OW2 V ER0, under AH2 N D ER0, mis M IH0 S, anti AE2 N T IY0, "
    "multi M AH2 L T IY0, micro M AY2 K R OW0, semi S EH2 M IY0, super S UW2 P ER0, re R IY0"
)
# CMUdict is full of short names, which would make stems of anything.
_SHORTEST_STEM = 4
_LONGEST_FOR_RULES = 40


def with_s(reading: str) -> str:
    """The plural or possessive."""
    last = reading.rpartition(" ")[2]
    return reading + (" IH0 Z" if last in _SIBILANTS else " S" if last in _VOICELESS else " Z")


def _with_ed(reading: str) -> str:
    last = reading.rpartition(" ")[2]
    return reading + (" IH0 D" if last in ("T", "D") else " T" if last in _VOICELESS else " D")


def without_accents(word: str) -> str:
    """A lower-case word in ASCII."""
    plain = unicodedata.normalize("NFKD", word).translate(_PLAIN_LETTERS)
    return plain.encode("ascii", "ignore").decode()


def listed(word: str) -> tuple[str, ...]:
    """The readings of a lower-case word that need no guessing."""
    return (CORRECTIONS[word], *look_up(word)) if word in CORRECTIONS else look_up(word)


@lru_cache(maxsize=32768)
def readings(word: str) -> tuple[str, ...]:
    """Ways to say a lower-case word or a capital's name, the usual one first. Never empty."""
    if len(word) == 1 and word.isupper():
        return look_up(word.lower() + ".")[:1]
    if word.endswith("'s") and (word[0].isupper() or not listed(word)):
        return tuple(map(with_s, readings(word[:-2])))
    plain = without_accents(word)
    if known := listed(word) or listed(plain):
        if not word.endswith("é") or known[0].split()[-1].startswith("EY"):
            return known
        return (_by_rule(plain[:-1] + "é"),)
    return (_derived(plain) or _unstretched(plain) or _by_rule(plain),)


def _stems(word: str, ending: str) -> Iterator[str]:
    """How the word may have been spelled before it took the ending."""
    stem = word.removesuffix(ending)
    if len(stem) < _SHORTEST_STEM and ending[0] != "'":
        return
    if stem.endswith("i") and ending not in ("s", "ing"):
        yield stem[:-1] + "y"
    if ending[0] in "aei":
        if stem[-1] == stem[-2] and stem[-1] not in "lsfz":
            yield stem[:-1]
        if stem[-2] in "aeiouy" or stem[-1] in "cglsuvz":
            yield stem + "e"
    yield stem


def _inflected(word: str) -> str | None:
    if known := listed(word):
        return known[0]
    for ending in ("s", "es", "ed", *_ENDINGS):
        if not word.endswith(ending) or word.endswith("ss") != ending.endswith("ss"):
            continue
        for stem in _stems(word, ending):
            if not (known := listed(stem)):
                continue
            if ending in ("s", "es"):
                return with_s(known[0])
            if ending == "ed":
                return _with_ed(known[0])
            return f"{known[0]} {_ENDINGS[ending]}".replace(" L L ", " L ")
    return None


def _derived(word: str) -> str | None:
    if reading := _inflected(word):
        return reading
    for prefix, sound in _PREFIXES.items():
        stem = word.removeprefix(prefix)
        if _SHORTEST_STEM < len(stem) < len(word) and (reading := _inflected(stem)):
            return f"{sound} {reading}"
    return None


def _unstretched(word: str) -> str | None:
    """The reading of "sooo" or "coool"."""
    for kept in (r"\1", r"\1\1") if re.search(r"ooo+$", word) else (r"\1\1", r"\1"):
        if known := listed(re.sub(r"(.)\1\1+", kept, word)):
            return known[0]
    return None


def _by_rule(word: str) -> str:
    from morae.frontend.english.g2p import espeak, ipa

    starts = range(0, len(word), _LONGEST_FOR_RULES)
    pieces = (espeak.transcribe(word[start : start + _LONGEST_FOR_RULES]) for start in starts)
    try:
        return ipa.to_arpabet(" ".join(pieces))
    except ipa.UnknownSoundError:
        return " ".join(readings(letter)[0] for letter in word.upper() if "A" <= letter <= "Z")
