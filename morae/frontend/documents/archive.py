"""The ZIP archive and XML of an EPUB or DOCX file, read within limits. Nothing is unpacked."""

import posixpath
import re
import shutil
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from html.entities import name2codepoint
from pathlib import Path
from typing import IO, Self
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from morae.errors import MoraeError
from morae.frontend.limits import (
    MAX_ARCHIVE_BYTES,
    MAX_ARCHIVE_ENTRIES,
    MAX_HTML_DEPTH,
    MAX_PART_BYTES,
)
from morae.support.textfile import decode

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError, ValueError)
_ENCRYPTED = 1
_UTF8_NAME = 0x800


class Archive:
    """`name` is what messages call the file."""

    def __init__(self, source: Path | IO[bytes], name: str) -> None:
        self.name = name
        with self._reading():
            self._zip = zipfile.ZipFile(source)
        entries = [entry for entry in self._zip.infolist() if not entry.is_dir()]
        self._entries = {_name_of(entry): entry for entry in entries}
        self._folded = {_folded(name): name for name in self._entries}
        size = sum(entry.file_size for entry in entries)
        if len(entries) > MAX_ARCHIVE_ENTRIES or size > MAX_ARCHIVE_BYTES:
            self._zip.close()
            raise MoraeError(
                f"{name} holds over {MAX_ARCHIVE_ENTRIES:,} files or "
                f"{MAX_ARCHIVE_BYTES >> 30} GB; split it into parts"
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._zip.close()

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __contains__(self, path: str) -> bool:
        return path in self._entries

    def resolve(self, reference: str, base: str = "") -> str:
        """The entry that a link in the entry `base` means, whatever its case. It may not exist."""
        if not (target := unquote(reference.partition("#")[0])):
            return base
        path = posixpath.normpath(posixpath.join(posixpath.dirname(base), target)).lstrip("/")
        return path if path in self._entries else self._folded.get(_folded(path), path)

    def read(self, path: str) -> bytes:
        if self._entry(path).file_size > MAX_PART_BYTES:
            raise MoraeError(
                f"{self.name} holds {path[:60]!r}, which is over {MAX_PART_BYTES >> 20} MB "
                "unpacked; split it into parts"
            )
        with self._reading(), self._zip.open(self._entry(path)) as file:
            return file.read(MAX_PART_BYTES)

    def copy(self, path: str, target: IO[bytes]) -> None:
        with self._reading(), self._zip.open(self._entry(path)) as file:
            shutil.copyfileobj(file, target)

    def text(self, path: str) -> str:
        data = self.read(path)
        return decode(data, name=f"{path[:60]!r} in {self.name}") if data else ""

    def xml(self, path: str) -> Element:
        """The entry's root element, with no namespaces in the names of elements and attributes."""
        text = self.text(path)
        if "<!ENTITY" in text:
            raise MoraeError(f"{self.name} declares XML entities, which are not read; save it anew")
        parser: ElementTree.XMLPullParser = ElementTree.XMLPullParser(("start", "end"))
        text, depth, element = with_numeric_entities(text).lstrip(), 0, Element("")
        try:
            for start in range(0, len(text), 1 << 16):
                parser.feed(text[start : start + (1 << 16)])
                for event, element in parser.read_events():  # type: ignore[misc, assignment]
                    depth += 1 if event == "start" else -1
                    if depth > MAX_HTML_DEPTH:
                        raise self.damaged(f"its XML is nested over {MAX_HTML_DEPTH} deep")
                    if event == "end":
                        _drop_namespaces(element)
            parser.close()
        except (ElementTree.ParseError, ValueError) as error:
            raise self.damaged(f"{path[:60]!r} is not well-formed XML") from error
        return element

    def damaged(self, reason: str) -> MoraeError:
        return MoraeError(f"{self.name} is damaged: {reason}; download or save it again")

    def _entry(self, path: str) -> zipfile.ZipInfo:
        if (entry := self._entries.get(path)) is None:
            raise self.damaged(f"it lacks {path[:60]!r}")
        if entry.flag_bits & _ENCRYPTED:
            raise MoraeError(f"{self.name} is locked with a password; give a copy without one")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise self.damaged("it is packed in a way that its format does not allow")
        return entry

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise self.damaged("it is not a whole ZIP archive") from error


def with_numeric_entities(xml: str) -> str:
    """HTML's named references as numbers, since XML knows them only through a DTD."""

    def numbered(match: re.Match[str]) -> str:
        is_named = match[1] in name2codepoint and match[1] not in ("amp", "lt", "gt", "quot")
        return f"&#{name2codepoint[match[1]]};" if is_named else match[0]

    return re.sub(r"&([a-zA-Z]\w+);", numbered, xml)


def text_of(element: Element | None) -> str:
    return "" if element is None else " ".join("".join(element.itertext()).split())


def value_of(element: Element, path: str) -> str | None:
    """A property's value in Word's XML. One that is present without a value is true."""
    found = element.find(path)
    return None if found is None else found.get("val", "true")


def _drop_namespaces(element: Element) -> None:
    element.tag = element.tag.rpartition("}")[2]
    if element.attrib:
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Many programs write names in UTF-8 without saying so."""
    if entry.flag_bits & _UTF8_NAME:
        return entry.filename
    return entry.filename.encode("cp437").decode(errors="replace").replace("\\", "/")


def _folded(path: str) -> str:
    return unicodedata.normalize("NFC", path).lower()
