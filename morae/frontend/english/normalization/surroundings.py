"""The words beside a place in English text."""

import re

from morae.frontend.english.function_words import KINDS
from morae.frontend.normalization.surroundings import Cues, text_before

LETTERS = "A-Za-zÀ-ÖØ-öø-ſƠơƯưǍ-ǜȘ-țḀ-ẕẠ-ỹﬀ-ﬆ"
"""The Latin letters that can be read, as the inside of a character class."""
MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august", "september"),
    *("october", "november", "december"),
)
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
CUES = Cues("english/data/normalization/cues.tsv", "(?<![a-z])", "(?![a-z])")
LABELS = CUES["label"]
"""Words that a letter or a Roman numeral often follows."""
_NEXT_WORD = re.compile(r" ?([^\W_]{1,40})")


def word_before(text: str, index: int, back: int = 1) -> str:
    """The word `back` places before `index`, with any punctuation that follows it."""
    words = text_before(text, index).split()
    return words[-back].lstrip("\"'“‘([") if len(words) >= back else ""


def word_after(text: str, index: int) -> str:
    """The next word or number, unless punctuation comes first."""
    match = _NEXT_WORD.match(text, index)
    return match[1] if match else ""


def is_plural(word: str) -> bool:
    """Whether a word looks like a plural noun."""
    regular = word.islower() and word.endswith("s") and not word.endswith(("ss", "us", "is"))
    return word in CUES["irregular_plural"] or (regular and len(word) > 2 and word not in KINDS)


def month_named(word: str) -> str | None:
    """The month that a word such as `Sept.` or `June` names."""
    name = word.lower().removesuffix(".")
    if word.islower() and name in ("may", "march", "mar", "august"):
        return None
    if word.endswith(".") and name in MONTHS:
        return None
    return next((m for m in MONTHS if name in (m, m[:3])), "september" if name == "sept" else None)
