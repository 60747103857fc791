"""Rules for the polyphones of everyday speech, and for surnames.

g2pM learned from an encyclopaedia, and misreads such as 我得走了, 慢慢地 and 很长.
"""

import re
from collections.abc import Container, Sequence
from functools import cache
from typing import NamedTuple

from morae.frontend.mandarin.tokens import MandarinToken
from morae.frontend.tables import read_mapping, read_rows

_REACH = 12
"""How many characters on each side a rule can see."""
FIRM, PLAIN, CONVERSATIONAL = "!", "", "?"
"""The strengths of rules, as the table marks them."""
_SPOKEN = re.compile("[我你您咱吧吗呢呀啊嘛?!]|了\\W*$")
_WRITTEN = re.compile(
    "[《(·]|[0-9]{3,4}年|[之其于亦乃曰矣焉皆与及则]|(?<![可所])以(?![前后为])|是故"
)
_SHORT_SENTENCE, _LONG_SENTENCE = 16, 40


class _Rule(NamedTuple):
    """Every pattern must match. A tag is that of the word before, the word after, or its own."""

    reading: str
    strength: str
    before: re.Pattern[str]
    after: re.Pattern[str]
    tag_before: re.Pattern[str]
    tag_after: re.Pattern[str]
    own_tag: re.Pattern[str]


def is_conversational(plain: str) -> bool:
    """Whether a sentence is like speech, where a character alone mostly has one reading."""
    spoken = len(plain) <= (_LONG_SENTENCE if _SPOKEN.search(plain) else _SHORT_SENTENCE)
    return spoken and not _WRITTEN.search(plain)


def reading_by_rule(
    plain: str, place: int, tokens: Sequence[MandarinToken], index: int, strengths: Container[str]
) -> str | None:
    """The reading of `plain[place]`, which is in `tokens[index]`, if a rule settles it.

    Only the rules that have one of `strengths` are tried.
    """
    if plain[place] not in _rows():
        return None
    token = tokens[index]
    before, after = plain[max(place - _REACH, 0) : place], plain[place + 1 : place + _REACH]
    tag_before = tokens[index - 1].tag if index and tokens[index - 1].end == place else ""
    is_followed = index + 1 < len(tokens) and tokens[index + 1].start == place + 1
    tag_after = tokens[index + 1].tag if is_followed else ""
    for rule in _rules(plain[place]):
        if (
            rule.strength in strengths
            and rule.after.match(after)
            and rule.before.search(before)
            and rule.tag_before.match(tag_before)
            and rule.tag_after.match(tag_after)
            and rule.own_tag.match(token.tag)
        ):
            return rule.reading
    return None


@cache
def _rows() -> dict[str, list[list[str]]]:
    rows: dict[str, list[list[str]]] = {}
    for character, *fields in read_rows("mandarin/data/polyphone_rules.tsv"):
        rows.setdefault(character, []).append(fields)
    return rows


@cache
def _rules(character: str) -> list[_Rule]:
    """Compiled only when the character is met, which keeps the first sentence quick."""
    named = read_mapping("mandarin/data/polyphone_patterns.tsv")

    def compiled(pattern: str) -> re.Pattern[str]:
        return re.compile(re.sub("<([a-z]+)>", lambda name: named[name[1]], pattern))

    rules = []
    for marked, before, *others in _rows()[character]:
        reading = marked.rstrip(FIRM + CONVERSATIONAL)
        patterns = map(compiled, (f"(?:{before})$", *others))
        rules.append(_Rule(reading, marked.removeprefix(reading), *patterns))
    return rules
