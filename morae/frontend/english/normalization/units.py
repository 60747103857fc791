"""Units of measure, as they are read after a number."""

import re

from morae.frontend.english.function_words import KINDS
from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.surroundings import (
    CUES,
    is_plural,
    word_after,
    word_before,
)
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.surroundings import after, before
from morae.frontend.normalization.units import Term, Units
from morae.frontend.tables import read_mapping
from morae.utterance import WordKind

_NAMES = read_mapping("english/data/normalization/units.tsv")
_PLURALS = read_mapping("english/data/normalization/plurals.tsv")
_UNITS = Units(_NAMES)
_PREFIXES = {"sq": "square", "cu": "cubic", "fl": "fluid"}
_POWERS = {1: "", 2: "square ", 3: "cubic "}
_EARLIER_SIZES = r"(?:\d[\d./ ]*(?:[a-z]{1,2}|[\"'″′])? ?(?:[-–x×]|by|to) ?)+$"


def say_unit(written: str, plural: bool) -> str | None:
    """None unless `written` is a unit, such as `kg`, `m/s²` or `sq ft`."""
    if written[:2] in _PREFIXES and (words := say_unit(written[2:].lstrip(". "), plural)):
        return f"{_PREFIXES[written[:2]]} {words}"
    if not (terms := _UNITS.parse(written)):
        return None
    name = _name(terms[0])
    return " per ".join([pluralize(name) if plural else name, *map(_name, terms[1:])])


def _name(term: Term) -> str:
    if term == ("s", 2):
        return "second squared"
    return _POWERS[term.power] + _NAMES[term.symbol]


def per(written: str) -> str | None:
    """The wording of a slash and the unit after it."""
    words = say_unit(written, plural=False) or (written in CUES["after_per"] and written)
    return f"per {words}" if words else None


def pluralize(unit: str) -> str:
    if unit.startswith("per") or unit.endswith(("hertz", "kelvin", "I", "C")):
        return unit
    if unit.startswith("degree") or " per " in unit or " of " in unit:
        return unit.replace(" ", "s ", 1) if " " in unit else unit + "s"
    head, space, last = unit.rpartition(" ")
    return head + space + _PLURALS.get(last, last + "s")


def counts(text: str) -> bool:
    """Whether the text after a number starts with a unit or a plural."""
    return _UNITS.starts(text) or is_plural(word_after(text, 0))


def describes_noun(match: Match) -> bool:
    """Whether an amount is singular because a noun follows: "a $5 bill", "two 14 oz cans"."""
    lead = re.sub(_EARLIER_SIZES, "", before(match)).removesuffix("(")
    previous = word_before(lead, len(lead)).lower()
    noun = word_after(re.sub(r"^\.?\)?", "", after(match)), 0)
    is_counted = KINDS.get(previous) is WordKind.NUMBER or previous.isdigit()
    if noun in CUES["container"]:
        return noun != "can" or is_counted or previous in KINDS or " can of" in after(match)
    return (is_counted or previous in ("a", "an")) and noun.isalpha() and noun.lower() not in KINDS


def measure(match: Match, amount: str, unit: str) -> str | None:
    """An amount, which may be empty, and its unit."""
    words = say_unit(unit, plural=amount != "1" and not describes_noun(match))
    return f"{numbers.decimal(amount)} {words}" if words and amount else words
