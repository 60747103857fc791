"""Finding the headings of a text that has no markup for them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

LONGEST_HEADING = 100
ENDS_SENTENCE = re.compile(r"[.!?。．！？؟…][\"'”’»)」』_*]*\s*$")

_CHAPTER = "Kapitel|Teil|Buch|Chapitre|Partie|Livre|Capítulo|Capitolo|Parte|Libro|Livro"
_CHAPTER += "|Глава|Часть|Книга|अध्याय|भाग"
_CHAPTER += f"|{_CHAPTER.upper()}"
# Ordinals up to the tenth, by their stems, and later ones by their endings.
_NTH = (
    r"(?:erst|zweit|dritt|viert|fünft|sechst|sieb|acht|neunt|\w{0,6}zehnt|elft|zwölft"
    r"|\w{4,12}zigst)\w{1,4}"
    r"|premi[eè]re?|\w{3,9}ième|\w{3,12}[eé]sim[oa]"
    r"|(?:prim|primer|primeir|se[cg][ou]nd|ter[cz](?:ei?r)?|[cq]uart|quint|se[sx]t|s[eé][pt]?tim"
    r"|octav|o[it]tav|noven|non|d[eé]cim)[oa]"
    r"|(?:перв|втор|трет|четв[её]рт|пят|шест|седьм|восьм|девят|десят|\w{2,9}дцат)[аь]я"
    r"|पहला|दूसरा|तीसरा|चौथा|छठा|\S{2,9}वा[ँं]"
)
_NAMED = re.compile(
    r"(?:CHAPTER|Chapter|PART|Part|BOOK|Book) (?:\d+|[IVXLC]+|[A-Z][A-Za-z-]+)\b(?!,? [a-z])"
    rf"|(?:{_CHAPTER}) (?:\d+|[IVXLC]+)\b(?!,? [a-zà-ÿа-яё\u0900-\u097f])"
    rf"|(?:(?:{_CHAPTER}) (?i:{_NTH})|(?![a-zа-я])(?i:(?:{_NTH}|\d\d?\.) (?:{_CHAPTER})))"
    r"(?:\.?$|[.:] | [-–—] )"
    r"|अध्याय[ -]+\d+\b(?! (?:में|के|की|का|से|को|पर))"
    r"|(?i:prolog|epilog|vorwort|pr[óo]logo|ep[íi]logo|préface|épilogue|пролог|эпилог)\.?$"
    r"|第 ?[\d〇零一二三四五六七八九十百千两]+ ?[章回卷部話话](?![^\s:：、].*[。．.])"
    r"|(?:الفصل|الباب) (?:\d|ال)|(?i:prologue|epilogue|preface)\.?$"
)
_NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve".split()
_ROMAN, _HAN = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}, "一二三四五六七八九"
_NUMBERED = re.compile(
    r"(?:(?P<word>[^\W\d_]{3,}) )?"
    rf"(?P<number>[IVXLC]+|\d{{1,3}}|[{_HAN}]?十[{_HAN}]?|[{_HAN}]|(?i:{'|'.join(_NUMBER_WORDS)}))"
    r"(?:\.?|(?:\.-*|:|--|—| [-–—]) ?(?P<title>\S.*))"
)
# With figures, other words are more often those of steps, tables or pages.
_DIVISIONS = frozenset(
    "act canto capitolo capítulo chapitre episode kapitel lesson letter stave volume".split()
)


class _Numbered(NamedTuple):
    line: int
    number: int


def plain_headings(lines: Sequence[str]) -> dict[int, int]:
    """The level of each line that is a heading, by its index.

    A line such as `Chapter 2` is one by itself. `II. The inn` or `2` is one only in a series.
    """
    levels = {
        index: 1
        for index, line in enumerate(lines)
        if len(line) <= LONGEST_HEADING and _NAMED.match(line)
    }
    series: dict[str, list[_Numbered]] = defaultdict(list)
    for index, line in enumerate(lines):
        if index not in levels and (found := _numbered(line, lines[index - 1] if index else "")):
            series[found[0]].append(_Numbered(index, found[1]))
    level = 2 if len(levels) > 2 else 1
    for kind in ("named", "roman", "bare"):
        if headings := list(_in_series(series[kind])):
            levels |= dict.fromkeys(headings, level)
            level += 1
    return levels


def _numbered(line: str, before: str) -> tuple[str, int] | None:
    """The kind of series that a line could belong to, and its number there."""
    if len(line) > LONGEST_HEADING or not (found := _NUMBERED.fullmatch(line)):
        return None
    word, number, title = found.groups(default="")
    if word.islower() or re.search(r"[,;:]$|\b[a-z]{5,}.*\.$", title):
        return None
    if number[0] in _ROMAN and number.isupper():
        return ("roman" if word or title else "bare"), _value(number)
    if word:
        return ("named", _value(number)) if word.lower() in _DIVISIONS else None
    is_page_number = number.isdecimal() and len(before) > 60 and not ENDS_SENTENCE.search(before)
    return None if title or is_page_number or number.islower() else ("bare", _value(number))


def _value(number: str) -> int:
    if number.isdecimal():
        return int(number)
    if number.lower() in _NUMBER_WORDS:
        return _NUMBER_WORDS.index(number.lower()) + 1
    if number[0] in _ROMAN:
        values = [_ROMAN[letter] for letter in number]
        return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))
    tens, ten, ones = number.rpartition("十")
    return 10 * (_HAN.find(tens) + 1) * bool(ten) + (_HAN.find(ones) + 1) * bool(ones)


def _in_series(candidates: Sequence[_Numbered]) -> Iterator[int]:
    """The lines that count up from one and have text between them, as a list's items do not."""
    taken = {each.line for each in candidates}
    runs: list[list[int]] = []
    for line, number in candidates:
        if line + 1 in taken or (line - 1 in taken and number > 1):
            continue
        if number == 1:
            runs.append([line])
        elif runs and number == len(runs[-1]) + 1:
            runs[-1].append(line)
    return (line for run in runs if len(run) > 1 for line in run)


def aozora_headings(source: str) -> Iterator[tuple[int, int]]:
    """The level and the start of each line that has one of Aozora Bunko's notes for a heading."""
    for note in re.finditer(r"［＃[^［］\n]{0,200}([大中小])見出し］", source):
        before = source[max(note.start() - 4 * LONGEST_HEADING, 0) : note.start()]
        yield "大中小".index(note[1]) + 1, note.start() - len(re.split(r"[\r\n]", before)[-1])
