"""Which parts of a web page are not its article. trafilatura chooses, and never goes online.

It gives back text without places, so each block of the source is looked for in that text.
"""

import re
import unicodedata
import warnings
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from morae.frontend.documents import html_vocabulary as html
from morae.frontend.documents.tags import TagParser
from morae.frontend.normalization.mapped import Mapped

_WINDOW = 16
"""Blocks are looked for in stretches of so many letters."""
_SHORTEST_ARTICLE = 150
_LETTERS_FOR_A_LINK = 3000
"""A long page with fewer links to other pages than this is a book or a paper, and has no menus."""
_BLOCKS = html.PARAGRAPHS | html.LINES | html.CELLS


class Selection(NamedTuple):
    omitted: tuple[int, ...] = ()
    """The start, then the end, of each stretch of the source that is left out."""
    share: float = 0.0
    """How much of the page's text they hold."""
    with_pictures: bool = True
    """On a site, their descriptions mostly repeat a caption or are written for search engines."""


@dataclass
class _Block:
    start: int
    element: str
    in_main: bool
    parts: list[str] = field(default_factory=list)
    letters: str = ""
    is_kept: bool = False


class _Blocks:
    """Is given tags and text, and notes the runs of text between block elements."""

    def __init__(self) -> None:
        self.blocks = [_Block(0, "", False)]
        self.links = 0
        self._in_main = False
        self._inside: list[str] = []
        """The open elements whose text is not the page's."""

    def start(self, name: str, attributes: dict[str, str], place: int) -> None:
        self.links += name == "a" and attributes.get("href", "#")[:1] != "#"
        self._in_main |= name == "main"
        if name in _BLOCKS:
            self._begin(name if name != "br" else self.blocks[-1].element, place)
        elif name in ("math", "noscript", "select", "svg", "template", "title"):
            self._inside.append(name)

    def end(self, name: str, place: int) -> None:
        self._in_main &= name != "main"
        if name in _BLOCKS:
            self._begin("", place)
        elif self._inside[-1:] == [name]:
            self._inside.pop()

    def text(self, text: Mapped) -> None:
        if not self._inside:
            self.blocks[-1].parts.append(text.text)

    def image(self, description: list[Mapped], attributes: dict[str, str], place: int) -> None:
        """A description is kept or left out with the text around it."""

    def style(self, css: str, attributes: dict[str, str]) -> None:
        """Hidden text is left out later."""

    def warn(self, message: str) -> None:
        """The reading itself will warn."""

    def _begin(self, element: str, place: int) -> None:
        self.blocks.append(_Block(place, element, self._in_main))


@lru_cache(maxsize=1)  # a page is read for its language, its chapters and its speech
def selection(page: str) -> Selection:
    parser = TagParser(found := _Blocks())
    parser.feed(page)
    parser.close()
    for block in found.blocks:
        block.letters = _letters("".join(block.parts))
    blocks = [block for block in found.blocks if block.letters]
    total = sum(len(block.letters) for block in blocks)
    if found.links >= max(total / _LETTERS_FOR_A_LINK, 1):
        _keep_article(blocks, page)
    if is_plain := _kept_letters(blocks) < _SHORTEST_ARTICLE:
        if not any(block.in_main for block in blocks):
            return Selection()
        for block in blocks:
            block.is_kept = block.in_main
    _keep_headline(blocks)
    edges: list[int] = []
    is_kept = True
    for block, after in zip(blocks, [*blocks[1:], None], strict=True):
        if is_kept and not block.is_kept:
            edges.append(block.start if edges or block is not blocks[0] else 0)
        if not block.is_kept and (after is None or after.is_kept):
            edges.append(after.start if after else len(page))
        is_kept = block.is_kept
    return Selection(tuple(edges), 1 - _kept_letters(blocks) / total, is_plain)


def _keep_article(blocks: list[_Block], page: str) -> None:
    article = _extracted(page)
    lines = Counter(
        _letters(cell) for line in article.splitlines() for cell in {line, *line.split("|")}
    )
    letters = _letters(article)
    wanted = {window for block in blocks for window in _windows(block.letters)}
    windows = (letters[start : start + _WINDOW] for start in range(len(letters)))
    present = wanted.intersection(windows)
    for block in blocks:
        own = _windows(block.letters)
        block.is_kept = len(own) > 2 and 2 * sum(map(present.__contains__, own)) > len(own)
    # A short line may stand in a menu too, so it must adjoin the article.
    for order in (blocks, blocks[::-1]):
        adjoins = False
        for block in order:
            is_short = len(block.letters) < 3 * _WINDOW
            block.is_kept |= adjoins and is_short and block.letters in lines
            adjoins = block.is_kept or (adjoins and is_short)
    seen: Counter[str] = Counter()
    for block in blocks:
        seen[block.letters] += block.is_kept
        block.is_kept &= seen[block.letters] <= max(lines[block.letters], 1)


def _extracted(page: str) -> str:
    """The stricter setting leaves out more teasers, but now and then the article itself."""
    with warnings.catch_warnings(action="ignore"):  # of proxies, which are never used
        import trafilatura

    strict, usual = (
        trafilatura.extract(page, include_comments=False, favor_precision=is_strict) or ""
        for is_strict in (True, False)
    )
    return strict if 2 * len(strict) > len(usual) else usual


def _keep_headline(blocks: list[_Block]) -> None:
    first = next(index for index, block in enumerate(blocks) if block.is_kept)
    if headlines := [block for block in blocks[: first + 1] if block.element == "h1"]:
        headlines[-1].is_kept = True


def _kept_letters(blocks: list[_Block]) -> int:
    return sum(len(block.letters) for block in blocks if block.is_kept)


def _windows(letters: str) -> list[str]:
    return [letters[end - _WINDOW : end] for end in range(_WINDOW, len(letters) + 1, _WINDOW)]


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFC", text))
