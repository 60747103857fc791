"""Units of measure: their symbols, powers and rates, and durations such as `1h45m`."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.surroundings import after, before
from morae.frontend.normalization.verbalizer import SharedRule, Verbalizer

NAME = r"(?:[A-Za-zµμΩΩℓ]{1,6}(?:·[hm]|\.h)?[²³23]?|[\u3380-\u33df])"
"""A pattern for what may be the symbol of one unit."""
SIMPLE_UNIT = rf"(?:[°º] ?[CF]\b|[%‰°º℃℉]|{NAME})"
UNIT = rf"{SIMPLE_UNIT}(?:/{NAME}){{0,2}}"
UNIT_END = r"(?![A-Za-z\dÀ-ÖØ-öø-ſ]|'[a-z])"

_LENGTHS = ("nm", "μm", "mm", "cm", "dm", "m", "km", "in", "ft", "yd", "mi")
_TAKES_S = ("lbs", "kgs", "kms", "hrs", "mins", "secs", "yrs", "wks", "mos", "yds", "pkgs", "qts")
# In other capitals, these are more often something else: "5 MS", "in 2020 MA".
_CASE_MATTERS = frozenset(
    "in ha ma pa mo mi ms ns cl dl dm ft cal gal sec min cad pt bar atm doz day ah ev mol".split()
)
_DURATION_UNITS = {"w": "wk", "d": "day", "h": "h", "m": "min", "s": "s"}


class Term(NamedTuple):
    """One unit of a compound such as `kg/m³`."""

    symbol: str
    power: int = 1


class Units:
    """Finds a language's unit symbols however they are written: `ML`, `lbs`, `㎡`, `m/s2`."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self._symbols = dict.fromkeys(symbols)
        self._any_case = {name.lower(): name for name in reversed(self._symbols) if len(name) > 1}

    def parse(self, written: str) -> list[Term] | None:
        """The unit, then each unit that it is per. None unless they are all known."""
        plain = unicodedata.normalize("NFKC", written.replace("º", "°"))
        plain = re.sub("[ ·]|[.](?=h)", "", plain).replace("∕", "/")
        if plain in self._symbols:
            return [Term(plain)]
        terms = [self._term(part, below=place > 0) for place, part in enumerate(plain.split("/"))]
        return list(filter(None, terms)) if all(terms) else None

    def _term(self, name: str, below: bool) -> Term | None:
        if name[-1:] in ("2", "3"):
            base = self._term(name[:-1], below=False)
            has_powers = base and (base.symbol in _LENGTHS or (below and base.symbol == "s"))
            return Term(base.symbol, int(name[-1])) if base and has_powers else None
        if below and name in ("d", "H", "S"):
            return Term("day" if name == "d" else name.lower())
        name = re.sub("^u(?=[gmsLl]$|mol)", "μ", name)
        key = name.lower()
        if name in self._symbols:
            return Term(name)
        if key in _TAKES_S:
            key = key[:-1]
        elif key in _CASE_MATTERS:
            return None
        return Term(self._any_case[key]) if key in self._any_case else None

    def starts(self, text: str) -> bool:
        """Whether `text` starts with a unit."""
        match = re.match(rf" ?({SIMPLE_UNIT}){UNIT_END}", text, re.ASCII)
        return bool(match and match[1] != "in" and self.parse(match[1]))


def _amperes(say: Verbalizer, match: Match) -> str | None:
    """`2A` is more often a seat or a grade than a current."""
    volts, amperes = match.groups()
    if volts:
        return f"{say.measure(match, volts, 'V')} {say.measure(match, amperes, 'amp')}"
    nearby = f"{before(match)} {after(match)}"
    is_current = re.search(r"\d ?V(?![A-Za-z])", nearby) or say.cues.within("current", nearby)
    return say.measure(match, amperes, "amp") if is_current else None


def _rate_for_amount(say: Verbalizer, match: Match) -> str | None:
    """As in 5 mg/100 ml."""
    is_rate = re.search(r"\d ?[^\d\s/]{1,6}$", before(match)) and say.counts(
        after(match).lstrip("0123456789.")
    )
    return say.signs["per"] if is_rate else None


def _duration(say: Verbalizer, match: Match) -> str | None:
    parts = re.findall(r"(\d+) ?([a-z]?)[a-z]*", match[0])
    order = "".join(letter for _, letter in parts)
    if not parts[-1][1] and order[-1] == "h":
        order += "m"  # 1h30
    if len(order) != len(parts) or not re.fullmatch("w?d?h?m?s?", order):
        return None
    words = [
        say.measure(match, str(int(amount)), _DURATION_UNITS[letter])
        for (amount, _), letter in zip(parts, order, strict=True)
    ]
    return " ".join(filter(None, words))


def _rate(say: Verbalizer, match: Match) -> str | None:
    """A slash after an amount of something, as in "20 people/km²" and 76元/kg."""
    if not re.search(r"\d ?[^\d\s,;。、]{1,12}(?: [^\d\s/,]{1,9})? ?$|[元円]$", before(match)):
        return None
    if match[1]:
        return say.per(match[1])
    return say.signs["per"] if say.cues.starts("after_per", after(match)) else None


def _unit_alone(say: Verbalizer, match: Match) -> str | None:
    return say.measure(match, "", match[0]) if len(match[0]) > 3 or match[0] == "m/s" else None


_SMALL = r"\d{1,3}(?:\.\d{1,3})?"
_TIME_UNIT = r"(?:w|d|h(?:rs?)?|m(?:ins?)?|s(?:ecs?)?)"
FIGURE_RULES: list[SharedRule] = [
    (
        rf"(?:\d{{1,3}}{_TIME_UNIT} ?){{1,4}}\d\d?{_TIME_UNIT}{UNIT_END}|\d\d?h[0-5]\d{UNIT_END}",
        _duration,
    ),
    (rf"(?:({_SMALL})V[/ ])?({_SMALL}) ?A{UNIT_END}", _amperes),
]
SIGN_RULES: list[SharedRule] = [
    (rf"/ ?({NAME}){UNIT_END}", _rate),
    (r"/()(?!\d)", _rate),
    (r"/(?=\d)", _rate_for_amount),
]
WORD_RULES: list[SharedRule] = [(rf"(?<!/){NAME}/{NAME}(?!/){UNIT_END}", _unit_alone)]
