"""Units of measure, and the counters that follow a number."""

from morae.frontend.japanese.normalization.surroundings import CUES
from morae.frontend.japanese.tokens import BREAK
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.units import Term, Units
from morae.frontend.tables import read_mapping

_NAMES = read_mapping("japanese/data/normalization/units.tsv")
_UNITS = Units(_NAMES)
_POWERS = {1: "", 2: "平方", 3: "立方"}
_PER_TIME = {"h": "毎時", "hr": "毎時", "min": "マイフン", "s": "毎秒", "sec": "毎秒"}


def say_unit(written: str) -> str | None:
    """None unless `written` is a unit, such as `kg` or `km/h`."""
    terms = _UNITS.parse(written)
    return _name(terms[0]) + "".join(map(_per, terms[1:])) if terms else None


def _name(term: Term) -> str:
    return _POWERS[term.power] + _NAMES[term.symbol]


def _per(term: Term) -> str:
    if term.symbol in _PER_TIME:
        return _PER_TIME[term.symbol] * term.power
    return f"{BREAK}パー{BREAK}{_name(term)}"


def per(written: str) -> str | None:
    terms = _UNITS.parse(written)
    return _per(terms[0]) if terms else None


def measure(match: Match, figure: str, unit: str) -> str | None:
    """An amount, which may be empty, and its unit."""
    name = say_unit(unit)
    return name and figure + name


def counts(text: str) -> bool:
    """Whether the text after a number starts with a counter or a unit."""
    return CUES.starts("counter", text) or _UNITS.starts(text)
