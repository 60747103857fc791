"""From the lines on printed pages to headings and paragraphs."""

import math
import re
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from morae.frontend.documents.line_wrapping import columns, is_one_word, wrapping_space

_BULLET = re.compile(r"[•‣◦▪■□●○◆◇▶►·\ue000-\uf8ff] ?|[-–*] ")
_NUMBERING = re.compile(r"(?:\d{1,2}[.)]|\(?[a-z]\)|\[\d+\]) |<sup>")
_LEADER = re.compile(r"(?<![.·…])(?<![.·…] )(?: ?[.·…]){5,}+ ?\w{0,5}$")
ENDS_SENTENCE = re.compile(r"[.!?:。！？؟…][\"'”’)」』]*(?:<sup>[^<]*</sup>|\[\d+\])?$")
LARGER, SMALLER = 1.12, 0.92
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
    is_entry: bool = False
    """Whether it ends an entry of a table of contents."""


class Block(NamedTuple):
    element: str
    html: str
    page: int


def body_size_of(pages: Sequence[list[Line]]) -> float:
    sizes: Counter[float] = Counter()
    for line in (line for page in pages for line in page):
        sizes[line.size] += len(line.html)
    return max(sizes, key=sizes.__getitem__)


def blocks_of(pages: Sequence[list[Line]], body_size: float) -> list[Block]:
    """The lines must be in reading order, as they are in nearly every PDF."""
    groups = list(_Paragraphs(pages, body_size))
    words = {word for page in pages for line in page for word in re.findall(r"\w+", line.html)}
    texts = [_joined(group, words) for group in groups]
    larger = {g[0].size for g in groups if g[0].size > LARGER * body_size}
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
        return line.size < SMALLER * self._body_size and line.depth > 0.6

    def _parts(self, group: list[Line], line: Line, near: list[Line]) -> bool:
        """Whether `line` starts a new block after the lines in `group`."""
        last = group[-1]
        step = (line.baseline - last.baseline) / last.size if line.page == last.page else -math.inf
        if last.is_entry or line.is_entry or _LEADER.search(last.html):
            return True
        if not SMALLER < line.size / last.size < 1 / SMALLER:
            return True
        ended = bool(ENDS_SENTENCE.search(last.html))
        if _BULLET.match(line.html) or (_NUMBERING.match(line.html) and ended):
            return True
        goes_on = line.html[:1].islower() and not ended
        if step > 1.25 * self._leading:
            return not (goes_on and (step < 2.6 or len(last.html) > 40))
        if last.size > LARGER * self._body_size:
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
