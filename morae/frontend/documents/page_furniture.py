"""What a printed page has besides its text: numbers, running heads and its contents' figures.

A line is left out only if other pages bear it out, since losing text is worse than hearing a head.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from morae.frontend.documents.page_layout import ENDS_SENTENCE, LARGER, SMALLER, Line

_MARGIN = 0.22
"""The share of a page's height, at its top and bottom, in which headers and footers lie."""
_PAGE_NUMBER = re.compile(
    r"(?i)[-–—\[( ]*(?:(?:page|p\.|seite|p[áa]gina|стр\.|第|صفحة) ?)?"
    r"(?:\d{1,4}|(?=[ivxl])(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3}))"
    r"(?: ?(?:/|of|von|sur|de|di|из|من) ?\d{1,4})?(?: ?(?:页|頁|ページ))?[-–—\]) ]*"
)
# What a browser adds when it prints a page: the time and title, and the address and number.
_PRINTED_BY_BROWSER = re.compile(r"[\d/.-]{6,10},? \d\d?:\d\d.*|(?:https?|file):.* \d+/\d+")
_CHAPTER_NUMBER = re.compile(
    r"(?i)(?:chapter|part|kapitel|chapitre|cap[íi]t[uo]lo|глава|अध्याय|الفصل) \d+|第 ?\d+ ?章"
)
_CONTENTS = re.compile(
    r"(?i)(?:table of )?contents|目\s*[次录錄]|(?:ال)?(?:فهرس|محتويات).{0,12}"
    r"|inhalt(?:sverzeichnis)?|table des matières|sommaire|[íi]ndice|sumário|содержание|оглавление"
)
_LISTED_PAGE = re.compile(r"(?<=[^\s.·…])[\s.·…]*+(?<![\da-z])(\d{1,4}|[ivx]{1,5})$")
_MANY_PAGES = 5


def without_furniture(pages: Sequence[list[Line]], body_size: float) -> list[list[Line]]:
    found = _furniture(pages, body_size)
    return list(_without_listed_pages([[x for x in page if x not in found] for page in pages]))


def _furniture(pages: Sequence[list[Line]], body_size: float) -> set[Line]:
    """The page numbers, and what recurs in the margins as it is or with the page's number in it."""
    found = set()
    repeated: dict[Hashable, list[Line]] = defaultdict(list)
    numbered: dict[tuple[int, int], list[Line]] = defaultdict(list)
    folios: list[tuple[int, Line]] = []
    for page in pages:
        for line in dict.fromkeys(_outermost(page)):
            at_top = line.depth < 0.5
            if line.size > LARGER * body_size and len(pages) > 1 and at_top:
                repeated[line.html, round(line.baseline / 8), line.size].append(line)
            elif re.fullmatch("[0-9]{1,4}", line.html):
                folios.append((int(line.html) - line.page, line))
            elif _PAGE_NUMBER.fullmatch(line.html) or _PRINTED_BY_BROWSER.fullmatch(line.html):
                found.add(line)
            else:
                # Alone on its page, a line without a number is the title of a part.
                if not all(each is line or _PAGE_NUMBER.fullmatch(each.html) for each in page):
                    repeated[line.html, at_top].append(line)
                for offset in _offsets(line):
                    numbered[offset, round(line.baseline / 8)].append(line)
    for lines in repeated.values():
        if len({line.page for line in lines}) >= (2 if len(pages) < 7 else 3):
            found.update(lines)
    offsets = Counter(offset for offset, _ in folios)
    for (offset, _), lines in numbered.items():
        if _are_running_heads(lines, body_size, is_borne_out=offsets[offset] > 1):
            found.update(lines)
            offsets[offset] += len(lines)
    for offset, line in folios:
        is_at_edge = abs(line.depth - 0.5) > 0.4 and len(line.html) < 4
        if offsets[offset] > 1 or offset == 1 or (is_at_edge and len(folios) <= len(pages)):
            found.add(line)
    return found


def _offsets(line: Line) -> set[int]:
    """By how much each number in a line exceeds its page's index."""
    numbers = (
        []
        if _CHAPTER_NUMBER.fullmatch(line.html)
        else re.findall(r"(?<!\d)\d{1,4}(?!\d)", line.html)
    )
    return {int(number) - line.page for number in numbers}


def _are_running_heads(lines: list[Line], body_size: float, is_borne_out: bool) -> bool:
    """Whether lines in one place, whose numbers keep step with the pages, are more than chance."""
    wordings = Counter(re.sub(r"\d+", "", line.html).strip() for line in lines)
    if any(ENDS_SENTENCE.search(line.html) and not line.html.isupper() for line in lines):
        # Notes and questions may be numbered one to a page.
        return lines[0].depth < 0.5 and max(wordings.values()) > 1
    if any(count > 1 and re.search(r"\w", words) for words, count in wordings.items()):
        return True
    if not all(line.html[0].isdecimal() or line.html[-1].isdecimal() for line in lines):
        return False
    is_set_apart = all(line.size < SMALLER * body_size or line.html.isupper() for line in lines)
    return len(lines) >= _MANY_PAGES or (is_set_apart and (len(lines) > 1 or is_borne_out))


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


def _without_listed_pages(pages: list[list[Line]]) -> Iterator[list[Line]]:
    """In a table of contents, each line that ends with a page's number ends there instead."""
    in_contents = False
    for page in pages:
        numbers = [_LISTED_PAGE.search(line.html) for line in page]
        listed = [int(number[1]) for number in numbers if number and number[1].isdecimal()]
        is_titled = any(_CONTENTS.fullmatch(line.html) for line in page[:3])
        rising = sum(one <= other for one, other in pairwise(listed))
        in_contents = (is_titled or (in_contents and 2 * len(listed) > len(page))) and (
            rising >= max(0.8 * (len(listed) - 1), 1)
        )
        yield [
            line._replace(html=line.html[: number.start()], is_entry=True)
            if in_contents and number
            else line
            for line, number in zip(page, numbers, strict=True)
        ]
