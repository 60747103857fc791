"""Finding what is written in digits, signs and Latin letters, in Mandarin and Japanese."""

import re

from morae.frontend.normalization.rules import either as either

NUMBER = r"(?:[1-9]\d{0,2}(?:,\d{3}){1,24}(?!\d)|\d{1,100})(?:\.\d{1,100})?"
LATIN_WORD = re.compile("[A-Za-zÀ-ÖØ-öø-ɏ]{1,40}(?:['’][a-z]{1,2}(?![a-z]))?")


def with_ascii_digits(text: str) -> str:
    return re.sub(r"[^\D0-9]", lambda digit: str(int(digit[0])), text)


def date_fields(written: str, order: str) -> tuple[str | None, str | None, str | None] | None:
    """The year, month and day of a date whose figures are in `order`, such as `dmy` or `md`."""
    figures = re.findall(r"[0-9]+", written)
    if len(figures) == 1 and len(figures[0]) == 8 and len(order) == 3:
        pattern = "".join("(....)" if field == "y" else "(..)" for field in order)
        figures = list(re.findall(pattern, figures[0])[0])
    if order == "ymd" and len(figures) == 2:
        order = "ym" if len(figures[0]) > 2 else "md"
    if len(figures) != len(order) or any(len(figure) > 4 for figure in figures):
        return None
    fields = dict(zip(order, figures, strict=True))
    return fields.get("y"), fields.get("m"), fields.get("d")
