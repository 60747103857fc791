"""ARPAbet phones, and how a reading divides into syllables."""

from functools import lru_cache
from itertools import pairwise

from morae.utterance import Phone, PhoneClass, Unit

_SHORT_VOWELS = {
    "AE": "low front",
    "AH": "mid low central",
    "AX": "mid central",
    "EH": "mid front",
    "IH": "high front",
    "UH": "high back rounded",
}
_LONG_VOWELS = {
    "AA": "low back",
    "AO": "mid low back rounded",
    "AW": "low central rounded diphthong",
    "AY": "low central front diphthong",
    "ER": "mid central rhotic",
    "EY": "mid front diphthong",
    "IY": "high front",
    "OW": "mid back rounded diphthong",
    "OY": "mid back front rounded diphthong",
    "UW": "high back rounded",
}
_CONSONANTS = {
    "B": "voiced plosive labial",
    "CH": "affricate sibilant palatal",
    "D": "voiced plosive alveolar",
    "DH": "voiced fricative dental",
    "F": "fricative labial dental",
    "G": "voiced plosive velar",
    "HH": "fricative aspirated guttural",
    "JH": "voiced affricate sibilant palatal",
    "K": "plosive aspirated velar",
    "L": "voiced lateral alveolar",
    "M": "voiced nasal labial",
    "N": "voiced nasal alveolar",
    "NG": "voiced nasal velar",
    "P": "plosive aspirated labial",
    "R": "voiced rhotic retroflex",
    "S": "fricative sibilant alveolar",
    "SH": "fricative sibilant palatal",
    "T": "plosive aspirated alveolar",
    "TH": "fricative dental",
    "V": "voiced fricative labial dental",
    "W": "voiced glide labial velar rounded",
    "Y": "voiced glide palatal",
    "Z": "voiced fricative sibilant alveolar",
    "ZH": "voiced fricative sibilant palatal",
}
_CLUSTERS = (
    "P R,P L,P Y,B R,B L,B Y,T R,T W,D R,D W,K R,K L,K W,K Y,G R,G L,G W,G Y,F R,F L,F Y,V Y,"
    "TH R,TH W,SH R,HH Y,HH W,M Y,S P,S T,S K,S F,S M,S N,S L,S W,"
    "S P R,S P L,S P Y,S T R,S K R,S K L,S K W,S K Y"
)
_ONSETS = {*_CLUSTERS.split(","), *_CONSONANTS, ""} - {"NG"}

BASES = tuple(sorted([*_SHORT_VOWELS, *_LONG_VOWELS, *_CONSONANTS]))
VOWELS = frozenset([*_SHORT_VOWELS, *_LONG_VOWELS]) - {"AX"}


def _inventory() -> dict[str, Phone]:
    phones = {
        name: Phone(name, name, PhoneClass.CONSONANT, frozenset(traits.split()))
        for name, traits in _CONSONANTS.items()
    }
    for symbol in (vowel + stress for vowel in VOWELS for stress in "012"):
        base = "AX" if symbol == "AH0" else symbol[:-1]
        kind = PhoneClass.SHORT_VOWEL if base in _SHORT_VOWELS else PhoneClass.LONG_VOWEL
        traits = _SHORT_VOWELS.get(base) or _LONG_VOWELS[base]
        phones[symbol] = Phone(symbol, base, kind, frozenset(["voiced", *traits.split()]))
    return phones


PHONES = _inventory()
"""By symbol: `K`, `AA1`."""


@lru_cache(maxsize=16384)
def syllables(reading: str) -> tuple[Unit, ...]:
    """Divide a reading so that each syllable has the longest onset that English allows."""
    symbols = reading.split()
    phones = tuple(PHONES[symbol] for symbol in symbols)
    nuclei = [index for index, symbol in enumerate(symbols) if symbol[-1].isdigit()]
    if not nuclei:
        return (Unit(phones),)
    edges = [0]
    for previous, nucleus in pairwise(nuclei):
        edge = max(previous + 1, nucleus - 3)
        while " ".join(symbols[edge:nucleus]) not in _ONSETS:
            edge += 1
        edges.append(edge)
    return tuple(
        Unit(phones[start:end], stress=int(symbols[nucleus][-1]))
        for (start, end), nucleus in zip(pairwise([*edges, len(phones)]), nuclei, strict=True)
    )
