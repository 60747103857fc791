"""Numbers that count or measure, and bare numbers."""

from morae.frontend.japanese.normalization import numbers
from morae.frontend.japanese.normalization.surroundings import CUES
from morae.frontend.japanese.normalization.units import counts, measure
from morae.frontend.normalization.algebra import in_equation
from morae.frontend.normalization.rules import NUMBER, Match, Rule
from morae.frontend.normalization.surroundings import after
from morae.frontend.normalization.units import SIMPLE_UNIT, UNIT, UNIT_END


def _fraction(match: Match) -> str | None:
    whole, top, bottom = match.groups()
    if int(top) >= int(bottom) and (whole or in_equation(match.string, match.start())):
        return None
    return f"{whole + 'と' if whole else ''}{numbers.fraction(int(top), int(bottom))}"


def _middle_dot(match: Match) -> str:
    """The decimal point of a newspaper's 2・8%, the date of an event, or the "and" of 1・2年生."""
    first, second, right = *match.groups(), after(match)
    if CUES.starts("after_decimal", right) or first == "0":
        return f"{first}.{second}"
    is_list = counts(right) or int(second) == int(first) + 1
    return f"{first}、{second}" if is_list else f"{first}.{second}"


def _decimal_with_unit(match: Match) -> str | None:
    return measure(match, f"{match[1]}.{match[2]}", match[3])


RULES: list[Rule] = [
    (r"(\d{2,3})/(?=\d{2,3} ?(?i:mmHg))", lambda match: f"{match[1]}の"),
    (r"(?:(\d{1,3}) )?(\d{1,3}) ?/ ?(\d{1,4})(?![\d/]|\.\d)", _fraction),
    (rf"(\d{{1,9}})・(\d{{1,9}})({UNIT}){UNIT_END}", _decimal_with_unit),
    (r"\d{1,4}(?:・\d{1,4}){2,20}", lambda match: match[0].replace("・", "、")),
    (r"(\d{1,9})・(\d{1,9})", _middle_dot),
    (rf"({NUMBER}[万億]?) ?({UNIT}|[$€]){UNIT_END}", lambda match: measure(match, *match.groups())),
    (rf"({NUMBER}[万億]?) ?({SIMPLE_UNIT})(?=/)", lambda match: measure(match, *match.groups())),
    (r"0(\d)(?=[月日時分秒])", lambda match: match[1]),
    (NUMBER, lambda match: match[0]),
]
