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
    if key in _ROADS and re.search(rf"\d[A-Z]? (?:[NSEW]\.? )?(?:{_NAME} ){{1,3}}$", left):
        return _ROADS[key]
    if key in _DIRECTIONS and word.isupper():
        road = re.match(rf"\.? (?:{_NAME} ){{1,2}}([A-Za-z]+)", right)
        names_road = road and CUES.within("road", road[0])
        numbered = (
            re.search(r"\d $", left) or CUES.ends("before_place", left) or left.endswith("on ")
        )
        windy = re.search(r"(?i)winds? $", left) or word_after(right, 0).startswith("wind")
        if (names_road and numbered) or windy or (len(word) > 1 and CUES.ends("road", left)):
            return _DIRECTIONS[key]
    return None


def _state(code: str, left: str, right: str) -> str | None:
    town = re.search(r"(?:[A-Z][a-z]+\.? ){0,2}([A-Z][a-z]+),? $", left)
    if not town or not is_name(town[1]):
        return None
    lead, has_comma = left[: town.start()], town[0].endswith(", ")
    placed = CUES.ends("before_place", lead) or CUES.within("road", left)
    if re.match(r" \d{5}\b", right) or (has_comma and placed and code not in ("OK", "MD")):
        return _STATES[code]
    if has_comma and placed and (code == "MD" or not right.startswith("?")):
        return _STATES[code] if not lead.endswith(("to ", "from ", "of ")) else None
    return " ".join(code) if has_comma and code in _ALSO_WORDS else None
