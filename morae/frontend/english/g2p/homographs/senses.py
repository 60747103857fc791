"""The homographs and their senses.

`homograph_senses.tsv` gives each word's senses in order. The role of the first is `adjective` if it
has no plural, else `first`. Each later one is weighed against it, and its role names the contrast:
`verb`, `past` (a past form against a noun or adjective), `tense`, `name` or `other`. Cues are words
whose presence suggests the sense. Sense names are those of the Wikipedia Homograph Data.
"""

from functools import cache
from typing import NamedTuple

from morae.frontend.english.g2p.morphology import with_s
from morae.frontend.tables import read_rows

_IRREGULAR_PLURALS = ("house", "mouth", "lead", "ally")


class Sense(NamedTuple):
    name: str
    role: str
    reading: str
    cues: str = ""


@cache
def homographs() -> dict[str, tuple[Sense, ...]]:
    """By spelling, with the -s forms of those that are verbs."""
    table: dict[str, tuple[Sense, ...]] = {}
    for word, *fields in read_rows("english/data/homograph_senses.tsv"):
        table[word] = (*table.get(word, ()), Sense(*fields))
    for word, senses in list(table.items()):
        inflected = word.endswith("s") and not word.endswith("ss")
        if senses[1].role == "verb" and word not in _IRREGULAR_PLURALS and not inflected:
            kept = senses[1:] if senses[0].role == "adjective" else senses
            plural = word + ("es" if word.endswith("s") else "s")
            table.setdefault(plural, tuple(Sense(n, r, with_s(p), c) for n, r, p, c in kept))
    return table
