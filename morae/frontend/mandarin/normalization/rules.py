"""The rules for digits and signs, in the order in which they are tried."""

import re

from morae.frontend.mandarin.normalization import dates, money, quantities, signs
from morae.frontend.mandarin.normalization.numbers import digits, number
from morae.frontend.normalization.figures import NUMBER
from morae.frontend.normalization.rules import Rule

_TELEPHONE = (
    r"(?:\+86[ -]?)?1[3-9]\d[ -]?\d{4}[ -]?\d{4}(?![\d元人个]|\.\d)"
    r"|(?:\+\d{1,3}(?:[ -]\d{2,8}){2,4}|0\d{2,3}[ -]\d{3,4}[ -]?\d{4}|[48]00-\d{3,4}-\d{3,4})(?!\d)"
)


def telephone(written: str) -> str:
    return " ".join(
        ["加"] * ("+" in written) + [digits(p, "幺") for p in re.findall(r"\d+", written)]
    )


RULES: list[Rule] = [
    dates.DATE,
    (_TELEPHONE, lambda m: telephone(m[0])),
    dates.CLOCK,
    (rf"({NUMBER}):({NUMBER})", lambda m: f"{number(m[1])} 比 {number(m[2])}"),
    (r"\d{1,40}(?:\.\d{1,40}){2,40}", lambda m: " 点".join(map(digits, m[0].split(".")))),
    *dates.YEARS,
    *money.RULES,
    *quantities.RULES,
    *signs.RULES,
    *quantities.BARE,
]
