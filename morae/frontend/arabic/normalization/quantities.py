"""Numbers that count or measure, money, and bare numbers."""

import re
from functools import partial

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
from morae.frontend.arabic.normalization.surroundings import END, Setting
from morae.frontend.arabic.script import LETTER, MARK, bare, parse
from morae.frontend.normalization.rules import Match, Rule, either
from morae.utterance import WordKind

_AMOUNT = r"(?P<whole>\d{1,3}(?:[,٬]\d{3}){1,9}(?!\d)|\d{1,3}(?:\.\d{3}){2,9}(?!\d)|\d{1,40})"


_SCALE = "(?:[أا]لف|آلاف|مليون|ملايين|مليار|مليارات|تريليون)"


_FRACTION = r"(\d)/(\d)(?![\d/])"


_QUANTITY = (
    rf"(?:(?P<lead>{either([*vocab.CURRENCIES, *vocab.PER_CENT])}) ?)?(?P<minus>[-−])?{_AMOUNT}"
    rf"(?:[.,٫](?P<part>\d{{1,40}}))?(?(lead)(?: (?P<scale>{_SCALE}){END})?|"
    rf"(?: ?(?P<unit>[%٪‰]|(?:{either([*vocab.UNITS, *vocab.ERAS])}){END}))?)"
)
_NEXT_WORD = re.compile(f" ?((?:{LETTER}{MARK}*){{2,20}})")


_RANGE_END = re.compile(r" ?[-–] ?\d{1,15}")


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


def _fraction(setting: Setting, match: Match) -> str:
    top, bottom = int(match[1]), int(match[2])
    plain = [*cardinal(top, genitive=setting.genitive), "عَلَى", *cardinal(bottom, genitive=True)]
    return vocab.FRACTIONS.get(f"{top}/{bottom}") or " ".join(plain)


def _amount(setting: Setting, match: Match) -> str:
    span = _RANGE_END.match(match.string, match.end())
    after = _NEXT_WORD.match(match.string, (span or match).end())
    words = _quantity(match, setting, bare(parse(after[1])) if after else "")
    return " ".join(["سَالِبْ"] * bool(match["minus"]) + words)


def rules(setting: Setting) -> list[Rule]:
    return [(_FRACTION, partial(_fraction, setting)), (_QUANTITY, partial(_amount, setting))]
