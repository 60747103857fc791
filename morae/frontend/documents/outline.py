"""What a document shows, line by line, and its division into chapters."""

import html
import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from morae.frontend.documents.document import Chapter, Document, Entry, one_line
from morae.frontend.documents.formats import format_of_text
from morae.frontend.documents.line_wrapping import BREAK, wrapping_space
from morae.frontend.documents.markdown_reader import FRONT_MATTER
from morae.frontend.documents.mask import ShownText
from morae.frontend.documents.readers import flows, reader_for
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.normalization.cleaning import PARAGRAPH

_LONGEST_CHAPTER = 100_000
"""In characters, which is about two hours. A longer one is divided at the next level, and so is one
of a fifth of that which is most of its book."""
_LONGEST_TITLE = 100
_RUN = re.compile(f"[^{BREAK}{PARAGRAPH}]+|[{BREAK}{PARAGRAPH}]")
_PLAIN_HEADING = re.compile(
    r"(?:(?:CHAPTER|Chapter|PART|Part|BOOK|Book) (?:\d+|[IVXLC]+|[A-Z][A-Za-z-]+)\b(?! [a-z])"
    r"|第 ?[\d〇零一二三四五六七八九十百千两]+ ?[章回卷部話话](?![^\s:：、　].*。)"
    r"|(?:الفصل|الباب) (?:\d|ال))|(?i:prologue|epilogue|preface)\.?$"
)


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
        self._mark_headings(reader.headings)

    def text(self, start: int, end: int) -> str:
        """What the source shows between two places, on one line and with any space at its ends."""
        shown = self._shown.between(start, end)
        unwrapped = re.sub(
            r"(?<=\S)[^\S\n]*\n[\s>]*(?=\S)",
            lambda gap: wrapping_space(shown[: gap.start()][-2:], shown[gap.end()]),
            shown,
        )
        return re.sub(r"[\s\x00-\x1f\ud800-\udfff\ufffe\uffff]+", " ", unwrapped)

    def title_at(self, index: int) -> str:
        """The heading that starts at a line, with the lines that it goes on over."""
        lines = [self.lines[index]]
        while not lines[-1].ends_paragraph and len(lines) < 3 and self.lines[index + len(lines) :]:
            lines.append(self.lines[index + len(lines)])
        titles = [self.text(line.start, line.end).strip() for line in lines]
        return (title if len(title := " ".join(titles)) <= _LONGEST_TITLE else titles[0])[:200]

    def _mark_headings(self, headings: Sequence[tuple[int, int]]) -> None:
        lines = self.lines
        for level, start in headings:
            if (index := bisect_left(lines, start, key=lambda line: line.start)) < len(lines):
                lines[index] = lines[index]._replace(level=level)
        for index, line in enumerate([] if headings else lines):
            is_short = line.end - line.start <= _LONGEST_TITLE
            if is_short and _PLAIN_HEADING.match(self.text(line.start, line.end)):
                lines[index] = line._replace(level=1)


def chapters_of(document: Document) -> tuple[Chapter, ...]:
    """Chapters that cover the whole text. Each has something to speak, if the document has."""
    outline = Outline(document.text, document.input_format)
    lines, contents = outline.lines, document.contents
    headings = [Entry(each.level, "", each.start) for each in lines if each.level]
    starts: dict[int, str] = {}  # by the index of the first line
    for entry in _outer(contents if len(contents) > 1 else headings, outline):
        starts[bisect_left(lines, entry.start, key=lambda line: line.start)] = entry.title
    chapters: list[Chapter] = []
    start = 0
    for first, stop in pairwise([*sorted({0, *starts} - {len(lines)}), len(lines)]):
        own = lines[first:stop]
        title = starts.get(first) or (outline.title_at(first) if own[0].level else "")
        is_bare_heading = not starts.get(first) and own[0].level and len(own) == 1
        has_words = any(re.search(r"\w", outline.text(line.start, line.end)) for line in own)
        # A title or a part's heading is heard at the start of the chapter that follows it.
        if has_words and not is_bare_heading:
            numbered = f"{document.title or document.name} {len(chapters) + 1 if chapters else ''}"
            chapters.append(Chapter(title or numbered.strip(), start))
            start = lines[stop].start if stop < len(lines) else 0
    if len(chapters) > 1:
        return tuple(chapters)
    heading = outline.title_at(0) if lines and lines[0].level else ""
    return (Chapter(heading or (chapters[0].title if chapters else document.name), 0),)


def _outer(entries: Sequence[Entry], outline: Outline) -> list[Entry]:
    """The fewest levels of entries that give several chapters, none of them very long."""
    lengths = [0, *accumulate(line.end - line.start for line in outline.lines)]
    chosen: list[Entry] = []
    for level in sorted({max(entry.level, 1) for entry in entries}):
        chosen = [entry for entry in entries if entry.level <= level]
        firsts = {bisect_left(outline.lines, e.start, key=lambda line: line.start) for e in chosen}
        sizes = [lengths[b] - lengths[a] for a, b in pairwise([0, *sorted(firsts), -1])]
        has_peers = sum(max(entry.level, 1) == level for entry in chosen) > 1
        longest = min(_LONGEST_CHAPTER, max(0.7 * lengths[-1], _LONGEST_CHAPTER / 5))
        if len(chosen) > 1 and has_peers and max(sizes) <= longest:
            break
    return chosen


def stated_credits(text: str) -> tuple[str, str]:
    """The title and the author in Markdown's front matter, or in the head of a web page."""
    if matter := FRONT_MATTER.match(text):
        patterns = [rf"(?m)^{key} ?[:=] *[\"']?(.*?)[\"']?\s*$" for key in ("title", "author")]
        head = matter[0]
    else:
        patterns = [r"(?is)<title[^<>]*>(.*?)</", r"(?i)<meta\s+name=.author.\s+content=\"([^\"]*)"]
        head = re.split("(?i)<body", text[:200_000])[0] if text.lstrip().startswith("<") else ""
    title, author = (
        one_line(html.unescape(found[1])) if (found := re.search(each, head)) else ""
        for each in patterns
    )
    return title, author
