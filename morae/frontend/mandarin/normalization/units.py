"""Units of measure, and the measure words before which 2 is 两."""

import re

from morae.frontend.mandarin.normalization.numbers import amount
from morae.frontend.mandarin.normalization.surroundings import CUES
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.units import Term, Units
from morae.frontend.tables import read_mapping

_NAMES = read_mapping("mandarin/data/normalization/units.tsv")
_UNITS = Units(_NAMES)
_POWERS = {1: "", 2: "平方", 3: "立方"}


def say_unit(written: str) -> str | None:
    """None unless `written` is a unit, such as `kg` or `μg/m³`."""
    terms = _UNITS.parse(written)
    return " 每".join(map(_name, terms)) if terms else None


def _name(term: Term) -> str:
    name = _NAMES[term.symbol]
    if term == ("s", 2):
        return "二次方秒"
    return f"{_POWERS[term.power]}{' ' * (term.power > 1 and len(name) > 1)}{name}"


def per(written: str) -> str | None:
    name = say_unit(written)
    return name and f"每 {name}"


def measure(match: Match, figure: str, unit: str) -> str | None:
    """An amount, which may be empty, and its unit."""
    name = say_unit(unit)
    return f"{amount(figure)} {name}" if name and figure else name


def is_measure_word(text: str) -> bool:
    """Whether `text` starts with a measure word."""
    return CUES.starts("measure", text) and not re.match(
        " ?(?:年级|分之|次方|次元|行业|字头)", text
    )


def counts(text: str) -> bool:
    """Whether the text after a number starts with a measure word or a unit."""
    return (
        is_measure_word(text)
        or text.startswith(("度", "多", "余"))
        or _UNITS.starts(text)
        or text.startswith(("%", "‰"))
    )
