"""Dates, years and times of day."""

import re

from morae.frontend.mandarin.normalization.numbers import amount, cardinal, digits, number
from morae.frontend.mandarin.normalization.surroundings import CUES
from morae.frontend.normalization.ranges import DASH, is_clock
from morae.frontend.normalization.rules import Match, Rule
from morae.frontend.normalization.surroundings import after, before
from morae.frontend.normalization.verbalizer import Date


def say_date(date: Date) -> str:
    year, month, day = date
    parts = (
        f"{digits(year)} 年" if year else "",
        f"{cardinal(str(month))} 月" if month else "",
        f"{cardinal(str(day))} 日" if day else "",
    )
    return " ".join(filter(None, parts))


def date_in_text(match: Match, date: Date) -> str:
    """Without its last word, where the text goes on with that."""
    said = say_date(date)
    return said[:-2] if after(match).startswith(("日", "号") if date.day else "月") else said


def say_time(hour: str, minute: str, second: str | None = None) -> str:
    def sixtieths(figure: str, name: str) -> str:
        return f" {'零' * (0 < int(figure) < 10)}{cardinal(figure)} {name}"

    said = f"{amount(str(int(hour)))} 点"
    if second and int(second):
        return said + sixtieths(minute, "分") + sixtieths(second, "秒")
    return said + sixtieths(minute, "分") if int(minute) else said


def _clock(match: Match) -> str | None:
    if not is_clock(CUES, match):
        return None
    said = say_time(*match.groups())
    return said.removesuffix(" 分") if after(match).startswith("分") else said


def _year(match: Match) -> str | None:
    figure, left, right = match[0], before(match), after(match)
    if left.endswith(("公元", "公元前", "西元")) or re.match(r"年\d\d?月", right):
        return digits(figure) if len(figure) > 2 or int(figure) > 40 else None
    if CUES.ends("before_span_of_years", left.removesuffix("约")):
        return None
    if len(figure) == 2:
        return digits(figure) if _is_short_year(figure, left, right) else None
    if len(figure) < 4 or figure > "2200" or CUES.starts("after_span_of_years", right[1:]):
        return None
    ago = figure.endswith("00") and figure != "2000" and right.startswith(("年前", "年来", "年后"))
    return None if ago else digits(figure)


def _is_short_year(figure: str, left: str, right: str) -> bool:
    """Whether 96年 is 1996, and not 96 years."""
    if (
        figure[0] == "0"
        or left.endswith("生于")
        or re.match("年(?:出生|生(?![活涯产命态]))", right)
    ):
        return True
    if figure > "80" and figure != "90":
        is_span = CUES.starts("after_span_of_years", right[1:]) or re.match("年[来前后间]", right)
        return not is_span and not left.endswith(tuple("达了有约近期第共满"))
    is_born = left.endswith("是") and re.match("年的?(?:[人。,?!]|$)", right)
    return figure > "50" and bool(is_born or CUES.starts("after_short_year", right[1:]))


def _span_of_years(match: Match) -> str | None:
    first, last = match.groups()
    is_amount = first.endswith("00") and last.endswith("00")
    return None if is_amount or first > last else f"{digits(first)} 到 {digits(last)}"


def _festival(match: Match) -> str | None:
    date = Date(None, int(match[1]), int(match[2]))
    return say_date(date) if date.is_valid and CUES.starts("festival", after(match)) else None


def _event(match: Match) -> str:
    """A day that has become a name, as 9·18 has, or else a decimal."""
    month, day = match.groups()
    if not Date(None, int(month), int(day)).is_valid:
        return number(f"{month}.{day}")
    return f"{cardinal(month) if month == '10' else digits(month)} {digits(day)}"


RULES: list[Rule] = [
    (r"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?(?!\d)", _clock),
    (
        r"\d{2,4}(?= ?年)"
        rf"|\d{{4}}(?=(?:{DASH}|[至到、/和])\d{{2,4}}(?:年|赛季|学年)|赛季|[财学]年|[届版款级])",
        _year,
    ),
    (rf"(1\d{{3}}|20\d\d){DASH}(1\d{{3}}|20\d\d)(?=[),。 ]|$|[期间])", _span_of_years),
    (r"(\d\d?)\.(\d\d?)(?!\d)", _festival),
    (r"(\d\d?)[·・•](\d\d?)(?![\d=])", _event),
]
