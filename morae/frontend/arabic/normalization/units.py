"""Units of measure and currencies, as nouns."""

import re
from dataclasses import replace

from morae.frontend.arabic.normalization.nouns import is_counted, word_after
from morae.frontend.arabic.normalization.numbers import MOST_DIGITS, Case, Noun, counted, decimal
from morae.frontend.arabic.normalization.surroundings import END, setting_of
from morae.frontend.normalization.rules import Match, either
from morae.frontend.normalization.units import Term, Units
from morae.frontend.tables import read_rows


def read_nouns(table: str) -> dict[str, Noun]:
    """The noun for each sign in one of the tables of units or currencies."""
    rows = read_rows(f"arabic/data/normalization/{table}.tsv")
    return {sign: Noun(*forms) for signs, *forms in rows for sign in signs.split()}


CURRENCIES = read_nouns("currencies")
_NOUNS = read_nouns("units") | CURRENCIES
_UNITS = Units(_NOUNS)
_POWERS = {1: "", 2: "مُرَبَّعْ", 3: "مُكَعَّبْ"}
_PER_TIME = {"h": "فِي السَّاعَةِ", "min": "فِي الدَّقِيقَةِ", "s": "فِي الثَّانِيَةِ", "day": "فِي الْيَوْمِ"}
SYMBOL = (
    either(sign for sign in _NOUNS if not sign.isalpha() or not sign.isascii())
    .replace(r"\.", r"\. ?")
    .replace("2", "[2²]")
    .replace("3", "[3³]")
)
"""A pattern for the units and currencies that are not written in Latin letters."""


def noun_for(written: str) -> Noun | None:
    """None unless `written` is a unit or a currency."""
    if written in _NOUNS:
        return _NOUNS[written]
    if not (terms := _UNITS.parse(written)):
        return None
    noun = _NOUNS[terms[0].symbol]
    words = [noun.qualifier, _POWERS[terms[0].power], *map(_per, terms[1:])]
    return replace(noun, qualifier=" ".join(filter(None, words)))


def _per(term: Term) -> str:
    if term.symbol in _PER_TIME:
        return _PER_TIME[term.symbol] + " تَرْبِيعْ" * (term.power == 2)
    return f"لِكُلِّ {_NOUNS[term.symbol].singular} {_POWERS[term.power]}"


def per(written: str) -> str | None:
    terms = _UNITS.parse(written)
    return _per(terms[0]) if terms else None


def say_amount(figures: str, noun: Noun, case: Case) -> list[str]:
    """A number, which may have a decimal point, and the noun in the form that it needs."""
    if figures.isdigit() and len(figures) <= MOST_DIGITS:
        return counted(int(figures), noun, case)
    return [*(decimal(figures, case) if figures else []), noun.singular, *noun.qualifier.split()]


def measure(match: Match, figures: str, unit: str) -> str | None:
    """An amount, which may be empty, and its unit."""
    noun = noun_for(unit)
    return " ".join(say_amount(figures, noun, setting_of(match).case)) if noun else None


def counts(text: str) -> bool:
    """Whether the text after a number starts with a unit or with something counted."""
    is_unit = re.match(f" ?(?:[%٪]|(?:{SYMBOL}){END})", text) or _UNITS.starts(text)
    return bool(is_unit) or is_counted(word_after(text))
