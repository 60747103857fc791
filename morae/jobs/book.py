"""Making a book of a document: an M4B, a read-along EPUB, or a folder of chapters."""

import warnings
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path
from typing import Any

from morae.errors import MoraeError, MoraeWarning
from morae.files import check_outputs
from morae.frontend.documents.chapters import choose_chapters
from morae.frontend.documents.contents import one_line
from morae.frontend.documents.document import Document, read_document
from morae.jobs.batch import Report
from morae.jobs.narration import Narration
from morae.output.audio_files import Mastering
from morae.output.audio_formats import FORMATS
from morae.output.covers import cover_jpeg
from morae.support.progress import Progress, silent
from morae.voices.options import NATURAL, Options
from morae.voices.saving import deliver, recording_in
from morae.voices.voice import Voice

_WITH_COVERS = ("mp3", "m4a", "m4b", "epub")
_WITH_TAGS = (*_WITH_COVERS, "flac", "ogg", "opus")


def speak_book(
    voice: Voice,
    document: Document | str | Path,
    output: str | Path,
    options: Options = NATURAL,
    *,
    format: str | None = None,
    timings: str | Path | None = None,
    sample_rate: int | None = None,
    chapters: str | Iterable[int] | None = None,
    loudness: float | None = None,
    bitrate: int | None = None,
    title: str | None = None,
    author: str | None = None,
    cover: str | Path | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
    **changes: Any,
) -> Report:
    """Speak a document as a book, in constant memory. The report counts the files written.

    Args:
        voice: The voice to speak with. A member of its cast named `dialogue` speaks quotations.
        document: A file in any format that `read_document` takes, or what that gave.
        output: A name that ends in `.m4b` for an audiobook with chapters, in `.epub` for a
            read-along book, or in a suffix such as `.mp3` for one tagged file. Any other is a
            folder, which gets a tagged file for each chapter. A rerun skips the chapters there
            that are finished.
        options: How to read and say the text. `fit` needs the sound to be in one file.
        format: The format of the files in a folder. It is `mp3` by default.
        timings: For one file of sound, a file for the word and phone times. For a folder, the
            format of such a file to go beside each chapter, such as `json`.
        sample_rate: The rate of the sound in hertz. By default it is the voice's.
        chapters: Those to speak: numbers from 1, a string such as `3-5,9`, or `all`. By default
            they are all that are not `left_out`.
        loudness: The level of each file of sound in LUFS, from -40 to -12.
        bitrate: That of MP3, AAC or Opus, in kbit/s.
        title: The book's title, in place of the one that the document states.
        author: Its author, likewise.
        cover: The file of its cover, likewise: a JPEG, PNG, GIF or WebP picture.
        executor: Workers that make the sound, as from `executor_for`.
        progress: Is called with the name of the task, the characters done and those in all.
        **changes: Fields of `Options`, which replace those in `options`.
    """
    options, output = replace(options, **changes), Path(output)
    if not isinstance(document, Document):
        document = read_document(document, options.text_format, lang=voice.lang)
    elif options.text_format != "auto" and not document.is_converted:
        document = replace(document, input_format=options.text_format)
    options = replace(options, ssml=False, input_format=document.input_format)
    kind = "" if output.is_dir() else output.suffix[1:].lower()
    kind = kind if kind in ("m4b", "epub", *FORMATS) else ""
    inputs = [document.path, cover, *voice.inputs, *recording_in(options)]
    check_outputs([output, timings if kind else None], inputs)
    if options.like is not None and kind in ("", "epub"):
        raise MoraeError("like needs the whole text in one file; write one, or leave it out")
    if options.fit is not None and kind in ("", "epub"):
        raise MoraeError("fit needs the whole book in one file; write an .m4b, or give a rate")
    if kind in ("m4b", "epub") and format:
        raise MoraeError(f"the format of an .{kind} is fixed; leave it out, or write to a folder")
    if kind == "epub" and timings:
        raise MoraeError("a read-along book holds its own times; leave out the timings")
    mastering = Mastering(sample_rate, loudness, bitrate)
    credits: dict[str, Any] = {
        name: one_line(value) for name, value in (("title", title), ("author", author)) if value
    }
    if (holder := (kind or format or "mp3").lower()) not in _WITH_COVERS and cover:
        raise MoraeError(f"{holder} cannot hold a cover; leave it out, or write mp3, m4a or m4b")
    if holder not in _WITH_TAGS and credits:
        raise MoraeError(f"{holder} cannot hold a title or an author; write mp3, opus or m4b")
    if cover:
        credits["cover"] = _given_cover(Path(cover))
    elif kind != "epub":  # which keeps its own as it is
        credits["cover"] = _own_cover(document) if holder in _WITH_COVERS else None
    document = replace(document, **credits)
    chosen = choose_chapters(document.chapters, chapters)
    narration = Narration(voice, document, chosen, options, mastering, executor, progress)

    report = Report(spoken=1)
    if kind == "m4b":
        from morae.jobs.m4b import write_m4b

        write_m4b(narration, output, timings)
    elif kind == "epub":
        from morae.jobs.read_along import write_read_along

        write_read_along(narration, output, credits)
    elif kind:
        tags = {"title": narration.title} | ({"artist": document.author} if document.author else {})
        sink = mastering.to_file(output, format, tags, document.cover)
        deliver(narration.whole(), sink, timings, None)
    else:
        from morae.jobs.chapter_files import write_chapters

        report = write_chapters(narration, output, format or "mp3", timings)
    progress("speaking", len(document.text), len(document.text))
    return report


def _given_cover(path: Path) -> bytes:
    try:
        return cover_jpeg(path.read_bytes())
    except OSError as error:
        raise MoraeError(f"cannot read {path}: {error.strerror}; check the path") from error
    except MoraeError as error:
        raise MoraeError(f"cannot use the cover {path}: {error}; save it as one") from error


def _own_cover(document: Document) -> bytes | None:
    """A bad one must not cost the whole book."""
    try:
        return cover_jpeg(document.cover) if document.cover else None
    except MoraeError as error:
        message = f"left out the book's cover: {error}; give another with --cover"
        warnings.warn(message, MoraeWarning, stacklevel=3)
        return None
