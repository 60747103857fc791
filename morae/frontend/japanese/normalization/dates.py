"""Dates and times of day."""

import re

from morae.frontend.japanese.tokens import BREAK
from morae.frontend.normalization.rules import Rule

_MONTH, _DAY = "(1[0-2]|0?[1-9])", r"(3[01]|[12]\d|0?[1-9])(?!\d)"


TIME = r"([01]?\d|2[0-9]):([0-5]\d)(?::([0-5]\d))?(?!\d)"


def counted(figures: tuple[str | None, ...], counters: str) -> str:
    pairs = zip(figures, counters, strict=False)
    return "".join(f"{int(figure)}{counter}" for figure, counter in pairs if figure)


def say_time(match: re.Match[str]) -> str:
    hour, *rest = match.groups()
    return counted((hour, *(part if part and int(part) else None for part in rest)), "時分秒")


RULES: list[Rule] = [
    (rf"(\d{{4}})([-/.]){_MONTH}\2{_DAY}", lambda m: counted((m[1], m[3], m[4]), "年月日")),
    (r"(?<=[\d日]) ?\(([月火水木金土日])(?:曜日?)?\)", lambda m: f"{BREAK}{m[1]}曜日"),
    (TIME, say_time),
]
