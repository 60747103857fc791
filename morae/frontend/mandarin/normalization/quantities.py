"""Numbers that count or measure, and bare numbers."""

import re

from morae.frontend.mandarin.normalization.numbers import (
    amount,
    cardinal,
    digits,
    fraction,
    number,
    telephone,
)
from morae.frontend.mandarin.normalization.surroundings import CUES
from morae.frontend.mandarin.normalization.units import counts, is_measure_word, say_unit
from morae.frontend.normalization.algebra import in_equation
from morae.frontend.normalization.ranges import DASH
from morae.frontend.normalization.rules import NUMBER, Match, Rule
from morae.frontend.normalization.surroundings import after, before, clause_after, clause_before
from morae.frontend.normalization.units import SIMPLE_UNIT, UNIT, UNIT_END
from morae.frontend.normalization.verbalizer import PAUSE


def _share(match: Match) -> str:
    first, second, mark = match.groups()
    of = "百分之" if mark == "%" else "千分之"
    said = f"{of} {number(first)}"
    return f"{said} 到 {of} {number(second)}" if second else said


def _fraction(match: Match) -> str | None:
    whole, top, bottom = match.groups()
    if int(top) >= int(bottom) and (whole or in_equation(match.string, match.start())):
        return None
    return f"{number(whole) + ' 又 ' if whole else ''}{fraction(int(top), int(bottom))}"


def _ten_thousands(match: Match) -> str | None:
    """The w of 20w+ is 万, unless the text is about power."""
    nearby = f"{clause_before(match)} {clause_after(match)}"
    is_many = after(match).startswith("+") or CUES.within("in_ten_thousands", nearby)
    is_many = (is_many or match[2] == "w") and not CUES.within("power", nearby)
    return f"{amount(match[1])}万" if is_many else f"{amount(match[1])} 瓦"


def _measure(match: Match) -> str | None:
    figure, power, unit = match.groups()
    name = say_unit(unit)
    return name and f"{amount(figure)}{power} {name}"


def _is_label(figure: str, left: str, right: str) -> bool:
    """Whether a whole number names something, and so is read digit by digit."""
    if len(figure) > 2 and re.search("[A-Za-z]-?$", left) and not re.search(r"\d ?[xX]$", left):
        return right.startswith("次") or not counts(right)
    if figure in CUES["said_as_digits"]:
        return CUES.starts("after_said_as_digits", right) or bool(
            re.match(r"[、和或]?(?:985|211)", right) or re.search(r"(?:985|211)[、和或]$", left)
        )
    is_generation = re.fullmatch("[5-9][05]", figure) and right.startswith("后")
    is_long = len(figure) > 9 and not counts(right)
    return bool(is_generation) or is_long or (len(figure) > 1 and figure[0] == "0")


def _bare(match: Match) -> str:
    figure, left, right = match[0], before(match), after(match)
    if not figure.isdigit():
        return number(figure)
    is_called = left.endswith("打") and not counts(right)
    if (is_called and re.fullmatch(r"1[12]\d|12\d{3}|9[56]\d{3}|100\d\d", figure)) or (
        figure in ("110", "119", "120") and right.startswith(("报警", "急", "火警"))
    ):
        return telephone(figure)
    if len(figure) == 2 and figure[0] == "0" and right.startswith(tuple("月日号点时")):
        return cardinal(figure)
    if _is_label(figure, left, right):
        return digits(figure)
    measured = is_measure_word(re.sub(rf"^(?:{DASH}|到|至)\d", "", right))
    return amount(figure) if measured and not left.endswith(("第", "第 ")) else number(figure)


RULES: list[Rule] = [
    (r"(\d{2,3})/(?=\d{2,3} ?(?i:mmHg))", lambda match: f"{number(match[1])} {PAUSE}"),
    (r"(985|211)/(985|211)", lambda match: f"{digits(match[1])} {digits(match[2])}"),
    (rf"({NUMBER})(?:{DASH}({NUMBER}))? ?([%‰])", _share),
    (r"(?:(\d{1,3}) )?(\d{1,3}) ?/ ?(\d{1,4})(?![\d/]|\.\d)", _fraction),
    (rf"({NUMBER})([wW]){UNIT_END}", _ten_thousands),
    (rf"({NUMBER})([万亿]?) ?({UNIT}|[$€]){UNIT_END}", _measure),
    (rf"({NUMBER})([万亿]?) ?({SIMPLE_UNIT})(?=/)", _measure),
    (NUMBER, _bare),
]
