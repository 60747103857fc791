"""EPUB 2 and 3: the pages in reading order, the table of contents, the credits and the cover."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from morae.errors import MoraeError
from morae.frontend.documents.archive import Archive, text_of
from morae.frontend.documents.contents import Converted, Entry
from morae.frontend.documents.formats import check_length
from morae.frontend.documents.html_vocabulary import NEW_SHEET
from morae.frontend.documents.styles import telling_rules
from morae.frontend.normalization.unspoken import warn

_CONTAINER, _ENCRYPTION = "META-INF/container.xml", "META-INF/encryption.xml"
_PAGE_TYPE = re.compile("html|xml|oeb1-document")
_BODY = re.compile(r"<(?:body|svg|book)[\s>]", re.IGNORECASE)
_STYLE = re.compile(r"(?is)<style[^<>]*>([^<]*+(?:<!\[CDATA\[[^<]*+)?)|<link\s([^<>]*)")
_HREF = re.compile(r"""href\s*=\s*["']([^"']*\.css)["']""", re.IGNORECASE)
_IMPORT = re.compile(r"""@import\s+(?:url\()?["']?([^"'()\s;]+)""")
_ANCHOR = re.compile(r"""<[^<>]*?\s(?:id|name)\s*=\s*["']([^"'<>]*)["']""")
_PUBLISHERS = {"colophon", "copyright-page", "imprint", "toc"}
_BETWEEN_PAGES = "</body>\n"


class Page(NamedTuple):
    """A file of the book's text."""

    path: str
    item: str
    """Its identifier in the package's manifest."""
    start: int
    """Where its body starts in the text of the whole book."""
    shift: int
    """Add this to a place in the whole text to get the place in this file."""


class Link(NamedTuple):
    level: int
    title: str
    path: str
    fragment: str


def is_epub(archive: Archive) -> bool:
    return _CONTAINER in archive


class Epub:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        root = archive.xml(_CONTAINER).find(".//rootfile")
        if root is None:
            raise archive.damaged("it names no package document")
        self.package_path = archive.resolve(root.get("full-path", ""))
        self._package = archive.xml(self.package_path)
        self._items = {item.get("id", ""): item for item in self._package.iter("item")}
        self._sheets: dict[str, str] = {}
        self.pages, self.text = self._read_pages()
        ends = [*(page.start for page in self.pages[1:]), len(self.text)]
        self._extents = {p.path: (p.start, end) for p, end in zip(self.pages, ends, strict=True)}

    def converted(self) -> Converted:
        titles = [text_of(each) for each in self._package.iter("title")]
        authors = [text_of(each) for each in self._package.iter("creator")]
        return Converted(
            self.text,
            next(filter(None, titles), ""),
            ", ".join(filter(None, authors)),
            self._cover(),
            tuple(self._contents()),
            tuple(self._publishers_pages()),
        )

    def links(self) -> list[Link]:
        """The table of contents, from EPUB 3's navigation document or else EPUB 2's NCX."""
        for nav, path in self._navs("toc"):
            return list(self._nav_links(nav, path, 0))
        for item in self._items.values():
            if "ncx" in item.get("media-type", "") and (root := self._xml(item)) is not None:
                return list(self._ncx_links(root.findall("navMap/navPoint"), self._path(item), 1))
        return []

    def _navs(self, kind: str) -> Iterator[tuple[Element, str]]:
        """The lists of one kind in the navigation document, with its path."""
        for item in self._items.values():
            is_nav = "nav" in item.get("properties", "").split()
            if is_nav and (root := self._xml(item)) is not None:
                navs = (nav for nav in root.iter("nav") if kind in nav.get("type", "").split())
                yield from ((nav, self._path(item)) for nav in navs)

    def _publishers_pages(self) -> Iterator[tuple[int, int]]:
        """A mark on a place inside a page, or on a page with a chapter in it, does not count."""
        marks = [(each, self.package_path) for each in self._package.iter("reference")]
        marks += [(link, path) for nav, path in self._navs("landmarks") for link in nav.iter("a")]
        paths = {path for _, path in self._navs("toc")}
        inner = {link.path for link in self.links() if link.fragment}
        for mark, base in marks:
            link = self._link(0, "", mark.get("href", ""), base)
            is_whole = not link.fragment or link.path not in inner
            if is_whole and _PUBLISHERS.intersection(mark.get("type", "").split()):
                paths.add(link.path)
        return (extent for path, extent in self._extents.items() if path in paths)

    def _path(self, item: Element) -> str:
        return self.archive.resolve(item.get("href", ""), self.package_path)

    def _xml(self, item: Element) -> Element | None:
        """A book can be read without its table of contents."""
        try:
            return self.archive.xml(self._path(item))
        except MoraeError:
            return None

    def _read_pages(self) -> tuple[list[Page], str]:
        archive, locked = self.archive, self._encrypted()
        spine = [
            r.get("idref", "") for r in self._package.iter("itemref") if r.get("linear") != "no"
        ]
        pages, bodies, length, missing, styled = [], [], 0, [], None
        for key in dict.fromkeys(key for key in spine if key in self._items):
            path = self._path(self._items[key])
            if path in locked:
                raise MoraeError(
                    f"{archive.name} is locked with DRM; give a copy that is free of it"
                )
            if path not in archive:
                missing.append(path)
            elif _PAGE_TYPE.search(self._items[key].get("media-type", "html")):
                text = archive.text(path)
                body = match.start() if (match := _BODY.search(text)) else 0
                if (css := self._style_of(text[:body], path)) != styled:
                    bodies.append(f"<style {NEW_SHEET}>{css}</style>\n")
                    styled, length = css, length + len(bodies[-1])
                pages.append(Page(path, key, length, body - length))
                bodies.append(text[body:] + _BETWEEN_PAGES)
                check_length(length := length + len(bodies[-1]))
        if not pages:
            raise MoraeError(f"{archive.name} has no pages of text; give a book that has")
        if missing:
            warn(f"{archive.name} lacks {len(missing)} of its pages, such as {missing[0][:60]!r}")
        return pages, "".join(bodies)

    def _style_of(self, head: str, path: str) -> str:
        """What matters of a page's style sheets, which the text must carry with it."""
        css = ""
        for own, link in _STYLE.findall(head):
            css += telling_rules(own.replace("<![CDATA[", ""))
            if (href := _HREF.search(link)) and "alternate" not in link:
                css += self._sheet(self.archive.resolve(href[1], path))
        return css

    def _sheet(self, path: str, is_imported: bool = False) -> str:
        if path not in self._sheets and path in self.archive:
            css = self.archive.read(path).decode(errors="replace")
            links = [] if is_imported else dict.fromkeys(_IMPORT.findall(css))
            imported = (self._sheet(self.archive.resolve(link, path), True) for link in links)
            self._sheets[path] = "".join(imported) + telling_rules(css)
        return self._sheets.get(path, "")

    def _encrypted(self) -> set[str]:
        """Fonts are often scrambled in books that are free to read, so only pages count."""
        if _ENCRYPTION not in self.archive:
            return set()
        references = self.archive.xml(_ENCRYPTION).iter("CipherReference")
        return {self.archive.resolve(each.get("URI", "")) for each in references}

    def _cover(self) -> bytes | None:
        named = [m.get("content") for m in self._package.iter("meta") if m.get("name") == "cover"]
        images = {k: v for k, v in self._items.items() if v.get("media-type", "")[:6] == "image/"}
        for item in (
            *(each for each in images.values() if "cover-image" in each.get("properties", "")),
            *(each for key, each in images.items() if key in named or each.get("href") in named),
            *(each for key, each in images.items() if "cover" in key.lower()),
        ):
            if self._path(item) in self.archive:
                return self.archive.read(self._path(item))
        return None

    def _contents(self) -> Iterator[Entry]:
        """A link to a page of its own starts a chapter, however deep it lies in the table."""
        anchors: dict[str, dict[str, int]] = {}
        links = [link for link in self.links() if link.path in self._extents]
        for link in links:
            start, end = self._extents[link.path]
            is_first = link.path not in anchors
            if is_first:
                found = _ANCHOR.finditer(self.text, start, end)
                anchors[link.path] = {anchor[1]: anchor.start() for anchor in found}
            place = anchors[link.path].get(link.fragment, start)
            opens_page = is_first and not re.sub(r"<[^<>]*>", "", self.text[start:place]).strip()
            yield (
                Entry(0, link.title, start) if opens_page else Entry(link.level, link.title, place)
            )
        if not links and len(self.pages) > 1:
            yield from (Entry(0, "", page.start) for page in self.pages)

    def _link(self, level: int, title: str, reference: str, base: str) -> Link:
        fragment = unquote(reference.partition("#")[2])
        return Link(level, title, self.archive.resolve(reference, base), fragment)

    def _nav_links(self, element: Element, base: str, level: int) -> Iterator[Link]:
        for child in element:
            if child.tag == "a":
                for reading in [*child.iter("rt"), *child.iter("rp")]:
                    reading.text = ""
                yield self._link(level, text_of(child), child.get("href", ""), base)
            else:
                yield from self._nav_links(child, base, level + (child.tag in ("ol", "ul")))

    def _ncx_links(self, points: list[Element], base: str, level: int) -> Iterator[Link]:
        for point in points:
            if (content := point.find("content")) is not None:
                title = text_of(point.find("navLabel"))
                yield self._link(level, title, content.get("src", ""), base)
            yield from self._ncx_links(point.findall("navPoint"), base, level + 1)
