"""The lines on one page of a PDF, from the places and sizes of its characters."""

import ctypes
import math
import re
import statistics
import unicodedata
from bisect import bisect
from collections.abc import Iterator
from html import escape
from itertools import pairwise
from typing import NamedTuple

from pypdfium2 import PdfTextPage, raw

from morae.frontend.documents.page_layout import Line
from morae.frontend.documents.pdf_columns import Character, vertical_lines

# PDFium ends a line wherever the baseline moves, and gives these two for a hyphen that ends one.
_FRAGMENT = re.compile(r"[^\s\x02\ufffe][^\r\n\x02\ufffe]*[\x02\ufffe]?")
_MAYBE_RAISED = re.compile(r"(?<!\d)(?:\d+(?:[,–-]\d+)*|[*∗†‡]+)")
_LAST_MARK = re.compile(r"(?:(?<=\S)\s++|(?<![\d\s]))(\d{1,3}|[*∗†‡])$")
_ARABIC_LETTERS = "\u0620-\u064a\u066e-\u06d3\ufb50-\ufdff\ufe80-\ufefc"
_ARABIC = re.compile(f"[{_ARABIC_LETTERS}]")
_ARABIC_RUN = re.compile(f"[{_ARABIC_LETTERS}](?:[^\\dA-Za-z]*[{_ARABIC_LETTERS}])?")
_LEFT_TO_RIGHT_RUN = re.compile(r"[A-Za-z\d]+(?:(?:[.,:/@_-]+|(?<=[A-Za-z]) +)[A-Za-z\d]+)*")
_WIDE_PAIR = re.compile("[\u3041-\u9fff]\\s*+(?=[\u3041-\u9fff])")
_WORD_END = re.compile("[A-Za-z] [A-Za-z]")
_SPACE_WIDTH = 0.12  # the least, in units of the font's size


class _Glyph(NamedTuple):
    """A character's origin, measured along and across its line."""

    x: float
    y: float
    size: float
    angle: int


class _Letter(NamedTuple):
    left: float
    right: float
    origin: float
    text: str
    """With its marks."""


def lines_of(page: PdfTextPage, number: int, box: tuple[float, ...]) -> list[Line]:
    """`number` counts pages from 0, and `box` is the page's left, bottom, right and top."""
    characters = _Characters(page)
    if characters.is_vertical():
        return vertical_lines(list(characters.placed()), number, box)
    lines = [characters.line(row, number, box) for row in characters.rows()]
    # A stamp along the margin runs across the direction of the text.
    usual = statistics.mode(line.angle for line in lines) if lines else 0
    is_stamped = sum(line.angle != usual for line in lines) == 1 and len(lines) > 4
    return [line for line in lines if line.html and (line.angle == usual or not is_stamped)]


class _Characters:
    def __init__(self, page: PdfTextPage) -> None:
        self._page = page.raw
        codes = (raw.FPDFText_GetUnicode(page.raw, index) for index in range(page.count_chars()))
        self._text = "".join(chr(code) if 0 < code < 0x110000 else " " for code in codes)

    def is_vertical(self) -> bool:
        """Whether most Han characters and kana stand upright, each under the one before."""
        pairs = [pair.span() for pair in _WIDE_PAIR.finditer(self._text)]
        steps = [map(self._glyph, pair) for pair in pairs[:: len(pairs) // 20 + 1]]
        downwards = [
            not one.angle and abs(one.x - other.x) < one.size / 4 < one.y - other.y
            for one, other in steps
        ]
        return len(pairs) > 3 and 2 * sum(downwards) > len(downwards)

    def placed(self) -> Iterator[Character]:
        for index, char in enumerate(self._text):
            is_second_half = "\udc00" <= char <= "\udfff"
            if not (char in "\r\n" or is_second_half) and not raw.FPDFText_IsGenerated(
                self._page, index
            ):
                x, y = (sum(self._extent(index, angle)) / 2 for angle in (0, 90))
                whole = _paired(self._text[index : index + 2])[0]
                ends_word = _WORD_END.match(self._text, index) and raw.FPDFText_IsGenerated(
                    self._page, index + 1
                )
                yield Character(whole + " " * bool(ends_word), x, y, self._glyph(index).size)

    def rows(self) -> list[list[range]]:
        """The fragments of each line, which its raised figures and vowel marks belong to."""
        rows: list[list[range]] = []
        last = None
        for fragment in self._fragments():
            glyph = self._typical(fragment)
            is_word = any(self._text[index].isalnum() for index in fragment)
            reach = max(glyph.size, last.size) * (0.6 if is_word else 0.9) if last else 0
            if last and glyph.angle == last.angle and abs(glyph.y - last.y) < reach:
                rows[-1].append(fragment)
                last = glyph if is_word and glyph.size > last.size else last
            else:
                rows.append([fragment])
                last = glyph
        return rows

    def _fragments(self) -> Iterator[range]:
        """On a page of short lines, PDFium may run them all together."""
        for match in _FRAGMENT.finditer(self._text):
            start, end = match.start(), match.start() + len(match[0].rstrip())
            first = self._glyph(start)
            if abs(first.y - self._glyph(end - 1).y) > first.size:
                for gap in re.compile(r"\s+").finditer(self._text, start, end):
                    if abs((glyph := self._glyph(gap.end())).y - first.y) > 0.9 * first.size:
                        yield range(start, gap.start())
                        start, first = gap.end(), glyph
            yield range(start, end)

    def _with_marks_in_place(self, row: list[range], typical: _Glyph) -> list[range]:
        """A raised mark may be stored after its line, wherever in the line it stands."""
        *rest, last = row
        last_word = _LAST_MARK.search(self._text, last.start, last.stop)
        if not last_word or not self._is_raised(last_word.start(1), typical):
            return row
        mark = range(*last_word.span(1))
        rest += filter(None, [range(last.start, last_word.start())])
        place = self._glyph(mark.start).x - _SPACE_WIDTH * typical.size
        for number, fragment in enumerate(rest):
            words = re.compile(r"(?<=\S)\s+|(?<=[^ -~])|(?=[,.;:])").finditer(
                self._text, fragment.start, fragment.stop
            )
            for gap in words:
                if (
                    fragment.start < gap.start()
                    and gap.end() < fragment.stop
                    and self._glyph(gap.end()).x > place
                ):
                    parts = (
                        range(fragment.start, gap.start()),
                        mark,
                        range(gap.end(), fragment.stop),
                    )
                    return [*rest[:number], *parts, *rest[number + 1 :]]
        return row

    def line(self, row: list[range], number: int, box: tuple[float, ...]) -> Line:
        typical = self._typical(max(row, key=len))
        size, angle = typical.size, typical.angle
        if any(_ARABIC.search(self._text, each.start, each.stop) for each in row):
            ends = [index for each in row for index in each if not self._text[index].isspace()]
            html = _escaped(self._in_reading_order(ends, self._spaces(row), typical))
        else:
            row = self._with_marks_in_place(row, typical)
            ends, html = [row[0][0], row[-1][-1]], self._html(row[0], typical)
            for before, fragment in pairwise(row):
                gap = self._extent(fragment[0], angle)[0] - self._extent(before[-1], angle)[1]
                is_apart = not -size < gap < _SPACE_WIDTH * size
                html += " " * is_apart + self._html(fragment, typical)
        sides = [side for index in ends for side in self._extent(index, angle)]
        heights = [_turned(box[x], box[y], angle)[1] for x in (0, 2) for y in (1, 3)]
        depth = (max(heights) - typical.y) / max(max(heights) - min(heights), 1)
        return Line(html.strip(), number, min(sides), max(sides), -typical.y, depth, size, angle)

    def _html(self, fragment: range, typical: _Glyph) -> str:
        text, html, done = self._text, "", fragment.start
        for mark in _MAYBE_RAISED.finditer(text, fragment.start, fragment.stop):
            if self._is_raised(mark.start(), typical):
                html += f"{_escaped(text[done : mark.start()])}<sup>{mark[0]}</sup>"
                done = mark.end()
        return html + _escaped(text[done : fragment.stop])

    def _is_raised(self, index: int, typical: _Glyph) -> bool:
        glyph = self._glyph(index)
        return glyph.size < 0.9 * typical.size and glyph.y > typical.y + 0.15 * typical.size

    def _spaces(self, row: list[range]) -> list[float]:
        """Where a line has spaces that were typed, and not inferred by PDFium."""
        indices = range(min(each.start for each in row), max(each.stop for each in row))
        spaces = (index for index in indices if self._text[index] == " ")
        typed = (index for index in spaces if not raw.FPDFText_IsGenerated(self._page, index))
        return sorted(self._glyph(index).x + 0.1 for index in typed)

    def _in_reading_order(self, indices: list[int], spaces: list[float], typical: _Glyph) -> str:
        """PDFium gives some Arabic words backwards, so the order is taken from the places."""
        letters = self._letters(indices, typical)
        gaps, typed, reached = {}, set(), letters[0].left
        for number, (before, letter) in enumerate(pairwise(letters), 1):
            reached = max(reached, before.right)
            if letter.left - reached > _SPACE_WIDTH * typical.size:
                gaps[number] = (letter.left - reached) / typical.size
            if bisect(spaces, before.origin) < bisect(spaces, letter.origin):
                typed.add(number)
        # Some fonts leave gaps inside words. If the typed spaces lie at gaps, they tell which.
        if spaces and len(typed.intersection(gaps)) >= 0.8 * len(spaces):
            gaps = {number: gap for number, gap in gaps.items() if number in typed or gap > 0.5}
        shown: list[str] = []
        for number, letter in enumerate(letters):
            shown += [" "] * (number in gaps) + [letter.text]
        bare = "".join(cluster[0] for cluster in shown)
        is_arabic = len(_ARABIC.findall(bare)) >= len(re.findall("[A-Za-z]", bare))
        for run in (_LEFT_TO_RIGHT_RUN if is_arabic else _ARABIC_RUN).finditer(bare):
            shown[slice(*run.span())] = shown[slice(*run.span())][::-1]
        text = "".join(shown[::-1] if is_arabic else shown)
        return re.sub(r"(?<!\S)\)(\S[^()]*)\(", r"(\1)", text)  # brackets are drawn mirrored

    def _letters(self, indices: list[int], typical: _Glyph) -> list[_Letter]:
        """From left to right."""
        marks = [index for index in indices if unicodedata.combining(self._text[index])]
        extents = {index: self._extent(index, typical.angle) for index in indices}
        clusters = {index: self._text[index] for index in reversed(indices) if index not in marks}
        for mark in marks:
            # A browser gives a letter and its marks one origin, and a share each of a mark's box.
            origin = self._glyph(mark).x
            near = [i for i in clusters if abs(i - mark) < 3 and self._glyph(i).x == origin]
            base = min(near or clusters, key=lambda i: abs(sum(extents[i]) - sum(extents[mark])))
            clusters[base] += self._text[mark]
            if near:
                extents[base] = (
                    origin,
                    max(extents[base][1], extents[mark][1]) + 0.08 * typical.size,
                )
        # The letters of a ligature share a place, and in the commonest one lam comes first.
        order = sorted(clusters, key=lambda i: (round(sum(extents[i]), 1), clusters[i][0] == "ل"))
        return [_Letter(*extents[i], self._glyph(i).x, clusters[i]) for i in order]

    def _typical(self, fragment: range) -> _Glyph:
        inked = [index for index in fragment if self._text[index].isalnum()] or fragment
        samples = [self._glyph(inked[len(inked) * quarter // 4]) for quarter in (1, 2, 3)]
        return sorted(samples, key=lambda glyph: glyph.size)[1]

    def _glyph(self, index: int) -> _Glyph:
        x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(1, 0, 0, 1, 0, 0)
        raw.FPDFText_GetCharOrigin(self._page, index, x, y)
        raw.FPDFText_GetMatrix(self._page, index, matrix)
        size = abs(raw.FPDFText_GetFontSize(self._page, index)) * math.hypot(matrix.a, matrix.b)
        angle = 90 * round(math.degrees(math.atan2(matrix.b, matrix.a)) / 90) % 360
        return _Glyph(*_turned(x.value, y.value, angle), round(size, 1) or 1.0, angle)

    def _extent(self, index: int, angle: int) -> tuple[float, float]:
        """Where a character starts and ends along its line."""
        box = raw.FS_RECTF()
        raw.FPDFText_GetLooseCharBox(self._page, index, box)
        one, other = _turned(box.left, box.top, angle)[0], _turned(box.right, box.bottom, angle)[0]
        return min(one, other), max(one, other)


def _turned(x: float, y: float, angle: int) -> tuple[float, float]:
    return {0: (x, y), 90: (y, -x), 180: (-x, -y), 270: (-y, x)}[angle]


def _escaped(text: str) -> str:
    return escape(re.sub("[\x02\ufffe]", "-", _paired(text)), quote=False)


def _paired(text: str) -> str:
    """PDFium gives a rare character as two surrogates."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
