"""A read-along EPUB 3, whose media overlays tie each sentence to its time in the sound.

An EPUB keeps its pages, styles and pictures. Any other document becomes a new book of its text.
"""

import io
import posixpath
import re
import tempfile
import uuid
import zipfile
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import count, pairwise
from pathlib import Path

import numpy as np

from morae.files import replacing
from morae.frontend.documents.archive import Archive
from morae.frontend.documents.epub import Epub, Link
from morae.frontend.documents.outline import Outline
from morae.frontend.normalization.unspoken import warn
from morae.jobs.epub_package import ACTIVE_CLASS, Package, clock, link
from morae.jobs.epub_upgrade import upgraded, without_doctype
from morae.jobs.narration import Narration
from morae.jobs.sentence_spans import Word, with_spans
from morae.output.captions import is_opening
from morae.support.pages import render
from morae.voices.speech import Speech

_TEMPLATES = Path(__file__).parent / "templates"
_HIGHLIGHT = f".{ACTIVE_CLASS} {{ background-color: #ffe9a8; color: #000; }}\n"
_HEAD_END = re.compile(
    r"(?is)<!--.*?(?:-->|\Z)|</(?P<closed>(?:\w+:)?)head\s*>|<(?P<empty>(?:\w+:)?)head\b[^<>]*/>"
)
Sentences = Sequence[Sequence[Word]]
Clips = list[tuple[str, float]]


def write_read_along(narration: Narration, path: Path, given: Collection[str]) -> None:
    """`given` names those of the document's title, author and cover that the user gave."""
    origin = narration.document.epub
    new_pages = None if origin else _NewPages(narration)
    source = new_pages.empty_book() if new_pages else origin
    assert source
    with ExitStack() as stack:
        draft = stack.enter_context(replacing(path))
        work = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix=".", dir=path.parent)))
        file = io.BytesIO(source) if isinstance(source, bytes) else source
        epub = Epub(stack.enter_context(Archive(file, narration.document.name)))
        book = _Book(epub, stack.enter_context(zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED)))
        starts = new_pages.starts if new_pages else [page.start for page in epub.pages]
        for index, script in narration.pages(starts):
            page = epub.pages[index]
            if not re.search(r"(?i)<(?:\w+:)?body[\s>]", epub.archive.text(page.path)):
                warn(f"{page.path} is a drawing and not a page of XHTML, so it is not narrated")
                continue
            sound = work / "sound.mp3"
            shift = 0 if new_pages else page.shift
            sentences, seconds = _record(narration.speak(script), sound, narration, shift)
            if new_pages:
                text, clips = new_pages.page(index, sentences)
            else:
                text, clips = with_spans(epub.archive.text(page.path), sentences, f"{book.name}-")
            book.add_narrated(index, text, clips, sound, seconds)
        book.finish(narration, given)


def _record(
    chunks: Iterable[Speech], path: Path, narration: Narration, shift: int
) -> tuple[Sentences, float]:
    """Write a page's sound. Gives its sentences, with their places moved by `shift`, and length."""
    sentences, seconds = [], 0.0

    def samples() -> Iterator[np.ndarray]:
        nonlocal seconds
        for chunk in chunks:
            words = [Word(w.span[0] + shift, w.span[1] + shift, w.start) for w in chunk.words]
            sentences.extend([words] if words else [])
            seconds = chunk.timeline.end
            yield chunk.samples

    narration.mastering.to_file(path)(samples(), narration.voice.sample_rate)
    return sentences, seconds


class _Book:
    """The archive that is being written."""

    def __init__(self, epub: Epub, output: zipfile.ZipFile) -> None:
        self._epub, self._output = epub, output
        self._package = Package(epub)
        taken = f"{epub.text} {' '.join(epub.archive)} {epub.archive.text(epub.package_path)}"
        names = (f"morae{number or ''}" for number in count())
        self.name = next(name for name in names if not re.search(f"{name}[-/]", taken))
        """Starts every identifier and names the folder of every file that is added."""
        self._folder = posixpath.join(posixpath.dirname(epub.package_path), self.name)
        self._style = f"{self._folder}/highlight.css"
        self._written = {"mimetype", epub.package_path, *self._package.removed}
        output.writestr("mimetype", "application/epub+zip", zipfile.ZIP_STORED)

    def add_narrated(
        self, index: int, text: str, clips: Clips, sound: Path, seconds: float
    ) -> None:
        """Each clip lasts until the next, so that the pauses between sentences are played."""
        if not clips:
            return
        page, stem = self._epub.pages[index], f"{self._folder}/{index + 1:04}"
        style = f'<link rel="stylesheet" type="text/css" href="{link(self._style, page.path)}"/>'
        self._add_page(page.path, _in_head(text, style))
        times = map(clock, [0, *(time for _, time in clips[1:]), seconds])
        overlay = render(
            _TEMPLATES / "overlay.smil",
            page=link(page.path, stem),
            sound=link(f"{stem}.mp3", stem),
            clips=[(name, *each) for (name, _), each in zip(clips, pairwise(times), strict=True)],
        )
        self._output.writestr(f"{stem}.smil", overlay)
        self._output.write(sound, f"{stem}.mp3", zipfile.ZIP_STORED)
        self._package.add(f"{self.name}-sound-{index + 1}", f"{stem}.mp3", "audio/mpeg")
        name = f"{self.name}-overlay-{index + 1}"
        self._package.add_overlay(page.item, name, f"{stem}.smil", seconds)

    def finish(self, narration: Narration, given: Collection[str]) -> None:
        archive, package = self._epub.archive, self._package
        old_pages = package.pages if package.is_epub_2 else {}
        for path in archive:
            if path in self._written or ".." in path.split("/") or path.startswith("/"):
                continue
            if path in old_pages:
                self._add_page(path, archive.text(path))
            elif package.is_epub_2 and path.lower().endswith(".ncx"):
                self._add_page(path, without_doctype(archive.text(path)))
            else:
                with self._output.open(path, "w") as file:
                    archive.copy(path, file)
        self._output.writestr(self._style, _HIGHLIGHT)
        package.add(f"{self.name}-highlight", self._style, "text/css")
        if package.is_epub_2:
            path = f"{self._folder}/contents.xhtml"
            links = [each for each in self._epub.links() if each.path in archive and each.title]
            links = links or [Link(1, narration.title, self._epub.pages[0].path, "")]
            self._output.writestr(path, _contents(narration, links, path))
            package.add(f"{self.name}-contents", path, "application/xhtml+xml", properties="nav")
        document = narration.document
        if "title" in given:
            package.restate("title", document.title)
        if "author" in given:
            package.restate("creator", document.author)
        if "cover" in given and document.cover:
            self._output.writestr(path := f"{self._folder}/cover.jpg", document.cover)
            package.add_cover(f"{self.name}-cover", path)
        narrator = f"Morae, synthetic voice {narration.voice.manifest.name}"
        self._output.writestr(self._epub.package_path, package.finished(narrator))

    def _add_page(self, path: str, text: str) -> None:
        text = re.sub(r"""\A(\s*<\?xml[^>]*encoding=["'])[^"']*""", r"\g<1>UTF-8", text)
        if self._package.is_epub_2 and path in self._package.pages:
            self._package.declare_content(path, text := upgraded(text))
        self._output.writestr(path, text)
        self._written.add(path)


def _in_head(page: str, element: str) -> str:
    """The page with an element at the end of its head, under any prefix that the head has."""
    for found in _HEAD_END.finditer(page):
        prefix = found["closed"] or found["empty"] or ""
        own = element.replace("<", f"<{prefix}", 1)
        if found["closed"] is not None:
            return page[: found.start()] + own + page[found.start() :]
        if found["empty"] is not None:
            return f"{page[: found.end() - 2]}>{own}</{prefix}head>{page[found.end() :]}"
    return page


def _contents(narration: Narration, links: Sequence[Link], path: str) -> str:
    """The navigation document that is to be stored at `path`."""
    outermost: list[tuple[str, str, list]] = []
    lists = [outermost]
    for each in links:
        del lists[max(each.level, 1) :]
        href = link(each.path, path) + (f"#{each.fragment}" if each.fragment else "")
        lists[-1].append((each.title, href, []))
        lists.append(lists[-1][-1][2])
    return render(_TEMPLATES / "contents.xhtml", title=narration.title or "-", links=outermost)


class _NewPages:
    """A page for each chapter of a document that is not an EPUB."""

    def __init__(self, narration: Narration) -> None:
        self._narration = narration
        document = narration.document
        self._outline = Outline(document.text, document.input_format, narration.options.read_code)
        self._titles = [each.title or str(n) for n, each in enumerate(document.chapters, 1)]
        self.starts = [chapter.start for chapter in document.chapters]

    def empty_book(self) -> bytes:
        """The book without its narration."""
        narration, document = self._narration, self._narration.document
        pages = [f"chapter-{number:03}.xhtml" for number in range(1, len(self.starts) + 1)]
        links = [Link(1, title, page, "") for title, page in zip(self._titles, pages, strict=True)]
        package = render(
            _TEMPLATES / "package.opf",
            identifier=uuid.uuid5(uuid.NAMESPACE_OID, ascii(document.text)),
            title=narration.title or "-",
            author=document.author,
            lang=narration.voice.lang,
            pages=pages,
        )
        with zipfile.ZipFile(book := io.BytesIO(), "w") as archive:
            archive.write(_TEMPLATES / "container.xml", "META-INF/container.xml")
            archive.writestr("EPUB/package.opf", package)
            archive.writestr("EPUB/contents.xhtml", _contents(narration, links, "contents.xhtml"))
            for index, page in enumerate(pages):
                archive.writestr(f"EPUB/{page}", self.page(index, [])[0])
        return book.getvalue()

    def page(self, index: int, sentences: Sentences) -> tuple[str, Clips]:
        clips: Clips = []
        outline, blocks = self._outline, []
        firsts = [words[0] for words in sentences]
        chapter = self._narration.document.chapters[index]
        for line in outline.lines[outline.index_at(chapter.start) : outline.index_at(chapter.end)]:
            own = firsts[bisect_left(firsts, (line.start,)) : bisect_left(firsts, (line.end,))]
            cuts = [line.start, *(self._opening(word.start) for word in own[1:]), line.end]
            names = [f"s{len(clips) + number}" for number in range(1, len(own) + 1)]
            clips += [(name, word.time) for name, word in zip(names, own, strict=True)]
            texts = [outline.text(start, end) for start, end in pairwise(cuts)]
            spans = list(zip(names or [""], texts, strict=True))
            blocks.append((f"h{line.level}" if line.level else "p", spans))
        title, lang = self._titles[index], self._narration.voice.lang
        return render(_TEMPLATES / "chapter.xhtml", title=title, lang=lang, blocks=blocks), clips

    def _opening(self, place: int) -> int:
        """Where a sentence starts if its first word starts at `place`."""
        text = self._narration.document.text
        while is_opening(text[place - 1]) and text[place - 2] not in ".!?":
            place -= 1
        return place
