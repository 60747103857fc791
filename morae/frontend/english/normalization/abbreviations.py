"""Abbreviations: what they stand for, and whether their full stop ends a sentence."""

import re

from morae.frontend.english.function_words import KINDS
from morae.frontend.english.normalization.surroundings import (
    CUES,
    LABELS,
    MONTHS,
    WEEKDAYS,
    month_named,
    word_after,
    word_before,
)
from morae.frontend.normalization.surroundings import text_after, text_before
from morae.frontend.tables import read_rows


def abbreviations_in(place: str) -> dict[str, str]:
    """The wordings of the abbreviations that are expanded in one kind of place."""
    rows = read_rows("english/data/normalization/abbreviations.tsv")
    return {short: wording for short, wording, where in rows if where == place}


_TITLES = abbreviations_in("title")
# Words or names in their own right, unless a full stop and a name follow.
_DOTTED_TITLES = abbreviations_in("dotted_title")
_BEFORE_NUMBER = abbreviations_in("before_number")
_ANYWHERE = abbreviations_in("anywhere")
_WITH_STOP = abbreviations_in("dotted")
_DAYS = abbreviations_in("day")
_SHORT_MONTHS = {month[:3] for month in MONTHS} - {"may"} | {"sept"}
_TITLE_OR_ROAD = {"st": ("saint", "street"), "dr": ("doctor", "drive")}
_UNITS = CUES["dotted_unit"]
_NEVER_LAST = CUES["never_last"]
_OPENERS = CUES["opener"].union(KINDS)
_SAYING = CUES["before_plain_no"]
_ANY_CAPITALS = CUES["abbreviated_in_capitals"]
_ZONES = ("eastern", "central", "mountain", "pacific", "local")
_NOT_ROADS = frozenset([*MONTHS, *WEEKDAYS, "mount", "port", "fort", "lake", "east", "west"])

ABBREVIATIONS = frozenset().union(
    _TITLES,
    _DOTTED_TITLES,
    _BEFORE_NUMBER,
    _ANYWHERE,
    _WITH_STOP,
    _DAYS,
    _SHORT_MONTHS,
    _TITLE_OR_ROAD,
)
"""Every word, in lower case, that `expand` may have an answer for."""


def expand(text: str, start: int, end: int) -> str | None:
    """What `text[start:end]` stands for, if it is an abbreviation there."""
    word = text[start:end]
    key, dotted = word.lower(), text.startswith(".", end)
    following, previous = word_after(text, end + dotted), word_before(text, start)
    named = word[0].isupper() and is_name(following)
    initials = word.isupper() and not dotted and not (following.isupper() and len(following) > 2)
    if key in _TITLE_OR_ROAD and not initials:
        return _TITLE_OR_ROAD[key][_is_road(text, start, end + dotted)]
    if key in _TITLES and (
        word.istitle() or (dotted and named) or (key in ("mr", "mrs") and not initials)
    ):
        return _TITLES[key]
    if key in _DOTTED_TITLES and dotted and named:
        return _DOTTED_TITLES[key]
    if key in _BEFORE_NUMBER and following[:1].isdigit():
        if dotted and _counts(word, previous):
            return _BEFORE_NUMBER[key]
        if key in ("vol", "pp", "ext", "apt", "tel", "ste", "rm") or word == "Fig":
            return _BEFORE_NUMBER[key]
    if key in _SHORT_MONTHS and (following[:1].isdigit() or previous[:1].isdigit()):
        return month_named(word)
    timed = previous.lower() in ("in", "since", "until") or (dotted and key not in ("jan", "jun"))
    if key in _SHORT_MONTHS and word.istitle() and timed:
        return month_named(word)
    if key in _DAYS and word.istitle():
        ahead = word_after(text, end + dotted + text.startswith(",", end + dotted))
        dated = ahead[:1].isdigit() or month_named(ahead) or text.startswith(("-", "–"), end)
        placed = previous.lower() in CUES["before_day"] or following in CUES["after_day"]
        placed = placed or (key != "sun" and previous.islower())
        if (
            dated
            or key not in ("sat", "sun", "wed")
            or (placed and previous.lower() != "the" and not is_name(following))
        ):
            return _DAYS[key]
    if key in _ANYWHERE and (key in _ANY_CAPITALS or not word.isupper() or len(word) > 3):
        return _ANYWHERE[key]
    if key in CUES["size_word"] and previous[-1:].isnumeric():
        return _WITH_STOP[key]
    if key in _WITH_STOP and (word == "Ave" or (dotted and not word.isupper())):
        return _WITH_STOP[key]
    return None


def ends_sentence(text: str, dot: int) -> bool:
    """Whether the full stop at `text[dot]` ends a sentence."""
    after = text_after(text, dot + 1).lstrip("\"'”’)] \t\r\n“‘([")
    if not after:
        return True
    before = text_before(text, dot)
    if before.endswith(".") or after.startswith("."):
        return after[0].isupper()
    if dot <= 2 and before.isdigit():
        return False  # the number of an item in a list
    if re.search(r"\d[ls]$", before) and re.match(r"1?\d½?[sd]\b", after):
        return False  # pounds, shillings and pence
    word = re.split(r"[^\w.']|\d|\.\.|(?<!\w)'", before)[-1].lstrip(".")
    start, key = dot - len(word), word.lower()
    following = word_after(after, 0)
    opens = following[:1].isupper() and not is_name(following) and after[1:2] != "."
    previous = word_before(text, start)
    if key in _NEVER_LAST and word != "V":
        return False
    if key in _UNITS and (previous[-1:].isnumeric() or previous == "sq."):
        return following[:1].isupper()
    if len(word) == 1 and word.isupper():
        attached = text[start - 1 : start].isdigit() or text[start - 1 : start] == "°"
        alone = attached or (word == "I" and not is_name(previous)) or previous.lower() in LABELS
        return opens or (alone and following[:1].isupper())
    if re.fullmatch(r"(?:[a-z]{1,2}\.)+[a-z]", key) or (key, previous) == ("al", "et"):
        clock = key in ("a.m", "p.m") and following.istitle()
        return opens or (clock and following.lower() not in (*WEEKDAYS, *_ZONES))
    if key not in ABBREVIATIONS or key == "ok" or expand(text, start, dot) is None:
        return after[0] not in ",;:"
    if key in _TITLE_OR_ROAD:
        return following.istitle() and _is_road(text, start, dot + 1)
    if key in _TITLES or (key in _DOTTED_TITLES and word[0].isupper()):
        return False
    return opens or (key == "etc" and following[:1].isupper())


def is_name(word: str) -> bool:
    """Whether a word has a capital, and is not one that often opens a sentence."""
    return word[:1].isupper() and word.lower() not in _OPENERS


def _counts(word: str, previous: str) -> bool:
    """Whether a word before a number labels it, unlike that in "He said no. 20 others agreed"."""
    if len(word) == 1:
        return word.islower()
    if previous[-1:].isdigit() and word.islower():
        return False
    return word[0].isupper() or word not in ("no", "art", "fig", "max") or previous not in _SAYING


def _is_road(text: str, start: int, end: int) -> bool:
    """Whether "St." or "Dr." follows a road's name, rather than coming before a person's."""
    previous, following = word_before(text, start), word_after(text, end)
    if previous[:1].isdigit() and previous[-2:].lower() in ("st", "nd", "rd", "th"):
        return True
    if not (is_name(previous) and previous.isalpha()):
        return text[start] in "Ss" and not following[:1].isalpha()
    if not is_name(following):
        return True
    lead = word_before(text, start, 2).lower()
    addressed = lead.isdigit() or lead in ("on", "along", "down")
    return addressed and previous.lower() not in _NOT_ROADS
