"""From the lines on printed pages to headings and paragraphs, without headers or page numbers."""

import math
import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from morae.frontend.documents.line_wrapping import columns, is_one_word, wrapping_space

_MARGIN = 0.22
"""The share of a page's height, at its top and bottom, in which headers and footers lie."""
_PAGE_NUMBER = re.compile(
    r"(?i)[-–—\[( ]*(?:(?:page|p\.|第|صفحة) ?)?"
    r"(?:\d{1,4}|(?=[ivxl])(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3}))"
    r"(?: ?(?:/|of|من) ?\d{1,4})?(?: ?(?:页|頁|ページ))?[-–—\]) ]*"
)
# What a browser adds when it prints a page: the time and title, and the address and number.
_PRINTED_BY_BROWSER = re.compile(r"[\d/.-]{6,10},? \d\d?:\d\d.*|(?:https?|file):.* \d+/\d+")
_CHAPTER_NUMBER = re.compile(r"(?i)(?:chapter|part|الفصل) \d+|第 ?\d+ ?章")
_BULLET = re.compile(r"[•‣◦▪■□●○◆◇▶►·\ue000-\uf8ff] ?|[-–*] ")
_NUMBERING = re.compile(r"(?:\d{1,2}[.)]|\(?[a-z]\)|\[\d+\]) |<sup>")
_LEADER = re.compile(r"(?: ?[.·…]){5,} ?\w{0,5}$")
_ENDS_SENTENCE = re.compile(r"[.!?:。！？؟…][\"'”’)」』]*(?:<sup>[^<]*</sup>|\[\d+\])?$")
_LARGER, _SMALLER = 1.12, 0.92
_LONGEST_HEADING = 200


class Line(NamedTuple):
    html: str
    page: int
    left: float
    right: float
    baseline: float
    """In points, growing down the page."""
    depth: float
    """0 at the top of the page and 1 at its bottom."""
    size: float
    angle: int


class Block(NamedTuple):
    element: str
    html: str
    page: int


def blocks_of(pages: Sequence[list[Line]]) -> list[Block]:
    """The lines must be in reading order, as they are in nearly every PDF."""
    sizes: Counter[float] = Counter()
    for line in (line for page in pages for line in page):
        sizes[line.size] += len(line.html)
    body_size = max(sizes, key=sizes.__getitem__)
    furniture = _furniture(pages, body_size)
    pages = [[line for line in page if line not in furniture] for page in pages]
    groups = list(_Paragraphs(pages, body_size))
    words = {word for page in pages for line in page for word in re.findall(r"\w+", line.html)}
    texts = [_joined(group, words) for group in groups]
    larger = {g[0].size for g in groups if g[0].size > _LARGER * body_size}
    levels = {size: min(rank, 6) for rank, size in enumerate(sorted(larger, reverse=True), 1)}
    blocks = []
    for (first, *_), text in zip(groups, texts, strict=True):
        if bullet := _BULLET.match(text):
            blocks.append(Block("li", text[bullet.end() :], first.page))
        elif first.size in levels and len(text) < _LONGEST_HEADING:
            blocks.append(Block(f"h{levels[first.size]}", text, first.page))
        else:
            blocks.append(Block("p", text, first.page))
    return blocks


def _furniture(pages: Sequence[list[Line]], body_size: float) -> set[Line]:
    """The page numbers, and what recurs in the margins as it is or with the page's number in it."""
    found = set()
    recurring: dict[Hashable, list[Line]] = defaultdict(list)
    for page in pages:
        for line in _outermost(page):
            if line.size > _LARGER * body_size and len(pages) > 1 and line.depth < 0.5:
                recurring[line.html, round(line.baseline / 8), line.size].append(line)
            elif _PAGE_NUMBER.fullmatch(line.html) or _PRINTED_BY_BROWSER.fullmatch(line.html):
                found.add(line)
            elif not all(each is line or _PAGE_NUMBER.fullmatch(each.html) for each in page):
                for key in _likenesses(line):
                    recurring[key].append(line)
    for lines in recurring.values():
        if len({line.page for line in lines}) >= (2 if len(pages) < 7 else 3):
            found.update(lines)
    return found


def _outermost(page: list[Line]) -> Iterator[Line]:
    """The lines at the top and bottom that stand apart from the rest."""
    for at_top in (True, False):
        lines = sorted(page, key=lambda line: line.baseline, reverse=not at_top)[:6]
        count = 0
        for index, (line, inner) in enumerate(pairwise([*lines, None])):
            if line is None or abs(line.depth - 0.5) < 0.5 - _MARGIN or index > 3:
                break
            if inner is None or abs(inner.baseline - line.baseline) > 1.7 * line.size:
                count = index + 1
        yield from lines[:count]


def _likenesses(line: Line) -> Iterator[Hashable]:
    at_top = line.depth < 0.5
    yield line.html, at_top
    if _CHAPTER_NUMBER.fullmatch(line.html) or _ENDS_SENTENCE.search(line.html):
        return
    for number in re.finditer(r"(?<!\d)\d{1,4}(?!\d)", line.html):
        is_outermost = number.start() == 0 or number.end() == len(line.html)
        rest = "" if is_outermost else re.sub(r"\d+", "", line.html)
        yield rest, at_top, round(line.baseline / 8), int(number[0]) - line.page


class _Paragraphs:
    """Iterates over the lines of each block."""

    def __init__(self, pages: Sequence[list[Line]], body_size: float) -> None:
        self._pages, self._body_size = pages, body_size
        steps = [
            round((after.baseline - line.baseline) / line.size, 1)
            for page in pages
            for line, after in pairwise(page)
            if line.size == after.size and 0.8 < (after.baseline - line.baseline) / line.size < 3
        ]
        self._leading = min(statistics.multimode(steps), default=1.2)

    def __iter__(self) -> Iterator[list[Line]]:
        """Footnotes wait for the end of a paragraph that runs on to the next page."""
        group: list[Line] = []
        waiting: list[list[Line]] = []
        for page in self._pages:
            count = len(page)
            while count and self._is_note(page[count - 1]):
                count -= 1
            for index, line in enumerate(page[:count]):
                if group and self._parts(group, line, page[max(index - 4, 0) : index + 4]):
                    yield from (group, *waiting)
                    group, waiting = [], []
                group.append(line)
            for index, line in enumerate(page[count:]):
                if not index or self._parts(waiting[-1], line, page[count:]):
                    waiting.append([])
                waiting[-1].append(line)
        yield from filter(None, (group, *waiting))

    def _is_note(self, line: Line) -> bool:
        return line.size < _SMALLER * self._body_size and line.depth > 0.6

    def _parts(self, group: list[Line], line: Line, near: list[Line]) -> bool:
        """Whether `line` starts a new block after the lines in `group`."""
        last = group[-1]
        step = (line.baseline - last.baseline) / last.size if line.page == last.page else -math.inf
        if not _SMALLER < line.size / last.size < 1 / _SMALLER or _LEADER.search(last.html):
            return True
        ended = bool(_ENDS_SENTENCE.search(last.html))
        if _BULLET.match(line.html) or (_NUMBERING.match(line.html) and ended):
            return True
        goes_on = line.html[:1].islower() and not ended
        if step > 1.25 * self._leading:
            return not (goes_on and (step < 2.6 or len(last.html) > 40))
        if last.size > _LARGER * self._body_size:
            return step < 0
        beside = [
            each for each in (*group[-3:], *near) if abs(each.left - last.left) < 5 * last.size
        ]
        width = max(each.right - each.left for each in beside)
        # A wrapped line ends only because the next word does not fit on it.
        per_column = (last.right - last.left) / max(columns(last.html), 1)
        needed = per_column * (min(columns(line.html.split()[0]), 16) + 1)
        spare = width - (last.right - last.left) - needed
        if ended:
            is_indented = step > 0 and 0.7 < (line.left - last.left) / line.size < 5
            return spare > 0.1 * width or (is_indented and len(group) > 1)
        return not goes_on and spare > 0.35 * width and not last.html.endswith((",", "-"))


def _joined(lines: list[Line], words: set[str]) -> str:
    """`words` are those of the whole document, which show that a divided name is one word."""
    text = lines[0].html
    for line in lines[1:]:
        halves = re.search(r"(\w+)-\n(\w+)", f"{text[-40:]}\n{line.html}")
        if halves and (halves[1] + halves[2] in words or is_one_word(text, line.html)):
            text = text[:-1] + line.html
        else:
            text += wrapping_space(text, line.html) + line.html
    return _LEADER.sub("", text)
