"""What a document shows, line by line, and the title and author that it states."""

import html
import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from morae.frontend.documents.contents import one_line
from morae.frontend.documents.formats import format_of_text
from morae.frontend.documents.front_matter import FRONT_MATTER
from morae.frontend.documents.line_wrapping import BREAK, wrapping_space
from morae.frontend.documents.mask import ShownText
from morae.frontend.documents.plain_headings import (
    LONGEST_HEADING,
    aozora_headings,
    plain_headings,
)
from morae.frontend.documents.readers import flows, reader_for
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.normalization.cleaning import PARAGRAPH

_RUN = re.compile(f"[^{BREAK}{PARAGRAPH}]+|[{BREAK}{PARAGRAPH}]")
_AOZORA_NOTE = re.compile(
    r"［＃[^［］\n]{0,200}］|｜(?=[^｜\n]{1,20}《)|(?<=[^\s《])《[ぁ-ゖー]{1,30}》"
)
_GUTENBERG = re.compile(r"\*\*\* ?START OF TH(?:E|IS) PROJECT GUTENBERG")


class ShownLine(NamedTuple):
    """A heading, a paragraph, or an item or row of one."""

    start: int
    end: int
    level: int
    """Of a heading, from 1. It is 0 for other text."""
    ends_paragraph: bool


class Outline:
    """The lines of a text that are spoken, with their places in it."""

    def __init__(self, text: str, input_format: str, read_code: bool = False) -> None:
        self._shown = ShownText(text)
        settings = replace(ReaderSettings(read_code).for_trial(), on_markup=self._shown.mask)
        reader = reader_for(format_of_text(text, input_format), settings, text)
        self.lines: list[ShownLine] = []
        is_open = False
        for flow in flows(reader, text):
            for run in _RUN.finditer(flow.text):
                if run[0] in (BREAK, PARAGRAPH):
                    is_open = False
                    if run[0] == PARAGRAPH and self.lines:
                        self.lines[-1] = self.lines[-1]._replace(ends_paragraph=True)
                elif part := flow[slice(*run.span())].strip():
                    start = self.lines.pop().start if is_open else part.starts[0]
                    self.lines.append(ShownLine(start, part.ends[-1], 0, False))
                    is_open = True
        self.texts = [self.text(line.start, line.end).strip() for line in self.lines]
        self._mark_headings(reader.headings or list(aozora_headings(text)))

    def text(self, start: int, end: int) -> str:
        """What the source shows between two places, on one line and with any space at its ends."""
        shown = _AOZORA_NOTE.sub("", self._shown.between(start, end))
        unwrapped = re.sub(
            r"(?<=\S)[^\S\n]*\n[\s>]*(?=\S)",
            lambda gap: wrapping_space(
                shown[max(gap.start() - 2, 0) : gap.start()], shown[gap.end()]
            ),
            shown,
        )
        return re.sub(r"[\s\x00-\x1f\ud800-\udfff\ufffe\uffff]+", " ", unwrapped)

    def title_at(self, index: int) -> str:
        """The heading that starts at a line, with the lines that it goes on over."""
        lines = self.lines[index : index + 3]
        count = next((n for n, line in enumerate(lines, 1) if line.ends_paragraph), len(lines))
        titles = self.texts[index : index + count]
        return (title if len(title := " ".join(titles)) <= LONGEST_HEADING else titles[0])[:200]

    def index_at(self, place: int) -> int:
        """That of the first line which starts at or after a place."""
        return bisect_left(self.lines, place, key=lambda line: line.start)

    def _mark_headings(self, headings: Sequence[tuple[int, int]]) -> None:
        levels = {self.index_at(start): level for level, start in headings}
        for index, level in (levels or plain_headings(self.texts)).items():
            if index < len(self.lines):
                self.lines[index] = self.lines[index]._replace(level=level)


def stated_credits(text: str) -> tuple[str, str]:
    """The title and the author in front matter, Project Gutenberg's header or a page's head."""
    if matter := FRONT_MATTER.match(text):
        patterns = [rf"(?m)^{key} ?[:=] *[\"']?(.*?)[\"']?\s*$" for key in ("title", "author")]
        head = matter[0]
    elif start := _GUTENBERG.search(text, 0, 20_000):
        patterns = [rf"\b{key}(?:</\w+>)?: *([^<\r\n]+)" for key in ("Title", "Author")]
        head = text[: start.start()]
    else:
        patterns = [r"(?is)<title[^<>]*>([^<]*)", r"(?i)<meta\s+name=.author.\s+content=\"([^\"]*)"]
        head = re.split("(?i)<body", text[:200_000])[0] if text.lstrip().startswith("<") else ""
    title, author = (
        one_line(html.unescape(found[1])) if (found := re.search(each, head)) else ""
        for each in patterns
    )
    return title, author
