"""The parts of a book that are the publisher's and not the author's, where the book says so."""

import re
from collections.abc import Iterator, Sequence

from morae.frontend.documents.outline import Outline
from morae.frontend.documents.plain_headings import LONGEST_HEADING

Stretch = tuple[int, int, str]
"""A start and an end in the source, and a name for what lies between."""

CONTENTS = "Contents"
_MARKS = {
    "toc": CONTENTS,
    "copyright-page": "Copyright",
    "colophon": "Colophon",
    "imprint": "Imprint",
}
_MARKED = re.compile(r"""<(\w+)\s[^<>]*>""")
_TYPES = re.compile(r"""\s(?:epub:type|role)\s*=\s*["']([^"']*)""")
_GUTENBERG = re.compile(
    r"(?i)\*\*\* ?(START|END) OF TH(?:E|IS) PROJECT GUTENBERG E(?:BOOK|TEXT)[^*]{0,400}\*\*\*"
    r"|\*(END)\*\W?THE SMALL PRINT!.{0,100}?\*END\*"
)
_PRODUCERS = re.compile(
    r"\s*(?:Produced|E-?text prepared|Transcribed) by (?:(?!\n\s*\n)[^<]){1,400}(?=\n\s*\n|<)"
)
_FAREWELL = re.compile(r"(?im)(?:^|(?<=>))[ \t]*End of (?:the |this )?Project Gutenberg")
_CONTENTS_HEADING = re.compile(
    r"(?i)(?:table of )?contents[.:]?|目\s*[次录錄]|الفهرس|(?:فهرس )?المحتويات"
)
_MOST_ENTRIES = 500


def publishers_stretches(source: str, outline: Outline) -> list[Stretch]:
    """Those that markup, Project Gutenberg's lines or a heading of contents set apart."""
    return [*_gutenbergs(source), *_marked(source), *_contents(outline)]


def _marked(source: str) -> Iterator[Stretch]:
    """Elements with EPUB's types or ARIA's roles."""
    done = 0
    for tag in _MARKED.finditer(source):
        types = " ".join(_TYPES.findall(tag[0])).replace("doc-", "").split()
        names = [_MARKS[each] for each in types if each in _MARKS]
        if not names or tag.start() < done or tag[0].endswith("/>"):
            continue
        depth, done = 1, len(source)
        for other in re.compile(rf"<(/?){tag[1]}\b[^<>]*(?<!/)>").finditer(source, tag.end()):
            if not (depth := depth + (-1 if other[1] else 1)):
                yield tag.start(), (done := other.end()), names[0]
                break


def _gutenbergs(source: str) -> Iterator[Stretch]:
    """All that lies outside the lines that start and end a book, of which a file may have many."""
    outside: int | None = 0
    for line in _GUTENBERG.finditer(source):
        if (line[1] or "").upper() == "END":
            farewell = _FAREWELL.search(source, max(line.start() - 600, 0), line.start())
            outside = (farewell or line).start()
        elif outside == 0 or (line[1] and outside):
            if not line[1] and line.start() > len(source) // 2:  # small print may also come last
                break
            end = (_PRODUCERS.match(source, line.end()) or line).end()
            yield outside or 0, end, "Project Gutenberg's header"
            outside = None
    if outside:
        yield outside, len(source), "Project Gutenberg's licence"


def _contents(outline: Outline) -> Iterator[Stretch]:
    """The first heading of contents, with the lines below it that come again as headings."""
    lines, texts = outline.lines, outline.texts
    first = next(
        (i for i, text in enumerate(texts) if _CONTENTS_HEADING.fullmatch(text)), len(lines)
    )
    keys = {
        i: _key(texts[i]) for i in range(first, len(lines)) if len(texts[i]) <= 2 * LONGEST_HEADING
    }
    last_places = {key: index for index, key in keys.items()}
    headings = [index for index in keys if lines[index].level]
    last = first
    for index in range(first + 1, min(first + _MOST_ENTRIES, len(lines))):
        if not (key := keys.get(index)):
            break
        is_repeat = any(_names(keys[each], key) for each in range(first + 1, index)[:3])
        comes_again = last_places[key] > index or any(
            each > index and _names(key, keys[each]) for each in headings
        )
        if is_repeat or not comes_again:
            break
        last = index
    if last > first + 1:
        yield lines[first].start, lines[last].end, CONTENTS


def _key(text: str) -> tuple[str, ...]:
    """A line's words, without the number of a page."""
    words = re.findall(r"[^\W_]+", text.casefold())
    has_page = len(words) > 1 and words[-1].isdecimal() and words[-2] not in ("chapter", "part")
    return tuple(words[:-1] if has_page else words)


def _names(entry: Sequence[str], heading: Sequence[str]) -> bool:
    """Whether one is the other with more before it or after it."""
    short, long = sorted((entry, heading), key=len)
    return bool(short) and (
        long[: len(short)] == short or long[-len(short) :] == short != long[-1:]
    )
