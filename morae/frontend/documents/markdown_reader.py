"""Markdown to a flow of cleaned text, as it arrives.

Markup is taken out and all else is passed on, so that lists, quotations and wrapped lines are
read as they are in plain text. Blocks are told by their lines, since a sentence must be spoken
before its block has ended.
"""

import re

from morae.frontend.documents.elements import Elements, Heading, Page
from morae.frontend.documents.front_matter import FRONT_MATTER, OPEN_FRONT_MATTER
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
    rf"{_PREFIX}(?:```|~~~|[#|]|\[[^\]]*+(?:\]:|\]{{0,2}}$)|[-:|=+* \t]*+$|\d++[.)]?$|!$"
    r"|\[!|:::|%%|[【《]テ|https?:\S*+$)"
)
_FENCE = re.compile(rf"{_PREFIX}(`{{3,}}+(?=[^`]*+$)|~{{3,}}+)(.*)")
_PLAIN_FENCE = re.compile(r"`{3,5}(?!`).*|~~~ ?\w+\s*")
_HEADING = re.compile(r"[ \t>\ufeff]*+(#{1,6})[ \t]++(.*)")
_HEADING_END = re.compile(r"(?<=[ \t])#++$|\{#[^{}]*+\}$")
_UNDERLINE = re.compile(r" {0,3}(?:={3,}|-{3,})[ \t]*")
_ROW = re.compile(r"[ \t>]*\|.*\|[ \t]*")
_ALIGNMENTS = re.compile(r"(?=.*\|)(?=.*-)[-:| \t>]++")
_CELL = re.compile(r"(?:[^|\\`]++|\\.?|`[^`]*+`|`)++")
# Its address must be plainly one, since a chat's lines look like `[Bob]: 3.50`.
_DEFINITION = re.compile(
    r"[ >]{0,3}\[[^\]^][^\]]*+\]:[ \t]*+"
    r"(?:<(?:[^>/.:#]*+[/.:#][^>]*+)?>|(?:#|\.{0,2}/|[a-z]++:(?=\S)|[\w/-]++\.[a-zA-Z]{2})\S*+)"
    r"""(?:[ \t]++["'(].*["')])?[ \t]*+"""
)
_NUMBER = re.compile(r"([ \t>]*+)(\d{1,3})[.)][ \t]")
_LINKED_PICTURES = re.compile(
    r"(?:\s*+\[!\[[^\]]*+\](?:\([^()]*+\)|\[[^\]]*+\])\](?:\([^()]*+\)|\[[^\]]*+\]))++\s*+"
)
_PHOTOGRAPH = re.compile(r"(?i)\.(?:jpe?g|png|gif|webp)\)\]")
_DIRECTIVE = re.compile(r"(?i)\s*+(?:\[\[?_?toc_?\]\]?|:::++ ?(?:[\w-]++|\{.*\})?)\s*+")
"""A line that tells a site's generator to put something there."""
_UPLOAD = re.compile(r"\s*+https?://(?=\S*[\da-f]{8})\S++\s*+")
_LEGEND = re.compile(r"\s*+[【《]テキスト中に現れる記号について[】》]\s*+")
"""Starts the key to the signs in a text from Aozora Bunko, which a rule ends."""
_NOTE = re.compile(r" {0,3}\[\^[^\s\]]+\]:[ \t]*")
_MAYBE_INLINE = re.compile(r"[`*_\[<$\\{]|~~|==|%%|&#?\w++;|(?<!\S)!\Z")


class MarkdownReader:
    """Reads Markdown in pieces. If `strict`, only markup that cannot be anything else counts."""

    def __init__(self, settings: ReaderSettings, strict: bool) -> None:
        self.flow = LineFlow()
        self.elements = Elements(self.flow, settings, Page())
        self.notes, self.headings = self.elements.notes, self.elements.headings
        self._strict, self._flushes = strict, settings.first_clause
        self._blocks: list[str] = []
        self._unread, self._place = "", 0
        """The source that has not been looked at, and where it starts."""
        self._prose, self._before = "", "\n"
        """The text just before that, whose markup is not yet certain, and the character before."""
        self._in_line = self._in_table = self._in_list = False
        self._hidden = self._closer = ""
        """What is being passed over, such as a comment, and the mark that will end it."""
        self._fence, self._fence_line = "", 0
        self._lines = 0
        """How many lines have been taken."""
        self._numbers: dict[int, tuple[int, int]] = {}
        """For each indentation of the open list: its last number as written, and as counted."""
        self._reads_code = settings.read_code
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
            self._warn_of_unclosed()
            self.elements.finish(self._place)
        self.elements.settle(self._place - len(self._prose))
        return self.flow.take(final)

    def pause(self) -> Mapped:
        while self._flushes and self._unread and not self._fence and self._step(final=True):
            pass
        if (self._in_line and not self._flushes) or self._unread.strip():
            return Mapped()
        self._read_prose(final=True)
        return self.flow.pause(self._place, self._flushes)

    def _warn_of_unclosed(self) -> None:
        if self._closer:
            self.elements.warn(f"{self._hidden} is never closed, so the text after it was skipped")
        elif self._fence and not self._reads_code and self._lines > self._fence_line:
            self.elements.warn(
                f"the code fence on line {self._fence_line} is never closed, so lines "
                f"{self._fence_line + 1} to {self._lines} were skipped; "
                "close it, or add --read-code"
            )

    def _pass_front_matter(self, final: bool) -> bool:
        """Skip any front matter. False if more must arrive before that can be told."""
        if not self._unread.startswith(("---", "+++", "\ufeff")):
            return True
        matter = FRONT_MATTER.match(self._unread)
        if matter and (final or matter[0].endswith(("\r", "\n"))):
            # A chat model's answer may start with a rule and a line such as "Note: …".
            if not (self._strict and matter[0][matter.end(1) :].lstrip()[0].isupper()):
                self._take(matter.end())
            return True
        may_go_on = not final and len(self._unread) < 4 * _LONGEST_BLOCK_LINE
        return not (may_go_on and OPEN_FRONT_MATTER.fullmatch(self._unread))

    def _take(self, length: int) -> str:
        taken, self._unread = self._unread[:length], self._unread[length:]
        self._place += length
        self._lines += len(taken.splitlines()) - (self._in_line and bool(taken))
        return taken

    def _step(self, final: bool) -> bool:
        """Read a line, or as much of it as has come. False if more must arrive first."""
        if self._closer:
            inside, closing, _ = self._unread.partition(self._closer)
            self._take(len(inside + closing))
            self._closer = "" if closing else self._closer
            self._in_line = closing != "-----"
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
                if self._closer:
                    return True
            if ended and (is_short or may_be_block) and self._read_block(line, match.end()):
                return True
            self._start_prose(line)
            if note := _NOTE.match(line):
                self.elements.stop(PARAGRAPH, self._place)
                self._take(note.end())
                self._in_line = True
                return True
            if (number := _NUMBER.match(line)) and self._renumber(number):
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
            self._in_list, self._numbers = False, {}
        if self._paragraph_start is None:
            self._paragraph_start = self._place

    def _renumber(self, number: re.Match[str]) -> bool:
        """Count on where a list repeats its number, as `1.` often is. False if it does not."""
        indent, written = len(number[1]), int(number[2])
        last, counted = self._numbers.get(indent, (None, 0))
        self._numbers = {depth: pair for depth, pair in self._numbers.items() if depth < indent}
        self._numbers[indent] = written, counted + 1 if written == last else written
        if written != last:
            return False
        start = self._place
        self.elements.text(Mapped.at(self._take(number.end(2))[:indent], start))
        self.elements.text(Mapped.standing_for(str(counted + 1), start + indent, self._place))
        self._in_line = True
        return True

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
            self._fence, self._fence_line = fence[1], self._lines + 1
            elements.stop(PARAGRAPH, start)
        elif self._is_indented_code(line):
            self._read_prose(final=True)
            elements.code(Mapped.at(line, start))
        elif heading := _HEADING.fullmatch(line):
            elements.start(name := f"h{len(heading[1])}", {}, start)
            title = _HEADING_END.sub("", heading[2].rstrip()).rstrip()
            self._read_inline(title, start + heading.start(2), " ", final=True)
            elements.end(name, start + heading.start(2) + len(title))
            self._numbers = {}
        elif _ALIGNMENTS.fullmatch(line):
            self._in_table = True
            elements.stop(BREAK, start)
        elif self._in_table or _ROW.fullmatch(line):
            self._read_prose(final=True)
            self._read_row(line, start)
        elif _LEGEND.fullmatch(line):
            self._hidden, self._closer = "the key to the signs", "-----"
        elif line.strip() == "%%" and not self._strict:
            self._hidden, self._closer = "a comment", "%%"
        elif _UPLOAD.fullmatch(line) and not self._strict and self._paragraph_start is None:
            elements.warn("skipped a long address that stands alone, as that of a video does")
        elif not _is_for_machines(line):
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
        from morae.frontend.documents.markdown_dialects import closer_of, pause_of
        from morae.frontend.documents.markdown_inline import find_markup
        from morae.frontend.documents.tags import TagParser, unescaped

        text, start, done = before + text, start - 1, 1
        found, certain = find_markup(text, self._strict, final)
        for first, last, kind in found:
            elements.text(Mapped.at(text[done:first], start + done))
            source, place, done = text[first:last], start + first, last
            if kind in ("em", "del"):
                elements.start(kind, {}, place)
            elif kind in ("/em", "/del"):
                elements.end(kind[1:], place)
            elif kind == "pause":
                elements.start("break", {"time": pause_of(source)}, place)
            elif kind == "tag":
                TagParser(elements, place).feed(source)
            elif kind == "entity":
                for piece in unescaped(source, place):
                    elements.text(piece)
            elif kind == "formula":
                elements.formula(source, place, start + last)
            elif kind == "break":
                elements.stop(BREAK, place)
            elif kind == "unclosed":
                self._hidden, self._closer = closer_of(source)
        elements.text(Mapped.at(text[done:certain], start + done))
        return certain - 1


def _is_for_machines(line: str) -> bool:
    """Whether a line is a link's definition, a directive or a row of badges."""
    is_badges = _LINKED_PICTURES.fullmatch(line) and not _PHOTOGRAPH.search(line)
    return bool(is_badges or _DEFINITION.fullmatch(line) or _DIRECTIVE.fullmatch(line))
