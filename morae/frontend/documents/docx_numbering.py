"""The numbers that Word puts before paragraphs, which the file does not hold as text."""

import re
from xml.etree.ElementTree import Element

from morae.frontend.documents.archive import value_of

_LEVELS = 9


class Numbering:
    """Is asked for the label of each numbered paragraph, in order. `root` is numbering.xml."""

    def __init__(self, root: Element) -> None:
        self._lists = {each.get("numId"): each for each in root.findall("num")}
        self._kinds = {each.get("abstractNumId"): each for each in root.findall("abstractNum")}
        self._counts: dict[str | None, dict[int, int]] = {}
        """Lists of one kind count on from one another, unless one is told to start again."""
        self._started: set[tuple[str, int]] = set()

    def label(self, key: str, depth: str | None) -> str:
        """Such as `2.1.` or `(B)`. It is empty for a bullet. Roman numerals are given in digits."""
        level = int(depth) if depth and re.fullmatch("[0-8]", depth) else 0
        if (own := self._lists.get(key)) is None:
            return ""
        kind = value_of(own, "abstractNumId")
        levels = [self._level(own, kind, each) for each in range(_LEVELS)]
        counts = self._counts.setdefault(kind, {})
        restart = value_of(own, f"lvlOverride[@ilvl='{level}']/startOverride")
        if restart and (key, level) not in self._started:
            counts[level] = _number(restart) - 1
        self._started.add((key, level))
        starts = [_number(value_of(each, "start")) for each in levels]
        counts[level] = counts.get(level, starts[level] - 1) + 1
        for deeper in range(level + 1, _LEVELS):
            counts.pop(deeper, None)

        def shown(field: re.Match[str]) -> str:
            index = int(field[1]) - 1
            count, style = counts.get(index, starts[index]), value_of(levels[index], "numFmt") or ""
            is_letter = style.endswith("Letter") and 0 < count <= 26
            return "" if style == "none" else chr(64 + count) if is_letter else str(count)

        if value_of(levels[level], "numFmt") == "bullet":
            return ""
        label = re.sub("%([1-9])", shown, (value_of(levels[level], "lvlText") or "")[:100]).strip()
        return label + "." * label[-1:].isdecimal()

    def _level(self, own: Element, kind: str | None, level: int) -> Element:
        found = own.find(f"lvlOverride[@ilvl='{level}']/lvl")
        if found is None and kind in self._kinds:
            found = self._kinds[kind].find(f"lvl[@ilvl='{level}']")
        return Element("") if found is None else found


def _number(value: str | None) -> int:
    return int(value) if value and re.fullmatch("[0-9]{1,6}", value) else 1
