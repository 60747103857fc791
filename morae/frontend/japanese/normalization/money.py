"""Amounts whose currency is written first and said last."""

from morae.frontend.normalization.figures import NUMBER
from morae.frontend.normalization.rules import Rule, either
from morae.frontend.tables import read_mapping

_CURRENCIES = read_mapping("japanese/data/normalization/currencies.tsv")
RULES: list[Rule] = [
    (rf"({either(_CURRENCIES)}) ?({NUMBER}[万億兆]?)円?", lambda m: m[2] + _CURRENCIES[m[1]])
]
