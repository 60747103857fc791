"""Reading a word that the dictionary lacks from parts that it has: stems, affixes and compounds."""

import re
from collections.abc import Iterator
from itertools import product

from morae.frontend.english.g2p.dictionary import look_up
from morae.frontend.english.word_classes import is_everyday
from morae.frontend.tables import read_mapping

_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")
# The dictionary is full of short names, which would make stems of anything.
_SHORTEST_STEM = 4
_MOST_STRETCHES = 4


def with_s(reading: str) -> str:
    """The reading of the plural or possessive."""
    last = reading.rpartition(" ")[2]
    return reading + (" IH0 Z" if last in _SIBILANTS else " S" if last in _VOICELESS else " Z")


def _with_ed(reading: str) -> str:
    last = reading.rpartition(" ")[2]
    return reading + (" IH0 D" if last in ("T", "D") else " T" if last in _VOICELESS else " D")


def from_parts(word: str) -> str | None:
    """The reading of a lower-case word from known parts, or None if it has none."""
    return suffixed(word) or _prefixed(word) or _compound(word)


def unstretched(word: str) -> str | None:
    """The reading of a word that is drawn out, such as "sooo" or "coool"; None for any other."""
    pieces = re.split(r"(.)\1\1+", word)
    if not 1 < len(pieces) <= 2 * _MOST_STRETCHES + 1:
        return None
    choices = [(piece * 2, piece) if at % 2 else (piece,) for at, piece in enumerate(pieces)]
    known = [form for form in map("".join, product(*choices)) if look_up(form)]
    return look_up(max(known, key=is_everyday))[0] if known else None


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


def suffixed(word: str) -> str | None:
    """The reading of a listed word, with or without an ending."""
    if known := look_up(word):
        return known[0]
    suffixes = read_mapping("english/data/suffixes.tsv")
    for ending in ("s", "es", "ed", *suffixes):
        if not word.endswith(ending) or word.endswith("ss") != ending.endswith("ss"):
            continue
        stems = [stem for stem in _stems(word, ending) if look_up(stem)]
        if not stems:
            continue
        reading = look_up(max(stems, key=is_everyday))[0]
        if ending in ("s", "es"):
            return with_s(reading)
        if ending == "ed":
            return _with_ed(reading)
        return f"{reading} {suffixes[ending]}".replace(" L L ", " L ")
    return None


def _prefixed(word: str) -> str | None:
    for prefix, sound in read_mapping("english/data/prefixes.tsv").items():
        stem = word.removeprefix(prefix)
        if len(stem) == len(word) or not (reading := suffixed(stem)):
            continue
        if "1" in sound and len(stem) > 2:
            return f"{sound} {reading.replace('1', '2')}"
        if len(stem) > _SHORTEST_STEM:
            return f"{sound} {reading}"
    return None


def _compound(word: str) -> str | None:
    """Two everyday words, with the stress on the first."""
    for cut in range(_SHORTEST_STEM, min(len(word) - _SHORTEST_STEM, 20) + 1):
        first, second = word[:cut], word[cut:]
        if is_everyday(first) and is_everyday(second) and look_up(first) and look_up(second):
            return f"{look_up(first)[0]} {look_up(second)[0].replace('1', '2')}"
    return None
