"""Chinese names in pinyin, whose x, q and zh no English spelling rule gets right."""

import re
from functools import cache

from morae.frontend.english.phones import VOWELS
from morae.frontend.tables import read_rows

_ONLY_IN_PINYIN = re.compile("^x[iu]|xi[aou]|xu[ae]|qi|zh")
_PALATALS = ("JH", "CH", "SH")


@cache
def _parts(kind: str) -> dict[str, str]:
    return {row[1]: row[2] for row in read_rows("english/data/pinyin.tsv") if row[0] == kind}


@cache
def _syllable() -> str:
    initials, finals = (
        "|".join(sorted(_parts(k), key=len, reverse=True)) for k in ("initial", "final")
    )
    return f"({initials})({finals})"


def read_pinyin(word: str) -> str | None:
    """The reading of up to three syllables, the first stressed; None unless surely pinyin."""
    if not _ONLY_IN_PINYIN.search(word):
        return None
    match = re.fullmatch(_syllable() + f"(?:{_syllable()})?" * 2, word)
    if not match:
        return None
    phones: list[str] = []
    for initial, final in zip(match.groups()[::2], match.groups()[1::2], strict=True):
        if initial:
            onset, rhyme = _parts("initial")[initial], _parts("final")[final]
            if onset in _PALATALS:
                rhyme = rhyme.removeprefix("Y ")
            stress = "2" if phones else "1"
            phones += [p + stress if p in VOWELS else p for p in f"{onset} {rhyme}".split()]
    return " ".join(phones)
