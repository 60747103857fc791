"""What stands beside a place in the text. Only a window is read, which keeps time linear."""

import re

from morae.frontend.tables import read_word_sets

LETTERS = "A-Za-zÀ-ÖØ-öø-ſƠơƯưǍ-ǜȘ-țḀ-ẕẠ-ỹﬀ-ﬆ"
"""The Latin letters that can be read, as the inside of a character class."""
MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august", "september"),
    *("october", "november", "december"),
)
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
CUES = read_word_sets("english/data/normalization/cues.tsv")
LABELS = CUES["label"]
"""Words that a letter or a Roman numeral often follows."""
_WINDOW = 40
_NEXT_WORD = re.compile(r" ?([^\W_]{1,40})")


def text_before(text: str, index: int) -> str:
    return text[max(index - _WINDOW, 0) : index]


def text_after(text: str, index: int) -> str:
    return text[index : index + _WINDOW]


def word_before(text: str, index: int, back: int = 1) -> str:
    """The word `back` places before `index`, with any punctuation that follows it."""
    words = text_before(text, index).split()
    return words[-back].lstrip("\"'“‘([") if len(words) >= back else ""


def word_after(text: str, index: int) -> str:
    """The next word or number, unless punctuation comes first."""
    match = _NEXT_WORD.match(text, index)
    return match[1] if match else ""


def month_named(word: str) -> str | None:
    """The month that a word such as `Sept.` or `June` names."""
    name = word.lower().removesuffix(".")
    if word.islower() and name in ("may", "march", "mar", "august"):
        return None
    if word.endswith(".") and name in MONTHS:
        return None
    return next((m for m in MONTHS if name in (m, m[:3])), "september" if name == "sept" else None)
