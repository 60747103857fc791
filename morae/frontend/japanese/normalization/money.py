"""Amounts of money, whose currency is said last, and rates, whose unit is said first."""

from morae.frontend.japanese.normalization.units import say_unit
from morae.frontend.normalization.ranges import DASH
from morae.frontend.normalization.rules import NUMBER, Match, Rule, either
from morae.frontend.normalization.surroundings import after
from morae.frontend.normalization.units import SIMPLE_UNIT, UNIT_END
from morae.frontend.tables import read_mapping

_CURRENCIES = read_mapping("japanese/data/normalization/currencies.tsv")
_PERIODS = {"月": "か月", "時": "時間", "週": "週間"}
_AMOUNT = rf"{NUMBER}[万億兆]?"
_PER = (
    rf"/(?P<per>(?:時間|[人名個本枚回件台日月年週時分泊坪])(?![額間])|キロ|{SIMPLE_UNIT}{UNIT_END})"
)


def _money(match: Match) -> str:
    low = f"{match['low']}から" if match["low"] else ""
    name = _CURRENCIES[match["sign"]]
    return low + match["amount"] + name * (not after(match).startswith(name))


def _price(match: Match) -> str | None:
    """500円/人 is said as 1人あたり500円."""
    per = match["per"]
    unit = say_unit(per) if per.isascii() or not per.isalpha() else _PERIODS.get(per, per)
    name = _CURRENCIES[match["sign"]] if match["sign"] else match["name"]
    return unit and name and f"1{unit}あたり{match['amount']}{name}"


_SIGN = rf"(?P<sign>{either(_CURRENCIES)}) ?"
RULES: list[Rule] = [
    (rf"(?:{_SIGN})?(?P<amount>{_AMOUNT})(?P<name>ドル|時間|[円回件人個本枚台錠])?{_PER}", _price),
    (
        rf"{_SIGN}(?:(?P<low>{_AMOUNT}){DASH}(?P=sign)?)?(?P<amount>{_AMOUNT})(?:-(?![\d¥]))?",
        _money,
    ),
]
