"""Numbers that count or measure, and bare numbers, whose form depends on their neighbours."""

import re
import unicodedata

from morae.frontend.arabic.normalization.dates import is_year, say_hour
from morae.frontend.arabic.normalization.nouns import (
    dual,
    is_counted,
    is_feminine,
    is_plural,
    word_after,
)
from morae.frontend.arabic.normalization.numbers import (
    AMOUNT,
    MOST_DIGITS,
    Case,
    cardinal,
    decimal,
    definite_cardinal,
    fraction,
    joined,
    ordinal,
    plain,
)
from morae.frontend.arabic.normalization.surroundings import (
    CUES,
    END,
    Setting,
    is_one_of,
    setting_of,
    unmarked,
)
from morae.frontend.arabic.normalization.units import SYMBOL, noun_for, say_amount
from morae.frontend.arabic.script import LETTER, MARK
from morae.frontend.normalization.ranges import DASH
from morae.frontend.normalization.rules import Match, Rule
from morae.frontend.normalization.surroundings import after, before
from morae.frontend.normalization.units import UNIT, UNIT_END

_SHARES = {"%": "بِالْمِائَةِ", "٪": "بِالْمِائَةِ", "‰": "بِالْأَلْفِ"}


def _share(match: Match) -> str:
    return " ".join(
        [*decimal(plain(match["amount"]), setting_of(match).case), _SHARES[match["sign"]]]
    )


def _fraction(match: Match) -> str | None:
    whole, (top, bottom) = match[1], re.split("[/⁄]", unicodedata.normalize("NFKC", match[2]))
    case, part = setting_of(match).case, (int(top), int(bottom))
    if not whole:
        return " ".join(fraction(*part, case))
    if part[0] >= part[1]:
        return None
    return " ".join(joined([cardinal(int(whole), case=case), fraction(*part, case)]))


def _measure(match: Match) -> str | None:
    noun = noun_for(match[2])
    return " ".join(say_amount(plain(match[1]), noun, setting_of(match).case)) if noun else None


def _one_or_two(match: Match) -> str | None:
    """These are not said before their noun: 2 ساعة is ساعتان."""
    noun, setting = unmarked(match[2]), setting_of(match)
    if setting.definite or _labels(setting) or re.search(r"\d ?\D? ?$|رقم $", before(match)):
        return None
    single = re.sub("(?:ان|ين)$", "", noun)
    if (
        match[1] == "2"
        and single != noun
        and (single.endswith("ت") or is_one_of("counted_in_dual", single))
    ):
        return match[2]
    if noun.endswith("ا") and is_one_of("counted_in_dual", noun[:-1]):
        noun = noun[:-1]
    if not is_counted(noun) or not (
        is_one_of("counted_in_dual", noun) or (noun.endswith("ة") and is_feminine(noun))
    ):
        return None
    is_scale = is_one_of("scale", noun)
    if match[1] == "2":
        return dual(noun, setting.case, is_scale and is_counted(word_after(after(match))))
    return noun if is_scale else " ".join([noun, *cardinal(1, is_feminine(noun), setting.case)])


def _labels(setting: Setting) -> bool:
    """Whether the word before is one that ordinals follow, such as الصف."""
    return bool(re.match("[وف]?(?:ب?ال|لل)", setting.word)) and CUES.ends(
        "before_ordinal", setting.word
    )


def _with_article(number: int, setting: Setting, noun: str) -> list[str]:
    """الـ24 ساعة and الدول الـ27 count, but الدورة الـ23 is an ordinal."""
    earlier = re.sub("^[وف]?(?:[بك]?ال|لل)", "", setting.word)
    is_definite = earlier != setting.word
    if is_definite and is_plural(earlier):
        return definite_cardinal(number, is_feminine(earlier), setting.label_case)
    if is_counted(noun) and not _labels(setting) and not (is_definite and noun[0] in "لب"):
        return definite_cardinal(number, is_feminine(noun), setting.case)
    return ordinal(number, is_feminine(earlier), setting.label_case)


def _bare(match: Match) -> str:
    figures, setting = plain(match[0]), setting_of(match)
    right = re.sub(rf"^ ?{DASH} ?\d{{1,15}}", "", after(match))
    noun = word_after(right)
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", match[0]) and is_counted(noun) and not _is_fine(noun):
        figures = figures.replace(".", "")
    if (
        not figures.isdigit()
        or len(figures) > MOST_DIGITS
        or (len(figures) > 2 and figures[0] == "0")
    ):
        return " ".join(decimal(figures, setting.case))
    return " ".join(_whole(int(figures), match, setting, right))


def _is_fine(noun: str) -> bool:
    """Whether three decimal places of it are likelier than thousands, as in 1.250 مليون."""
    return is_one_of("scale", noun) or noun.startswith(("دينار", "ثاني", "كيلو", "متر", "غرام"))


def _whole(number: int, match: Match, setting: Setting, right: str) -> list[str]:
    noun = word_after(right)
    if 0 < number < 32 and CUES.starts("month", right) and noun[0] not in "وبل":
        return [*ordinal(number, case=setting.label_case), "مِنْ"]
    is_hour = setting.word.endswith("ساعة") and _labels(setting) and not setting.definite
    if 0 < number <= 12 and (is_one_of("part_of_day", noun) or (is_hour and not is_counted(noun))):
        return say_hour(number, setting.label_case)
    if setting.definite:
        return _with_article(number, setting, noun)
    if 0 < number < 100 and _labels(setting) and not _counts_for_certain(number, noun):
        return ordinal(
            number,
            setting.word.endswith(("ة", "ى")) and not setting.word.endswith("مستوى"),
            setting.label_case,
        )
    if is_year(match) and not (number < 1000 and _counts_for_certain(number, noun)):
        return cardinal(number, case=Case.GENITIVE)
    if is_counted(noun):
        return cardinal(number, is_feminine(noun), setting.case, construct=True)
    is_label = setting.label_case is Case.GENITIVE
    return cardinal(number, case=Case.GENITIVE if is_label else setting.case)


def _counts_for_certain(number: int, noun: str) -> bool:
    """Whether the noun has the form that this number gives, as in في الصف 25 طالبا."""
    if not is_counted(noun):
        return False
    return is_plural(noun) if 3 <= number <= 10 else number > 10 and noun.endswith(("ا", "ة"))


_SIGN = "(?P<sign>[%٪‰])"
MILLIONS: Rule = (r"[1-9]\d{0,2}(?:\.\d{3}){2,9}(?!\d)", _bare)
RULES: list[Rule] = [
    (rf"(?P<amount>{AMOUNT}) ?{_SIGN}", _share),
    (rf"{_SIGN} ?(?P<amount>{AMOUNT})", _share),
    (r"(?:(\d{1,3})(?: | ?(?=[¼-¾⅐-⅞])))?([¼-¾⅐-⅞]|\d{1,3}/\d{1,3})(?![\d/]|\.\d)", _fraction),
    (rf"({AMOUNT}) ?({SYMBOL}){END}", _measure),
    (rf"({AMOUNT}) ?({UNIT}){UNIT_END}", _measure),
    (rf"([12]) ((?:{LETTER}{MARK}*){{3,12}}){END}", _one_or_two),
    (AMOUNT, _bare),
]
