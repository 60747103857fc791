"""Whatever is written with digits: amounts, money, measures, dates, times, telephone numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.normalization import vocabulary as vocab
from morae.frontend.arabic.normalization.numbers import (
    MOST_DIGITS,
    cardinal,
    counted,
    digits,
    joined,
    ordinal,
)
from morae.frontend.arabic.script import LETTER, MARK, bare, parse
from morae.frontend.normalization.figures import either
from morae.utterance import WordKind

_END = rf"(?!{LETTER}|{MARK}|[A-Za-z\d])"
_AMOUNT = r"(?P<whole>\d{1,3}(?:[,٬]\d{3}){1,9}(?!\d)|\d{1,3}(?:\.\d{3}){2,9}(?!\d)|\d{1,40})"
_SCALE = "(?:[أا]لف|آلاف|مليون|ملايين|مليار|مليارات|تريليون)"
_DATE = re.compile(rf"(\d{{1,4}})([-/.])(\d\d?)\2(\d{{1,4}})(?!\d)(?: ?(هـ|ه|م){_END})?")
_TIME = re.compile(rf"(\d\d?):(\d\d)(?::(\d\d))?(?!\d)(?: ?(ص|م|(?i:am|pm)){_END})?")
_TELEPHONE = re.compile(r"(?:\+|[0٠۰])\d(?:[- ]?\d){5,13}(?!\d)")
_FRACTION = re.compile(r"(\d)/(\d)(?![\d/])")
_QUANTITY = re.compile(
    rf"(?:(?P<lead>{either([*vocab.CURRENCIES, *vocab.PER_CENT])}) ?)?(?P<minus>[-−])?{_AMOUNT}"
    rf"(?:[.,٫](?P<part>\d{{1,40}}))?(?(lead)(?: (?P<scale>{_SCALE}){_END})?|"
    rf"(?: ?(?P<unit>[%٪‰]|(?:{either([*vocab.UNITS, *vocab.ERAS])}){_END}))?)"
)
_NEXT_WORD = re.compile(f" ?((?:{LETTER}{MARK}*){{2,20}})")
_RANGE_END = re.compile(r" ?[-–] ?\d{1,15}")

Reading = tuple[list[str], int]
"""Vowelled words, and where the text that they stand for ends."""


@dataclass(frozen=True, slots=True)
class Setting:
    """What comes before a number."""

    word: str = ""
    genitive: bool = False
    definite: bool = False


def read_quantity(text: str, start: int, end: int, setting: Setting) -> Reading | None:
    """The reading of what begins at `start`, if it is written with digits."""
    if (match := _DATE.match(text, start, end)) and max(len(match[1]), len(match[4])) == 4:
        fields = (match[1], match[3], match[4])
        if words := date(fields, None, setting.genitive, match[5] or ""):
            return words, match.end()
    if (match := _TIME.match(text, start, end)) and (words := _time(match, setting.genitive)):
        return words, match.end()
    if match := _TELEPHONE.match(text, start, end):
        return telephone(match[0]), match.end()
    if match := _FRACTION.match(text, start, end):
        top, bottom = int(match[1]), int(match[2])
        plain = [*cardinal(top, genitive=setting.genitive), "عَلَى", *cardinal(bottom, genitive=True)]
        return vocab.FRACTIONS.get(f"{top}/{bottom}", "").split() or plain, match.end()
    if match := _QUANTITY.match(text, start, end):
        span = _RANGE_END.match(text, match.end(), end)
        after = _NEXT_WORD.match(text, (span or match).end(), end)
        words = _quantity(match, setting, bare(parse(after[1])) if after else "")
        return ["سَالِبْ"] * bool(match["minus"]) + words, match.end()
    return None


def telephone(text: str) -> list[str]:
    return ["زَائِدْ"] * text.startswith("+") + digits(text)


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


def _quantity(match: re.Match[str], setting: Setting, after: str) -> list[str]:
    whole, part = re.sub(r"\D", "", match["whole"]), match["part"] or ""
    sign, genitive = match["lead"] or match["unit"] or "", setting.genitive
    number = int(whole)
    if len(whole) > MOST_DIGITS or (len(whole) > 2 and not int(whole[0])):
        words = digits(whole) + _decimals(part)
    elif part or match["scale"]:
        if len(part) == 2 and sign in vocab.HUNDREDTHS and not match["scale"]:
            sums = ((number, vocab.CURRENCIES[sign]), (int(part), vocab.HUNDREDTHS[sign]))
            parts = [counted(count, noun, genitive) for count, noun in sums if count]
            return joined(parts or [counted(0, vocab.CURRENCIES[sign], genitive)])
        words = cardinal(number, genitive=genitive, construct=not part) + _decimals(part)
    elif sign == "م" and setting.word.endswith("ساعة"):
        return [*_whole(number, setting, ""), "مَسَاءً"]
    elif sign in vocab.ERAS and (sign != "م" or _is_year(number, setting, marked=True)):
        return cardinal(number, genitive=True) + vocab.ERAS[sign].split()
    elif sign in vocab.UNITS:
        return counted(number, vocab.UNITS[sign], genitive)
    else:
        words = cardinal(number, genitive=genitive) if sign else _whole(number, setting, after)
    words += [match["scale"]] if match["scale"] else []
    if noun := vocab.UNITS.get(sign):
        return [*words, noun.singular, *noun.qualifier.split()]
    return words + (vocab.PER_CENT | vocab.ERAS).get(sign, "").split()


def _decimals(part: str) -> list[str]:
    if not part:
        return []
    return ["فَاصِلَةْ", *(cardinal(int(part)) if len(part) == 2 and int(part[0]) else digits(part))]


def _is_year(number: int, setting: Setting, marked: bool = False) -> bool:
    named = vocab.BEFORE_YEAR.fullmatch(setting.word) or vocab.MONTH_NAME.fullmatch(setting.word)
    return bool(named) or (marked and 1000 < number < 2100 and number % 100 > 0)


def _whole(number: int, setting: Setting, after: str) -> list[str]:
    if 0 < number < 32 and vocab.MONTH_NAME.fullmatch(after):
        return [*ordinal(number, genitive=setting.genitive), "مِنْ"]
    if setting.definite or (0 < number < 100 and vocab.BEFORE_ORDINAL.fullmatch(setting.word)):
        if number == 1 and setting.word.endswith("ساعة"):
            return ["الْوَاحِدَةِ"]
        return ordinal(number, setting.word.endswith("ة"), setting.genitive)
    if _is_year(number, setting):
        return cardinal(number, genitive=True)
    counts = bool(after) and kind_of(after) is WordKind.CONTENT
    counts = counts and not after.startswith(("ال", "وال", "بال", "لل"))
    return cardinal(number, counts and vocab.is_feminine(after), setting.genitive, counts)
