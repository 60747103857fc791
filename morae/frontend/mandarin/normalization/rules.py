"""The rules for Mandarin, in the order in which they are tried."""

from morae.frontend.mandarin.normalization import dates, money, numbers, quantities, signs, units
from morae.frontend.mandarin.normalization.surroundings import CUES
from morae.frontend.normalization import addresses, codes, ranges
from morae.frontend.normalization import dates as shared_dates
from morae.frontend.normalization import signs as shared_signs
from morae.frontend.normalization import units as shared_units
from morae.frontend.normalization.rules import RuleBook
from morae.frontend.normalization.verbalizer import Verbalizer

_MOBILE = r"(?:\+86[ -]?)?1[3-9]\d[ -]?\d{4}[ -]?\d{4}(?![\d元人个]|\.\d)"
_SAY = Verbalizer(
    cues=CUES,
    signs=signs.SIGNS,
    characters=signs.CHARACTER_NAMES,
    date_order="ymd",
    slash_is_date=True,
    counts=units.counts,
    number=numbers.number,
    digits=numbers.digits,
    telephone=numbers.telephone,
    fraction=numbers.fraction,
    date=dates.date_in_text,
    measure=units.measure,
    per=units.per,
)
RULES = RuleBook(
    figures=[
        *_SAY.bind(addresses.RULES, shared_dates.RULES),
        (_MOBILE, lambda match: numbers.telephone(match[0])),
        *dates.RULES,
        *_SAY.bind(codes.RULES, ranges.FIGURE_RULES, shared_units.FIGURE_RULES),
        *money.RULES,
        *quantities.RULES,
    ],
    words=[*_SAY.bind(addresses.RULES), *money.RULES, *_SAY.bind(shared_signs.WORD_RULES)],
    signs=_SAY.bind(signs.RULES, shared_signs.RULES),
)
