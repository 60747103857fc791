"""Signs that English reads in ways of its own."""

import re

from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.surroundings import CUES
from morae.frontend.english.normalization.words import say_mixed, spell
from morae.frontend.normalization.rules import END, Match, Rule
from morae.frontend.normalization.surroundings import after, before
from morae.frontend.tables import read_mapping

SIGNS = read_mapping("english/data/normalization/signs.tsv")
CHARACTER_NAMES = {sign: name for sign, name in SIGNS.items() if len(sign) == 1}
CHARACTER_NAMES |= read_mapping("english/data/normalization/characters.tsv")


def _hash(match: Match) -> str | None:
    left, right = before(match), after(match)
    if re.search(r"\b[A-G]$", left):
        return "sharp"
    if right[:1].isalpha():
        return "hashtag"
    return "number" if right.lstrip()[:1].isdigit() else "hash" if left.strip("# ") else None


def _verse(match: Match) -> str | None:
    """As in "Psalm 119:105"."""
    left = before(match)
    is_ratio = (
        CUES.within("ratio", left)
        or CUES.within("score", left)
        or CUES.within("before_ratio", left)
    )
    return (
        numbers.whole(match[1]) if re.search(r"[A-Z][a-z]+ \d+$", left) and not is_ratio else None
    )


def _ticker(match: Match) -> str:
    """A share's symbol, or else the name of a variable."""
    name = match[1]
    return f"dollar {say_mixed(name)}" if name in ("HOME", "PATH", "USER") else spell(name)


RULES: list[Rule] = [
    (r"(?<=\d)/(?=(?:5|10|100)(?![/.,]?\d| ?=))", lambda match: "out of"),
    (r"#(?!##)", _hash),
    (r"(?<=\d):(\d{1,3})(?![.,:]?\d)", _verse),
    (r"(?<!\.)\.(?=[a-z])", lambda match: "dot"),
    (r"\*(?=\.[a-z])|(?<=\b[A-Z])\*(?![\w*])(?<!\*.\*)", lambda match: "star"),
    (r"\((?<=\b[fgh]\()(?=-?\w{1,3}\))", lambda match: "of"),
    (r"~(?=/)", lambda match: "tilde"),
    (rf"\$([A-Z]{{1,5}}){END}(?!\$)", _ticker),
]
