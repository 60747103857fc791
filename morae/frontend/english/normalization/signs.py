"""Signs that are said as words."""

import re
import unicodedata

from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.surroundings import (
    WEEKDAYS,
    month_named,
    text_after,
    text_before,
    word_after,
)
from morae.frontend.english.normalization.units import per
from morae.frontend.normalization.rules import Match, Rule
from morae.frontend.tables import read_mapping

_SIGNS = read_mapping("english/data/normalization/signs.tsv")
CHARACTER_NAMES = _SIGNS | read_mapping("english/data/normalization/characters.tsv")
_OPERATORS = {"<=": "≤", ">=": "≥", "!=": "≠", "==": "=", "->": "→", "=>": "→", "+/-": "±"}
_DAYS = {*WEEKDAYS, *(day[:3] for day in WEEKDAYS)}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


def _joins_operands(before: str, after: str) -> bool:
    """Whether a sign stands evenly between figures or lone letters, as in "2 * x"."""
    left = re.search(r"(?:\d|(?<![\w'’*])[a-z])\)?( ?)$", before)
    right = re.match(r"( ?)\(?(?:\d|[b-z](?![\w'’*]|\.\w))", after)
    return bool(left and right and left[1] == right[1])


def _dash(match: Match) -> str | None:
    """A minus or the "to" of a range. Other dashes are punctuation."""
    before = text_before(match.string, match.start())
    after = text_after(match.string, match.end())
    high = re.match(r"( ?)[$£€]?(\.?\d+)", after)
    if _joins_operands(before, after) and "=" in before + after:
        return "minus"
    if not high:
        ends = (re.split("[^A-Za-z]", before.rstrip(". "))[-1], word_after(after, 0))
        return "to" if all(month_named(end) or end.lower() in _DAYS for end in ends) else None
    low = re.search(r"(\d+)(?::\d\d)?(?:%|°|s|st|nd|rd|th| ?[ap]\.?m\.?)?( ?)$", before)
    if low and low[2] == high[1]:
        if "=" in after or "=" in before:
            return "minus"
        if re.search(r"[A-Za-z]-?\d+$", before):
            return None  # part of a name such as "A4-2"
        if low[1] == high[2] == "50":
            return None
        rises = ":" in low[0] or "m" in low[0] or float(high[2]) > int(low[1])
        return "to" if rises or not low[2] else None
    return "minus" if not high[1] and before[-1:] in ' ([=:<>/*^~"“' else None


def _contextual(match: Match) -> str | None:
    sign, text = match[0], match.string
    before, after = text_before(text, match.start()), text_after(text, match.end())
    counted, counts = before.rstrip()[-1:].isdigit(), after.lstrip()[:1].isdigit()
    if sign == "#":
        if re.search(r"\b[A-G]$", before):
            return "sharp"
        if after[:1].isalpha():
            return "hashtag"
        return "number" if counts else "hash" if before.strip("# ") else None
    if sign == "*":
        return "times" if (counted and counts) or _joins_operands(before, after) else None
    if sign == "~":
        return None if not counts else "to" if before[-1:].isdigit() else "about"
    if sign == ":":
        verse = re.search(r"[A-Z][a-z]+ \d+$", before)
        return "to" if before[-1:].isdigit() and after[:1].isdigit() and not verse else None
    if sign == "." and before[-1:].isdigit() and after[:1].isdigit():
        return "point"
    if sign == ".":
        return "dot" if after[:1].islower() and before[-1:] != "." else None
    return "to the power of" if before[-1:].isalnum() and after[:1].strip() else None


def _rate(match: Match) -> str | None:
    """As in "people/km²", but not "day/night" or "in/out"."""
    counted = re.search(r"\d [a-z]+$", text_before(match.string, match.start()))
    return per(match[1]) if counted else None


def _exponent(match: Match) -> str:
    figures = numbers.whole(match[2].translate(_SUPERSCRIPTS))
    return f"to the power of {'minus ' * bool(match[1])}{figures}"


def _greek(match: Match) -> str:
    return _SIGNS.get(match[0]) or unicodedata.name(match[0]).split()[-1].lower()


def _sign(match: Match) -> str | None:
    sign = match[0]
    if sign in _SIGNS:
        return _SIGNS[sign]
    value = unicodedata.numeric(sign, -1.0)
    if unicodedata.category(sign)[0] == "N" and value >= 0 and value.is_integer():
        return numbers.cardinal(int(value))  # ①, Ⅳ and other scripts' digits
    return None


RULES: list[Rule] = [
    (r"[-=_*~#+]{3,}", lambda match: ","),
    (r"[<>!=]=|[-=]>|\+/-", lambda match: _SIGNS[_OPERATORS[match[0]]]),
    (r"[-–]", _dash),
    (r"(?<=\d)/(?=(?:5|10|100)(?![/.,]?\d))", lambda match: "out of"),
    (r"(?<=[a-z])/([a-z]{2,6}[²³]?)(?![\w/])", _rate),
    (r"[#*~:.^]", _contextual),
    (r"(?![²³](?![⁰¹²³⁴-⁹]))(⁻?)([⁰¹²³⁴-⁹]{1,9})", _exponent),
    (r"(?<![\u0370-\u03ff])[Α-ΡΣ-Ωα-ω](?![\u0370-\u03ff])", _greek),
    (r".", _sign),
]
