"""Rules for what the network has too few examples of: mostly surnames and endings."""

import re
from functools import cache
from typing import NamedTuple

from morae.frontend.tables import read_mapping, read_rows

_REACH = 12
"""How many characters on each side a rule can see."""


class _Rule(NamedTuple):
    """Every pattern must match."""

    reading: str
    is_firm: bool
    before: re.Pattern[str]
    after: re.Pattern[str]
    tag: re.Pattern[str]


def reading_by_rule(plain: str, place: int, tag: str, is_sure: bool) -> str | None:
    """The reading of `plain[place]`, in a word that Jieba gave `tag`, if a rule settles it.

    If the word list `is_sure` of it, only the firm rules are tried.
    """
    if plain[place] not in _rows():
        return None
    before, after = plain[max(place - _REACH, 0) : place], plain[place + 1 : place + _REACH]
    for rule in _rules(plain[place]):
        if (
            (rule.is_firm or not is_sure)
            and rule.after.match(after)
            and rule.before.search(before)
            and rule.tag.match(tag)
        ):
            return rule.reading
    return None


@cache
def _rows() -> dict[str, list[list[str]]]:
    rows: dict[str, list[list[str]]] = {}
    for readings, *fields in read_rows("mandarin/data/polyphone_rules.tsv"):
        for entry in readings.split():
            rows.setdefault(entry[0], []).append([entry[1:], *fields])
    return rows


@cache
def _rules(character: str) -> list[_Rule]:
    """Compiled only when the character is met, which keeps the first sentence quick."""
    named = read_mapping("mandarin/data/polyphone_patterns.tsv")

    def compiled(pattern: str) -> re.Pattern[str]:
        return re.compile(re.sub("<([a-z]+)>", lambda name: named[name[1]], pattern))

    return [
        _Rule(reading, bool(firm), *map(compiled, (f"(?:{before})$", after, tag)))
        for reading, firm, before, after, tag in _rows()[character]
    ]
