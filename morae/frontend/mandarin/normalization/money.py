"""Amounts whose currency is written first and said last."""

from morae.frontend.mandarin.normalization.numbers import amount
from morae.frontend.normalization.ranges import DASH
from morae.frontend.normalization.rules import NUMBER, Match, Rule, either
from morae.frontend.normalization.surroundings import after
from morae.frontend.tables import read_mapping

_CURRENCIES = read_mapping("mandarin/data/normalization/currencies.tsv")


def _money(match: Match) -> str:
    currency, low, high, power = match.groups()
    figures = [amount(f.rstrip("0").rstrip(".") if "." in f else f) for f in (low, high) if f]
    named = after(match).startswith(_CURRENCIES[currency])
    return f"{' 到 '.join(figures)}{power} {'' if named else _CURRENCIES[currency]}"


RULES: list[Rule] = [
    (rf"({either(_CURRENCIES)}) ?({NUMBER})(?:{DASH}\1?({NUMBER}))?([万亿]{{0,2}})", _money)
]
