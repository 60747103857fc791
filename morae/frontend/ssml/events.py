"""XML as a series of events with their places in the text. No entity can be declared."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.parsers import expat

from morae.errors import MoraeError
from morae.frontend.limits import MAX_SSML_DEPTH
from morae.frontend.normalization.mapped import Mapped

# Everything is parsed inside an element of our own. There a DOCTYPE is a syntax error, and a
# fragment without <speak>, or several documents in a row, is well formed.
_OPEN, _CLOSE = b"<morae-text>", b"</morae-text>"
_PROLOG = re.compile(r"^\ufeff|<\?xml\s[^<>]*>|<!DOCTYPE\s[^<>\[]*>")
_UNFINISHED_TAG = re.compile(r"<[^<>]{0,1000}\Z")


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    attributes: dict[str, str] | None
    """None for an end tag."""
    place: int
    line: int


class Events:
    def __init__(self) -> None:
        parser = self._parser = expat.ParserCreate("utf-8")
        if hasattr(parser, "SetReparseDeferralEnabled"):
            parser.SetReparseDeferralEnabled(False)
        parser.Parse(_OPEN)
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        self._events: list[Tag | Mapped] = []
        self._open: list[str] = []
        self._held = ""
        self._unread = bytearray()
        self._byte, self._place = len(_OPEN), 0
        """Where `_unread` starts, in the parser's bytes and in the text."""

    def feed(self, text: str, final: bool) -> Iterator[Tag | Mapped]:
        text, self._held = self._held + text, ""
        if not final and (unfinished := _UNFINISHED_TAG.search(text)):
            text, self._held = text[: unfinished.start()], unfinished[0]
        text = _PROLOG.sub(lambda match: re.sub("[^\r\n]", " ", match[0]), text)
        data = text.encode(errors="surrogatepass") + _CLOSE * final
        self._unread += data
        try:
            self._parser.Parse(data, final)
        except expat.ExpatError as error:
            raise MoraeError(f"SSML line {error.lineno}: {self._explain(error)}") from error
        events, self._events = self._events, []
        return iter(events)

    def _explain(self, error: expat.ExpatError) -> str:
        reason = expat.ErrorString(error.code)
        at = max(self._parser.ErrorByteIndex - self._byte, 0)
        near = self._unread[max(at - 12, 0) : at + 24].replace(_CLOSE, b"").decode(errors="ignore")
        if reason == expat.errors.XML_ERROR_TAG_MISMATCH:
            if self._open:
                return f"<{self._open[-1]}> is not closed; add </{self._open[-1]}>"
            return "an end tag has no start tag; remove it"
        if reason == expat.errors.XML_ERROR_UNDEFINED_ENTITY or "<!DOCTYPE" in near:
            return "entities are not resolved; write the character itself, or its number as &#233;"
        return f"not well-formed XML near {near!r}; close each tag, write & as &amp; and < as &lt;"

    def _locate(self) -> int:
        passed = self._parser.CurrentByteIndex - self._byte
        self._place += len(self._unread[:passed].decode())
        self._byte += passed
        del self._unread[:passed]
        return self._place

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._open.append(name)
        line = self._parser.CurrentLineNumber
        if len(self._open) > MAX_SSML_DEPTH:
            raise MoraeError(
                f"SSML line {line}: elements are nested over {MAX_SSML_DEPTH} deep; flatten them"
            )
        self._events.append(Tag(name, attributes, self._locate(), line))

    def _end(self, name: str) -> None:
        if self._open:
            self._open.pop()
            self._events.append(Tag(name, None, self._locate(), self._parser.CurrentLineNumber))

    def _text(self, text: str) -> None:
        place = self._locate()
        reference = re.match(rb"&#?\w+;", self._unread[:64]) if len(text) == 1 else None
        if reference:
            self._events.append(Mapped.standing_for(text, place, place + reference.end()))
        else:
            self._events.append(Mapped.at(text, place))
