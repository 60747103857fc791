"""Amounts of money, with the currency on either side."""

from morae.frontend.arabic.normalization.nouns import dual
from morae.frontend.arabic.normalization.numbers import (
    AMOUNT,
    MOST_DIGITS,
    counted,
    decimal,
    joined,
    plain,
)
from morae.frontend.arabic.normalization.surroundings import END, is_one_of, setting_of
from morae.frontend.arabic.normalization.units import CURRENCIES, read_nouns, say_amount
from morae.frontend.normalization.rules import Match, Rule, either

_HUNDREDTHS = read_nouns("hundredths")
_SIGN = either(CURRENCIES).replace(r"\.", r"\. ?")
_SCALE = rf"(?: (?P<scale>[أا]لف|آلاف|مليون|ملايين|مليار|مليارات|تريليون){END})?"


def _money(match: Match) -> str:
    sign, figures, case = (
        match["sign"].replace(" ", ""),
        plain(match["amount"]),
        setting_of(match).case,
    )
    noun = CURRENCIES[sign]
    whole, _, part = figures.partition(".")
    if scale := match["scale"]:
        is_dual = figures == "2" and is_one_of("scale", scale)
        words = [dual(scale, case, True)] if is_dual else [*decimal(figures, case, True), scale]
        words.append(noun.singular)
    elif len(part) == 2 and sign in _HUNDREDTHS and len(whole) <= MOST_DIGITS:
        sums = ((int(whole), noun), (int(part), _HUNDREDTHS[sign]))
        parts = [counted(count, name, case) for count, name in sums if count]
        words = joined(parts or [counted(0, noun, case)])
    else:
        words = say_amount(figures, noun, case)
    return " ".join(["سَالِبْ"] * bool(match["minus"]) + words)


RULES: list[Rule] = [
    (rf"(?!ج )(?P<sign>{_SIGN}) ?(?P<minus>[-−])?(?P<amount>{AMOUNT}){_SCALE}", _money),
    (rf"(?P<minus>)(?P<amount>{AMOUNT}){_SCALE} ?(?P<sign>{_SIGN}){END}", _money),
]
