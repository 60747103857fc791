"""Dates in figures, whole or short, told from fractions, decimals and ranges."""

import math
import re

from morae.frontend.normalization.algebra import in_equation
from morae.frontend.normalization.ranges import DASH
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.surroundings import after, before, clause_before
from morae.frontend.normalization.verbalizer import Date, SharedRule, Verbalizer

_YEAR = r"(?:19|20)\d\d"


def _in_order(written: str, order: str) -> Date | None:
    """The date whose figures are in `order`, such as `dmy` or `md`; None if there is none."""
    figures = re.findall(r"[0-9]+", written)
    if len(figures) == 1 and len(figures[0]) == 8 and len(order) == 3:
        pattern = "".join("(....)" if field == "y" else "(..)" for field in order)
        figures = [part for parts in re.findall(pattern, figures[0]) for part in parts]
    if len(figures) != len(order) or any(len(figure) > 4 for figure in figures):
        return None
    fields = dict(zip(order, figures, strict=True))
    month, day = (int(fields[field]) if field in fields else None for field in "md")
    date = Date(fields.get("y"), month, day)
    return date if date.is_valid and any(date) else None


def first_date(written: str, *orders: str) -> Date | None:
    """The date by the first of `orders` that gives one."""
    return next(filter(None, (_in_order(written, order) for order in orders)), None)


def _worded(say: Verbalizer, match: Match, *orders: str) -> str | None:
    date = first_date(match[0], *orders)
    return say.date(match, date) if date else None


def _year_first(say: Verbalizer, match: Match) -> str | None:
    wording = _worded(say, match, "ymd")
    return f"{wording} {say.signs['before_time']}" if wording and match["time"] else wording


def _year_last(say: Verbalizer, match: Match) -> str | None:
    first, separator, second, year = match.groups()
    if len(year) == 2:
        if separator != "/" and len(first + second) < 4:
            return None  # more likely a version or a score
        if say.date_order == "ymd":
            return None if separator == "-" else _worded(say, match, "ymd")
    day_first = separator == "." or say.date_order == "dmy"
    return _worded(say, match, *(("dmy", "mdy") if day_first else ("mdy", "dmy")))


def _follows_date_cue(say: Verbalizer, match: Match) -> bool:
    """The cue may come before the other end of a range."""
    left = re.sub(rf",|\d\d?[./]\d\d? ?{DASH} ?$", "", before(match))
    return say.cues.introduces("before_date", left)


def _has_date_cue(say: Verbalizer, match: Match) -> bool:
    right = after(match)
    timed = re.match(r" \d\d?:\d\d", right) or say.cues.starts("after_date", right.lstrip(" ("))
    return bool(timed) or _follows_date_cue(say, match)


def _year_and_month(say: Verbalizer, match: Match) -> str | None:
    year, separator, month = match.groups()
    if say.counts(after(match)) or in_equation(match.string, match.start()):
        return None
    other = rf"{_YEAR}{re.escape(separator)}\d"
    paired = re.match(rf" ?(?:{DASH}|\D{{1,3}}) ?{other}", after(match))
    paired = paired or re.search(rf"{other}\d? ?\D{{1,3}} ?$", before(match))
    if separator == ".":
        cued = say.date_order == "ymd" and (month[0] == "0" or _has_date_cue(say, match))
        return _worded(say, match, "ym") if paired or cued else None
    is_season = len(month) == 2 and int(month) == int(year) % 100 + 1
    is_range = separator == "-" and len(month) == 1 and say.date_order != "ymd"
    return None if is_season or is_range else _worded(say, match, "ym")


def _month_and_year(say: Verbalizer, match: Match) -> str | None:
    if say.counts(after(match)) or (match[0].startswith("1/") and match[0].endswith("00")):
        return None
    return _worded(say, match, "my")


def _is_odd_fraction(top: str, bottom: str) -> bool:
    return int(top) >= int(bottom) or int(bottom) > 10 or math.gcd(int(top), int(bottom)) > 1


def _month_and_day(say: Verbalizer, match: Match) -> str | None:
    first, separator, second = match.groups()
    if separator == "/":
        dated = _slash_is_date(say, match, first, second)
    elif separator == "-":
        padded = len(first + second) == 4 and "0" in (first[0], second[0])
        dated = padded and _has_date_cue(say, match)
    else:
        dated = say.date_order == "ymd" and not say.counts(after(match))
        dated = dated and _follows_date_cue(say, match)
    orders = {"mdy": ("md", "dm"), "dmy": ("dm", "md"), "ymd": ("md",)}[say.date_order]
    return _worded(say, match, *orders) if dated else None


def _slash_is_date(say: Verbalizer, match: Match, first: str, second: str) -> bool:
    cues, left, right = say.cues, before(match), after(match)
    if "0" in (first[0], second[0]):
        return True
    if in_equation(match.string, match.start()) or cues.introduces("before_fraction", left):
        return False
    if cues.starts("after_fraction", right):
        return False
    other = re.match(rf" ?{DASH} ?(\d\d?)/(\d\d?)\b", right, re.ASCII)
    other = other or re.search(rf"(\d\d?)/(\d\d?)(?:\(.{{1,3}}\))? ?{DASH} ?$", left)
    odd = _is_odd_fraction(first, second) or bool(other and _is_odd_fraction(*other.groups()))
    if not odd and re.match(r"\D{1,4}[123]/[2-5](?!\d)", right):
        return False  # from one fraction to another
    if say.counts(right) and not cues.starts("after_date", right):
        return odd and cues.ends("range_end", left.replace(",", ""))
    if _has_date_cue(say, match) or (int(second) > 4 and cues.starts("after_likely_date", right)):
        return True
    is_no_total = int(second) > 12 and int(second) not in (15, 16, 20, 24, 25, 30)
    hinted = other or is_no_total or cues.within("near_date", clause_before(match))
    return odd and bool(say.slash_is_date or hinted)


RULES: list[SharedRule] = [
    (r"[12]\d{3}([-/.])\d\d?\1\d\d?(?:(?P<time>T)(?=\d\d:)|(?!\1?\d))", _year_first),
    (r"(\d\d?)([-/.])(\d\d?)\2([12]\d{3}|\d\d)(?!\2?\d)", _year_last),
    (rf"({_YEAR})([-/.])(\d\d?)(?!\2?\d|\.\d)", _year_and_month),
    (rf"\d\d?/{_YEAR}(?![/.]?\d)", _month_and_year),
    (r"(?<!\d[/.])(\d\d?)([-/.])(\d\d?)(?![/.:]?\d|\2\d|[A-Za-z])", _month_and_day),
]
