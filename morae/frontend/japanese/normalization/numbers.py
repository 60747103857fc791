"""Digits by name. Whole numbers and their counters are left to Open JTalk."""

import re
from collections.abc import Iterator

from morae.frontend.japanese.phones import moras_of
from morae.frontend.japanese.tokens import Fixed
from morae.frontend.normalization.verbalizer import PAUSE

DIGIT_NAMES = ("ゼロ", "イチ", "ニー", "サン", "ヨン", "ゴー", "ロク", "ナナ", "ハチ", "キュー")
_FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


def digits(figures: str) -> str:
    """In a wording, full-width digits are said one by one. Cleaned text has none of its own."""
    return figures.translate(_FULL_WIDTH)


def named_digits(figures: str) -> Iterator[Fixed]:
    """In pairs, each with its accent on the second digit, as telephone numbers are said."""
    for pair in re.findall("..?", figures):
        names = [DIGIT_NAMES[int(digit)] for digit in pair]
        accent = len(moras_of("".join(names[:-1]))) + 1
        yield Fixed("".join(str(int(digit)) for digit in pair), "".join(names), accent)


def telephone(written: str) -> str:
    """Digit by digit, with a pause between groups."""
    groups = map(digits, re.findall("[0-9]+", written))
    return "プラス" * written.startswith("+") + f" {PAUSE} ".join(groups)


def fraction(numerator: int, denominator: int) -> str:
    return f"{denominator}分の{numerator}"
