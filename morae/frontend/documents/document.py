"""A file in any format that Morae reads, as a text with a title and chapters."""

import io
import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from morae.errors import MoraeError
from morae.frontend.documents.formats import FILE_FORMATS, check_format, check_length
from morae.support.textfile import decode

_SUFFIXES = {
    **dict.fromkeys((".md", ".markdown", ".mdown", ".mkd", ".mdx", ".qmd", ".rmd"), "markdown"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **{f".{name}": name for name in ("ssml", *FILE_FORMATS)},
}
_ZIP, _PDF, _OLD_OFFICE = b"PK\x03\x04", b"%PDF-", b"\xd0\xcf\x11\xe0"
_KINDLE_AT = slice(60, 68)
_CHARSET = rb"""(?i)<meta[^<>]*charset\s*=\s*["']?([\w-]+)"""


@dataclass(frozen=True)
class Chapter:
    """A part of a document that a listener can go to."""

    title: str
    """Its name in the table of contents, or its heading."""
    start: int
    """Where it starts in the document's text, in characters. It ends where the next one starts."""


class Entry(NamedTuple):
    """A line of a table of contents."""

    level: int
    """How deep it lies, from 1. It is 0 if it must start a chapter however deep it lies."""
    title: str
    """Its text."""
    start: int
    """Where it leads to in the document's text, in characters."""


@dataclass(frozen=True)
class Document:
    """What `read_document` gives. Pass it to `speak_book`, or its text and format to a `Voice`."""

    text: str = field(repr=False)
    """What the spans of words refer to: a text file's content, or else HTML made from the file."""
    input_format: str = "auto"
    """The format of `text`, as `Options` takes it."""
    title: str = ""
    """The title that the file states, if any."""
    author: str = ""
    """The author that the file states, if any."""
    cover: bytes | None = field(default=None, repr=False)
    """The cover picture of an EPUB."""
    name: str = ""
    """The file's name without its suffix."""
    is_converted: bool = False
    """Whether `text` was made from an EPUB, DOCX or PDF file."""
    contents: tuple[Entry, ...] = field(default=(), repr=False)
    """The file's own table of contents: each entry's level, title and start in `text`."""
    epub: Path | bytes | None = field(default=None, repr=False)
    """The EPUB that it was read from, if it was."""

    @cached_property
    def chapters(self) -> tuple[Chapter, ...]:
        """At least one chapter, from the file's table of contents or else from its headings."""
        from morae.frontend.documents.outline import chapters_of

        return chapters_of(self)


def read_document(
    path: str | Path,
    input_format: str = "auto",
    *,
    encoding: str | None = None,
    lang: str | None = None,
) -> Document:
    """Read a file of plain text, Markdown, HTML, SSML, EPUB, DOCX or PDF.

    Args:
        path: The file. Nothing that it refers to is ever opened.
        input_format: `text`, `markdown`, `html`, `ssml`, `epub`, `docx` or `pdf`. With `auto`, the
            file's suffix or content decides.
        encoding: The encoding of a text file, if it cannot be told from the content.
        lang: The text's language, which helps to tell its encoding.
    """
    check_format(input_format)
    path = Path(path)
    try:
        with path.open("rb") as file:
            start = file.read(1024)
        if not (is_binary_document(start) or input_format in FILE_FORMATS):
            check_length(path.stat().st_size // 4)
            return document_from(path.read_bytes(), input_format, encoding, lang, str(path))
    except OSError as error:
        raise MoraeError(f"cannot read {path}: {error.strerror}; check the path") from error
    return _binary(path, start, input_format, str(path))


def document_from(
    data: bytes, input_format: str, encoding: str | None, lang: str | None, name: str
) -> Document:
    """As `read_document`, for content that has been read. `name` is a path or describes a pipe."""
    if is_binary_document(data) or input_format in FILE_FORMATS:
        return _binary(data, data[:1024], input_format, name)
    if input_format == "auto":
        input_format = _SUFFIXES.get(Path(name).suffix.lower(), "auto")
    if input_format in FILE_FORMATS:
        if _PDF in data[:1024]:
            return _binary(data, _PDF, input_format, name)
        raise MoraeError(
            f"{name} is not in the format {input_format}; if it is text, add --input-format text"
        )
    text = decode(data, encoding or _declared_encoding(data), lang, name)
    title = author = ""
    if input_format in ("markdown", "html") or text.startswith(("---", "<")):
        from morae.frontend.documents.outline import stated_credits

        title, author = stated_credits(text)
    return Document(text, input_format, title, author, name=Path(name).stem)


def one_line(title: str) -> str:
    """A title or a name that can go into a file's tags."""
    return " ".join(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", title).split())[:500]


def is_binary_document(start: bytes) -> bool:
    """Whether a file that starts so is a document, but not text."""
    return start.startswith((_ZIP, _PDF, _OLD_OFFICE)) or start[_KINDLE_AT] == b"BOOKMOBI"


def _declared_encoding(data: bytes) -> str | None:
    """That of a web page, unless the page has since been saved as UTF-8."""
    if data.isascii() or b"<" not in data[:1024] or not (meta := re.search(_CHARSET, data[:4096])):
        return None
    try:
        data.decode()
    except UnicodeError:
        name = meta[1].decode().lower().removeprefix("x-")
        meant = {"iso-8859-1": "windows-1252", "us-ascii": "windows-1252", "utf-8": None}
        return meant.get(name, name)
    return None


def _binary(source: Path | bytes, start: bytes, input_format: str, name: str) -> Document:
    if start.startswith(_OLD_OFFICE):
        raise MoraeError(
            f"{name} is locked with a password, or is an old Office file; "
            "save it as DOCX without a password"
        )
    if start[_KINDLE_AT] == b"BOOKMOBI":
        raise MoraeError(f"{name} is a Kindle book, which cannot be read; give it as an EPUB")
    if input_format not in ("auto", *FILE_FORMATS):
        raise MoraeError(f"{name} is not text; leave out --input-format {input_format}")
    if input_format == "pdf" or (input_format == "auto" and start.startswith(_PDF)):
        from morae.frontend.documents.pdf import read_pdf

        return read_pdf(source, name)
    from morae.frontend.documents.archive import Archive
    from morae.frontend.documents.docx import is_docx, read_docx
    from morae.frontend.documents.epub import Epub, is_epub

    with Archive(io.BytesIO(source) if isinstance(source, bytes) else source, name) as archive:
        if input_format != "docx" and is_epub(archive):
            return Epub(archive).document(source)
        if input_format != "epub" and is_docx(archive):
            return read_docx(archive)
    wanted = "an EPUB or a DOCX" if input_format == "auto" else f"in the format {input_format}"
    raise MoraeError(f"{name} is a ZIP archive but not {wanted}; save it as one, or as plain text")
