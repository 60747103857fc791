"""Parsing HTML into tags and text, with the place of each in the source."""

import html
import re
from collections import deque
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import Protocol

from morae.frontend.documents.html_vocabulary import VOID, describes_image
from morae.frontend.normalization.mapped import Mapped

# The parser would resolve references and lose their places, so it never sees an ampersand.
_AMPERSAND = "\ufdd0"
_REFERENCE = re.compile(r"&(?:#\d{1,8}|#[xX][\da-fA-F]{1,7}|[a-zA-Z]\w{1,31});?")
_ALT = re.compile(r"""\salt\s*=\s*(?:"([^"]*)"|'([^']*)')""", re.IGNORECASE)
_CDATA = "<![CDATA["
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


class Listener(Protocol):
    """Is given a text's tags and text in order, however badly they are nested."""

    def start(self, name: str, attributes: dict[str, str], place: int) -> None: ...

    def end(self, name: str, place: int) -> None: ...

    def text(self, text: Mapped) -> None: ...

    def image(self, description: list[Mapped], attributes: dict[str, str], place: int) -> None: ...

    def style(self, css: str, attributes: dict[str, str]) -> None: ...

    def warn(self, message: str) -> None: ...


class TagParser(HTMLParser):
    """Gives the tags and text that it is fed to `elements`. The source starts at `offset`."""

    def __init__(self, elements: Listener, offset: int = 0) -> None:
        super().__init__()
        self._elements = elements
        self._code: tuple[str, dict[str, str]] | None = None
        """The `script` or `style` that is open."""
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
        elif not self._code:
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
        if not self._code:
            self._text(data, self.place)
        elif self._code[0] == "style":
            self._elements.style(data.replace(_AMPERSAND, "&"), self._code[1])

    def handle_starttag(self, tag: str, attrs: _Attributes) -> None:
        attributes = {
            name: html.unescape((value or "").replace(_AMPERSAND, "&")) for name, value in attrs
        }
        self._code = (tag, attributes) if tag in ("script", "style") else None
        if tag == "img":
            self._image(attributes)
        else:
            self._elements.start(_local(tag), attributes, self.place)

    def handle_endtag(self, tag: str) -> None:
        self._code = None
        self._elements.end(_local(tag), self.place)

    def handle_startendtag(self, tag: str, attrs: _Attributes) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in VOID:
            self.handle_endtag(tag)

    def parse_html_declaration(self, i: int) -> int:
        """CDATA is text, and any other `<![…>` is a comment. The inherited method fails on some."""
        if not self.rawdata.startswith("<![", i):
            return super().parse_html_declaration(i)
        if not self.rawdata.startswith(_CDATA, i):
            return self.parse_bogus_comment(i)
        if (end := self.rawdata.find("]]>", i)) < 0:
            return end
        text = self.rawdata[i + len(_CDATA) : end].replace(_AMPERSAND, "&")
        self._elements.text(Mapped.at(text, self.place + len(_CDATA)))
        return end + 3

    def _image(self, attributes: dict[str, str]) -> None:
        alt = _ALT.search(self.get_starttag_text() or "")
        if alt and describes_image(text := alt[alt.lastindex or 0]):
            start = self.place + alt.start(alt.lastindex or 0)
            description = filter(None, unescaped(text.replace(_AMPERSAND, "&"), start))
            self._elements.image(list(description), attributes, self.place)

    def _text(self, text: str, place: int) -> None:
        for piece in unescaped(text.replace(_AMPERSAND, "&"), place):
            self._elements.text(piece)


def _local(tag: str) -> str:
    """XHTML may give the elements of MathML and SVG a prefix."""
    return tag.partition(":")[2] if tag.startswith(("m:", "mml:", "svg:")) else tag
