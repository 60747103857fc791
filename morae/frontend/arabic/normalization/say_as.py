"""SSML's say-as."""

import re

from morae.frontend.arabic.normalization.dates import say_date
from morae.frontend.arabic.normalization.numbers import (
    MOST_DIGITS,
    cardinal,
    digits,
    ordinal,
    telephone,
)
from morae.frontend.arabic.normalization.surroundings import Setting
from morae.frontend.normalization.dates import first_date


def wording_for(written: str, kind: str, order: str | None, setting: Setting) -> str | None:
    """What is read in place of `written`; None where the text is not of that kind."""
    fields = re.findall(r"\d+", written)
    if not fields or any(char.isalpha() for char in written):
        return None
    if kind in ("digits", "telephone"):
        return " ".join(telephone(written.strip()) if kind == "telephone" else digits(written))
    if kind == "date":
        date = first_date(written, order or "", "dmy", "mdy", "ymd", "dm", "my", "ym", "d", "y")
        return say_date(date, setting.label_case) if date else None
    if kind == "time":
        return ":".join([*fields, "00"][: max(2, len(fields))]) if len(fields) <= 3 else None
    if not written.strip().isdecimal() or len(fields[0]) > MOST_DIGITS:
        return None
    if kind == "ordinal":
        return " ".join(ordinal(int(fields[0]), setting.word.endswith("ة"), setting.label_case))
    return " ".join(cardinal(int(fields[0]), case=setting.case))
