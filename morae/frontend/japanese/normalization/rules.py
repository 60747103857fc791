"""The rules for digits and signs, in the order in which they are tried."""

from morae.frontend.japanese.normalization import dates, money, quantities, signs
from morae.frontend.japanese.tokens import BREAK
from morae.frontend.normalization.figures import NUMBER
from morae.frontend.normalization.rules import Rule

RULES: list[Rule] = [
    *dates.RULES,
    (rf"({NUMBER}):({NUMBER})", lambda m: f"{m[1]}対{m[2]}"),
    (r"\d{1,40}(?:\.\d{1,40}){2,40}", lambda m: m[0].replace(".", f"{BREAK}テン{BREAK}")),
    *money.RULES,
    *quantities.RULES,
    *signs.RULES,
    *quantities.BARE,
]
