"""SSML's say-as."""

import re

from morae.frontend.mandarin.normalization.dates import say_date, say_time
from morae.frontend.mandarin.normalization.numbers import digits, number, telephone
from morae.frontend.normalization.dates import first_date


def wording_for(written: str, kind: str, order: str | None) -> str | None:
    """What is read in place of `written`; None where the text is not of that kind."""
    if kind in ("characters", "digits"):
        apart = re.sub("[A-Za-z]", r" \g<0> ", written).replace(".", "点")
        return re.sub("[0-9]+", lambda figure: f" {digits(figure[0])} ", apart)
    if kind == "telephone":
        return re.sub(r"\+?[0-9][-0-9 ().]*", lambda figure: telephone(figure[0]), written)
    if kind == "date" and (date := first_date(written, order or "ymd", "md", "ym")):
        return say_date(date)
    if kind == "time":
        clock = r"([0-9]{1,2})[:.]([0-9]{2})(?:[:.]([0-9]{2}))?"
        return re.sub(clock, lambda match: say_time(*match.groups()), written)
    if match := re.fullmatch(r" ?(-?)([0-9][0-9,]{0,40}(?:\.[0-9]+)?) ?", written):
        return f"{'第' if kind == 'ordinal' else '负' * bool(match[1])} {number(match[2])}"
    return None
