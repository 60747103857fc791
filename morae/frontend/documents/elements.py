"""What the elements of HTML, and of Markdown in HTML's terms, mean for speech."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.documents import html_vocabulary as html
from morae.frontend.documents import whole_elements
from morae.frontend.documents.line_wrapping import BREAK, LineFlow
from morae.frontend.documents.mask import Mask
from morae.frontend.documents.maths import plain_maths
from morae.frontend.documents.roles import Role, role_of
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.documents.styles import StyleSheet
from morae.frontend.documents.tree import Node, tex_of
from morae.frontend.limits import MAX_HTML_DEPTH
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.ssml.events import Tag
from morae.frontend.ssml.flow import Flow
from morae.frontend.ssml.interpreter import TEXT_ONLY, Interpreter
from morae.frontend.ssml.notes import Stretch

_READ_WHOLE = ("math", "pre", "ruby")
_ENDS_SENTENCE = tuple(".:!?。：！？؟")


class Heading(NamedTuple):
    level: int
    start: int
    """Where its markup begins in the source."""


class Page(NamedTuple):
    """What is known of an HTML text beforehand."""

    source: str = ""
    omitted: tuple[int, ...] = ()
    """The start, then the end, of each stretch that is not to be spoken."""
    with_navigation: bool = False
    with_pictures: bool = True


@dataclass(slots=True)
class _Open:
    """An open element, with the state of its content."""

    node: Node
    unspoken: bool = False
    emphasised: bool = False
    """Also true in a heading, whose bold type is not an emphasis."""
    handling: str = ""
    """`emphasis` or `ssml`, if its end needs more than a break."""
    role: Role = Role.TEXT


class Elements:
    """Is given tags and text in order, however badly nested, and writes to `flow` and `notes`."""

    def __init__(self, flow: Flow | LineFlow, settings: ReaderSettings, page: Page) -> None:
        self._flow, self._settings = flow, settings
        self._ssml = Interpreter(flow, settings)
        self.notes = self._ssml.notes
        self.headings: list[Heading] = []
        self._mask = Mask(settings.on_markup)
        self._open = [_Open(Node("", {}, 0))]
        self._page, self._sheet = page, StyleSheet()
        self._whole: Node | None = None
        """The open element that is being gathered."""
        self._line = ""
        """How the text of this line ends."""
        self._cell_ended = False
        self._in_word = False
        """Whether the last text was a drop capital, which no break may part from its word."""
        self._warned: set[str] = set()

    @property
    def is_inside_element(self) -> bool:
        return len(self._open) > 1

    def text(self, text: Mapped) -> None:
        """Take text as it stands in the source, or what one reference stands for."""
        state = self._open[-1]
        if not text or state.unspoken or self._is_omitted(text.starts[0]):
            return
        if self._whole:
            state.node.children.append(text)
        elif text.text.strip() or not self._in_word:
            self._mask.show(text)
            self._say(self._rest_of_word(text) if self._in_word else text)

    def image(self, description: list[Mapped], attributes: dict[str, str], place: int) -> None:
        text = "".join(piece.text for piece in description).strip()
        is_for_show = not self._page.with_pictures and len(text) > 1
        if not text or is_for_show or html.is_badge(attributes.get("src", "")):
            return
        self.start("span", attributes, place)
        interrupts = self._line and not self._line.rstrip().endswith(_ENDS_SENTENCE)
        is_wide = text[0] > "\u2e80" and len(text) > 5
        if interrupts and (text.endswith(_ENDS_SENTENCE) or is_wide) and self._is_spoken(place):
            self.warn("skipped notes that are kept in pictures in the middle of sentences")
        else:
            space = " " * (len(text) > 1)  # one letter is a drop capital, and starts a word
            self.text(Mapped.inserted(space, description[0].starts[0]))
            for piece in description:
                self.text(piece)
            self.text(Mapped.inserted(space, description[-1].ends[-1]))
        self.end("span", description[-1].ends[-1])

    def style(self, css: str, attributes: dict[str, str]) -> None:
        is_for_all = attributes.get("media", "all").lower() in ("all", "screen", "")
        if is_for_all and not self._open[-2].unspoken:
            self._sheet.add(css)

    def start(self, name: str, attributes: dict[str, str], place: int) -> None:
        self._end_text_only(place)
        self._end_implied(name, place)
        if len(self._open) > MAX_HTML_DEPTH:
            raise MoraeError(
                f"the HTML's elements are nested over {MAX_HTML_DEPTH} deep; "
                "close them, or save the page as plain text"
            )
        if name == "style" and html.NEW_SHEET in attributes:
            self._sheet = StyleSheet()
        outer, node = self._open[-1], Node(name, attributes, place)
        role = Role.UNSPOKEN if outer.unspoken else self._role_of(node)
        state = _Open(node, role in (Role.UNSPOKEN, Role.STRUCK), outer.emphasised, role=role)
        if state.unspoken:
            if role is Role.STRUCK and self._is_spoken(place):
                self.warn("skipped text that is struck out")
        elif self._whole:
            outer.node.children.append(node)
            if name == "br":
                node.children.append(Mapped.inserted("\n", place))
        else:
            self._begin(state)
        self._open.append(state)
        if name in html.VOID or name in ("break", "bookmark"):
            self._close(place)

    def end(self, name: str, place: int) -> None:
        """Take an end tag. It also ends whatever was left open inside its element."""
        names = html.HEADINGS if name in html.HEADINGS else (name,)
        for depth in range(len(self._open) - 1, 0, -1):
            if self._open[depth].node.name in names:
                while len(self._open) > depth:
                    self._close(place)
                return
        if name in ("p", "br") and not self._whole:
            self._part(name, place)

    def formula(self, tex: str, start: int, end: int) -> None:
        """Take TeX that stands between `start` and `end` in the source."""
        if self._whole or not self._is_spoken(start):
            return
        if (plain := plain_maths(tex)) is None:
            self.warn("skipped a formula that is too complex to put in words")
            return
        if len(plain) == 1 and plain.isascii() and plain.isalpha():
            self.notes.stretches.append(Stretch(Override(start, end, say_as="characters"), None, 0))
        self.text(Mapped.standing_for(plain, start, end))

    def code(self, line: Mapped) -> None:
        """Take one line of a code block."""
        if not self._settings.read_code:
            self.warn("skipped code blocks; add --read-code to hear them")
        elif line.text.strip():
            self.text(line)
            self.stop(BREAK, line.ends[-1])

    def stop(self, ending: str, place: int) -> None:
        """End the sentence or the paragraph."""
        if self._whole or self._in_word:
            return
        self._end_text_only(place)
        self._flow.end(ending, place)
        self._mask.separate(PARAGRAPH if ending == PARAGRAPH else " ")
        self._line, self._cell_ended = "", False

    def settle(self, place: int) -> None:
        """Say that all the text before `place` has been given."""
        if not self._whole:
            self._mask.hide_until(place)

    def finish(self, place: int) -> None:
        if unspoken := next((each for each in self._open if each.unspoken), None):
            self.warn(f"<{unspoken.node.name}> is never closed, so the text after it was skipped")
        while self.is_inside_element:
            self._close(place)
        self.settle(place)

    def warn(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            self._settings.warn(message)

    def _say(self, text: Mapped) -> None:
        if self._cell_ended and text.text.strip():
            is_punctuated = self._line.rstrip().endswith(tuple(".,;:!?。、，،؛؟"))
            self._ssml.text(Mapped.inserted(" " if is_punctuated else ", ", text.starts[0]))
            self._cell_ended = False
        self._ssml.text(text)
        if text.text.strip():
            self._line, self._in_word = (self._line + text.text)[-8:], False
        elif self._line:
            self._line = self._line.rstrip() + " "

    def _rest_of_word(self, text: Mapped) -> Mapped:
        """After a drop capital. A, I and O may be words, and a letter may head a list of names."""
        rest = text[len(text) - len(text.text.lstrip()) :]
        is_word = self._line[-1] in "AIO" and text.text[0] == " "
        is_apart = is_word or re.match("[A-Z][a-z]", rest.text)
        return Mapped.inserted(" " * bool(is_apart), rest.starts[0]) + rest

    def _is_omitted(self, place: int) -> bool:
        return bisect_right(self._page.omitted, place) % 2 == 1

    def _is_spoken(self, place: int) -> bool:
        return not (self._open[-1].unspoken or self._is_omitted(place))

    def _role_of(self, node: Node) -> Role:
        if html.is_navigation(node.name, node.attributes) and not self._page.with_navigation:
            return Role.UNSPOKEN
        look = self._sheet.look(node, [each.node for each in self._open])
        return role_of(node, look, self._page.source, self._line)

    def _end_text_only(self, place: int) -> None:
        """SSML's `say-as`, `phoneme` and `sub` end where any other markup starts."""
        if self._open[-1].handling == "ssml" and self._open[-1].node.name in TEXT_ONLY:
            self._close(place)

    def _end_implied(self, name: str, place: int) -> None:
        ended, bounds = html.IMPLIED_ENDS.get(name, ((), ()))
        for each in reversed(self._open if ended else []):
            if each.node.name in ended:
                self.end(each.node.name, place)
            if each.node.name in ended or each.node.name in bounds:
                return

    def _begin(self, state: _Open) -> None:
        node = state.node
        if html.is_ssml(node.name, node.attributes):
            state.handling = "ssml" * self._follow(Tag(node.name, node.attributes, node.start, 0))
            return
        self._part(node.name, node.start)
        if node.name in _READ_WHOLE or state.role in (Role.RAISED, Role.DROP_CAPITAL):
            self._whole = node
        elif node.name in html.HEADINGS:
            state.emphasised = True
            self.headings.append(Heading(int(node.name[1]), node.start))
        elif node.name in html.EMPHASES and not state.emphasised:
            state.handling, state.emphasised = "emphasis", True
            self._ssml.emphasise(node.start, starts=True)

    def _close(self, place: int) -> None:
        state = self._open.pop()
        node = state.node
        if node is self._whole:
            self._whole = None
            self._read_whole(node, state.role, place)
        elif state.handling == "emphasis":
            self._ssml.emphasise(place, starts=False)
        elif state.handling == "ssml":
            self._follow(Tag(node.name, None, place, 0))
        if not (self._whole or state.unspoken or node.name in html.VOID):
            self._part(node.name, place)

    def _follow(self, tag: Tag) -> bool:
        """A fault in a stray SSML tag costs only that tag."""
        try:
            self._ssml.tag(tag)
        except MoraeError as error:
            self.warn(f"{str(error).replace(' line 0', '')}; the tag was ignored")
            return False
        return True

    def _part(self, name: str, place: int) -> None:
        """Make the break that the start or end of an element stands for."""
        is_in_cell = any(each.node.name in html.CELLS for each in self._open[-2:])
        if name in html.CELLS or (is_in_cell and name in ("p", "div", "br")):
            if self._line and not self._cell_ended:
                self._cell_ended = True
                self._mask.separate(", ")
        elif name in html.PARAGRAPHS:
            self.stop(PARAGRAPH, place)
        elif name in html.LINES:
            self.stop(BREAK, place)
        elif name == "text":  # a line of a drawing
            self.text(Mapped.inserted(" ", place))

    def _read_whole(self, node: Node, role: Role, end: int) -> None:
        if role is Role.RAISED:
            is_in_link = "a" in (node.name, self._open[-1].node.name)
            for piece in whole_elements.raised(node, self._line, is_in_link):
                self.text(piece)
        elif role is Role.DROP_CAPITAL:
            for piece in node.pieces():
                self.text(piece.strip())
            self._in_word = bool(self._line)
        elif node.name == "math":
            self.formula(tex_of(node), node.start, end)
        elif node.name == "ruby":
            for piece, is_shown in whole_elements.ruby(node):
                (self.text if is_shown else self._say)(piece)
        else:
            self._preformatted(node)

    def _preformatted(self, node: Node) -> None:
        text = Mapped.joined(node.pieces())
        if whole_elements.is_prose(node):
            for piece in node.pieces():
                self._mask.show(piece)
            self._say(text.sub(re.compile(r"\n\s*\n"), PARAGRAPH))
            return
        for line in re.finditer(".+", text.text):
            self.code(text[slice(*line.span())])
