"""Letters after a number that have several meanings: `5m`, `30s`, `2x`, `2 c.`, `350F`."""

import re

from morae.frontend.english.function_words import KINDS
from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.numbers import NUMBER
from morae.frontend.english.normalization.surroundings import (
    CUES,
    LABELS,
    is_plural,
    word_after,
    word_before,
)
from morae.frontend.english.normalization.units import measure
from morae.frontend.normalization.algebra import in_equation
from morae.frontend.normalization.rules import END, Match, Rule
from morae.frontend.normalization.surroundings import after, before, clause_after, clause_before
from morae.frontend.tables import read_mapping

_SUFFIXES = read_mapping("english/data/normalization/suffixes.tsv")
_PERIODS = {"d": "day", "w": "wk", "y": "yr"}
_ROUND_PLURALS = {"10": "tens", "100": "hundreds", "1000": "thousands", "1000000": "millions"}
_ROUND_PLURALS |= {"10000": "tens of thousands", "100000": "hundreds of thousands"}


def _is_duration(match: Match) -> bool:
    lead = re.sub(r"(?:about|only|just|another|~|\d+[a-z]? ?(?:-|to)) ?$", "", before(match))
    lead = re.sub(r"\b(?:the|a|an|my|your|our|his|her) $", "|", lead)
    return CUES.starts("after_duration", after(match)) or CUES.introduces("before_duration", lead)


def _m(match: Match) -> str | None:
    """Minutes or millions. Meters are left to the rule for units."""
    amount, left, right = match[1], before(match), after(match)
    noun, previous = word_after(right, 0), word_before(match.string, match.start()).lower()
    is_distance = CUES.within("travel", left + right) and noun != "ago"
    if CUES.starts("after_duration", right) and not is_distance:
        return measure(match, amount, "min")
    is_many = (
        is_plural(noun) and noun not in CUES["measured_in_meters"] and previous not in ("the", "a")
    )
    if is_many or noun in CUES["counted_in_millions"] or CUES.introduces("before_millions", left):
        return f"{numbers.decimal(amount)} million"
    is_time = CUES.ends("before_soon", left) or _is_duration(match)
    is_brief = amount.isdigit() and int(amount) < 100
    return measure(match, amount, "min") if is_time and is_brief and not is_distance else None


def _s(match: Match) -> str | None:
    """A decade or a plural. Seconds are left to the rule for units."""
    figures, left, right = match[2].replace(",", ""), before(match), after(match)
    if figures in _ROUND_PLURALS and (right.startswith(" of ") or "," in match[2]):
        return _ROUND_PLURALS[figures]
    is_decade = figures.endswith("0") and figures[0] != "0"
    owned = CUES.ends("before_plural", left.rstrip("-")) or re.search(r"[A-Z]-$|. [A-Z]\w+ $", left)
    if match[3] and not (is_decade or match[1] or CUES.ends("before_plural", left)):
        return None  # a possessive
    if not (match[1] or match[3] or len(figures) == 4):
        if CUES.starts("after_duration", right) or (_is_duration(match) and not owned):
            return None
        listed = re.match(r" and \d\d?s\b", right) or re.search(r"\b\d\d?s and $", left)
        timed = re.search(r"(?i)\b(?:in|than|under|about) $", left) or not word_after(right, 0)
        is_model = len(figures) == 3 and not is_decade
        if not (owned or listed or is_model or (is_decade and len(figures) == 2 and not timed)):
            return None
    words = numbers.label(figures) if len(figures) > 1 else numbers.whole(figures)
    return numbers.plural(words.removeprefix("one ") if is_decade else words)


def _period(match: Match) -> str | None:
    is_period = _is_duration(match) or word_after(match.string, match.end()) == "old"
    is_shape = match[0] in ("2d", "3d") and not CUES.starts("after_duration", after(match))
    return measure(match, match[1], _PERIODS[match[2]]) if is_period and not is_shape else None


def _age(match: Match) -> str:
    is_stated = re.search(r"(?i)(?:\b(?:am|is|are|was|were)|['’](?:m|s|re)) $", before(match))
    return f"{numbers.whole(match[1])} year{'s' * bool(is_stated and match[1] != '1')} old"


def _degrees(match: Match) -> str | None:
    nearby = f"{clause_before(match)} {clause_after(match)}"
    return measure(match, match[1], f"°{match[2]}") if CUES.within("temperature", nearby) else None


def _suffix(match: Match) -> str | None:
    amount, suffix = match.groups()
    is_unknown = suffix in ("x", "k") and _is_algebra(match)
    return f"{numbers.decimal(amount)} {suffix.upper() if is_unknown else _SUFFIXES[suffix]}"


def _large(match: Match) -> str | None:
    """B and T also label things, as in "seat 12B", and stand for bytes and teslas."""
    noun = word_after(match.string, match.end())
    is_amount = CUES.introduces("before_millions", before(match)) or (
        match[2] == "B" and "." in match[1]
    )
    is_label = word_before(match.string, match.start()).lower() in LABELS | CUES["before_label"]
    is_counted = noun in CUES["counted_in_millions"] or (is_plural(noun) and not match[1].isdigit())
    scale = "billion" if match[2] == "B" else "trillion"
    is_scale = (is_counted or is_amount) and not (is_label or kitchen_unit(match[2], after(match)))
    return f"{numbers.decimal(match[1])} {scale}" if is_scale else None


def _is_algebra(match: Match) -> bool:
    if in_equation(match.string, match.start()) or CUES.within("calculation", clause_before(match)):
        return True
    return match[0].endswith("x") and bool(re.match(r" ?- ?\d+(?![\dx])", after(match)))


def kitchen_unit(letter: str, following: str) -> str | None:
    """What a recipe means by `c`, `T` or `t` before the text that follows."""
    noun = word_after(following.removeprefix("."), 0)
    if letter == "c" and noun.islower() and (noun == "of" or noun not in KINDS):
        return "cup"
    if letter in ("T", "t", "C") and CUES.within("ingredient", following[:24]):
        return {"T": "tablespoon", "t": "teaspoon", "C": "cup"}[letter]
    return None


RULES: list[Rule] = [
    (rf"({NUMBER})m(?![\w²³/])", _m),
    (rf"(')?(\d{{1,3}}(?:,000){{1,2}}|\d{{1,7}})(')?[sS]{END}", _s),
    (rf"(\d{{1,3}})([dwy]){END}", _period),
    (rf"(\d{{1,3}})[ -]?(?:y/o|y\.o|yo){END}", _age),
    (rf"(\d{{1,3}}(?:\.\d)?) ?([CF]){END}", _degrees),
    (rf"({NUMBER})(bn|[kKM]|[x×](?!\d)){END}", _suffix),
    (rf"({NUMBER})([BT]){END}", _large),
]
