"""What the elements of HTML, and of Markdown in HTML's terms, mean for speech."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.documents import html_vocabulary as html
from morae.frontend.documents.line_wrapping import BREAK, LineFlow
from morae.frontend.documents.mask import Mask
from morae.frontend.documents.maths import plain_maths
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.documents.tree import Node, tex_of
from morae.frontend.limits import MAX_HTML_DEPTH
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.ssml.events import Tag
from morae.frontend.ssml.flow import Flow
from morae.frontend.ssml.interpreter import TEXT_ONLY, Interpreter
from morae.frontend.ssml.notes import Stretch

_READ_WHOLE = ("math", "pre", "ruby", "sup")
_KANA = re.compile("[ぁ-ゖァ-ヺー]+")
_NOTE_MARK = re.compile(r"[\[(].*[\])]|[*†‡§¶\s]+")
_CITED_NUMBERS = re.compile(r"\d[\d,\s–-]*")
_TAKES_NO_POWER = re.compile(r"(?:[^\W\d]{4}|[.,;:!?\"'”’。、，]|[\u0600-\u06ff\u3040-\u9fff])\s*$")
_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_SIGN_OF_CODE = re.compile(r"[={}<>_$#/\\|]|\w\(")
_FEWEST_WORDS_OF_PROSE = 12


class Heading(NamedTuple):
    level: int
    start: int
    """Where its markup begins in the source."""


@dataclass(slots=True)
class _Open:
    """An open element, with the state of its content."""

    node: Node
    unspoken: bool = False
    emphasised: bool = False
    """Also true in a heading, whose bold type is not an emphasis."""
    in_main: bool = True
    role: str = ""
    """`whole`, `emphasis` or `ssml`, if its end needs more than a break."""


class Elements:
    """Is given tags and text in order, however badly nested, and writes to `flow` and `notes`.

    In a whole page (`is_page`), only a top heading is spoken in the page's own header, footer and
    sidebars, or anywhere outside its `main` element if it `has_main`.
    """

    def __init__(
        self,
        flow: Flow | LineFlow,
        settings: ReaderSettings,
        is_page: bool = False,
        has_main: bool = False,
    ) -> None:
        self._flow, self._settings = flow, settings
        self._ssml = Interpreter(flow, settings)
        self.notes = self._ssml.notes
        self.headings: list[Heading] = []
        self._mask = Mask(settings.on_markup)
        self._open = [_Open(Node("", {}, 0), in_main=not has_main)]
        self._is_page = is_page
        self._whole: Node | None = None
        """The open element that is being gathered."""
        self._line = ""
        """How the text of this line ends."""
        self._cell_ended = False
        self._warned: set[str] = set()

    @property
    def is_inside_element(self) -> bool:
        return len(self._open) > 1

    def text(self, text: Mapped) -> None:
        """Take text as it stands in the source, or what one reference stands for."""
        state = self._open[-1]
        if state.unspoken or not (state.in_main and text):
            return
        if self._whole:
            state.node.children.append(text)
        else:
            self._mask.show(text)
            self._say(text)

    def start(self, name: str, attributes: dict[str, str], place: int, line: int = 0) -> None:
        """Take a start tag. `line` is for the messages about SSML."""
        self._end_text_only(place)
        self._end_implied(name, place)
        if len(self._open) > MAX_HTML_DEPTH:
            raise MoraeError(
                f"the HTML's elements are nested over {MAX_HTML_DEPTH} deep; "
                "close them, or save the page as plain text"
            )
        outer, node = self._open[-1], Node(name, attributes, place)
        state = _Open(node, outer.unspoken, outer.emphasised, outer.in_main)
        state.unspoken |= html.is_unspoken(name, attributes)
        state.in_main &= not self._is_beside_text(name)
        state.in_main |= name in ("main", "h1") or attributes.get("role") == "main"
        if state.unspoken or not state.in_main:
            pass
        elif self._whole:
            outer.node.children.append(node)
            if name == "br":
                node.children.append(Mapped.inserted("\n", place))
        else:
            self._begin(state, line)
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
        if self._open[-1].unspoken or self._whole:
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
        if self._whole:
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
            self._line = (self._line + text.text)[-8:]

    def _is_beside_text(self, name: str) -> bool:
        if not (self._is_page and name in ("header", "footer", "aside")):
            return False
        return not any(each.node.name in html.SECTIONS for each in self._open)

    def _end_text_only(self, place: int) -> None:
        """SSML's `say-as`, `phoneme` and `sub` end where any other markup starts."""
        if self._open[-1].role == "ssml" and self._open[-1].node.name in TEXT_ONLY:
            self._close(place)

    def _end_implied(self, name: str, place: int) -> None:
        ended, bounds = html.IMPLIED_ENDS.get(name, ((), ()))
        for each in reversed(self._open if ended else []):
            if each.node.name in ended:
                self.end(each.node.name, place)
            if each.node.name in ended or each.node.name in bounds:
                return

    def _begin(self, state: _Open, line: int) -> None:
        node = state.node
        if html.is_ssml(node.name, node.attributes):
            state.role = "ssml" * self._follow(Tag(node.name, node.attributes, node.start, line))
            return
        self._part(node.name, node.start)
        if node.name in _READ_WHOLE:
            state.role, self._whole = "whole", node
        elif node.name in html.HEADINGS:
            state.emphasised = True
            self.headings.append(Heading(int(node.name[1]), node.start))
        elif node.name in html.EMPHASES and not state.emphasised:
            state.role, state.emphasised = "emphasis", True
            self._ssml.emphasise(node.start, starts=True)

    def _close(self, place: int) -> None:
        state = self._open.pop()
        node = state.node
        if state.role == "whole":
            self._whole = None
            self._read_whole(node, place)
        elif state.role == "emphasis":
            self._ssml.emphasise(place, starts=False)
        elif state.role == "ssml":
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

    def _read_whole(self, node: Node, end: int) -> None:
        if node.name == "math":
            self.formula(tex_of(node), node.start, end)
        elif node.name == "ruby":
            self._ruby(node)
        elif node.name == "sup":
            self._superscript(node)
        else:
            self._preformatted(node)

    def _ruby(self, node: Node) -> None:
        """A reading in kana is passed on as `｜base《reading》`. Any other ruby is left out."""
        base = [piece for piece in node.pieces(without=("rt", "rtc")) if piece.text.strip()]
        reading = ""
        unread = ""  # the base text that no reading has followed yet
        for child in node.children:
            if isinstance(child, Node) and child.name in ("rt", "rtc"):
                reading, unread = reading + (child.text if child.text.strip() else unread), ""
            else:
                unread += child.text
        reading = "".join((reading + unread).split())
        is_kana = base and _KANA.fullmatch(reading)
        if is_kana:
            self._say(Mapped.inserted("｜", base[0].strip().starts[0]))
        for piece in base:
            self.text(piece.strip() if is_kana else piece)
        if is_kana:
            last = base[-1].strip()
            self._say(Mapped.standing_for(f"《{reading}》", last.starts[-1], last.ends[-1]))

    def _superscript(self, node: Node) -> None:
        """A note's mark is left out, and a power is passed on as `²` or `^n`."""
        text, pieces = node.text.strip(), list(node.pieces())
        if not text or _NOTE_MARK.fullmatch(text) or any(n.name == "a" for n in node.descendants()):
            return
        is_in_link = self._open[-1].node.name == "a"
        if _CITED_NUMBERS.fullmatch(text) and (
            is_in_link or not self._line or _TAKES_NO_POWER.search(self._line)
        ):
            return
        start, end = pieces[0].starts[0], pieces[-1].ends[-1]
        if re.fullmatch(r"[-−+]?\d+", text):
            pieces = [Mapped.standing_for(text.translate(_RAISED), start, end)]
        elif re.fullmatch(r"[a-z]|[a-z\d]+ ?[-−+] ?[a-z\d]", text):
            pieces = [
                Mapped.standing_for(f"^{text}" if len(text) == 1 else f"^({text})", start, end)
            ]
        for piece in pieces:
            self.text(piece)

    def _preformatted(self, node: Node) -> None:
        """Books set verse and letters in `pre` too, and those are spoken."""
        text = Mapped()
        for piece in node.pieces():
            text.extend(piece)
        words = len(text.text.split()) + len(re.findall("[\u3040-\u9fff]", text.text))
        is_prose = (
            not any(each.name == "code" for each in node.descendants())
            and words >= _FEWEST_WORDS_OF_PROSE
            and len(_SIGN_OF_CODE.findall(text.text)) < words / 25
        )
        if is_prose:
            for piece in node.pieces():
                self._mask.show(piece)
            self._say(text.sub(re.compile(r"\n\s*\n"), PARAGRAPH))
            return
        for line in re.finditer(".+", text.text):
            self.code(text[slice(*line.span())])
