"""A file in any format that Morae reads, as a text with a title and chapters."""

import io
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.documents.contents import Chapter, Converted, Entry
from morae.frontend.documents.formats import FILE_FORMATS, check_format, check_length
from morae.support.textfile import decode

_SUFFIXES = {
    **dict.fromkeys((".md", ".markdown", ".mdown", ".mkd", ".mdx", ".qmd", ".rmd"), "markdown"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **{f".{name}": name for name in ("ssml", *FILE_FORMATS)},
}
_ZIP, _PDF, _OLD_OFFICE = b"PK\x03\x04", b"%PDF-", b"\xd0\xcf\x11\xe0"
_KINDLE_AT = slice(60, 68)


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
    path: Path | None = field(default=None, repr=False, compare=False)
    """The file that it was read from, if it was."""
    publishers_pages: tuple[tuple[int, int], ...] = field(default=(), repr=False)
    """The start and end in `text` of each page that an EPUB's package marks as the publisher's."""

    @cached_property
    def chapters(self) -> tuple[Chapter, ...]:
        """At least one chapter, from the file's table of contents or else from its headings."""
        from morae.frontend.documents.chapters import chapters_of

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
        input_format: `text`, `markdown`, `html`, `page`, `ssml`, `epub`, `docx` or `pdf`. With
            `auto`, the file's suffix or content decides.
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
                data = start + file.read()  # a pipe cannot be read again
                return replace(
                    document_from(data, input_format, encoding, lang, str(path)), path=path
                )
    except OSError as error:
        raise MoraeError(f"cannot read {path}: {error.strerror}; check the path") from error
    return replace(_binary(path, start, input_format, str(path)), path=path)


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
    if data.startswith(b"{\\rtf"):
        raise MoraeError(f"{name} is an RTF file; save it as DOCX or as plain text")
    text = decode(data, encoding, lang, name)
    title = author = ""
    is_marked_up = input_format in ("markdown", "html", "page") or text.startswith(("---", "<"))
    if is_marked_up or "PROJECT GUTENBERG" in text[:20_000]:
        from morae.frontend.documents.outline import stated_credits

        title, author = stated_credits(text)
    return Document(text, input_format, title, author, name=Path(name).stem)


def is_binary_document(start: bytes) -> bool:
    """Whether a file that starts so is a document, but not text."""
    return start.startswith((_ZIP, _PDF, _OLD_OFFICE)) or start[_KINDLE_AT] == b"BOOKMOBI"


def _converted(found: Converted, name: str) -> Document:
    return Document(**found._asdict(), input_format="html", name=Path(name).stem, is_converted=True)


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

        return _converted(read_pdf(source, name), name)
    from morae.frontend.documents.archive import Archive
    from morae.frontend.documents.docx import is_docx, read_docx
    from morae.frontend.documents.epub import Epub, is_epub

    with Archive(io.BytesIO(source) if isinstance(source, bytes) else source, name) as archive:
        if input_format != "docx" and is_epub(archive):
            return replace(_converted(Epub(archive).converted(), name), epub=source)
        if input_format != "epub" and is_docx(archive):
            return _converted(read_docx(archive), name)
    wanted = "an EPUB or a DOCX" if input_format == "auto" else f"in the format {input_format}"
    raise MoraeError(f"{name} is a ZIP archive but not {wanted}; save it as one, or as plain text")
