"""Dates, decades and times of day."""

from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.surroundings import MONTHS, month_named, word_before
from morae.frontend.normalization.rules import END, Match, Rule

_MERIDIEM = rf" ?(?P<half>[AaPp])(?:\. ?)?[Mm]{END}"
_CLOCK = r"(?P<hour>\d\d?)(?::(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d))?)"


def say_date(year: str | None, month: int | None, day: int | None) -> str | None:
    """None if there is no such month or day."""
    if (month is not None and not 1 <= month <= 12) or (day is not None and not 1 <= day <= 31):
        return None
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
    hour, minute, second = (int(match[field] or 0) for field in ("hour", "minute", "second"))
    return say_time(hour, minute, second, match["half"])


def _hour(match: Match) -> str | None:
    return say_time(int(match["hour"]), int(match["minute"] or 0), half=match["half"])


def _year_first(match: Match) -> str | None:
    date = say_date(match[1], int(match[3]), int(match[4]))
    return f"{date} at" if date and match[5] else date


def _year_last(match: Match) -> str | None:
    first, separator, second, year = int(match[1]), match[2], int(match[3]), match[4]
    if separator != "/" and len(year) == 2 and len(match[1] + match[3]) < 4:
        return None  # more likely a version or a score
    if separator == "." or first > 12:
        first, second = second, first
    return say_date(year, first, second) or say_date(year, second, first)


def _named_month(match: Match) -> str | None:
    month = month_named(match[2].title())
    return month and say_date(match[3], MONTHS.index(month) + 1, int(match[1]))


def _month_and_day(match: Match) -> str | None:
    previous = word_before(match.string, match.start()).lower().rstrip(",")
    if previous.endswith("day") or previous in ("on", "due", "until", "since", "dated"):
        first, second = int(match[1]), int(match[2])
        if (first, second) != (9, 11):
            return say_date(None, first, second) or say_date(None, second, first)
    return None


def _decade(match: Match) -> str:
    return numbers.plural(numbers.year(int(match[1]))).removeprefix("one ")


RULES: list[Rule] = [
    (r"([12]\d{3})([-/.])(\d\d?)\2(\d\d?)(?:(T)(?=\d\d:)|(?![-.]?\d))", _year_first),
    (r"(\d\d?)([-/.])(\d\d?)\2([12]\d{3}|\d\d)(?![-/.]?\d)", _year_last),
    (r"(\d\d?)[-/]([A-Za-z]{3})[-/](\d{4}|\d\d)\b", _named_month),
    (r"(\d\d?)/(\d\d?)(?![/\w])", _month_and_day),
    (rf"{_CLOCK}(?!\d)(?:{_MERIDIEM})?", _time),
    (rf"(?P<hour>1[0-2]|0?[1-9])(?:\.(?P<minute>[0-5]\d))?{_MERIDIEM}", _hour),
    (rf"'?([1-9]\d{{0,2}}0)'?[sS]{END}", _decade),
    (r"'(\d\d)(?![\w'])", lambda match: numbers.pair(int(match[1]))),
]
