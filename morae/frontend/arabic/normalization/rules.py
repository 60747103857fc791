"""The rules for Arabic, in the order in which they are tried."""

from morae.frontend.arabic.normalization import (
    abbreviations,
    dates,
    money,
    numbers,
    quantities,
    signs,
    units,
)
from morae.frontend.arabic.normalization.surroundings import CUES
from morae.frontend.normalization import addresses, codes, ranges
from morae.frontend.normalization import dates as shared_dates
from morae.frontend.normalization import signs as shared_signs
from morae.frontend.normalization import units as shared_units
from morae.frontend.normalization.rules import Rule, RuleBook
from morae.frontend.normalization.verbalizer import Verbalizer

_SAY = Verbalizer(
    cues=CUES,
    signs=signs.SIGNS,
    characters=signs.CHARACTER_NAMES,
    date_order="dmy",
    slash_is_date=True,
    counts=units.counts,
    number=lambda figures: " ".join(numbers.decimal(figures)),
    digits=lambda figures: " ".join(numbers.digits(figures)),
    telephone=lambda written: " ".join(numbers.telephone(written)),
    fraction=lambda top, bottom: " ".join(numbers.fraction(top, bottom)),
    date=dates.date_in_text,
    measure=units.measure,
    per=units.per,
)
RULES = RuleBook(
    figures=[
        *_SAY.bind(addresses.RULES, shared_dates.RULES),
        *dates.RULES,
        *money.RULES,
        quantities.MILLIONS,
        *_SAY.bind(codes.RULES, ranges.FIGURE_RULES, shared_units.FIGURE_RULES),
        *quantities.RULES,
    ],
    words=[*_SAY.bind(addresses.RULES), *money.RULES, *_SAY.bind(shared_signs.WORD_RULES)],
    signs=[*abbreviations.RULES, *signs.RULES, *_SAY.bind(shared_signs.RULES)],
)
ARABIC_WORD_RULES: list[Rule] = [*dates.WORD_RULES, *money.RULES[:1], *abbreviations.RULES]
"""For short words in Arabic letters."""
