"""The lines of a page that is set vertically, from the places of its characters alone.

PDFium takes such a page for rows, and gives its columns from left to right.
"""

import statistics
from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import NamedTuple

from morae.frontend.documents.page_layout import Line

_RUBY = 0.65
"""Type smaller than this share of the text's is a reading beside it."""


class Character(NamedTuple):
    text: str
    x: float
    y: float
    """The middle of its box, in points from the page's lower left corner."""
    size: float


def vertical_lines(characters: Sequence[Character], page: int, box: Sequence[float]) -> list[Line]:
    """Tier by tier, and from right to left. A tier one character high is a head or a foot."""
    size = statistics.median(each.size for each in characters)
    kept = [e for e in characters if e.size > _RUBY * size or not "ぁ" <= e.text <= "ー"]
    lines = []
    for tier in _clusters(kept, lambda each: -each.y, 1.6 * size):
        if tier[0].y - tier[-1].y < size / 2:
            row = sorted(tier, key=lambda each: each.x)
            depth = (box[3] - row[0].y) / max(box[3] - box[1], 1)
            lines.append(_line(row, page, (row[0].x, row[-1].x), -row[0].y, depth, 0))
            continue
        for column in _clusters(tier, lambda each: -each.x, 0.7 * size):
            # Two digits may stand side by side.
            column.sort(key=lambda each: (-round(each.y), each.x))
            ends = -column[0].y - size / 2, -column[-1].y + size / 2
            lines.append(_line(column, page, ends, -column[0].x, 0.5, 270))
    return [line for line in lines if line.html]


def _clusters(
    characters: Sequence[Character], place: Callable[[Character], float], gap: float
) -> Iterator[list[Character]]:
    cluster: list[Character] = []
    for character in sorted(characters, key=place):
        if cluster and place(character) - place(cluster[-1]) > gap:
            yield cluster
            cluster = []
        cluster.append(character)
    yield cluster


def _line(
    characters: list[Character],
    page: int,
    ends: tuple[float, float],
    baseline: float,
    depth: float,
    angle: int,
) -> Line:
    text = escape("".join(each.text for each in characters).strip(), quote=False)
    size = statistics.median_low(each.size for each in characters)
    return Line(text, page, *ends, baseline, depth, size, angle)
