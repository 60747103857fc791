"""HTML to a flow of cleaned text, with the place of every character in the source."""

import html
import re
from collections import deque
from collections.abc import Iterator
from html.parser import HTMLParser

from morae.frontend.documents.elements import Elements
from morae.frontend.documents.formats import format_of_text
from morae.frontend.documents.html_vocabulary import VOID, describes_image
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.ssml.flow import Flow

# The parser would resolve references and lose their places, so it never sees an ampersand.
_AMPERSAND = "\ufdd0"
_REFERENCE = re.compile(r"&(?:#\d{1,8}|#[xX][\da-fA-F]{1,7}|[a-zA-Z]\w{1,31});?")
_MAIN = re.compile(r"""<main[\s>]|\srole=["']main["']""", re.IGNORECASE)
_ALT = re.compile(r"""\salt\s*=\s*(?:"([^"]*)"|'([^']*)')""", re.IGNORECASE)
_HEAD = 8192
_Attributes = list[tuple[str, str | None]]


def unescaped(text: str, place: int) -> Iterator[Mapped]:
    """Text that starts at `place`, in pieces: as it stands, or what one reference stands for."""
    done = 0
    for reference in _REFERENCE.finditer(text):
        shown = html.unescape(reference[0])
        if len(shown) <= 2 and shown != reference[0]:
            yield Mapped.at(text[done : reference.start()], place + done)
            yield Mapped.standing_for(shown, place + reference.start(), place + reference.end())
            done = reference.end()
    yield Mapped.at(text[done:], place + done)


class TagParser(HTMLParser):
    """Gives the tags and text that it is fed to `elements`. The source starts at `offset`."""

    def __init__(self, elements: Elements, offset: int = 0) -> None:
        super().__init__()
        self._elements = elements
        self.fed = offset
        self._line_starts = deque([offset])
        self._first_line = 1
        self._waiting = ""

    def feed(self, data: str) -> None:
        self._line_starts.extend(self.fed + each.end() for each in re.finditer("\n", data))
        self.fed += len(data)
        self._waiting += data.replace("&", _AMPERSAND)
        # The parser goes over unfinished markup again each time, and a script may be megabytes.
        if len(self.rawdata) < _HEAD or len(self._waiting) > len(self.rawdata) // 2:
            self._parse()

    def close(self) -> None:
        """A tag that never ends is text. The inherited method takes very long over many such."""
        self._parse()
        if self.rawdata.startswith("<!--"):
            self._elements.warn("a comment is never closed, so the text after it was skipped")
        else:
            self._text(self.rawdata, self.place)

    def _parse(self) -> None:
        waiting, self._waiting = self._waiting, ""
        super().feed(waiting)

    @property
    def place(self) -> int:
        """Where the markup or text that is being parsed starts."""
        line, column = self.getpos()
        while self._first_line < line:
            self._line_starts.popleft()
            self._first_line += 1
        return self._line_starts[0] + column

    def handle_data(self, data: str) -> None:
        self._text(data, self.place)

    def handle_starttag(self, tag: str, attrs: _Attributes) -> None:
        attributes = {
            name: html.unescape((value or "").replace(_AMPERSAND, "&")) for name, value in attrs
        }
        if tag == "img":
            self._image(attributes)
        else:
            self._elements.start(_local(tag), attributes, self.place)

    def handle_endtag(self, tag: str) -> None:
        self._elements.end(_local(tag), self.place)

    def handle_startendtag(self, tag: str, attrs: _Attributes) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in VOID:
            self.handle_endtag(tag)

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """As in a browser, `<![…>` is a comment. The inherited method fails on unknown ones."""
        return self.parse_bogus_comment(i)

    def _image(self, attributes: dict[str, str]) -> None:
        self._elements.start("span", attributes, self.place)
        alt = _ALT.search(self.get_starttag_text() or "")
        if alt and describes_image(text := alt[alt.lastindex or 0]):
            start = self.place + alt.start(alt.lastindex or 0)
            space = " " * (len(text) > 1)  # one letter is a drop capital, and starts a word
            self._elements.text(Mapped.inserted(space, start))
            self._text(text, start)
            self._elements.text(Mapped.inserted(space, start + len(text)))
        self._elements.end("span", self.place)

    def _text(self, text: str, place: int) -> None:
        for piece in unescaped(text.replace(_AMPERSAND, "&"), place):
            self._elements.text(piece)


class HtmlReader:
    """Reads HTML or XHTML in pieces. `whole` is the page, if all of it is at hand."""

    def __init__(self, settings: ReaderSettings, whole: str = "") -> None:
        self.flow = Flow()
        is_page = format_of_text(whole[:_HEAD]) == "html"
        self.elements = Elements(self.flow, settings, is_page, is_page and _has_main(whole))
        self.notes, self.headings = self.elements.notes, self.elements.headings
        self._parser = TagParser(self.elements)

    def feed(self, text: str, final: bool) -> Mapped:
        self._parser.feed(text)
        if final:
            self._parser.close()
            self.elements.finish(self._parser.fed)
        return self.flow.take()

    def pause(self) -> Mapped:
        return Mapped()


def _local(tag: str) -> str:
    """XHTML may give the elements of MathML and SVG a prefix."""
    return tag.partition(":")[2] if tag.startswith(("m:", "mml:", "svg:")) else tag


def _has_main(text: str) -> bool:
    """A `main` that is only named in a script or a comment does not count."""
    inert = r"(?is)<!--.*?(?:-->|\Z)|<(script|template)\b.*?(?:</\1|\Z)"
    return bool(_MAIN.search(text) and _MAIN.search(re.sub(inert, "", text)))
