"""SSML's say-as."""

import re

from morae.frontend.japanese.normalization.dates import TIME, say_date, say_time
from morae.frontend.normalization.dates import first_date
from morae.frontend.normalization.rules import NUMBER


def wording_for(written: str, kind: str, order: str | None) -> str | None:
    """How SSML's say-as has it read; None where the text is not of that kind."""
    if kind == "date" and (date := first_date(written, order or "ymd", "md", "ym")):
        return say_date(date)
    if kind == "time" and (match := re.search(TIME, written.replace(".", ":"))):
        return written[: match.start()] + say_time(match) + written[match.end() :]
    if kind in ("cardinal", "ordinal") and re.fullmatch(NUMBER, written.strip()):
        return "第" * (kind == "ordinal") + re.sub(r"^0+(?=\d)", "", written.strip())
    return None
