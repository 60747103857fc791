"""ARPAbet phones, and how a reading divides into syllables."""

from functools import lru_cache
from itertools import pairwise

from morae.frontend.tables import read_rows
from morae.utterance import Phone, PhoneClass, Unit

_ROWS = read_rows("english/data/phones.tsv")
_CONSONANTS = [name for name, _, kind, _ in _ROWS if kind == "consonant"]
_CLASSES = {
    "short": PhoneClass.SHORT_VOWEL,
    "long": PhoneClass.LONG_VOWEL,
    "consonant": PhoneClass.CONSONANT,
}
_CLUSTERS = (
    "P R,P L,P Y,B R,B L,B Y,T R,T W,D R,D W,K R,K L,K W,K Y,G R,G L,G W,G Y,F R,F L,F Y,V Y,"
    "TH R,TH W,SH R,HH Y,HH W,M Y,S P,S T,S K,S F,S M,S N,S L,S W,"
    "S P R,S P L,S P Y,S T R,S K R,S K L,S K W,S K Y"
)
_ONSETS = {*_CLUSTERS.split(","), *_CONSONANTS, ""} - {"NG"}

BASES = tuple(sorted(name for name, *_ in _ROWS))
VOWELS = frozenset(BASES) - {*_CONSONANTS, "AX"}


def _inventory() -> tuple[dict[str, Phone], dict[str, str]]:
    rows = {name: fields for name, *fields in _ROWS}
    phones, letters = {}, {}
    for symbol in [*_CONSONANTS, *(vowel + stress for vowel in VOWELS for stress in "012")]:
        name = symbol.rstrip("012")
        base = "AX" if symbol == "AH0" else name
        _, kind, traits = rows[base]
        voicing = ["voiced"] if name in VOWELS else []
        phones[symbol] = Phone(symbol, base, _CLASSES[kind], frozenset([*voicing, *traits.split()]))
        letters[symbol] = rows[name][0] + symbol.removeprefix(name).strip("0")
    return phones, letters


# By symbol, such as `K` or `AA1`: the phone, and how the dictionary's file writes it.
PHONES, ONE_LETTER = _inventory()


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
