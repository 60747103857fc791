"""The abbreviations of a postal address: roads, compass points and states."""

import re

from morae.frontend.english.normalization.abbreviations import abbreviations_in, is_name
from morae.frontend.english.normalization.surroundings import CUES, word_after
from morae.frontend.normalization.surroundings import text_after, text_before
from morae.frontend.tables import read_mapping

_STATES = read_mapping("english/data/normalization/states.tsv")
_ROADS, _DIRECTIONS = abbreviations_in("road"), abbreviations_in("direction")
_ALSO_WORDS = ("OR", "IN", "ME", "OH", "HI")
_NAME = r"(?:[A-Z][a-z]+\.?|\d+(?:st|nd|rd|th))"


def say_place(text: str, start: int, end: int) -> str | None:
    """What `text[start:end]` stands for, if it is part of an address."""
    word = text[start:end]
    key = word.lower()
    if not (word in _STATES or key in _ROADS or key in _DIRECTIONS) or word.islower():
        return None
    left, right = text_before(text, start), text_after(text, end)
    if word in _STATES and (state := _state(word, left, right)):
        return state
    numbered = re.search(rf"\d[A-Z]? (?:[NSEW]\.? )?(?:{_NAME} ){{1,3}}$", left)
    named = word.istitle() and key in ("ln", "ct", "pl") and re.search(rf" {_NAME} $", left)
    if key in _ROADS and (numbered or named):
        return _ROADS[key]
    if key in _DIRECTIONS and word.isupper():
        road = re.match(rf"\.? (?:{_NAME} ){{1,2}}([A-Za-z]+)", right)
        names_road = road and CUES.within("road", road[0])
        placed = re.search(r"\d $", left) or CUES.ends("before_place", left) or left.endswith("on ")
        windy = re.search(r"(?i)winds? $", left) or word_after(right, 0).startswith("wind")
        if (names_road and placed) or windy or (len(word) > 1 and CUES.ends("road", left)):
            return _DIRECTIONS[key]
    return None


def _state(code: str, left: str, right: str) -> str | None:
    town = re.search(r"(?:[A-Z][a-z]+\.? ){0,2}([A-Z][a-z]+)(,?) $", left)
    if not town or not is_name(town[1]):
        return None
    if re.match(r" \d{5}\b", right):
        return _STATES[code]
    if not town[2] or (code == "OK" and re.match(r"[?!]| then| I\b", right)):
        return None
    lead = left[: town.start()]
    if code == "MD" and not lead.endswith(("in ", "near ")):
        return None  # a doctor's degree
    placed = CUES.ends("before_place", lead) or CUES.within("road", left)
    if placed or word_after(right, 0) in ("is", "was", "has"):
        return _STATES[code]
    return " ".join(code) if code in _ALSO_WORDS else None


def follows_state(text: str, index: int) -> bool:
    """Whether the name or the code of a state comes just before `text[index]`, as before a ZIP."""
    left = text_before(text, index).rstrip(", ")
    is_code = re.search(r"\b[A-Z]{2}$", left)
    return bool(is_code) or left.lower().endswith(tuple(_STATES.values()))
