"""Numbers that count or measure, and bare numbers."""

import re

from morae.frontend.normalization.figures import NUMBER
from morae.frontend.normalization.rules import Rule, either
from morae.frontend.tables import read_mapping

_UNITS = read_mapping("japanese/data/normalization/units.tsv")


def _slashed(match: re.Match[str]) -> str:
    """4/1 is a date and 1/3 a fraction, unless what follows says otherwise."""
    first, second = int(match[1]), int(match[2])
    dated = re.match(
        r" ?\([月火水木金土日]|から|まで|[~〜]", match.string[match.end() : match.end() + 3]
    )
    if 0 < first <= 12 and 0 < second <= 31 and (dated or first >= second or second > 10):
        return f"{first}月{second}日"
    return f"{second}分の{first}"


RULES: list[Rule] = [
    (r"(\d{1,3})/(\d{1,4})(?![\d/])", _slashed),
    (rf"({NUMBER}[万億]?) ?({either(_UNITS)})(?![A-Za-z])", lambda m: m[1] + _UNITS[m[2]]),
    (r"0(\d)(?=[月日時分秒])", lambda m: m[1]),
]
BARE: list[Rule] = [(NUMBER, lambda m: m[0])]
