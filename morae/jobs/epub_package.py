"""An EPUB's package document, changed to list media overlays and to be valid EPUB 3."""

import html
import posixpath
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from urllib.parse import quote
from xml.dom import minidom

from morae.frontend.documents.archive import with_numeric_entities
from morae.frontend.documents.epub import Epub

ACTIVE_CLASS = "-epub-media-overlay-active"
_OPF = "http://www.idpf.org/2007/opf"
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
_REFERENCE = re.compile(r"""\s(?:src|href|data|xlink:href)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_PROPERTIES = {"svg": r"<(?:\w+:)?svg\b", "mathml": r"<(?:\w+:)?math\b", "scripted": r"<script\b"}


def link(path: str, base: str) -> str:
    """How the entry `base` of an archive refers to the entry `path`."""
    return quote(posixpath.relpath(f"/{path}", posixpath.dirname(f"/{base}")))


def clock(seconds: float) -> str:
    minutes, milliseconds = divmod(round(seconds * 1000), 60_000)
    return f"{minutes // 60}:{minutes % 60:02}:{milliseconds / 1000:06.3f}"


class Package:
    """Any narration that the book has is taken out, and `removed` lists its files."""

    def __init__(self, epub: Epub) -> None:
        self._epub, self._archive = epub, epub.archive
        # The reader has parsed this text already, and refused it if it declares entities.
        text = with_numeric_entities(epub.archive.text(epub.package_path)).lstrip()
        self._document = minidom.parseString(text)
        self._root = self._one("package")
        self._metadata, self._manifest = self._one("metadata"), self._one("manifest")
        self.is_epub_2 = not self._root.getAttribute("version").startswith("3")
        self.removed: set[str] = set()
        self._seconds = 0.0
        self._remove_narration()
        if self.is_epub_2:
            self._upgrade()

    @property
    def pages(self) -> dict[str, minidom.Element]:
        """The manifest's entry for every XHTML file, spoken or not."""
        items = self._all("item")
        return {
            self._path(i): i for i in items if i.getAttribute("media-type").endswith("html+xml")
        }

    def add(self, name: str, path: str, media_type: str, **attributes: str) -> None:
        href = link(path, self._epub.package_path)
        self._append(
            self._manifest, "item", id=name, href=href, **{"media-type": media_type}, **attributes
        )

    def add_overlay(self, page: str, name: str, path: str, seconds: float) -> None:
        self.add(name, path, "application/smil+xml")
        for item in self._all("item"):
            if item.getAttribute("id") == page:
                item.setAttribute("media-overlay", name)
        self._append(
            self._metadata, "meta", clock(seconds), property="media:duration", refines=f"#{name}"
        )
        self._seconds += seconds

    def add_cover(self, name: str, path: str) -> None:
        """Any other cover stays in the book as an ordinary picture."""
        for item in self._all("item"):
            if "cover-image" in item.getAttribute("properties"):
                item.removeAttribute("properties")
        for meta in self._all("meta"):
            if meta.getAttribute("name") == "cover":
                meta.setAttribute("content", name)
        self.add(name, path, "image/jpeg", properties="cover-image")

    def restate(self, name: str, text: str) -> None:
        """Put one Dublin Core element, such as `title`, in place of all of its kind."""
        self._remove_described(list(self._metadata.getElementsByTagNameNS(_DUBLIN_CORE, name)))
        element = self._document.createElementNS(_DUBLIN_CORE, f"dc:{name}")
        element.setAttribute("xmlns:dc", _DUBLIN_CORE)
        element.appendChild(self._document.createTextNode(text))
        self._metadata.appendChild(element)

    def declare_content(self, path: str, page: str) -> None:
        """EPUB 3 must be told of the drawings, formulas and scripts in a page."""
        if found := [name for name, pattern in _PROPERTIES.items() if re.search(pattern, page)]:
            self.pages[path].setAttribute("properties", " ".join(found))

    def finished(self, narrator: str) -> bytes:
        for name, value in {
            "media:duration": clock(self._seconds),
            "media:active-class": ACTIVE_CLASS,
            "media:narrator": narrator,
            "dcterms:modified": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}",
        }.items():
            self._append(self._metadata, "meta", value, property=name)
        return b'<?xml version="1.0" encoding="utf-8"?>\n' + self._root.toxml().encode()

    def _all(self, name: str) -> list[minidom.Element]:
        return list(self._document.getElementsByTagNameNS("*", name))

    def _one(self, name: str) -> minidom.Element:
        if not (found := self._all(name)):
            raise self._archive.damaged(f"its package has no {name}")
        return found[0]

    def _path(self, item: minidom.Element) -> str:
        return self._archive.resolve(item.getAttribute("href"), self._epub.package_path)

    def _append(
        self, parent: minidom.Element, tag: str, text: str = "", /, **attributes: str
    ) -> None:
        document = self._document
        element = document.createElementNS(_OPF, f"{parent.prefix}:{tag}" if parent.prefix else tag)
        for key, value in attributes.items():
            element.setAttribute(key, value)
        if text:
            element.appendChild(document.createTextNode(text))
        parent.appendChild(element)
        parent.appendChild(document.createTextNode("\n"))

    def _remove_narration(self) -> None:
        for item in self._all("item"):
            if item.hasAttribute("media-overlay"):
                item.removeAttribute("media-overlay")
            if item.getAttribute("media-type") == "application/smil+xml":
                self.removed.add(path := self._path(item))
                clips = self._archive.xml(path).iter("audio") if path in self._archive else ()
                self.removed |= {self._archive.resolve(each.get("src", ""), path) for each in clips}
        if self.removed:
            self.removed -= set(self._used_by_pages())
        self._remove_described([i for i in self._all("item") if self._path(i) in self.removed])
        for meta in self._all("meta"):
            name, refines = meta.getAttribute("property"), meta.getAttribute("refines")
            if name.startswith("media:") or (name == "dcterms:modified" and not refines):
                _remove(meta)

    def _used_by_pages(self) -> Iterator[str]:
        """The files that pages refer to, as an `<audio>` element may to the old narration."""
        for path in self.pages:
            for found in _REFERENCE.finditer(
                self._archive.text(path) if path in self._archive else ""
            ):
                yield self._archive.resolve(html.unescape(found[1] or found[2] or ""), path)

    def _remove_described(self, elements: list[minidom.Element]) -> None:
        """Remove elements, and the metadata that refines them."""
        names = {f"#{element.getAttribute('id')}" for element in elements}
        for element in elements:
            _remove(element)
        if refining := [
            meta for meta in self._all("meta") if meta.getAttribute("refines") in names
        ]:
            self._remove_described(refining)

    def _upgrade(self) -> None:
        """EPUB 3 allows one date, no empty element and none of EPUB 2's refining attributes."""
        self._root.setAttribute("version", "3.0")
        dates = self._all("date")
        for element in list(self._metadata.getElementsByTagNameNS(_DUBLIN_CORE, "*")):
            is_empty = not any(getattr(child, "data", "").strip() for child in element.childNodes)
            if is_empty or element in dates[1:]:
                _remove(element)
            may_have_language = element.localName not in (
                "identifier",
                "language",
                "date",
                "type",
                "format",
            )
            for key in list(element.attributes.keys()):
                if (
                    key != "id"
                    and not key.startswith("xmlns")
                    and not (key == "xml:lang" and may_have_language)
                ):
                    element.removeAttribute(key)
        for spine in self._all("spine"):
            if spine.hasAttribute("page-map"):
                spine.removeAttribute("page-map")
        covers = [
            m.getAttribute("content")
            for m in self._all("meta")
            if m.getAttribute("name") == "cover"
        ]
        for item in self._all("item"):
            if item.getAttribute("id") in covers[:1] and "image" in item.getAttribute("media-type"):
                item.setAttribute("properties", "cover-image")
        pages = self.pages
        for reference in self._all("reference"):
            if self._path(reference) not in pages:
                _remove(reference)
        for element in self._all("tours") + self._all("guide") * (not self._all("reference")):
            _remove(element)


def _remove(element: minidom.Element) -> None:
    if element.parentNode:
        element.parentNode.removeChild(element)
