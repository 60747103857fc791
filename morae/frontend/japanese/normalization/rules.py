"""The rules for Japanese, in the order in which they are tried."""

from morae.frontend.japanese.normalization import dates, money, numbers, quantities, signs, units
from morae.frontend.japanese.normalization.surroundings import CUES
from morae.frontend.normalization import addresses, codes, ranges
from morae.frontend.normalization import dates as shared_dates
from morae.frontend.normalization import signs as shared_signs
from morae.frontend.normalization import units as shared_units
from morae.frontend.normalization.rules import RuleBook
from morae.frontend.normalization.verbalizer import Verbalizer

_SAY = Verbalizer(
    cues=CUES,
    signs=signs.SIGNS,
    characters=signs.CHARACTER_NAMES,
    date_order="ymd",
    slash_is_date=True,
    counts=units.counts,
    number=str,
    digits=numbers.digits,
    telephone=numbers.telephone,
    fraction=numbers.fraction,
    date=lambda match, date: dates.say_date(date),
    measure=units.measure,
    per=units.per,
)
RULES = RuleBook(
    figures=[
        *_SAY.bind(addresses.RULES, shared_dates.RULES),
        *dates.RULES,
        *_SAY.bind(codes.RULES, ranges.FIGURE_RULES, shared_units.FIGURE_RULES),
        *money.RULES,
        *quantities.RULES,
    ],
    words=[
        *_SAY.bind(addresses.RULES),
        *money.RULES,
        *signs.ABBREVIATIONS,
        *_SAY.bind(shared_signs.WORD_RULES),
    ],
    signs=[*dates.SIGN_RULES, *signs.RULES, *_SAY.bind(shared_signs.RULES)],
)
