"""A Word document as HTML: headings, paragraphs, lists, tables, emphasis, ruby and formulas."""

import re
from html import escape
from itertools import groupby
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from morae.frontend.documents.archive import Archive, text_of
from morae.frontend.documents.document import Document
from morae.frontend.documents.formats import check_length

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


class _Style(NamedTuple):
    name: str = ""
    """The names of the style and of those that it is based on, in lower case, between bars."""
    level: int = 0
    """Of a heading, from 1."""
    is_list: bool = False
    is_emphatic: bool = False


def is_docx(archive: Archive) -> bool:
    return _main_part(archive).startswith("word/")


def read_docx(archive: Archive) -> Document:
    """Footnotes and endnotes come after the text. Page headers and comments are left out."""
    converter = _Converter(_styles(archive))
    parts = [_main_part(archive), "word/footnotes.xml", "word/endnotes.xml"]
    text = "".join(converter.html(archive.xml(part)) for part in parts if part in archive)
    check_length(len(text))
    credits = archive.xml(_CREDITS) if _CREDITS in archive else Element("")
    title, author = text_of(credits.find("title")), text_of(credits.find("creator"))
    return Document(text, "html", title, author, name=Path(archive.name).stem, is_converted=True)


def _main_part(archive: Archive) -> str:
    for link in archive.xml(_RELATIONSHIPS) if _RELATIONSHIPS in archive else ():
        if link.get("Type", "").endswith("/officeDocument"):
            return archive.resolve(link.get("Target", ""))
    return "word/document.xml" if "word/document.xml" in archive else ""


def _value(element: Element, path: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get("val", "true")


def _is_on(element: Element, *paths: str) -> bool:
    return any(_value(element, path) not in (None, "0", "false", "off") for path in paths)


def _outline_level(element: Element) -> int:
    level = _value(element, "pPr/outlineLvl") or ""
    return int(level) + 1 if re.fullmatch("[0-5]", level) else 0


def _styles(archive: Archive) -> dict[str | None, _Style]:
    root = archive.xml("word/styles.xml") if "word/styles.xml" in archive else Element("")
    defined = {each.get("styleId"): each for each in root.findall("style")}
    styles: dict[str | None, _Style] = {}
    for key, element in defined.items():
        line = [element]
        while (base := defined.get(_value(line[-1], "basedOn"))) is not None and len(line) < 20:
            line.append(base)
        styles[key] = _Style(
            "|".join((_value(each, "name") or "").lower() for each in line),
            next(filter(None, map(_outline_level, line)), 0),
            any(_is_on(each, "pPr/numPr/numId") for each in line),
            any(_is_on(each, "rPr/b", "rPr/i") for each in line),
        )
    return styles


class _Converter:
    def __init__(self, styles: dict[str | None, _Style]) -> None:
        self._styles = styles

    def html(self, element: Element) -> str:
        name = element.tag
        if name == "t":
            return escape(element.text or "", quote=False)
        if name in _CHARACTERS:
            return " " if element.get("type") in ("page", "column") else _CHARACTERS[name]
        if name in _UNSPOKEN or _is_on(element, "rPr/vanish"):
            return ""
        if name == "sdt" and "Contents" in (
            _value(element, "sdtPr/docPartObj/docPartGallery") or ""
        ):
            return ""
        if name == "oMath":
            return f'<math alttext="{escape(_tex(element))}"></math>'
        ordered = reversed(element) if name == "ruby" else iter(element)  # its reading comes first
        # Word cuts text into runs wherever it was edited, so runs that look alike are joined.
        inside = ""
        for look, children in groupby(ordered, self._look):
            content = ""
            for child in children:
                content += self.html(child)
            inside += _wrapped(look, content)
        if name == "p":
            return self._paragraph(element, inside)
        return _wrapped(_WRAPPERS.get(name, ""), inside)

    def _look(self, run: Element) -> str:
        if run.tag != "r":
            return ""
        if _value(run, "rPr/vertAlign") == "superscript":
            return "sup"
        style = self._styles.get(_value(run, "rPr/rStyle"), _Style())
        return "em" if style.is_emphatic or _is_on(run, "rPr/b", "rPr/i") else ""

    def _paragraph(self, paragraph: Element, inside: str) -> str:
        key = _value(paragraph, "pPr/pStyle")
        style = self._styles.get(key) or _Style((key or "").lower())
        numbered = re.match(r"heading ?([1-6])", style.name)
        level = _outline_level(paragraph) or style.level or (int(numbered[1]) if numbered else 0)
        if re.match(r"toc ?(?:\d|heading)", style.name) or not inside.strip():
            return ""
        if re.search(r"\bcode\b|sourcecode|preformatted|verbatim", style.name):
            return f"<pre><code>{inside}</code></pre>\n"
        if level or style.name.partition("|")[0] == "title":
            return f"<h{level or 1}>{inside}</h{level or 1}>\n"
        is_item = style.is_list or _is_on(paragraph, "pPr/numPr/numId")
        return _wrapped("li" if is_item else "p", inside) + "\n"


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
        opening, closing = _value(element, "dPr/begChr"), _value(element, "dPr/endChr")
        return f"{opening or '('}{inside}{closing or ')'}"
    if element.tag == "deg":
        return inside and f"[{inside}]"
    return inside if element.tag in _TEX_ROWS or not inside else rf"\unknown{{{inside}}}"
