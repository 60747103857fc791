"""Dates and times of day."""

from morae.frontend.japanese.normalization.surroundings import CUES
from morae.frontend.japanese.tokens import BREAK
from morae.frontend.normalization.ranges import is_clock
from morae.frontend.normalization.rules import Match, Rule
from morae.frontend.normalization.surroundings import after
from morae.frontend.normalization.verbalizer import Date

TIME = r"([01]?\d|2[0-9]):([0-5]\d)(?::([0-5]\d))?(?!\d)"
WEEKDAY_RANGE = (
    r"(?<![\d一二三四五六七八九十今先来毎本明昨翌])[月火水木金土日][-~〜–][月火水木金土日]"
    r"(?:(?=[曜営開休])|(?![\u4e00-\u9fff]))"
)
"""A pattern for days of the week such as 月〜金."""


def _counted(figures: tuple[str | int | None, ...], counters: str) -> str:
    pairs = zip(figures, counters, strict=False)
    return "".join(f"{int(figure)}{counter}" for figure, counter in pairs if figure)


def say_date(date: Date) -> str:
    return _counted(date, "年月日")


def say_time(match: Match) -> str:
    hour, *rest = match.groups()
    return _counted((hour, *(part if part and int(part) else None for part in rest)), "時分秒")


def _weekdays(match: Match) -> str:
    return f"{match[0][0]}曜から{match[0][2]}{'' if after(match).startswith('曜') else '曜'}"


RULES: list[Rule] = [(TIME, lambda match: say_time(match) if is_clock(CUES, match) else None)]
SIGN_RULES: list[Rule] = [
    (
        r"(?:(?<=[\d日])|(?<=[\d日] ))\(([月火水木金土日])(?:曜日?)?(・祝日?)?\)",
        lambda m: f"{BREAK}{m[1]}曜日{'、祝日' if m[2] else ''}",
    ),
    (WEEKDAY_RANGE, _weekdays),
]
