"""Rules that come before all others where the user has said what kind of thing a text is."""

import re
from functools import partial

from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.dates import say_date, say_time
from morae.frontend.english.normalization.numbers import NUMBER
from morae.frontend.english.normalization.signs import CHARACTER_NAMES
from morae.frontend.english.normalization.surroundings import LETTERS
from morae.frontend.english.normalization.words import spell
from morae.frontend.normalization.dates import first_date
from morae.frontend.normalization.roman import roman_value
from morae.frontend.normalization.rules import END, Match, Rule

_ROMAN = rf"(?:[IVXLCDM]{{1,15}}|[ivxlcdm]{{1,15}}){END}"
_DATE_ORDERS = {1: ("y",), 2: ("md", "dm", "my", "ym"), 3: ("mdy", "dmy", "ymd")}


def _characters(match: Match) -> str:
    return " ".join(CHARACTER_NAMES.get(character) or spell(character) for character in match[0])


def _cardinal(match: Match) -> str:
    integer, point, fraction = match[0].replace(",", "").partition(".")
    if not 0 < len(integer) <= 18:
        return numbers.decimal(match[0])
    return f"{numbers.cardinal(int(integer))} {numbers.decimal(point + fraction)}".strip()


def _roman(match: Match) -> str | None:
    value = roman_value(match[0])
    return numbers.cardinal(value) if value else None


def _roman_ordinal(match: Match) -> str | None:
    words = _roman(match)
    return words and numbers.ordinal(words)


def _ordinal(match: Match) -> str:
    return numbers.ordinal(numbers.cardinal(int(match[1].replace(",", ""))))


def _date(order: str | None, match: Match) -> str | None:
    fields = re.findall(r"\d+", match[0])
    orders = ("ymd",) if len(fields[0]) == 8 else _DATE_ORDERS[len(fields)]
    date = first_date(match[0], order or "", *orders)
    return say_date(date) if date else None


def _time(match: Match) -> str | None:
    hour, minute, second = (int(field or 0) for field in match.groups()[:3])
    return say_time(hour, minute, second, match[4])


def rules_for(say_as: str, date_order: str | None) -> list[Rule]:
    signs = re.escape("".join(CHARACTER_NAMES))
    time = r"(\d\d?)(?:[:.h]?(\d\d)(?::([0-5]\d))?)?(?!\d)(?: ?([AaPp])\.?[Mm]\b\.?)?"
    rules: dict[str, list[Rule]] = {
        "characters": [(f"[{LETTERS}0-9{signs}]+", _characters)],
        "digits": [
            (r"\d+(?:,\d{3})*", lambda match: spell(match[0])),
            (r"\.(?=\d)", lambda match: "point"),
            (r"(?<=\d)-", lambda match: ","),
        ],
        "cardinal": [(NUMBER, _cardinal), (_ROMAN, _roman)],
        "ordinal": [
            (r"(\d{1,3}(?:,\d{3}){1,5}|\d{1,18})(?!\d)(?:st|nd|rd|th|\.$)?", _ordinal),
            (_ROMAN, _roman_ordinal),
        ],
        "date": [
            (r"(?:\d{8}|\d{1,4}(?:[-/.]\d{1,4}){1,2}|\d{4})\b", partial(_date, date_order)),
            *([(r"\d\d?\b", partial(_date, date_order))] if date_order in ("d", "m", "y") else []),
        ],
        "time": [(time, _time)],
        "telephone": [
            (
                r"\+?\(?\d[\dA-Z]*(?:[-. ()]{1,3}\d[\dA-Z]*|-[A-Z]+)*",
                lambda m: numbers.telephone(m[0]),
            )
        ],
    }
    return rules[say_as]
