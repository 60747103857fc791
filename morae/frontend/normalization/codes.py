"""Figures that are read digit by digit: telephone numbers, codes and order numbers."""

import re

from morae.frontend.normalization.algebra import in_equation
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.surroundings import after, before, clause_after, clause_before
from morae.frontend.normalization.verbalizer import SharedRule, Verbalizer

_LAST = r"(?![.,:]?\d)"
_SHORTEST_TELEPHONE = 7


def _is_year(figures: str) -> bool:
    return len(figures) == 4 and "1500" <= figures <= "2100"


def _telephone(say: Verbalizer, match: Match) -> str | None:
    groups = re.findall(r"\d+", match[0])
    if sum(map(len, groups)) < _SHORTEST_TELEPHONE or all(map(_is_year, groups)):
        return None
    return None if re.match(" ?=", after(match)) else say.telephone(match[0])


def _international(say: Verbalizer, match: Match) -> str | None:
    is_amount = match[0].endswith("000") or in_equation(match.string, match.start() + 1)
    return None if is_amount and match[0][1:].isdigit() else _telephone(say, match)


def _two_groups(say: Verbalizer, match: Match) -> str | None:
    """A local number, unless it looks like the range in "500-1000" or "950-1025"."""
    low, high = match.groups()
    if high[0] == "0" or say.cues.within("telephone", clause_before(match)):
        return _telephone(say, match)
    round_ends = low[-1] in "015" and high[-1] in "09"
    is_range = round_ends or 0 <= int(high) - int(low) < 200 or (len(low) == 4 and low <= "2100")
    is_range = is_range or say.counts(after(match)) or in_equation(match.string, match.start())
    return None if is_range else _telephone(say, match)


def _is_code(say: Verbalizer, match: Match) -> bool:
    cues, left, right = say.cues, before(match), after(match)
    length = sum(map(str.isdigit, match[0]))
    if cues.starts("after_code", right) and not re.search(r"\D", match[0]):
        return True
    counts, is_round = say.counts(right), match[0].endswith("000")
    if cues.introduces("code", left):
        return not counts or (length > 3 and not is_round and not _is_year(match[0]))
    if cues.introduces("telephone", left):
        return not counts or (length > 4 and not is_round)
    if is_round or length < 4 or _is_year(match[0]):
        return False
    if length > 4 and left.endswith(("#", "№")):
        return True
    if cues.introduces("reference", left) and (length > 4 or not match[0].endswith("00")):
        return not counts or length > 5
    if len(match[0]) == length == 6 and left.endswith("(") and right.startswith(")"):
        return True  # a share's code after its name
    nearby = f"{clause_before(match)} {clause_after(match)}"
    if counts or "-" in match[0] or cues.introduces("before_amount", left):
        return False
    return cues.within("code", nearby) or (length > 6 and cues.within("telephone", nearby))


def _code(say: Verbalizer, match: Match) -> str | None:
    return say.telephone(match[0]) if _is_code(say, match) else None


def _dotted(say: Verbalizer, match: Match) -> str:
    """An internet address, the number of a version, or millions with stops between the groups."""
    parts = match[0].split(".")
    if re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3}){2}|[1-9]\d{0,2}(?:\.\d{3})+\.000", match[0]):
        return say.number("".join(parts))
    if len(parts) == 4:
        return f" {say.characters['.']} ".join(map(say.digits, parts))
    return f" {say.signs['point']} ".join(map(say.number, parts))


RULES: list[SharedRule] = [
    (r"(?:\+?1[-. ]?)?(?:\(\d{3}\) ?|\d{3}[-./])\d{3}[-. /]\d{4}(?![-.]?\d)", _telephone),
    (r"(?<!\d)\+\d{1,3}(?:(?:[-. ]| ?\(\d{1,4}\) ?)\d{1,11}){1,6}|\+\d{8,15}", _international),
    (
        r"(?:\(0\d{1,4}\) ?|0\d{1,4}(?:[- ]|\(\d{1,4}\)))\d{2,8}(?:[- ]\d{2,8}){0,3}" + _LAST,
        _telephone,
    ),
    (rf"(?:\d{{3}} \d{{3,4}} \d{{4}}|\d{{4}}(?: \d{{4}}){{3}}){_LAST}", _telephone),
    (r"(?=[-\d]{10})\d{1,6}(?:-\d{1,9}){2,8}", _telephone),
    (rf"(\d{{3,5}})-(\d{{4}}){_LAST}", _two_groups),
    (rf"(?<!\d[.,])(?:\d\d?-){{0,2}}\d{{3,30}}(?:-\d{{2,8}}| \d{{3,4}}){{0,4}}{_LAST}", _code),
    (r"\d{1,4}(?:\.\d{1,6}){2,8}", _dotted),
]
