"""What `tts speak` does once its arguments are parsed."""

import warnings
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from morae.cli.bars import progress_bars
from morae.cli.sinks import STANDARD_OUTPUT, sink_for
from morae.cli.source import check_has_lines, read_lines, read_source
from morae.errors import MoraeError, MoraeWarning
from morae.frontend.documents.document import Document
from morae.frontend.documents.formats import joined
from morae.frontend.documents.main_language import arriving_language, document_language
from morae.frontend.lexicon import Lexicon
from morae.frontend.registry import DEFAULT_LANGUAGE
from morae.support.parallel import collected_warnings, executor_for
from morae.support.progress import Progress
from morae.voices.catalogue import voice_named
from morae.voices.default_voice import load_voice
from morae.voices.folder import find_voice, read_manifest
from morae.voices.options import Options
from morae.voices.saving import deliver
from morae.voices.speech import Speech
from morae.voices.voice import Voice

_CHARACTERS_WORTH_A_BAR = 3000


@dataclass(frozen=True)
class Request:
    text: str | None
    file: Path | None
    encoding: str | None
    lang: str | None
    voice: str | None
    lexicon: Path | None
    lines: bool
    output: Path | None
    timings: Path | None
    plot: Path | None
    format: str | None
    jobs: int
    scheduler: str | None
    sample_rate: int | None = None

    def __post_init__(self) -> None:
        if self.lines and self.output in (None, STANDARD_OUTPUT):
            raise click.UsageError("--lines needs a folder to write in; add -o FOLDER.")
        for flag, path in (("--timings", self.timings), ("-o", self.output)):
            if self.file and path and self.file.resolve() == path.resolve() and str(path) != "-":
                raise MoraeError(f"{flag} would replace {self.file}, the text; give another name")

    @property
    def makes_book(self) -> bool:
        """Whether `-o` names an M4B, an EPUB, or a folder for the chapters of a file."""
        output = self.output
        if output is None or output == STANDARD_OUTPUT:
            return False
        if output.suffix.lower() in (".m4b", ".epub"):
            return True
        return self.file is not None and (output.is_dir() or not (output.suffix or output.exists()))


def run(request: Request, options: Options, loading: dict[str, Any]) -> int:
    """Returns the exit status."""
    dubs = _dubs(request, options)
    lang = request.lang
    if request.voice and not lang:
        lang = read_manifest(find_voice(voice_named(request.voice))).language
    document, source = read_source(
        request.text, request.file, request.encoding, lang, "text" if dubs else options.text_format
    )
    if not dubs:
        if request.text in (None, "-") and options.input_format == "auto":
            _warn_of_piped_subtitles(document.text)
        options = replace(options, ssml=False, input_format=document.input_format)
    if lang is None and dubs:
        lang = _subtitle_language(request)
    elif lang is None and isinstance(source, str):
        lang = document_language(source, options.text_format)
    elif lang is None:
        lang, source = arriving_language(iter(source), options.text_format)
    lang = lang or DEFAULT_LANGUAGE
    lexicon = Lexicon.load(request.lexicon, lang, request.encoding) if request.lexicon else None
    voice = load_voice(request.voice, lang, lexicon=lexicon, **loading)

    with executor_for(request.jobs, request.scheduler) as executor:
        if request.lines:
            check_has_lines(document)
            return _speak_lines(request, voice, source, options, executor)
        if request.makes_book and not dubs:
            if not isinstance(source, str):
                document = replace(document, text=joined(source))
            _speak_book(request, voice, document, options, executor)
            return 0
        if request.file and dubs:
            chunks = voice.dub(request.file, options, encoding=request.encoding, executor=executor)
        else:
            chunks = voice.stream(
                source, options, executor=executor, quick_start=not request.output
            )
        _deliver(request, chunks, len(source) if isinstance(source, str) else 0)
    return 0


def _dubs(request: Request, options: Options) -> bool:
    if request.file is None or options.input_format != "auto":
        return False
    from morae.voices.subtitles import is_subtitles

    if (dubs := is_subtitles(request.file)) and request.lines:
        raise click.UsageError("Subtitles make one track; leave out --lines.")
    return dubs


def _warn_of_piped_subtitles(text: str) -> None:
    from morae.voices.subtitles import begins_as_subtitles

    if begins_as_subtitles(text.encode(errors="replace")):
        message = "subtitles from a pipe are read as text, times and all; to dub them, use -f FILE"
        warnings.warn(message, MoraeWarning, stacklevel=2)


def _subtitle_language(request: Request) -> str | None:
    from morae.voices.subtitles import read_subtitles

    assert request.file is not None
    with collected_warnings():  # they are given when the file is read again to be dubbed
        cues, shown = read_subtitles(request.file, request.encoding)
    return document_language("\n".join(cue.text(shown) for cue in cues), "text")


def _deliver(request: Request, chunks: Iterator[Speech], characters: int) -> None:
    with ExitStack() as stack:
        if characters > _CHARACTERS_WORTH_A_BAR:
            chunks = _reporting(chunks, characters, stack.enter_context(progress_bars()))
        optional = bool(request.timings or request.plot)
        sink = sink_for(request.output, request.format, request.sample_rate, optional)
        deliver(chunks, sink, request.timings, request.plot)


def _reporting(chunks: Iterator[Speech], characters: int, progress: Progress) -> Iterator[Speech]:
    progress("speaking", 0, characters)
    for chunk in chunks:
        if chunk.words:
            progress("speaking", chunk.words[-1].span[1], characters)
        yield chunk
    progress("speaking", characters, characters)


def _speak_book(
    request: Request, voice: Voice, document: Document, options: Options, executor: Executor | None
) -> None:
    from morae.jobs.book import speak_book

    assert request.output is not None
    if request.plot:
        raise click.UsageError("A book cannot be plotted; leave out --plot.")
    with progress_bars() as progress:
        report = speak_book(
            voice,
            document,
            request.output,
            options,
            format=request.format,
            timings=request.timings,
            sample_rate=request.sample_rate,
            executor=executor,
            progress=progress,
        )
    if request.output.is_dir():
        counts = f"{report.spoken} spoken, {report.skipped} already done"
        click.echo(f"{request.output}: {counts}", err=True)


def _speak_lines(
    request: Request,
    voice: Voice,
    source: str | Iterator[str],
    options: Options,
    executor: Executor | None,
) -> int:
    from morae.jobs.batch import speak_lines

    def format_of(path: Path | None) -> str | None:
        return path.name.rpartition(".")[2] if path else None

    def lines() -> Iterator[str]:
        reached = 0
        for line in read_lines(source):
            yield from [""] * (line.number - reached - 1)
            yield line.text
            reached = line.number

    assert request.output is not None
    with progress_bars() as progress:
        report = speak_lines(
            voice,
            list(lines()) if isinstance(source, str) else lines(),
            request.output,
            options,
            format=request.format or "wav",
            timings=format_of(request.timings),
            plot=format_of(request.plot),
            sample_rate=request.sample_rate,
            executor=executor,
            progress=progress,
        )
    counts = f"{report.spoken} spoken, {report.skipped} already done, {len(report.failed)} failed"
    click.echo(f"{request.output}: {counts}", err=True)
    return 1 if report.failed else 0
