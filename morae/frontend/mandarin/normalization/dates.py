"""Dates, years and times of day."""

import re

from morae.frontend.mandarin.normalization.numbers import amount, cardinal, digits
from morae.frontend.mandarin.normalization.surroundings import DASH, after, before
from morae.frontend.normalization.rules import Rule

_BEFORE_SPAN_OF_YEARS = re.compile(
    "(?:[续经过用花活等待]了|长达|[已拥具]有|历[时经]|距今|超过|将近)约?$"
)


_AFTER_SPAN_OF_YEARS = re.compile("年(?:的?历史|之久|的时间|左右的历史)")


_DATE = r"(\d{4})([-/.])(1[0-2]|0?[1-9])\2(3[01]|[12]\d|0?[1-9])(?!\d)"


_YEAR = (
    r"\d{2,4}(?= ?年)"
    rf"|\d{{4}}(?=(?:{DASH}|[至到、/和])\d{{2,4}}(?:年|赛季|学年)|赛季|[财学]年|[届版款级])"
)


_LIFETIME = rf"(1\d{{3}}|20\d\d){DASH}(1\d{{3}}|20\d\d)(?=[),。]|$)"


def date(year: str | None, month: str | None, day: str | None) -> str:
    parts = (
        year and f"{digits(year)} 年",
        month and f"{cardinal(month)} 月",
        day and f"{cardinal(day)} 日",
    )
    return " ".join(filter(None, parts))


def time(hour: str, minute: str, second: str | None = None) -> str:
    def sixtieths(figure: str, name: str) -> str:
        return f" {'零' * (0 < int(figure) < 10)}{cardinal(figure)} {name}"

    said = f"{amount(str(int(hour)))} 点"
    if second and int(second):
        return said + sixtieths(minute, "分") + sixtieths(second, "秒")
    return said + sixtieths(minute, "分") if int(minute) else said


def _clock(match: re.Match[str]) -> str | None:
    if re.search("(?:比分|比例|比率|比数)[是为]?$|以$", before(match)):
        return None
    said = time(*match.groups())
    return said.removesuffix(" 分") if after(match).startswith("分") else said


def _year(match: re.Match[str]) -> str | None:
    figure, earlier, later = match[0], before(match), after(match)
    if earlier.endswith(("公元", "公元前", "西元")) or re.match(r"年\d\d?月", later):
        return digits(figure) if len(figure) > 2 or int(figure) > 40 else None
    if len(figure) < 4 or figure > "2200" or _BEFORE_SPAN_OF_YEARS.search(earlier):
        return None
    ago = figure.endswith("00") and figure != "2000" and later.startswith(("年前", "年来", "年后"))
    return None if ago or _AFTER_SPAN_OF_YEARS.match(later) else digits(figure)


DATE: Rule = (_DATE, lambda m: date(m[1], m[3], m[4]))
CLOCK: Rule = (r"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?(?!\d)", _clock)
YEARS: list[Rule] = [(_YEAR, _year), (_LIFETIME, lambda m: f"{digits(m[1])} 到 {digits(m[2])}")]
