"""Wrapping the sentences of an XHTML page in spans, and leaving all else as it is."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morae.frontend.documents.html_vocabulary import PHRASING
from morae.output.captions import is_opening

# Ruby, formulas, drawings and pictures are wrapped whole or not at all.
_MARKUP = re.compile(
    r"<!--.*?(?:-->|\Z)|<((?:\w+:)?(?:ruby|math|svg|picture))(?=[\s>])[^<>]*(?<!/)>"
    r".*?(?:</\1\s*>|\Z)"
    r"""|<(/?)([\w:.-]+)(?:[^<>"']|"[^"]*"|'[^']*')*?(/?)>""",
    re.DOTALL,
)
_QUOTE_ENTITY = r"&(?:[lr][sda]quo|quot|apos|hellip|#82[12]\d|#x20[12][\da-fA-F]|#3[49]);"
_QUOTE_AFTER, _QUOTE_BEFORE = re.compile(_QUOTE_ENTITY), re.compile(_QUOTE_ENTITY + r"\Z")


class Word(NamedTuple):
    start: int
    end: int
    time: float
    """When it begins, in seconds."""


class _Tag(NamedTuple):
    start: int
    end: int
    partner: int | None
    """The index of its start or end tag. It is its own if it has none, and None for a block."""


def with_spans(
    page: str, sentences: Sequence[Sequence[Word]], prefix: str
) -> tuple[str, list[tuple[str, float]]]:
    """The page with its spans, and each span's identifier with the time at which it is reached.

    A sentence gets several spans where one would not nest with the page's own elements.
    """
    tags = _Tags(page)
    clips: list[tuple[str, float]] = []
    parts, done = [], 0
    for index, words in enumerate(sentences):
        limit = sentences[index + 1][0].start if index + 1 < len(sentences) else len(page)
        start, end = tags.widened(words[0].start, words[-1].end, done, limit)
        for first, last in tags.well_nested(start, end):
            word = next((each for each in words if each.end > first and each.start < last), None)
            if word and page[first:last].strip():
                name = f"{prefix}{len(clips) + 1}"
                parts += [page[done:first], f'<span id="{name}">{page[first:last]}</span>']
                # A word that an element cuts in two is heard under its first part.
                clips += [(name, word.time)]
                done = last
    heard = [clip for i, clip in enumerate(clips) if not i or clip[1] > clips[i - 1][1]]
    return "".join([*parts, page[done:]]), heard


class _Tags:
    def __init__(self, page: str) -> None:
        self._page = page
        self._tags: list[_Tag] = []
        opened: list[int] = []
        for index, match in enumerate(_MARKUP.finditer(page)):
            _, closes, name, is_empty = match.groups()
            partner: int | None = index
            if name and name.lower() not in PHRASING:
                partner = None
            elif closes and opened:
                partner = opened.pop()
                self._tags[partner] = self._tags[partner]._replace(partner=index)
            elif name and not is_empty:
                partner = None
                opened.append(index)
            self._tags.append(_Tag(*match.span(), partner))
        self._starts = [tag.start for tag in self._tags]

    def widened(self, start: int, end: int, low: int, high: int) -> tuple[int, int]:
        """A sentence with its punctuation, and with the inline tags that touch it."""
        start, end = max(self._around(start)[0], low), self._around(end - 1)[1]
        page, tags = self._page, self._tags
        while start > low:
            tag = self._at(start - 1)
            if tag is not None and (tags[tag].partner or 0) > tag and tags[tag].start >= low:
                start = tags[tag].start
            elif tag is None and (quote := _QUOTE_BEFORE.search(page, max(start - 8, low), start)):
                start = quote.start()
            elif tag is None and is_opening(page[start - 1]):
                start -= 1
            else:
                break
        while end < high:
            tag = self._at(end)
            if tag is not None and (partner := tags[tag].partner) is not None and partner < tag:
                end = tags[tag].end
            elif tag is None and (quote := _QUOTE_AFTER.match(page, end, high)):
                end = quote.end()
            elif tag is None and unicodedata.category(page[end]) in ("Po", "Pe", "Pf", "Pd"):
                if page[end] == "&":
                    break
                end += 1
            else:
                break
        return start, end

    def well_nested(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        """The longest stretches between two places that a span can hold."""
        inside = range(bisect_left(self._starts, start), bisect_left(self._starts, end))
        blocks = [index for index in inside if self._tags[index].partner is None]
        for index in inside:
            tag = self._tags[index]
            pair = sorted((index, tag.partner or 0))
            holds_block = bisect_left(blocks, pair[0]) != bisect_right(blocks, pair[1])
            if tag.partner is None or tag.partner not in inside or holds_block:
                yield start, tag.start
                start = tag.end
        yield start, end

    def _at(self, place: int) -> int | None:
        index = bisect_right(self._starts, place) - 1
        return index if index >= 0 and place < self._tags[index].end else None

    def _around(self, place: int) -> tuple[int, int]:
        index = self._at(place)
        return (place, place + 1) if index is None else self._tags[index][:2]
