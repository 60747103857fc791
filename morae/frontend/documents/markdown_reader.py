"""Markdown to a flow of cleaned text, as it arrives.

Markup is taken out and all else is passed on, so that lists, quotations and wrapped lines are
read as they are in plain text. Blocks are told by their lines, since a sentence must be spoken
before its block has ended.
"""

import re

from morae.frontend.documents.elements import Elements, Heading
from morae.frontend.documents.line_wrapping import BREAK, LineFlow
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped

_LONGEST_BLOCK_LINE = 8192
_LONGEST_WORD = 1000
_EMBEDDED_DATA = re.compile("[!-~]+")
_LINE = re.compile(r"([^\r\n]*)(\r\n|[\r\n]|)")
_BULLET = r"(?:[-*+]|\d{1,9}[.)])[ \t]+"
_PREFIX = rf"[ \t>\ufeff]*+(?:{_BULLET})?"
_ITEM = re.compile(rf"[ \t>]*(?:{_BULLET}|!!! |:[ \t]|\[\^)")
_MAYBE_BLOCK = re.compile(
    rf"{_PREFIX}(?:```|~~~|[#|]|\[[^\]]*(?:\]:|\]?$)|[-:|=+* \t]*$|\d+[.)]?$|!$)"
)
_FENCE = re.compile(rf"{_PREFIX}(`{{3,}}(?=[^`]*$)|~{{3,}})(.*)")
_PLAIN_FENCE = re.compile(r"`{3,5}(?!`).*|~~~ ?\w+\s*")
_HEADING = re.compile(r"[ \t>\ufeff]*(#{1,6})[ \t]+(.*?)(?:[ \t]+#+|[ \t]*\{#[^{}]*\})?[ \t]*")
_UNDERLINE = re.compile(r" {0,3}(?:={3,}|-{3,})[ \t]*")
_ROW = re.compile(r"[ \t>]*\|.*\|[ \t]*")
_ALIGNMENTS = re.compile(r"(?=.*\|)(?=.*-)[-:| \t>]+")
_CELL = re.compile(r"(?:[^|\\`]|\\.?|`[^`]*`|`)+")
_DEFINITION = re.compile(
    r"""[ >]{0,3}\[[^\]^][^\]]*\]:[ \t]*(?:<[^>]*>|\S*[/.#]\w\S*|#)(?:[ \t]+["'(].*["')])?[ \t]*"""
)
_NOTE = re.compile(r" {0,3}\[\^[^\s\]]+\]:[ \t]*")
_FIELD = r"(?:[\w\"'-][\w \"'.-]*[ \t]*[:=].*|[ \t].*|[-#\[\]].*|)\r?\n"
FRONT_MATTER = re.compile(
    rf"\ufeff?(---|\+\+\+)[ \t]*\r?\n(?=[\w-]+ ?[:=]|#)"
    rf"(?:{_FIELD})+?(?:\1|\.\.\.)[ \t]*(?:\r?\n|\Z)"
)
_OPEN_FRONT_MATTER = re.compile(rf"\ufeff?(?:---|\+\+\+)[ \t]*(?:\r?\n(?:{_FIELD})*+.*)?")
_MAYBE_INLINE = re.compile(r"[`*_\[<$\\]|~~|&#?\w+;|(?<!\S)!\Z")


class MarkdownReader:
    """Reads Markdown in pieces. If `strict`, only markup that cannot be anything else counts."""

    def __init__(self, settings: ReaderSettings, strict: bool) -> None:
        self.flow = LineFlow()
        self.elements = Elements(self.flow, settings)
        self.notes, self.headings = self.elements.notes, self.elements.headings
        self._strict = strict
        self._blocks: list[str] = []
        self._unread, self._place = "", 0
        """The source that has not been looked at, and where it starts."""
        self._prose, self._before = "", "\n"
        """The text just before that, whose markup is not yet certain, and the character before."""
        self._in_line = self._in_comment = self._in_table = self._in_list = False
        self._fence = ""
        self._paragraph_start: int | None = None

    def feed(self, text: str, final: bool) -> Mapped:
        self._blocks.append(text)
        if not final and len(text) >= _LONGEST_WORD and _EMBEDDED_DATA.fullmatch(text):
            return Mapped()  # a picture in a link, which is parsed once it is whole
        self._unread += "".join(self._blocks)
        self._blocks.clear()
        if self._place or self._pass_front_matter(final):
            while self._unread and self._step(final):
                pass
        self._read_prose(final)
        if final:
            if self._in_comment:
                self.elements.warn("a comment is never closed, so the text after it was skipped")
            self.elements.finish(self._place)
        self.elements.settle(self._place - len(self._prose))
        return self.flow.take(final)

    def pause(self) -> Mapped:
        if self._in_line or self._unread.strip():
            return Mapped()
        self._read_prose(final=True)
        return self.flow.pause(self._place)

    def _pass_front_matter(self, final: bool) -> bool:
        """Skip any front matter. False if more must arrive before that can be told."""
        if not self._unread.startswith(("---", "+++", "\ufeff")):
            return True
        matter = FRONT_MATTER.match(self._unread)
        if matter and (final or matter[0].endswith("\n")):
            # A chat model's answer may start with a rule and a line such as "Note: …".
            if not (self._strict and matter[0][matter.end(1) :].lstrip()[0].isupper()):
                self._take(matter.end())
            return True
        may_go_on = not final and len(self._unread) < 8 * _LONGEST_BLOCK_LINE
        return not (may_go_on and _OPEN_FRONT_MATTER.fullmatch(self._unread))

    def _take(self, length: int) -> str:
        taken, self._unread = self._unread[:length], self._unread[length:]
        self._place += length
        return taken

    def _step(self, final: bool) -> bool:
        """Read a line, or as much of it as has come. False if more must arrive first."""
        if self._in_comment:
            inside, closing, _ = self._unread.partition("-->")
            self._take(len(inside + closing))
            self._in_comment, self._in_line = not closing, True
            return True
        match = _LINE.match(self._unread)
        assert match
        line, ended = match[1], bool(match[2]) or final
        if not self._in_line:
            is_short = len(line) < _LONGEST_BLOCK_LINE or re.match(r"\[.{,80}\]: <?data:", line)
            may_be_block = self._fence or self._in_table or self._is_indented_code(line)
            if not ended and (may_be_block or (is_short and _MAYBE_BLOCK.match(line))):
                return False
            if self._prose and (
                not line.strip(" \t>") or _MAYBE_BLOCK.match(line) or _ITEM.match(line)
            ):
                self._read_prose(final=True)
                if self._in_comment:
                    return True
            if ended and (is_short or may_be_block) and self._read_block(line, match.end()):
                return True
            self._start_prose(line)
            if note := _NOTE.match(line):
                self.elements.stop(PARAGRAPH, self._place)
                self._take(note.end())
                self._in_line = True
                return True
        self._prose += self._take(match.end())
        self._in_line = not match[2]
        return True

    def _start_prose(self, line: str) -> None:
        if not line.strip(" \t>"):
            self._paragraph_start = None
            return
        if _ITEM.match(line):
            self._in_list = True
        elif self._paragraph_start is None and not line[0].isspace():
            self._in_list = False
        if self._paragraph_start is None:
            self._paragraph_start = self._place

    def _is_indented_code(self, line: str) -> bool:
        """Plain text indents its verse and quotations, so this is never so in strict reading."""
        if self._strict or self._in_list or self._paragraph_start is not None:
            return False
        is_indented = line.startswith(("    ", "\t")) and not _ITEM.match(line)
        return is_indented and bool(line.strip()) and not self.elements.is_inside_element

    def _read_block(self, line: str, length: int) -> bool:
        """Read a whole line that is not prose. False if it is prose."""
        start, elements = self._place, self.elements
        fence = _FENCE.fullmatch(line)
        self._in_table = self._in_table and "|" in line
        if self._fence:
            if fence and fence[1].startswith(self._fence) and not fence[2].strip():
                self._fence = ""
                elements.stop(PARAGRAPH, start)
            else:
                elements.code(Mapped.at(line, start))
        elif fence and (not self._strict or _PLAIN_FENCE.fullmatch(line, fence.start(1))):
            self._fence = fence[1]
            elements.stop(PARAGRAPH, start)
        elif self._is_indented_code(line):
            self._read_prose(final=True)
            elements.code(Mapped.at(line, start))
        elif heading := _HEADING.fullmatch(line):
            elements.start(name := f"h{len(heading[1])}", {}, start)
            self._read_inline(heading[2], start + heading.start(2), " ", final=True)
            elements.end(name, start + heading.end(2))
        elif _ALIGNMENTS.fullmatch(line):
            self._in_table = True
            elements.stop(BREAK, start)
        elif self._in_table or _ROW.fullmatch(line):
            self._read_prose(final=True)
            self._read_row(line, start)
        elif not _DEFINITION.fullmatch(line):
            if _UNDERLINE.fullmatch(line) and self._paragraph_start is not None:
                elements.headings.append(Heading(1 + ("-" in line), self._paragraph_start))
            return False
        self._take(length)
        self._paragraph_start, self._before = None, "\n"
        return True

    def _read_row(self, line: str, start: int) -> None:
        self.elements.start("tr", {}, start)
        for cell in _CELL.finditer(line, len(line) - len(line.lstrip(" \t>"))):
            place = start + cell.end() - len(cell[0].lstrip())
            self.elements.start("td", {}, place)
            self._read_inline(cell[0].strip(), place, " ", final=True)
        self.elements.end("tr", start + len(line))

    def _read_prose(self, final: bool) -> None:
        if prose := self._prose:
            read = self._read_inline(prose, self._place - len(prose), self._before, final)
            self._prose = prose[read:]
            if read:
                # Indentation does not keep a tag from being the first thing on its line.
                passed = (self._before + prose[:read]).rstrip(" \t")
                is_indent = prose[read - 1].isspace() and passed.endswith(("\n", "\r", ">"))
                self._before = "\n" if is_indent else prose[read - 1]

    def _read_inline(self, text: str, start: int, before: str, final: bool) -> int:
        """Read as much of the text as is certain, and say how much that was."""
        elements = self.elements
        if not _MAYBE_INLINE.search(text):
            elements.text(Mapped.at(text, start))
            return len(text)
        from morae.frontend.documents.html_reader import TagParser, unescaped
        from morae.frontend.documents.markdown_inline import find_markup

        text, start, done = before + text, start - 1, 1
        found, certain = find_markup(text, self._strict, final)
        for first, last, kind in found:
            elements.text(Mapped.at(text[done:first], start + done))
            source, place, done = text[first:last], start + first, last
            if kind == "emphasis":
                elements.start("em", {}, place)
            elif kind == "emphasis end":
                elements.end("em", place)
            elif kind == "tag":
                TagParser(elements, place).feed(source)
            elif kind == "entity":
                for piece in unescaped(source, place):
                    elements.text(piece)
            elif kind == "formula":
                elements.formula(source, place, start + last)
            elif kind == "break":
                elements.stop(BREAK, place)
            elif kind == "comment":
                self._in_comment = True
        elements.text(Mapped.at(text[done:certain], start + done))
        return certain - 1
