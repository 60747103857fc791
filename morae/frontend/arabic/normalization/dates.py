"""Dates and times of day."""

import re
from collections.abc import Iterable
from functools import partial

from morae.frontend.arabic.normalization import vocabulary as vocab
from morae.frontend.arabic.normalization.numbers import (
    cardinal,
    counted,
    joined,
    ordinal,
)
from morae.frontend.arabic.normalization.surroundings import END, Setting
from morae.frontend.normalization.rules import Match, Rule

_DATE = rf"(\d{{1,4}})([-/.])(\d\d?)\2(\d{{1,4}})(?!\d)(?: ?(هـ|ه|م){END})?"


_TIME = rf"(\d\d?):(\d\d)(?::(\d\d))?(?!\d)(?: ?(ص|م|(?i:am|pm)){END})?"


def date(fields: Iterable[str], order: str | None, genitive: bool, era: str = "") -> list[str]:
    """Nothing if the fields make no date. `order` is such as `dmy`, and is guessed if missing."""
    values = [int(field[:9]) for field in fields]
    if order is None:
        order = "ymd" if values[0] > 31 else "mdy" if values[1:] and values[1] > 12 else "dmy"
        order = "my" if order == "mdy" and len(values) == 2 and values[1] > 31 else order
    named = dict(zip(order, values, strict=False))
    if len(named) < len(values) or not (0 < named.get("d", 1) < 32 and 0 < named.get("m", 1) < 13):
        return []
    words = ordinal(named["d"], genitive=genitive) if "d" in named else []
    if "m" in named:
        hijri = era.startswith("ه") or (not era and 1300 < named.get("y", 0) < 1500)
        month = (vocab.HIJRI_MONTHS if hijri else vocab.MONTHS)[named["m"] - 1]
        words += ["مِنْ"] * bool(words) + month.split()
    if "y" in named:
        words += ["عَامَ"] * bool(words) + cardinal(named["y"], genitive=True)
    return words + vocab.ERAS.get(era, "").split()


def _time(match: re.Match[str], genitive: bool) -> list[str]:
    hour, minutes, seconds = (int(match[group] or 0) for group in (1, 2, 3))
    if hour > 24 or minutes > 59 or seconds > 59:
        return []
    one = "الْوَاحِدَةِ" if genitive else "الْوَاحِدَةُ"
    parts = [[one] if hour == 1 else ordinal(hour or 12, True, genitive)]
    if minutes in (15, 30) and not seconds:
        parts.append([("الرُّبْع" if minutes == 15 else "النِّصْف") + one[-1]])
    elif minutes:
        parts.append(counted(minutes, vocab.MINUTE, genitive))
    if seconds:
        parts.append(counted(seconds, vocab.SECOND, genitive))
    half = (match[4] or ("" if hour else "ص")).lower()
    return joined(parts) + ([] if not half else ["صَبَاحًا" if half in ("ص", "am") else "مَسَاءً"])


def _date(setting: Setting, match: Match) -> str | None:
    if max(len(match[1]), len(match[4])) != 4:
        return None
    return (
        " ".join(date((match[1], match[3], match[4]), None, setting.genitive, match[5] or ""))
        or None
    )


def rules(setting: Setting) -> list[Rule]:
    return [
        (_DATE, partial(_date, setting)),
        (_TIME, lambda match: " ".join(_time(match, setting.genitive)) or None),
    ]
