"""A Word document as HTML: headings, paragraphs, lists, tables, emphasis, ruby and formulas."""

import re
from html import escape
from itertools import groupby
from xml.etree.ElementTree import Element

from morae.frontend.documents.archive import Archive, text_of, value_of
from morae.frontend.documents.contents import Converted
from morae.frontend.documents.docx_numbering import Numbering
from morae.frontend.documents.formats import check_length
from morae.frontend.normalization.unspoken import warn

_RELATIONSHIPS, _CREDITS = "_rels/.rels", "docProps/core.xml"
_WRAPPERS = {"tbl": "table", "tr": "tr", "tc": "td", "ruby": "ruby", "rt": "rt"}
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "<br>", "cr": "<br>", "noBreakHyphen": "-"}
# Deleted text, the second copy of a drawing, and properties.
_UNSPOKEN = ("del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "tblPr", "trPr", "tcPr")
_TEX = {
    "f": r"\frac{{{num}}}{{{den}}}",
    "sSup": "{e}^{{{sup}}}",
    "sSub": "{e}_{{{sub}}}",
    "sSubSup": "{e}_{{{sub}}}^{{{sup}}}",
    "func": "{fName} {e}",
    "rad": r"\sqrt{deg}{{{e}}}",
}
_TEX_ROWS = ("oMath", "r", "e", "num", "den", "sup", "sub", "fName", "box")


_SYMBOL_FONT = dict(
    zip(
        [*range(0x20, 0x7F), *range(0xA0, 0xE6)],
        " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξ"
        "ψζ{|}~€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑",
        strict=True,
    )
)
"""What Adobe's Symbol font shows for each code. Word may add 0xF000 to the code."""
_MACHINE_MADE = re.compile(r"(?i)Description automatically generated.*|AI-generated content may.*")

_Line = list[Element]
"""An element, then its style and the styles that it is based on. The first to set a thing wins."""


def is_docx(archive: Archive) -> bool:
    return _main_part(archive).startswith("word/")


def read_docx(archive: Archive) -> Converted:
    """Footnotes and endnotes come after the text. Page headers and comments are left out."""
    converter = _Converter(_part(archive, "word/styles.xml"), _part(archive, "word/numbering.xml"))
    parts = [_main_part(archive), "word/footnotes.xml", "word/endnotes.xml"]
    text = "".join(converter.html(archive.xml(part), []) for part in parts if part in archive)
    check_length(len(text))
    if converter.skipped:
        warn(
            f"skipped the parts of {archive.name} that are other files set into it; "
            "open it in Word and save it, which merges them"
        )
    credits = _part(archive, _CREDITS)
    title, author = text_of(credits.find("title")), text_of(credits.find("creator"))
    return Converted(text, title, author)


def _part(archive: Archive, path: str) -> Element:
    return archive.xml(path) if path in archive else Element("")


def _main_part(archive: Archive) -> str:
    for link in _part(archive, _RELATIONSHIPS):
        if link.get("Type", "").endswith("/officeDocument"):
            return archive.resolve(link.get("Target", ""))
    return "word/document.xml" if "word/document.xml" in archive else ""


def _setting(line: _Line, path: str) -> str | None:
    return next(filter(None, (value_of(each, path) for each in line)), None)


def _is_on(line: _Line, *paths: str) -> bool:
    return any(_setting(line, path) not in (None, "0", "false", "off") for path in paths)


class _Converter:
    def __init__(self, styles: Element, numbering: Element) -> None:
        self._styles = {each.get("styleId", ""): each for each in styles.findall("style")}
        self._numbering = Numbering(numbering)
        self._drop_capital = ""
        """It stands in a paragraph of its own, before that of its word."""
        self.skipped = False

    def html(self, element: Element, paragraph: _Line) -> str:
        name = element.tag
        self.skipped |= name == "altChunk"
        if name in _CHARACTERS:
            return " " if element.get("type") in ("page", "column") else _CHARACTERS[name]
        if name in _UNSPOKEN:
            return ""
        if name == "sdt" and "Contents" in (
            value_of(element, "sdtPr/docPartObj/docPartGallery") or ""
        ):
            return ""
        if name == "oMath":
            return f'<math alttext="{escape(_tex(element))}"></math>'
        if name in ("docPr", "shape") and (alt := element.get("descr") or element.get("alt")):
            picture = f'<img alt="{escape(_MACHINE_MADE.sub("", alt).strip())}">'
            return picture + "".join(self.html(child, paragraph) for child in element)
        if name == "r":
            return self._run(element, paragraph)
        if name == "p":
            paragraph = self._line(element, "pPr/pStyle")
        ordered = reversed(element) if name == "ruby" else iter(element)  # its reading comes first
        # Word cuts text into runs wherever it was edited, so runs that look alike are joined.
        inside = "".join(
            _wrapped(look, "".join(self.html(child, paragraph) for child in children))
            for look, children in groupby(ordered, lambda child: self._look(child, paragraph))
        )
        if name == "p":
            return self._paragraph(paragraph, inside)
        return _wrapped(_WRAPPERS.get(name, ""), inside)

    def _line(self, element: Element, path: str) -> _Line:
        line = [element]
        key = value_of(element, path)
        while key in self._styles and len(line) < 20:
            line.append(self._styles[key or ""])
            key = value_of(line[-1], "basedOn")
        return line

    def _run(self, run: Element, paragraph: _Line) -> str:
        line = self._line(run, "rPr/rStyle") + paragraph[1:]
        if _is_on(line, "rPr/vanish"):
            return ""
        fonts = (fonts.get("ascii") for each in line for fonts in each.findall("rPr/rFonts"))
        font = next(filter(None, fonts), "")
        html = ""
        for child in run:
            if child.tag == "t":
                html += _shown(child.text or "", font)
            elif child.tag == "sym" and re.fullmatch(
                "(?i)[0-9A-CE-F]?[0-9A-F]{1,3}", code := child.get("char", "")
            ):
                html += _shown(chr(int(code, 16)), child.get("font", font))
            else:
                html += self.html(child, paragraph)
        return html

    def _look(self, run: Element, paragraph: _Line) -> str:
        if run.tag != "r":
            return ""
        line = self._line(run, "rPr/rStyle")
        if _is_on(line + paragraph[1:], "rPr/strike", "rPr/dstrike"):
            return "del"
        if _setting(line, "rPr/vertAlign") == "superscript":
            return "sup"
        return "em" if _is_on(line, "rPr/b", "rPr/i") else ""

    def _paragraph(self, line: _Line, inside: str) -> str:
        names = (value_of(each, "name") or "" for each in line[1:])
        style = ("|".join(names) or value_of(line[0], "pPr/pStyle") or "").lower()
        frames = (frame for each in line for frame in each.findall("pPr/framePr"))
        if any(frame.get("dropCap") in ("drop", "margin") for frame in frames):
            self._drop_capital = re.sub("</?em>", "", inside)
            return ""
        inside, self._drop_capital = self._drop_capital + inside, ""
        is_item = _is_on(line, "pPr/numPr/numId")
        label = is_item and self._numbering.label(
            _setting(line, "pPr/numPr/numId") or "", _setting(line, "pPr/numPr/ilvl")
        )
        if re.match(r"toc ?(?:\d|heading)", style) or not inside.strip():
            return ""
        inside = f"{escape(label)} {inside}" if label else inside
        if re.search(r"\bcode\b|sourcecode|preformatted|verbatim", style):
            return f"<pre><code>{inside}</code></pre>\n"
        outline = _setting(line, "pPr/outlineLvl") or ""
        named = re.match(r"heading ?([1-6])|title(?:\||$)", style)
        if named or re.fullmatch("[0-5]", outline):
            level = (named[1] or 1) if named else int(outline) + 1
            return f"<h{level}>{inside}</h{level}>\n"
        return _wrapped("li" if is_item else "p", inside) + "\n"


def _shown(text: str, font: str) -> str:
    """A sign of any other font of symbols is left as its code, and so is reported."""
    if font == "Symbol":
        text = "".join(_SYMBOL_FONT.get(ord(char) % 0xF000, char) for char in text)
    return escape(text, quote=False)


def _wrapped(name: str, inside: str) -> str:
    return f"<{name}>{inside}</{name}>" if name and inside.strip() else inside


def _tex(element: Element) -> str:
    """Word's maths in TeX. What is not simple becomes a command that `plain_maths` refuses."""
    if element.tag == "t":
        return element.text or ""
    parts = [(child.tag, _tex(child)) for child in element if not child.tag.endswith("Pr")]
    inside = "".join(tex for _, tex in parts)
    if layout := _TEX.get(element.tag):
        empty = dict.fromkeys(("e", "num", "den", "sup", "sub", "fName", "deg"), "")
        return layout.format_map(empty | dict(parts))
    if element.tag == "d":
        opening, closing = value_of(element, "dPr/begChr"), value_of(element, "dPr/endChr")
        return f"{opening or '('}{inside}{closing or ')'}"
    if element.tag == "deg":
        return inside and f"[{inside}]"
    return inside if element.tag in _TEX_ROWS or not inside else rf"\unknown{{{inside}}}"
