"""Numbers as vowelled words, with gender and case."""

import re
from dataclasses import dataclass
from enum import Enum

from morae.frontend.arabic.script import DAMMA, DAMMATAN, FATHA, FATHATAN, KASRA, KASRATAN
from morae.frontend.tables import read_rows

MOST_DIGITS = 15
_GROUPED = (
    r"(?:\d{1,3}(?:[,٬]\d{3}){1,9}|[1-9]\d{0,2}(?:(?:،\d{3}){1,9}|(?:\.\d{3}){2,9}|\.000"
    r"|(?: \d{3})* 000))(?!\d)"
)
AMOUNT = rf"(?:{_GROUPED}|\d{{1,40}})(?:[.,٫]\d{{1,40}}|(?<!،\d)،\d\d?(?![\d،]))?"
"""A pattern for a number, with any of the separators that Arabic text uses."""
_AND = "وَ"
_STEMS = ["", "", "", "ثَلَاث", "أَرْبَع", "خَمْس", "سِتّ", "سَبْع", "ثَمَانِي", "تِسْع"]
_DIGITS = ["صِفْرْ", "وَاحِدْ", "اثْنَانْ", *(stem + "َةْ" for stem in _STEMS[3:])]
_ORDINALS = ["", "حَادِي", "ثَانِي", "ثَالِث", "رَابِع", "خَامِس", "سَادِس", "سَابِع", "ثَامِن"]
_ORDINALS += ["تَاسِع", "عَاشِر"]


class Case(Enum):
    """The three cases, each with its endings: with tanween, and without."""

    NOMINATIVE = (DAMMATAN, DAMMA)
    ACCUSATIVE = (FATHATAN, FATHA)
    GENITIVE = (KASRATAN, KASRA)


@dataclass(frozen=True, slots=True)
class Noun:
    """Something counted, vowelled but for its ending."""

    singular: str
    plural: str
    qualifier: str = ""
    """Words that follow it unchanged."""

    @property
    def feminine(self) -> bool:
        return self.singular.endswith("ة")


_SCALES = (
    (10**12, Noun("تِرِلْيُون", "تِرِلْيُونَات")),
    (10**9, Noun("مِلْيَار", "مِلْيَارَات")),
    (10**6, Noun("مِلْيُون", "مَلَايِين")),
    (10**3, Noun("أَلْف", "آلَاف")),
)
_HUNDRED = Noun("مِائَة", "مِئَات")
_PARTS = {
    int(size): Noun(*forms) for size, *forms in read_rows("arabic/data/normalization/fractions.tsv")
}
_WITHOUT_TANWEEN = ("أَسَابِيع", "مَلَايِين", "دَقَائِق", "دَرَاهِم", "دَنَانِير")


def digits(text: str) -> list[str]:
    return [_DIGITS[int(char)] for char in text if char.isdecimal()]


def cardinal(
    number: int, feminine: bool = False, case: Case = Case.NOMINATIVE, construct: bool = False
) -> list[str]:
    """`feminine` is the gender of what is counted, and `construct` says that its name follows."""
    if number == 0:
        return [inflected("صِفْر", case)]
    parts = []
    for size, scale in _SCALES:
        count, number = divmod(number, size)
        last = construct and not number
        if count in (1, 2):
            parts.append([_one_or_two(scale, count, case, last)])
        elif count:
            parts.append(counted(count, scale, case, last))
    hundreds, number = divmod(number, 100)
    last = construct and not number
    if hundreds in (1, 2):
        parts.append([_one_or_two(_HUNDRED, hundreds, case, last)])
    elif hundreds:
        stem = "ثَمَانِ" if hundreds == 8 else _STEMS[hundreds] + _ending(case, True)
        parts.append([stem + _HUNDRED.singular + _ending(Case.GENITIVE, last)])
    if number:
        parts.append(_below_hundred(number, feminine, case, construct))
    return joined(parts)


def counted(
    number: int, noun: Noun, case: Case = Case.NOMINATIVE, construct: bool = False
) -> list[str]:
    """A number and its noun, which is singular, dual or plural by the number's last part."""
    rest = number % 100
    if rest in (1, 2):
        words = [_one_or_two(noun, rest, case, construct)]
        if number > 2:
            words = joined([counted(number - rest, noun, case), words])
        elif number == 1:
            words += cardinal(1, noun.feminine, case)
        return words + noun.qualifier.split()
    if noun.singular.endswith("و"):
        form = noun.singular
    elif rest > 10:
        form = noun.singular + (FATHA if construct else FATHATAN + "ا" * (not noun.feminine))
    elif not rest:
        form = noun.singular + _ending(Case.GENITIVE, construct)
    elif noun.plural in _WITHOUT_TANWEEN and not construct:
        form = noun.plural + FATHA
    else:
        form = noun.plural + (
            _ending(Case.GENITIVE, construct) if noun.plural[-1] != KASRATAN else ""
        )
    return [*cardinal(number, noun.feminine, case, True), form, *noun.qualifier.split()]


def ordinal(number: int, feminine: bool = False, case: Case = Case.NOMINATIVE) -> list[str]:
    """With the article. From a hundred on, the cardinal serves."""
    tens, unit = divmod(number, 10)
    if not 0 < number < 100 or (tens > 1 and not unit):
        return definite_cardinal(number, feminine, case)
    if number == 1:
        return ["الْأُولَى" if feminine else "الْأَوَّل" + _ending(case, True)]
    stem = _ORDINALS[unit or 10] + "َة" * feminine
    if 10 < number < 20:
        return [_definite(stem) + FATHA, "عَشْرَةَ" if feminine else "عَشَرَ"]
    first = _definite(stem) + ("" if stem[-1] == "ي" else _ending(case, True))
    return [first, _AND + _definite(_tens(tens, case))] if number > 20 else [first]


def joined(parts: list[list[str]]) -> list[str]:
    """The parts with wa between them."""
    first, *others = parts
    return first + [word for part in others for word in (_AND + part[0], *part[1:])]


def inflected(stem: str, case: Case, construct: bool = False) -> str:
    """A noun with its ending. `construct` says that it is definite, and so has no tanween."""
    needs_alif = case is Case.ACCUSATIVE and not construct and not stem.endswith("ة")
    return stem + _ending(case, construct) + "ا" * needs_alif


def _ending(case: Case, construct: bool) -> str:
    return case.value[construct]


def _dual(stem: str, case: Case, construct: bool) -> str:
    return stem + ("َيْ" if case is not Case.NOMINATIVE else "َا") + ("" if construct else "نِ")


def _one_or_two(noun: Noun, count: int, case: Case, construct: bool) -> str:
    if count == 2:
        return _dual(noun.singular.replace("ة", "ت"), case, construct)
    return (
        noun.singular if noun.singular.endswith("و") else inflected(noun.singular, case, construct)
    )


def _tens(tens: int, case: Case) -> str:
    return {2: "عِشْر", 8: "ثَمَان"}.get(tens, _STEMS[tens]) + (
        "ِينَ" if case is not Case.NOMINATIVE else "ُونَ"
    )


def _below_hundred(number: int, feminine: bool, case: Case, construct: bool) -> list[str]:
    tens, unit = divmod(number, 10)
    if number == 10:
        return [inflected("عَشْر" if feminine else "عَشَرَة", case, construct)]
    if not unit:
        return [_tens(tens, case)]
    if unit == 1 and tens and (feminine or tens == 1):
        word = "إِحْدَى" if feminine else "أَحَدَ"
    elif unit == 1:
        word = inflected("وَاحِد" + "َة" * feminine, case)
    elif unit == 2:
        word = _dual("اثْنَت" if feminine else "اثْن", case, tens == 1)
    elif unit == 8 and feminine and tens != 1:
        word = "ثَمَانِي" if construct and not tens else "ثَمَانٍ"
    else:
        stem = _STEMS[unit] + "َة" * (not feminine)
        word = stem + FATHA if tens == 1 else inflected(stem, case, construct and not tens)
    if tens == 1:
        return [word, "عَشْرَةَ" if feminine else "عَشَرَ"]
    return [word, _AND + _tens(tens, case)] if tens else [word]


def _definite(word: str) -> str:
    """The sun letter's shadda is left to the rules that supply it in any text."""
    return "ال" + word


def definite_cardinal(number: int, feminine: bool, case: Case) -> list[str]:
    """As in الدول السبع والعشرون."""
    first, *rest = (
        re.sub(f"{FATHATAN}ا?$", FATHA, word).replace(DAMMATAN, DAMMA).replace(KASRATAN, KASRA)
        for word in cardinal(number, feminine, case, construct=True)
    )
    return [_definite(first), *(_AND + _definite(w[2:]) if w[0] == "و" else w for w in rest)]


def fraction(numerator: int, denominator: int, case: Case = Case.NOMINATIVE) -> list[str]:
    """By name down to tenths, and otherwise as one number over another."""
    part = _PARTS.get(denominator)
    if not part or not 0 < numerator < denominator:
        return [*cardinal(numerator, case=case), "عَلَى", *cardinal(denominator, case=Case.GENITIVE)]
    if numerator <= 2:
        return [_one_or_two(part, numerator, case, construct=True)]
    return counted(numerator, part, case, construct=True)


def decimal(figures: str, case: Case = Case.NOMINATIVE, construct: bool = False) -> list[str]:
    """A whole number or a decimal. One that is very long or starts with zero is read by digit."""
    whole, _, part = figures.partition(".")
    if len(whole) > MOST_DIGITS or (len(whole) > 2 and whole[0] == "0"):
        words = digits(whole)
    else:
        words = cardinal(int(whole), case=case, construct=construct and not part)
    if not part:
        return words
    return [
        *words,
        "فَاصِلَةْ",
        *(cardinal(int(part)) if len(part) == 2 and int(part[0]) else digits(part)),
    ]


def telephone(written: str) -> list[str]:
    return ["زَائِدْ"] * written.startswith("+") + digits(written)


def plain(figures: str) -> str:
    """A match of `AMOUNT` without its separators, and with a full stop as its decimal point."""
    whole = re.match(_GROUPED, figures)
    if whole:
        figures = re.sub(r"\D", "", whole[0]) + figures[whole.end() :]
    return re.sub("[,٫،]", ".", figures)
