"""Dates, years and times of day."""

import re

from morae.frontend.arabic.normalization.numbers import (
    Case,
    Noun,
    cardinal,
    counted,
    inflected,
    joined,
    ordinal,
)
from morae.frontend.arabic.normalization.surroundings import CUES, END, setting_of
from morae.frontend.normalization.ranges import is_clock
from morae.frontend.normalization.rules import Match, Rule
from morae.frontend.normalization.surroundings import after, before, clause_before
from morae.frontend.normalization.verbalizer import Date
from morae.frontend.tables import read_rows

_MONTHS, _HIJRI_MONTHS = zip(*read_rows("arabic/data/normalization/months.tsv"), strict=True)
_ERAS = {"م": "مِيلَادِيَّةٍ", "ه": "هِجْرِيَّةٍ", "ق": "قَبْلَ الْمِيلَادِ"}
_ERA = rf" ?(?P<era>هـ?|م|ق\. ?م){END}"
_MINUTE, _SECOND = Noun("دَقِيقَة", "دَقَائِق"), Noun("ثَانِيَة", "ثَوَانٍ")


def say_date(date: Date, case: Case, era: str = "") -> str:
    """`era` is the letter after the year, if there is one."""
    year = int(date.year or 0)
    words = ordinal(date.day, case=case) if date.day else []
    if date.month:
        hijri = era == "ه" or (not era and 1300 < year < 1500)
        words += ["مِنْ"] * bool(words) + [(_HIJRI_MONTHS if hijri else _MONTHS)[date.month - 1]]
    if date.year:
        words += ["عَامَ"] * bool(words) + cardinal(year, case=Case.GENITIVE)
    return " ".join(words)


def date_in_text(match: Match, date: Date) -> str:
    era = re.match(_ERA, after(match))
    return say_date(date, setting_of(match).label_case, era["era"][0] if era else "")


def _era_of_date(match: Match) -> str | None:
    dated = re.search(r"\d[-/.]\d\d?[-/.]\d{1,4} ?$|\d/\d{4} ?$", before(match))
    return _ERAS[match["era"][0]] if dated else None


def is_year(match: Match) -> bool:
    """Whether the number follows a month, or a word for "year"."""
    return CUES.ends("before_year", before(match)) or CUES.ends("month", before(match))


def _year(match: Match) -> str | None:
    """A year with its era. م also stands for meters."""
    year, era, left = int(match[1]), match["era"][0], before(match)
    if CUES.ends("before_ordinal", left):
        return None
    if era == "م" and not is_year(match):
        is_recent = 1000 < year < 2100 and year % 100 > 0
        is_placed = 100 < year < 2100 and (
            CUES.ends("near_year", left) or re.search(r"\d{3}\D{0,4}[-–/] ?$", left)
        )
        if not (is_recent or is_placed) or CUES.within("length", clause_before(match)):
            return None
    return " ".join([*cardinal(year, case=Case.GENITIVE), _ERAS[era]])


def say_hour(hour: int, case: Case) -> list[str]:
    return [inflected("الْوَاحِدَة", case, True)] if hour == 1 else ordinal(hour or 12, True, case)


def _half_of_day(written: str) -> str:
    return "صَبَاحًا" if written.lower() in ("ص", "am") else "مَسَاءً"


def _time(match: Match, is_sure: bool = False) -> str | None:
    hour, minutes, seconds = (int(match[group] or 0) for group in (1, 2, 3))
    if hour > 24 or not (is_sure or match[4] or is_clock(CUES, match)):
        return None
    case = setting_of(match).label_case
    parts = [say_hour(hour, case)]
    if minutes in (15, 30) and not seconds:
        parts.append([inflected("الرُّبْع" if minutes == 15 else "النِّصْف", case, True)])
    elif minutes:
        parts.append(counted(minutes, _MINUTE, case))
    if seconds:
        parts.append(counted(seconds, _SECOND, case))
    half = match[4] or ("" if hour else "ص")
    return " ".join(joined(parts) + [_half_of_day(half)] * bool(half))


def _dotted_time(match: Match) -> str | None:
    """As in الساعة 9.15, or in 9.15 صباحا."""
    is_time = re.search(r"الساعة ?$", before(match)) or re.match(
        " ?(?:صباح|مساء|ظهر|ليل|عصر|فجر)", after(match)
    )
    return _time(match, is_sure=True) if is_time or (match[4] or "م") != "م" else None


def _hour(match: Match) -> str | None:
    if match[2] == "م":
        left = before(match)
        is_cued = CUES.ends("before_hour", left) or re.search(r"\d ?(?:ص|صباحا)\b", left)
        timed = is_cued and not CUES.within("length", clause_before(match))
        if not timed and not re.match(r" ?(?:[-–]|إلى|حتى) ?\d\d? ?ص", after(match)):
            return None
    return " ".join(
        [*say_hour(int(match[1]), setting_of(match).label_case), _half_of_day(match[2])]
    )


_HALF = rf" ?(ص|م|(?i:[ap]m)){END}(?![²³/])"
RULES: list[Rule] = [
    (rf"(\d\d?):([0-5]\d)(?::([0-5]\d))?(?!\d)(?:{_HALF})?", _time),
    (rf"(\d\d?)\.([0-5]\d)()(?![.,]?\d)(?:{_HALF})?", _dotted_time),
    (rf"(1[0-2]|0?[1-9])(?! ?ص\.? ?\d){_HALF}", _hour),
    (rf"(\d{{1,4}}){_ERA}(?![²³])", _year),
]
WORD_RULES: list[Rule] = [(_ERA, _era_of_date)]
