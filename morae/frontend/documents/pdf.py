"""The text layer of a PDF as HTML, through PDFium."""

import ctypes
import re
import threading
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import closing
from html import unescape
from pathlib import Path

import pypdfium2
from pypdfium2 import raw

from morae.errors import MoraeError
from morae.frontend.documents.contents import Converted, Entry, one_line
from morae.frontend.documents.formats import check_length
from morae.frontend.documents.garbling import is_garbled
from morae.frontend.documents.page_furniture import without_furniture
from morae.frontend.documents.page_layout import Block, Line, blocks_of, body_size_of
from morae.frontend.documents.pdf_text import lines_of
from morae.frontend.limits import MAX_PDF_PAGES
from morae.frontend.normalization.unspoken import warn

_PDFIUM = threading.Lock()  # the library may be used by only one thread at a time
_NO_TITLE = re.compile(r"(?i)|untitled.*|anonymous|unknown|microsoft word.*|.*\.[a-z]{3,4}")


def read_pdf(source: Path | bytes, name: str) -> Converted:
    with _PDFIUM:
        try:
            with closing(pypdfium2.PdfDocument(source)) as pdf:
                pages = _pages(pdf, name)
                bookmarks = list(_bookmarks(pdf))
                title, author = (_credit(pdf, key) for key in ("Title", "Author"))
        except pypdfium2.PdfiumError as error:
            if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
                raise MoraeError(
                    f"{name} is locked with a password or DRM; give a copy that is not"
                ) from error
            raise MoraeError(
                f"{name} is damaged or not a PDF; download or save it again"
            ) from error
    body_size = body_size_of(pages)
    blocks = blocks_of(without_furniture(pages, body_size), body_size)
    text, starts = "", []
    for block in blocks:
        starts.append(len(text))
        text += f"<{block.element}>{block.html}</{block.element}>\n"
    contents = [
        Entry(level, label, starts[index])
        for level, label, page in bookmarks
        if (index := _block_of(blocks, label, page)) is not None
    ]
    return Converted(text, title, author, contents=tuple(contents))


def _pages(pdf: pypdfium2.PdfDocument, name: str) -> list[list[Line]]:
    if len(pdf) > MAX_PDF_PAGES:
        raise MoraeError(f"{name} has over {MAX_PDF_PAGES:,} pages; split it into parts")
    pages, pictures, length = [], [], 0
    for number in range(len(pdf)):
        with closing(pdf[number]) as page:
            lines = _lines(page, number)
            if (not lines or any(line.angle for line in lines)) and _widen_columns(page):
                lines = _lines(page, number)
            check_length(length := length + sum(len(line.html) for line in lines))
            pages.append(lines)
            if not pages[-1] and any(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])):
                pictures.append(number + 1)
    # A scanner may add the pages' numbers, and nothing else.
    if not any(re.search(r"[^\W\d]", line.html) for lines in pages for line in lines):
        raise MoraeError(
            f"{name} has no text layer, as a scanned PDF has none; "
            "add one with an OCR program such as ocrmypdf"
        )
    if is_garbled(unescape(" ".join(line.html for lines in pages for line in lines))):
        raise MoraeError(
            f"the text layer of {name} is garbled, as its fonts do not say which letters they "
            "draw; give the document that it was made from, or run ocrmypdf --force-ocr on it"
        )
    if pictures:
        warn(
            f"skipped {len(pictures)} of the pages of {name}, such as page {pictures[0]}, "
            "which hold only pictures; if they are scans, add a text layer with an OCR program"
        )
    return pages


def _lines(page: pypdfium2.PdfPage, number: int) -> list[Line]:
    with closing(page.get_textpage()) as text:
        check_length(text.count_chars())
        return lines_of(text, number, page.get_bbox())


def _widen_columns(page: pypdfium2.PdfPage) -> bool:
    """Slant each column that has no width, for want of its font, since PDFium would drop it."""
    found = False
    for text in page.get_objects([raw.FPDF_PAGEOBJ_TEXT]):
        left, bottom, right, top = (ctypes.c_float() for _ in range(4))
        raw.FPDFPageObj_GetBounds(text.raw, left, bottom, right, top)
        if left.value == right.value and top.value > bottom.value:
            raw.FPDFPageObj_Transform(text.raw, 1, 0, 0.002, 1, -0.002 * top.value, 0)
            found = True
    return found


def _bookmarks(pdf: pypdfium2.PdfDocument) -> Iterator[tuple[int, str, int]]:
    """Each one's level, title and page."""
    for bookmark in pdf.get_toc():
        target = bookmark.get_dest()
        if target and (page := target.get_index()) is not None:
            yield bookmark.level + 1, one_line(bookmark.get_title()), page


def _credit(pdf: pypdfium2.PdfDocument, key: str) -> str:
    try:
        value = one_line(pdf.get_metadata_value(key))
    except UnicodeError:
        return ""
    return "" if _NO_TITLE.fullmatch(value) else value


def _block_of(blocks: list[Block], title: str, page: int) -> int | None:
    """The heading on that page that a bookmark names, or else the first block from there on."""
    first = bisect_left(blocks, page, key=lambda block: block.page)
    wanted = _letters(title)
    for index in range(first, bisect_left(blocks, page + 1, key=lambda block: block.page)):
        shown = _letters(blocks[index].html)
        if shown and (wanted.startswith(shown) or wanted in shown[: len(wanted) + 12]):
            return index
    return first if first < len(blocks) else None


def _letters(text: str) -> str:
    return re.sub(r"[\W\d]", "", text).casefold()
