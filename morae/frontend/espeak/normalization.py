"""Putting figures and abbreviations into words, by the tables in `data/normalization`.

`shared.tsv` there explains the tables. A rule looks only a bounded way around what it matches, so
the time taken is linear in the text.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from string import Formatter
from typing import NamedTuple

from morae.frontend.analyzer import Override
from morae.frontend.espeak.cldr import Cldr
from morae.frontend.espeak.language import listings
from morae.frontend.normalization.dates import first_date
from morae.frontend.normalization.roman import roman_value
from morae.frontend.normalization.rules import either
from morae.frontend.normalization.surroundings import text_after, text_before
from morae.frontend.tables import read_rows

_TABLES = Path(__file__).parent / "data/normalization"
_IN_WORD = r"[\w\u0300-\u036f\u0900-\u0963]"
# Not inside a word, a code or an address. An elided word is taken along, as in "l'8 maggio".
_START = re.compile(rf"(?<!{_IN_WORD})(?<!\w[-.,:/@'’])(?:[^\W\d]{{1,6}}['’](?=\w))?(?=\S)")
_END = rf"(?:(?<!{_IN_WORD})|(?!{_IN_WORD}|[-.,:/]\d|[.@]\w))"
_NAME = re.compile(r"\{([a-z_]+)\}")
_WINDOW = 50


class _Rule(NamedTuple):
    pattern: re.Pattern[str]
    wording: str
    before: re.Pattern[str] | None


class Normalizer(Formatter):
    """One language's rules. `format_field` fills in their wordings."""

    def __init__(self, code: str) -> None:
        paths = (_TABLES / f"{name}.tsv" for name in (code.partition("-")[0], "shared"))
        self._rows = [row for path in paths if path.exists() for row in read_rows(path)]
        nouns = {
            symbol: names.split("|")
            for symbols, names, _ in self._of("noun")
            for symbol in symbols.split("|")
        }
        self._cldr = cldr = Cldr(code, listings()[code].script, nouns)
        self._sets = {name: text for name, text, _ in reversed(self._of("set"))} | {
            "cldr_group": re.escape(cldr.group),
            "cldr_symbol": either([*cldr.units, *nouns]),
            "cldr_month": either(cldr.months.values()),
            "cldr_short_month": either(cldr.months.keys() - cldr.months.values()) or "(?!)",
            "end": f"(?!{_IN_WORD})",
        }
        self._compiled: dict[str, list[_Rule]] = {}

    def wordings(self, text: str, first: int, last: int) -> Iterator[tuple[int, int, str]]:
        """The stretches of `text[first:last]` that are not said as written, with their words."""
        for start, end, wording in self._rewritten(text, first, last, ()):
            yield start, end, self._mended("spelling", wording).replace("\xad", "")

    def said_as(self, text: str, override: Override) -> str | None:
        """The words for a stretch whose kind is stated, if a rule for that kind takes all of it."""
        rules = self._rules(override.say_as or "")
        found = self._apply(rules, text, override.start, override.end, (), override.format or "")
        if not found or found[0] < override.end:
            return None
        return self._mended("spelling", found[1]).replace("\xad", "")

    def mended_reading(self, reading: str) -> str:
        """eSpeak NG says a few of the rules' words wrongly."""
        return self._mended("sound", reading)

    def format_field(self, value: str, format_spec: str) -> str:
        """Raises `ValueError` if the value has no such wording, and the rule then passes."""
        form, _, detail = format_spec.partition(" ")
        match form:
            case "":
                return value
            case "figures":
                return str(roman_value(value) or self._amount(value))
            case "count" | "name":
                phrase = self._cldr.counted(self._amount(detail), value)
                return phrase.replace("#", detail if form == "count" else "").strip()
            case "month":
                return self._cldr.months[value]
            case "date":
                if date := first_date(value, detail, "dmy", "ymd", "mdy", "dm", "my", "ym"):
                    return self._cldr.date(date)
                raise ValueError(value)
            case "groups":
                groups = re.findall(r"\d+", value)
                return ", ".join(self._group(group, int(detail)) for group in groups)
        return self._cldr.number(roman_value(value) or int(self._amount(value.rstrip("."))), form)

    def _group(self, digits: str, longest: int) -> str:
        """Leading zeros one by one, and then a number if there are at most `longest` digits."""
        parts = re.findall("0|.+" if len(digits) <= longest else ".", digits)
        return " ".join(self._cldr.number(int(part), "numbering") for part in parts)

    def _amount(self, written: str) -> Decimal:
        match = re.fullmatch(self._expanded(r"({int})(?:[.,](\d+))?"), written)
        if not match:
            raise ValueError(written)
        return Decimal(re.sub(r"\D", "", match[1]) + "." + (match[2] or ""))

    def _rewritten(
        self, text: str, first: int, last: int, used: tuple[_Rule, ...]
    ) -> Iterator[tuple[int, int, str]]:
        done = first
        for opening in _START.finditer(text, first, last):
            start, at = opening.span()
            while start >= done and at < last:
                kinds = ("word",) if text[at].isalpha() else ("first", "figure")
                rules = [rule for kind in kinds for rule in self._rules(kind)]
                if not (found := self._apply(rules, text, at, last, used)):
                    break
                done = found[0]
                yield start, done, text[start:at] + found[1]
                start = at = done  # which may be after a range's hyphen, where nothing else starts

    def _apply(
        self,
        rules: list[_Rule],
        text: str,
        start: int,
        last: int,
        used: tuple[_Rule, ...],
        order: str = "",
    ) -> tuple[int, str] | None:
        """The end of what the first willing rule matches, and its wording, itself rewritten."""
        for rule in rules:
            match = rule.pattern.match(text, start)
            if not match or match.end() > last or rule in used:
                continue
            if rule.before and not rule.before.search(text, max(start - _WINDOW, 0), start):
                continue
            try:
                wording = self.format(
                    rule.wording, match[0], *match.groups(""), **self._sets, order=order
                )
            except ValueError:
                continue
            left = text_before(text, start).rstrip() + " "
            around = f"{left}{wording} {text_after(text, match.end()).lstrip()}"
            inner = self._rewritten(around, len(left), len(left + wording), (*used, rule))
            for first, end, words in reversed(list(inner)):
                wording = f"{wording[: first - len(left)]} {words} {wording[end - len(left) :]}"
            return match.end(), " ".join(wording.split())
        return None

    def _rules(self, kind: str) -> list[_Rule]:
        """Without those that name a set which the language lacks."""
        if kind not in self._compiled:
            self._compiled[kind] = [
                _Rule(
                    re.compile(f"(?:{self._expanded(pattern)}){_END}"),
                    wording,
                    re.compile(rf"(?i)(?<!\w)(?:{self._expanded(before)}) ?$") if before else None,
                )
                for pattern, wording, before in self._of(kind)
                if {*_NAME.findall(pattern + wording + before)} <= {*self._sets, "order"}
            ]
        return self._compiled[kind]

    def _expanded(self, pattern: str) -> str:
        return _NAME.sub(lambda name: f"(?:{self._expanded(self._sets[name[1]])})", pattern)

    def _mended(self, kind: str, text: str) -> str:
        for wrong, right, _ in self._of(kind):
            text = re.sub(wrong, right, text)
        return text

    def _of(self, kind: str) -> list[tuple[str, ...]]:
        return [(*row, "")[1:4] for row in self._rows if row[0] == kind]
