"""SSML's say-as."""

import re

from morae.frontend.arabic.normalization.dates import date
from morae.frontend.arabic.normalization.numbers import (
    MOST_DIGITS,
    cardinal,
    digits,
    ordinal,
)
from morae.frontend.arabic.normalization.rules import telephone
from morae.frontend.arabic.normalization.surroundings import Setting


def wording_for(written: str, kind: str, order: str | None, setting: Setting) -> str | None:
    """What is read in place of `written`; None where the text is not of that kind."""
    fields = re.findall(r"\d+", written)
    if not fields or any(char.isalpha() for char in written):
        return None
    said = []
    if kind in ("digits", "telephone"):
        said = telephone(written.strip()) if kind == "telephone" else digits(written)
    elif kind == "date":
        said = date(fields, order, setting.genitive)
    elif kind in ("cardinal", "ordinal") and written.strip().isdecimal():
        if len(fields[0]) <= MOST_DIGITS:
            read = ordinal if kind == "ordinal" else cardinal
            feminine = kind == "ordinal" and setting.word.endswith("ة")
            said = read(int(fields[0]), feminine, setting.genitive)
    elif kind == "time" and len(fields) <= 3:
        return ":".join([*fields, "00"][: max(2, len(fields))])
    return " ".join(said) or None
