"""Dates and times of day."""

from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.surroundings import CUES, MONTHS, month_named
from morae.frontend.normalization.ranges import is_clock
from morae.frontend.normalization.rules import END, Match, Rule
from morae.frontend.normalization.verbalizer import Date

_MERIDIEM = rf" ?(?P<half>[AaPp])(?:\. ?)?[Mm]{END}"
_CLOCK = r"(?P<hour>\d\d?)(?::(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d))?)"


def say_date(date: Date) -> str:
    year, month, day = date
    words = [MONTHS[month - 1]] if month else ["the"] if day else []
    if day:
        words.append(numbers.ordinal(numbers.cardinal(day)))
    if year:
        short = len(year) == 2 and int(year) > 0
        words.append(numbers.pair(int(year)) if short else numbers.year(int(year) or 2000))
    return " ".join(words)


def say_time(hour: int, minute: int, second: int = 0, half: str | None = None) -> str | None:
    """None if no clock shows it. `half` is the A or P of a twelve-hour clock."""
    if hour > 24 or minute > 59:
        return None
    if hour == minute == second == 0:
        return "midnight"
    words = [numbers.cardinal(hour)]
    if minute:
        words.append(numbers.pair(minute))
    elif not half:
        words.append("o'clock" if 1 <= hour <= 12 else "hundred")
    if second:
        words.append(f"and {numbers.cardinal(second)} second{'s' * (second > 1)}")
    if half:
        words.append(f"{half.upper()} M")
    return " ".join(words)


def _time(match: Match) -> str | None:
    if not match["half"] and not is_clock(CUES, match):
        return None
    hour, minute, second = (int(match[field] or 0) for field in ("hour", "minute", "second"))
    return say_time(hour, minute, second, match["half"])


def _hour(match: Match) -> str | None:
    return say_time(int(match["hour"]), int(match["minute"] or 0), half=match["half"])


def _named_month(match: Match) -> str | None:
    month = month_named(match["month"].title())
    if not month:
        return None
    day = match.groupdict().get("day")
    date = Date(match["year"], MONTHS.index(month) + 1, int(day) if day else None)
    return say_date(date) if date.is_valid else None


_MONTH = r"(?P<month>[A-Za-z]{3,9})"
RULES: list[Rule] = [
    (rf"(?P<day>\d\d?)([-/]?){_MONTH}(?:\2(?P<year>\d{{4}}|\d\d))?\b(?![-/ ]\d)", _named_month),
    (rf"(?P<year>\d{{4}})-{_MONTH}-(?P<day>\d\d?)\b", _named_month),
    (rf"{_CLOCK}(?!\d)(?:{_MERIDIEM})?", _time),
    (rf"(?P<hour>1[0-2]|0?[1-9])(?:\.(?P<minute>[0-5]\d))?{_MERIDIEM}", _hour),
    (r"'(\d\d)(?![\w'])", lambda match: numbers.pair(int(match[1]))),
]
WORD_RULES: list[Rule] = [
    (rf"(?<!\d ){_MONTH}([-/.])(?P<day>\d\d?)(?:\2(?P<year>\d{{4}}|\d\d))?\b", _named_month),
    (rf"{_MONTH}(?:[-/](?=19|20)|'(?=\d\d\b))(?P<year>\d{{4}}|\d\d)\b", _named_month),
]
