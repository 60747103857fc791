"""The rules for digits, in the order in which they are tried."""

from morae.frontend.arabic.normalization import dates, quantities
from morae.frontend.arabic.normalization.numbers import digits
from morae.frontend.arabic.normalization.surroundings import Setting
from morae.frontend.normalization.rules import Rule

_TELEPHONE = r"(?:\+|0)\d(?:[- ]?\d){5,13}(?!\d)"


def telephone(text: str) -> list[str]:
    return ["زَائِدْ"] * text.startswith("+") + digits(text)


def figure_rules(setting: Setting) -> list[Rule]:
    return [
        *dates.rules(setting),
        (_TELEPHONE, lambda match: " ".join(telephone(match[0]))),
        *quantities.rules(setting),
    ]
