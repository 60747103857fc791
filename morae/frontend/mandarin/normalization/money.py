"""Amounts whose currency is written first and said last."""

import re

from morae.frontend.mandarin.normalization.numbers import amount
from morae.frontend.mandarin.normalization.surroundings import after
from morae.frontend.normalization.figures import NUMBER
from morae.frontend.normalization.rules import Rule, either
from morae.frontend.tables import read_mapping

CURRENCIES = read_mapping("mandarin/data/normalization/currencies.tsv")


def _money(match: re.Match[str]) -> str:
    currency, figure, power = match.groups()
    figure = figure.rstrip("0").rstrip(".") if "." in figure else figure
    named = after(match).startswith(("元", CURRENCIES[currency]))
    return f"{amount(figure)}{power} {'' if named else CURRENCIES[currency]}"


RULES: list[Rule] = [(rf"({either(CURRENCIES)}) ?({NUMBER})([万亿]{{0,2}})", _money)]
