"""The reader of each text format. Only the one that is needed is imported."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Protocol

from morae.frontend.documents.line_wrapping import LineFlow
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.normalization.mapped import Mapped

if TYPE_CHECKING:
    from morae.frontend.ssml.flow import Flow
    from morae.frontend.ssml.notes import Notes


class Reader(Protocol):
    """Turns source text into a flow: cleaned text with `BREAK` and `PARAGRAPH` in it."""

    @property
    def flow(self) -> "Flow | LineFlow": ...

    @property
    def notes(self) -> "Notes | None":
        """What markup asks for besides the words."""

    @property
    def headings(self) -> Sequence[tuple[int, int]]:
        """The level of each heading so far, and where it starts."""

    def feed(self, text: str, final: bool) -> Mapped:
        """Take the next block of the source, and give as much of the flow as is now certain."""

    def pause(self) -> Mapped:
        """Give what follows from the writer's having paused."""


class PlainReader:
    notes = None
    headings = ()

    def __init__(self, settings: ReaderSettings) -> None:
        self.flow = LineFlow()
        self._flushes = settings.first_clause
        self._fed = 0

    def feed(self, text: str, final: bool) -> Mapped:
        self.flow.add(Mapped.at(text, self._fed))
        self._fed += len(text)
        return self.flow.take(final)

    def pause(self) -> Mapped:
        return self.flow.pause(self._fed, self._flushes)


def reader_for(input_format: str, settings: ReaderSettings, whole: str = "") -> Reader:
    """A reader for one of `TEXT_FORMATS`. `whole` is the text, if all of it is at hand."""
    if input_format == "text":
        return PlainReader(settings)
    if input_format == "ssml":
        from morae.frontend.ssml.parser import SsmlReader

        reader = SsmlReader(settings)
        reader.check(whole)
        return reader
    if input_format in ("html", "page"):
        from morae.frontend.documents.html_reader import HtmlReader

        return HtmlReader(settings, whole, everything=input_format == "page")
    from morae.frontend.documents.markdown_reader import MarkdownReader

    return MarkdownReader(settings, strict=input_format == "auto")


def flows(reader: Reader, text: str, size: int = 4096) -> Iterator[Mapped]:
    """A whole text's flow, in parts. The source is cut at line ends and spaces."""
    start = 0
    while start < len(text):
        stop = start + size
        if stop < len(text):
            stop = (text.rfind("\n", start, stop) + 1) or (text.rfind(" ", start, stop) + 1) or stop
        yield reader.feed(text[start:stop], final=False)
        start = stop
    yield reader.feed("", final=True)
