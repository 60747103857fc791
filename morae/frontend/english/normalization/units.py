"""Units of measure, as they are read after a number."""

import unicodedata

from morae.frontend.english.normalization.surroundings import CUES
from morae.frontend.tables import read_mapping

_UNITS = read_mapping("english/data/normalization/units.tsv")
_ANY_CASE = {name.lower(): words for name, words in reversed(_UNITS.items()) if len(name) > 1}
_ANY_CASE |= {"mw": "megawatt"}
_TAKES_S = CUES["unit_with_s"]
# As capitals, these are more often something else: "5 MS", "in 2020 MA".
_CASE_MATTERS = CUES["lower_case_unit"]
_PERIODS = CUES["after_per"]
_POWERS = {"2": "square", "3": "cubic"}
_LENGTHS = ("mm", "cm", "m", "km", "in", "ft", "yd", "mi")
_PLURALS = read_mapping("english/data/normalization/plurals.tsv")
_NAME = r"[A-Za-zµμΩΩ]{1,6}[²³23]?"
UNIT = (
    rf"(?:(?:sq|cu|fl)\.? ?)?(?:[°º] ?[CF]\b|[%‰°º¢$€£¥℃℉\u3380-\u33df]|{_NAME})"
    rf"(?:/{_NAME})?(?![^\W_]|[À-ſ]|'[a-z])"
)


def say_unit(written: str, plural: bool) -> str | None:
    """None unless `written` is a unit, such as `kg`, `m/s²` or `sq ft`."""
    written = unicodedata.normalize("NFKC", written.replace("º", "°")).replace("∕", "/")
    top, slash, bottom = written.partition("/")
    words = _simple(top.replace(" ", "").replace(".", ""), plural)
    if words and slash:
        below = per(bottom)
        return below and f"{words} {below}"
    return words


def per(written: str) -> str | None:
    """The wording of a slash and the unit after it."""
    written = unicodedata.normalize("NFKC", written)
    if written == "s2":
        return "per second squared"
    words = written if written in _PERIODS else _simple(written, plural=False)
    return words and f"per {words}"


def _simple(name: str, plural: bool) -> str | None:
    for prefix, word in (("sq", "square"), ("cu", "cubic"), ("fl", "fluid")):
        if name.startswith(prefix) and (words := _simple(name[2:], plural)):
            return f"{word} {words}"
    if name[-1:] in _POWERS and name[:-1] in _LENGTHS:
        return f"{_POWERS[name[-1]]} {_simple(name[:-1], plural)}"
    key = name.lower()[:-1] if name.lower() in _TAKES_S else name.lower()
    loose = name.lower() in _TAKES_S or key not in _CASE_MATTERS
    words = _UNITS.get(name) or (_ANY_CASE.get(key) if loose else None)
    return pluralize(words) if words and plural else words


def pluralize(unit: str) -> str:
    if unit.startswith("per") or unit.endswith(("hertz", "kelvin", "I", "C")):
        return unit
    if unit.startswith("degree") or " per " in unit:
        return unit.replace(" ", "s ", 1) if " " in unit else unit + "s"
    head, space, last = unit.rpartition(" ")
    return head + space + _PLURALS.get(last, last + "s")
