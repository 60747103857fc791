"""The rules for English, in the order in which they are tried."""

from morae.frontend.english.normalization import (
    dates,
    money,
    numbers,
    quantities,
    signs,
    suffixes,
    units,
    words,
)
from morae.frontend.english.normalization.surroundings import CUES
from morae.frontend.normalization import addresses, codes, ranges
from morae.frontend.normalization import dates as shared_dates
from morae.frontend.normalization import signs as shared_signs
from morae.frontend.normalization import units as shared_units
from morae.frontend.normalization.rules import END, Match, Rule, RuleBook, either
from morae.frontend.normalization.verbalizer import Verbalizer

_SAY = Verbalizer(
    cues=CUES,
    signs=signs.SIGNS,
    characters=signs.CHARACTER_NAMES,
    date_order="mdy",
    slash_is_date=False,
    counts=units.counts,
    number=numbers.decimal,
    digits=numbers.digits,
    telephone=numbers.telephone,
    fraction=numbers.fraction,
    date=lambda match, date: dates.say_date(date),
    measure=units.measure,
    per=units.per,
    word=words.say_in_address,
)


def _vanity_telephone(match: Match) -> str:
    """As in "1-800-FLOWERS"."""
    _, code, *name = match[0].split("-")
    said = " ".join(map(words.say_mixed, filter(None, name)))
    return f"one {'eight hundred' if code == '800' else numbers.digits(code)} , {said}"


def _size(match: Match) -> str:
    """The first figure of "1920x1080"."""
    return numbers.label(match[0]) if len(match[0]) > 3 else numbers.whole(match[0])


_FIGURES: list[Rule] = [
    *_SAY.bind(addresses.RULES),
    *money.RULES,
    (rf"(?:{either(quantities.SET_PHRASES)})(?![-/.]?\w)", lambda m: quantities.SET_PHRASES[m[0]]),
    (r"1-8\d\d-(?=[-\d]{0,4}[A-Z])[A-Z\d-]{7,12}\b", _vanity_telephone),
    *_SAY.bind(shared_dates.RULES),
    *dates.RULES,
    *_SAY.bind(codes.RULES, ranges.FIGURE_RULES, shared_units.FIGURE_RULES),
    (
        r"[1-9]\d{0,2}(?: \d{3}){0,3} 0\d\d(?: \d{3}){0,3}(?![.,]?\d)",
        lambda match: numbers.whole(match[0].replace(" ", ",")),
    ),
    (r"\d{1,5}(?=[x×]\d)|(?<=\d[x×])\d{4}\b", _size),
    *suffixes.RULES,
    *quantities.RULES,
    (rf"\d{{1,18}}[A-Za-z][A-Za-z0-9]{{0,80}}{END}", lambda match: words.say_mixed(match[0])),
    *quantities.BARE,
]
_WORDS: list[Rule] = [
    *_SAY.bind(addresses.RULES),
    *money.RULES,
    *dates.WORD_RULES,
    *words.RULES,
    *_SAY.bind(shared_signs.WORD_RULES),
]
RULES = RuleBook(_FIGURES, _WORDS, [*signs.RULES, *_SAY.bind(shared_signs.RULES)])
