"""`<say-as>` as the W3C, Polly, Azure and Google write it, in the terms that analyzers know."""

import re
from typing import NamedTuple

from morae.frontend.analyzer import SAY_AS
from morae.frontend.normalization.mapped import Mapped

CENSORED = ("expletive", "bleep")
_SYNONYMS = {
    **dict.fromkeys(("spell-out", "spell", "verbatim", "letters", "alphanumeric"), "characters"),
    **dict.fromkeys(("character", "acronym"), "characters"),
    **dict.fromkeys(("number_digit", "digit"), "digits"),
    **dict.fromkeys(("number", "integer"), "cardinal"),
    "phone": "telephone",
}
# The analyzers know these kinds of text when they see them.
_READ_AS_USUAL = ("currency", "unit", "measure", "address", "name", "interjection", "net", "url")
_CLOCK = re.compile(r"\d+(?::\d+){1,2}")
_MINUTES_AND_SECONDS = re.compile(r"""(\d+)['′](\d+)["″]?""")
_TIME_UNITS = {"h": "h", "m": "min", "s": "s"}


class Interpretation(NamedTuple):
    text: Mapped
    say_as: str | None = None
    """One of `SAY_AS`, or None if the text is read as usual."""
    date_order: str | None = None


def interpreted(text: Mapped, kind: str, layout: str) -> Interpretation | None:
    """How to read an element's text, given `interpret-as` and `format`. None if it is unknown."""
    kind, _, detail = kind.strip().lower().removeprefix("vxml:").partition(":")
    kind, layout = _SYNONYMS.get(kind, kind), (layout or detail).strip().lower()
    if kind == "cardinal" and _SYNONYMS.get(layout, layout) in ("digits", "ordinal", "telephone"):
        kind = _SYNONYMS.get(layout, layout)
    if kind == "date":
        return _date(text, layout)
    if kind == "fraction":
        return Interpretation(text.sub(re.compile(r"(?<=\d)\+(?=\d)"), " "))
    if kind == "time" and (match := _MINUTES_AND_SECONDS.fullmatch(text.text)):
        return _duration(text, list(match.groups()), "ms")
    if kind == "duration":
        figures = text.text.split(":") if _CLOCK.fullmatch(text.text) else []
        return _duration(text, figures, _fields(layout, "hms"))
    if kind in SAY_AS:
        return Interpretation(text, kind)
    return Interpretation(text) if kind in _READ_AS_USUAL else None


def _fields(layout: str, letters: str) -> str:
    """`dd/mm/yyyy` is `dmy`."""
    return "".join(dict.fromkeys(letter for letter in layout if letter in letters))


def _date(text: Mapped, layout: str) -> Interpretation:
    order = _fields(layout, "dmy") or "ymd" * text.text.startswith("?")
    widths = [max(layout.count(field), 2) for field in order]
    if len(text) == sum(widths) + 2 and "y" in order:
        widths[order.index("y")] += 2
    if len(order) > 1 and len(text) == sum(widths) and re.fullmatch(r"[\d?]+", text.text):
        # Figures written without separators. Polly takes question marks for a field left out.
        figures = re.findall("".join(f"(.{{{width}}})" for width in widths), text.text)[0]
        known = {f: each for f, each in zip(order, figures, strict=True) if each.isdecimal()}
        text, order = _reworded(text, "-".join(known.values())), "".join(known)
    return Interpretation(text, "date", order or None)


def _duration(text: Mapped, figures: list[str], fields: str) -> Interpretation:
    if not figures:
        return Interpretation(text)
    fields = fields if len(fields) == len(figures) else "hms"[: len(figures)]
    parts = [f"{int(n)} {_TIME_UNITS[field]}" for n, field in zip(figures, fields, strict=True)]
    spoken = [part for part in parts if not part.startswith("0")] or parts[-1:]
    return Interpretation(_reworded(text, " ".join(spoken)))


def _reworded(text: Mapped, wording: str) -> Mapped:
    return Mapped.standing_for(wording, text.starts[0], text.ends[-1])
