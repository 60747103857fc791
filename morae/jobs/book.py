"""Making a book of a document: an M4B, a read-along EPUB, or a folder of chapters."""

from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path
from typing import Any

from morae.errors import MoraeError
from morae.frontend.documents.document import Document, read_document
from morae.jobs.batch import Report
from morae.jobs.narration import Narration
from morae.support.progress import Progress, silent
from morae.voices.options import NATURAL, Options
from morae.voices.voice import Voice


def speak_book(
    voice: Voice,
    document: Document | str | Path,
    output: str | Path,
    options: Options = NATURAL,
    *,
    format: str | None = None,
    timings: str | Path | None = None,
    sample_rate: int | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
    **changes: Any,
) -> Report:
    """Speak a document as a book, in constant memory. The report counts the files written.

    Args:
        voice: The voice to speak with.
        document: A file in any format that `read_document` takes, or what that gave.
        output: A name that ends in `.m4b` for an audiobook with chapters, or in `.epub` for a
            read-along book. Any other is a folder, which gets a tagged file for each chapter. A
            rerun skips the chapters there that are finished.
        options: How to read and say the text. `fit` can be used only for an M4B.
        format: The format of the files in a folder. It is `mp3` by default.
        timings: For an M4B, a file for the word and phone times. For a folder, the format of such
            a file to go beside each chapter, such as `json`.
        sample_rate: The rate of the sound in hertz. By default it is the voice's.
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
    narration = Narration(voice, document, options, sample_rate, executor, progress)
    kind = "" if output.is_dir() else output.suffix.lower()
    if options.fit is not None and kind != ".m4b":
        raise MoraeError("fit needs the whole book in one file; write an .m4b, or give a rate")
    if kind in (".m4b", ".epub") and format:
        raise MoraeError(f"the format of an {kind} is fixed; leave it out, or write to a folder")
    report = Report(spoken=1)
    if kind == ".m4b":
        from morae.jobs.m4b import write_m4b

        write_m4b(narration, output, timings)
    elif kind == ".epub":
        from morae.jobs.read_along import write_read_along

        if timings:
            raise MoraeError("a read-along book holds its own times; leave out the timings")
        write_read_along(narration, output)
    else:
        from morae.jobs.chapter_files import write_chapters

        report = write_chapters(narration, output, format or "mp3", timings)
    progress("speaking", len(document.text), len(document.text))
    return report
