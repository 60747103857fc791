"""Numbers as vowelled words, with gender and case."""

from dataclasses import dataclass

from morae.frontend.arabic.script import DAMMA, DAMMATAN, FATHA, FATHATAN, KASRA, KASRATAN

MOST_DIGITS = 15
_AND = "وَ"
_STEMS = ["", "", "", "ثَلَاث", "أَرْبَع", "خَمْس", "سِتّ", "سَبْع", "ثَمَانِي", "تِسْع"]
_DIGITS = ["صِفْرْ", "وَاحِدْ", "اثْنَانْ", *(stem + "َةْ" for stem in _STEMS[3:])]
_ORDINALS = ["", "حَادِي", "ثَانِي", "ثَالِث", "رَابِع", "خَامِس", "سَادِس", "سَابِع", "ثَامِن"]
_ORDINALS += ["تَاسِع", "عَاشِر"]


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
_WITHOUT_TANWEEN = ("مَلَايِين", "دَقَائِق", "دَرَاهِم", "دَنَانِير")


def digits(text: str) -> list[str]:
    return [_DIGITS[int(char)] for char in text if char.isdecimal()]


def cardinal(
    number: int, feminine: bool = False, genitive: bool = False, construct: bool = False
) -> list[str]:
    """`feminine` is the gender of what is counted, and `construct` says that its name follows."""
    if number == 0:
        return ["صِفْر" + _ending(genitive, False)]
    parts = []
    for size, scale in _SCALES:
        count, number = divmod(number, size)
        last = construct and not number
        if count in (1, 2):
            parts.append([_one_or_two(scale, count, genitive, last)])
        elif count:
            parts.append(counted(count, scale, genitive, last))
    hundreds, number = divmod(number, 100)
    last = construct and not number
    if hundreds in (1, 2):
        parts.append([_one_or_two(_HUNDRED, hundreds, genitive, last)])
    elif hundreds:
        stem = "ثَمَانِ" if hundreds == 8 else _STEMS[hundreds] + _ending(genitive, True)
        parts.append([stem + _HUNDRED.singular + _ending(True, last)])
    if number:
        parts.append(_below_hundred(number, feminine, genitive, construct))
    return joined(parts)


def counted(number: int, noun: Noun, genitive: bool = False, construct: bool = False) -> list[str]:
    """A number and its noun, which is singular, dual or plural by the number's last part."""
    rest = number % 100
    if rest in (1, 2):
        words = [_one_or_two(noun, rest, genitive, construct)]
        if number > 2:
            words = joined([counted(number - rest, noun, genitive), words])
        elif number == 1:
            words += cardinal(1, noun.feminine, genitive)
        return words + noun.qualifier.split()
    if noun.singular.endswith("و"):
        form = noun.singular
    elif rest > 10:
        form = noun.singular + (FATHA if construct else FATHATAN + "ا" * (not noun.feminine))
    elif not rest:
        form = noun.singular + _ending(True, construct)
    elif noun.plural in _WITHOUT_TANWEEN and not construct:
        form = noun.plural + FATHA
    else:
        form = noun.plural + (_ending(True, construct) if noun.plural[-1] != KASRATAN else "")
    return [*cardinal(number, noun.feminine, genitive, True), form, *noun.qualifier.split()]


def ordinal(number: int, feminine: bool = False, genitive: bool = False) -> list[str]:
    """With the article. From a hundred on, the cardinal serves."""
    tens, unit = divmod(number, 10)
    if not 0 < number < 100 or (tens > 1 and not unit):
        first, *rest = cardinal(number, feminine, genitive, construct=True)
        return [_definite(first), *(_AND + _definite(w[2:]) if w[0] == "و" else w for w in rest)]
    if number == 1:
        return ["الْأُولَى" if feminine else "الْأَوَّل" + _ending(genitive, True)]
    stem = _ORDINALS[unit or 10] + "َة" * feminine
    if 10 < number < 20:
        return [_definite(stem) + FATHA, "عَشْرَةَ" if feminine else "عَشَرَ"]
    first = _definite(stem) + ("" if stem[-1] == "ي" else _ending(genitive, True))
    return [first, _AND + _definite(_tens(tens, genitive))] if number > 20 else [first]


def joined(parts: list[list[str]]) -> list[str]:
    """The parts with wa between them."""
    first, *others = parts
    return first + [word for part in others for word in (_AND + part[0], *part[1:])]


def _ending(genitive: bool, construct: bool) -> str:
    return ((DAMMATAN, DAMMA), (KASRATAN, KASRA))[genitive][construct]


def _dual(stem: str, genitive: bool, construct: bool) -> str:
    return stem + ("َيْ" if genitive else "َا") + ("" if construct else "نِ")


def _one_or_two(noun: Noun, count: int, genitive: bool, construct: bool) -> str:
    if count == 2:
        return _dual(noun.singular.replace("ة", "ت"), genitive, construct)
    return noun.singular + ("" if noun.singular.endswith("و") else _ending(genitive, construct))


def _tens(tens: int, genitive: bool) -> str:
    return {2: "عِشْر", 8: "ثَمَان"}.get(tens, _STEMS[tens]) + ("ِينَ" if genitive else "ُونَ")


def _below_hundred(number: int, feminine: bool, genitive: bool, construct: bool) -> list[str]:
    tens, unit = divmod(number, 10)
    if number == 10:
        return [("عَشْر" if feminine else "عَشَرَة") + _ending(genitive, construct)]
    if not unit:
        return [_tens(tens, genitive)]
    if unit == 1 and tens and (feminine or tens == 1):
        word = "إِحْدَى" if feminine else "أَحَدَ"
    elif unit == 1:
        word = "وَاحِد" + "َة" * feminine + _ending(genitive, False)
    elif unit == 2:
        word = _dual("اثْنَت" if feminine else "اثْن", genitive, tens == 1)
    elif unit == 8 and feminine and tens != 1:
        word = "ثَمَانِي" if construct and not tens else "ثَمَانٍ"
    else:
        ending = FATHA if tens == 1 else _ending(genitive, construct and not tens)
        word = _STEMS[unit] + "َة" * (not feminine) + ending
    if tens == 1:
        return [word, "عَشْرَةَ" if feminine else "عَشَرَ"]
    return [word, _AND + _tens(tens, genitive)] if tens else [word]


def _definite(word: str) -> str:
    """The sun letter's shadda is left to the rules that supply it in any text."""
    return "ال" + word
