"""Numbers that count or measure, and bare numbers, whose reading depends on their neighbours."""

import re
import unicodedata

from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.numbers import NUMBER
from morae.frontend.english.normalization.places import follows_state
from morae.frontend.english.normalization.suffixes import kitchen_unit
from morae.frontend.english.normalization.surroundings import (
    CUES,
    LABELS,
    is_plural,
    month_named,
    word_after,
    word_before,
)
from morae.frontend.english.normalization.units import counts, describes_noun, pluralize, say_unit
from morae.frontend.english.word_classes import is_everyday
from morae.frontend.normalization.rules import END, Match, Rule
from morae.frontend.normalization.surroundings import after, clause_before, text_after, text_before
from morae.frontend.normalization.units import SIMPLE_UNIT, UNIT, UNIT_END
from morae.frontend.tables import read_mapping

_BEFORE_YEAR = CUES["before_year"]
_BEFORE_AMOUNT = CUES["before_amount"]
_BEFORE_LABEL = CUES["before_label"]
_BEFORE_VERSION = CUES["before_version"]
_ROAD = r" (?:[A-Z0-9][\w.]* ){1,3}(?:St|Street|Ave|Avenue|Rd|Road|Dr|Drive|Blvd|Lane|Way)\b"
SET_PHRASES = read_mapping("english/data/normalization/set_phrases.tsv")
_FRACTION = r"(?:(?P<whole>\d{1,4})(?:[ -]| ?(?=[¼-¾⅐-⅞])))?(?P<part>[¼-¾⅐-⅞]|\d{1,3}[/⁄]\d{1,4})"


def _unit(match: Match, plural: bool) -> str | None:
    gap, unit, following = match["gap"], match["unit"], after(match)
    if unit == "in" and gap and not re.match(r"\.? [x×] |\. [a-z]|\)", following):
        return None
    if len(unit) == 1 and unit.isalpha() and re.match(r"\.\w|-[a-z]|&", following):
        return None  # "5 m.p.h.", "2 V-shaped"
    if unit in ("$", "£", "€", "¥") and following[:1].isdigit():
        return None
    if unit in ("bar", "day", "amp", "Ah", "atm") and not gap.strip() and (gap or unit == "day"):
        return None  # words in their own right
    plural = plural and gap != "-" and not describes_noun(match)
    is_few = not re.match(r"\d\d(?!\d?/)", match[0])
    if (
        is_few
        and (gap or CUES.within("ingredient", following))
        and (spoon := kitchen_unit(unit, following))
    ):
        return pluralize(spoon) if plural else spoon
    return say_unit(unit, plural)


def _measure(match: Match) -> str | None:
    amount, unit = match["amount"], match["unit"]
    if unit in ("W", "L", "V", "J") and match["gap"] and re.match(r"\.? [A-Z0-9]", after(match)):
        return None  # "12 W 34th St"
    words = _unit(match, plural=amount != "1")
    return words and f"{numbers.decimal(amount)} {words}"


def _fraction(match: Match) -> str | None:
    top, bottom = re.split("[/⁄]", unicodedata.normalize("NFKC", match["part"]))
    usual = int(bottom) <= 10 or int(bottom) in (12, 16, 20, 32, 64, 100, 1000)
    if not 0 < int(top) < int(bottom) or not usual:
        return None
    following = word_after(match.string, match.end("part"))
    score = bottom in ("10", "100") and top != "1" and not match["whole"]
    if score and following not in ("of", "ths") and not say_unit(following, plural=False):
        return None
    words = numbers.fraction(int(top), int(bottom))
    if not match["whole"]:
        return words
    article = "an " if words.startswith("one e") else "a "
    return f"{numbers.whole(match['whole'])} and {re.sub('^one ', article, words)}"


def _fraction_of_unit(match: Match) -> str | None:
    amount, unit = _fraction(match), _unit(match, plural=bool(match["whole"]))
    return amount and unit and f"{amount} {unit}"


def _slashed(match: Match) -> str:
    top, bottom = match.groups()
    if len(top) == 4:
        return f"{numbers.year(int(top))} to {numbers.label(bottom)}"
    score = int(top) <= int(bottom) and bottom in ("5", "10", "20", "50", "100")
    return f"{numbers.whole(top)} {'out of' if score else 'over'} {numbers.whole(bottom)}"


def _height(match: Match) -> str:
    return f"{numbers.whole(match[1])} foot {numbers.decimal(match[2])}"


def _primed(match: Match) -> str | None:
    """Feet and inches, or minutes and seconds of arc, unless the mark closes a quotation."""
    text, start, mark = match.string, match.start(), match[2]
    if mark in "'\"" and re.search(rf"(?<!\S){mark}", text[max(start - 400, 0) : start]):
        return None
    plural = match[1] != "1" and not describes_noun(match)
    angle = "°" in text_before(text, start)[-8:]
    name = (("ft", "in"), ("min", "s"))[angle][mark in '"″']
    return f"{numbers.decimal(match[1])} {say_unit(name, plural=plural)}"


def _power(match: Match) -> str:
    exponent = "minus " * (match[2] == "-") + numbers.cardinal(int(match[3]))
    return f"{numbers.decimal(match[1])} times ten to the power of {exponent}"


def _day(match: Match, day: int) -> str | None:
    """The ordinal of a day that stands next to its month."""
    text, start = match.string, match.start()
    if not 1 <= day <= 31:
        return None
    words = numbers.ordinal(numbers.cardinal(day))
    earlier = re.sub(r"\b\d\d?(?:[-–]| to | and )$", "", text_before(text, start))
    if month_named(word_before(earlier, len(earlier))):
        return words
    later = re.match(r"([-–]\d\d?)? ([A-Za-z]+)", text_after(text, match.end()))
    if later and month_named(later[2]):
        article = "" if word_before(text, start).lower() == "the" else "the "
        return article + words + ("" if later[1] else " of")
    return None


def _ordinal(match: Match) -> str:
    figures = match[1].replace(",", "")
    return _day(match, int(figures)) or numbers.ordinal(numbers.cardinal(int(figures)))


def _is_year(match: Match, previous: str, following: str) -> bool:
    number, earlier = int(match[0]), text_before(match.string, match.start())
    if following in ("BC", "BCE", "AD", "CE"):
        return number < 3000
    if not 1000 < number < 2200:
        return False
    if previous.lower() in _BEFORE_YEAR or month_named(previous):
        return True
    if re.search(r"\b(?:1\d|20)\d\d(?:[-–]| and | to | or |, )$", earlier):
        return True
    dated = previous in ("of", "between") or earlier.endswith(("(", ", "))
    if number < 1500 and not dated and not match.string.startswith(("-", "–"), match.end()):
        return False
    return not is_plural(following) and previous.lower() not in _BEFORE_AMOUNT


def _version(match: Match) -> str | None:
    """After a name or a label, "17.10" is not the same as "17.1"."""
    name = word_before(match.string, match.start())
    is_first = not word_before(match.string, match.start(), 2)
    is_name = name.isalpha() and not (name.islower() or name.isupper() or name == "pH")
    is_name = is_name and not (is_first and is_everyday(name.lower()))
    if (is_name or name.lower() in _BEFORE_VERSION) and not counts(after(match)):
        return f"{numbers.whole(match[1])} point {numbers.whole(match[2])}"
    return None


def _is_given_out(match: Match) -> bool:
    """Whether a long, uneven number is someone's own, as in "your passkey is 583014"."""
    clause = clause_before(match).lower()
    owned = re.search(
        r"\b(?:(your|my)|the|our|his|her|their) (?:[\w-]+ ){0,2}([\w-]+)(?: is:?|:) $", clause
    )
    if not owned or match[0].endswith("00") or counts(after(match)):
        return False
    is_personal = owned[1] and len(match[0]) > 5 and not CUES.within("amount", clause)
    return bool(is_personal) or owned[2].endswith(("key", "code", "word", "phrase"))


def _bare(match: Match) -> str:
    figures, text = match[0], match.string
    if figures.isdigit() and len(figures) > 3 and _is_given_out(match):
        return numbers.digits(figures)
    if not figures.isdigit() or len(figures) > 6:
        return numbers.decimal(figures)
    previous, following = word_before(text, match.start()), word_after(text, match.end())
    numbers_a_title = (
        not previous and len(figures) == 2 and re.match(r"[.:]? (?:[-–] )?[A-Z][a-z]", after(match))
    )
    is_numbered = (
        previous.lower() in LABELS or previous.lower() in _BEFORE_VERSION or numbers_a_title
    )
    if figures[0] == "0" and len(figures) <= 3 and is_numbered and not month_named(following):
        return numbers.cardinal(int(figures))
    if len(figures) <= 2:
        return _day(match, int(figures)) or numbers.whole(figures)
    if figures[0] != "0" and _is_year(match, previous, following):
        return numbers.year(int(figures))
    state = len(figures) == 5 and follows_state(text, match.start())
    if state and not following.endswith("s"):
        return numbers.digits(figures)
    if previous.lower() in _BEFORE_LABEL or re.match(_ROAD, text_after(text, match.end())):
        return numbers.label(figures)
    return numbers.whole(figures)


_PREFIX = r"(?P<gap>[ -]?)(?P<unit>(?:(?:sq|cu|fl)\.? ?)?"
_WITH_UNIT = rf"{_PREFIX}{UNIT}|[¢$€£¥]){UNIT_END}"
_WITH_SIMPLE_UNIT = rf"{_PREFIX}{SIMPLE_UNIT})(?=/)"
RULES: list[Rule] = [
    (r"\d{19,200}", lambda match: numbers.digits(match[0])),
    (rf"(\d{{1,3}}(?:,\d{{3}}){{1,4}}|\d{{1,15}})(?i:st|nd|rd|th){END}", _ordinal),
    (_FRACTION + _WITH_UNIT, _fraction_of_unit),
    (rf"{_FRACTION}(?![/.,]?\d)(?:(?:nd|rd|th)s?\b)?", _fraction),
    (r"(\d{1,4})[/⁄](\d{1,4})(?![/.,]?\d)", _slashed),
    (r"(\d)['′] ?(\d\d?(?:\.\d)?)(?:[\"″”]|''|\b)", _height),
    (r"(\d{1,3})(['′\"″]) ?[x×] ?(?=\d{1,3}\2)", lambda match: f"{numbers.whole(match[1])} by"),
    (r"(\d{1,3}(?:\.\d{1,3})?)(['′\"″])(?![a-z])", _primed),
    (rf"(\d(?:\.\d{{1,20}})?)[eE]([-+]?)(\d{{1,3}}){END}", _power),
    (rf"(?P<amount>{NUMBER}){_WITH_UNIT}", _measure),
    (rf"(?P<amount>{NUMBER}){_WITH_SIMPLE_UNIT}", _measure),
]
BARE: list[Rule] = [(r"(\d{1,3})\.([12]\d)(?![.,]?\d)", _version), (NUMBER, _bare)]
