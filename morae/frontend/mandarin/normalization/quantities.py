"""Numbers that count or measure, and bare numbers."""

import re

from morae.frontend.mandarin.normalization.numbers import amount, cardinal, digits, number
from morae.frontend.mandarin.normalization.surroundings import CUES, DASH, after, before
from morae.frontend.normalization.figures import NUMBER
from morae.frontend.normalization.rules import Rule, either
from morae.frontend.tables import read_mapping

_UNITS = read_mapping("mandarin/data/normalization/units.tsv")
_BEFORE_CODE = re.compile(f"(?:{either(CUES['before_code'])})号?[是为:]? ?$")
MEASURE = re.compile(f" ?(?!年级|分之|次方|次元)(?:{either(CUES['measure'])})")


def _share(match: re.Match[str]) -> str:
    sign, first, second, mark = match.groups()
    of = "百分之" if mark == "%" else "千分之"
    said = f"{'负 ' * bool(sign)}{of} {number(first)}"
    return f"{said} 到 {of} {number(second)}" if second else said


def _plain(match: re.Match[str]) -> str:
    figure, earlier, later = match[0], before(match), after(match)
    measured = MEASURE.match(later)
    if not figure.isdigit():
        return number(figure)
    if len(figure) > 2 and not measured and _BEFORE_CODE.search(earlier):
        return digits(figure, "幺")
    if figure in ("110", "119", "120") and (
        earlier.endswith("打") or later.startswith(("报警", "急"))
    ):
        return digits(figure, "幺")
    if len(figure) == 2 and figure[0] == "0" and later.startswith(tuple("月日号点时")):
        return cardinal(figure)
    is_code = not measured and (
        len(figure) > 9 or (len(figure) > 2 and re.search("[A-Za-z]-?$", earlier))
    )
    is_generation = re.fullmatch("[5-9][05]", figure) and later.startswith("后")
    if is_code or is_generation or (len(figure) > 1 and figure[0] == "0"):
        return digits(figure)
    counts = measured or (
        figure == "2" and re.match(rf"(?:{DASH}|到|至)\d", later) and MEASURE.match(later, 2)
    )
    return amount(figure) if counts and not earlier.endswith(("第", "第 ")) else number(figure)


RULES: list[Rule] = [
    (rf"((?<![\d%])[-−])?({NUMBER})(?:{DASH}({NUMBER}))? ?([%‰])", _share),
    (r"(\d{1,3})/(\d{1,4})(?![\d/])", lambda m: f"{cardinal(m[2])} 分之 {cardinal(m[1])}"),
    (
        rf"({NUMBER})([万亿]?) ?({either(_UNITS)})(?![A-Za-z\d])",
        lambda m: f"{amount(m[1])}{m[2]} {_UNITS[m[3]]}",
    ),
]
BARE: list[Rule] = [(NUMBER, _plain)]
