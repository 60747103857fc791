"""What `tts speak` does once its arguments are parsed."""

import re
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from morae.cli.bars import progress_bars
from morae.cli.sinks import STANDARD_OUTPUT, is_stream, sink_for
from morae.cli.source import Text, TextFlags, read_lines
from morae.files import File, check_outputs
from morae.frontend.dialogue import DIALOGUE
from morae.frontend.normalization.unspoken import warn
from morae.output.audio_files import Mastering
from morae.support.parallel import executor_for
from morae.support.progress import Progress, silent
from morae.voices.choice import choose_voice
from morae.voices.default_voice import load_voice
from morae.voices.folder import find_voice, read_manifest
from morae.voices.options import Options
from morae.voices.saving import deliver, recording_in, with_progress
from morae.voices.speech import Speech
from morae.voices.voice import Voice

_CHARACTERS_WORTH_A_BAR = 3000


@dataclass(frozen=True)
class Request:
    """The flags of `tts speak`. Each dictionary has keywords that were given for one call."""

    source: TextFlags
    options: Options
    mastering: Mastering
    loading: dict[str, Any]
    credits: dict[str, Any]
    dubbing: dict[str, Any]
    voice: str | None
    output: Path | None
    timings: Path | None
    plot: Path | None
    format: str | None
    jobs: int
    scheduler: str | None

    def __post_init__(self) -> None:
        if self.source.lines and self.output in (None, STANDARD_OUTPUT):
            raise click.UsageError("--lines needs a folder to write in; add -o FOLDER.")
        if self.credits and (self.source.lines or not self.output or is_stream(self.output)):
            raise click.UsageError(f"{_flag(self.credits)} needs a book; add -o book.m4b.")
        if self.options.volume and self.mastering.loudness is not None:
            raise click.UsageError("--volume and --loudness both set the level; give only one.")

    @property
    def makes_book(self) -> bool:
        """Whether `-o` names an M4B, an EPUB, a file with credits, or a folder of chapters."""
        output = self.output
        if output is None or output == STANDARD_OUTPUT or self.source.lines:
            return False
        if output.suffix.lower() in (".m4b", ".epub") or self.credits:
            return True
        is_folder = output.is_dir() or not (output.suffix or output.exists())
        return self.source.file is not None and is_folder

    def outputs(self) -> list[File | None]:
        """The files that may be replaced. In a folder, those are what an earlier run wrote."""
        output = self.output
        if output and (self.source.lines or output.is_dir()):
            from morae.jobs.batch_record import BatchRecord

            return [output, *BatchRecord(output).files()]
        return [1 if output == STANDARD_OUTPUT else output, self.timings, self.plot]


def run(request: Request) -> int:
    """Returns the exit status."""
    flags, outputs = request.source, request.outputs()
    others = request.credits.get("cover"), request.dubbing.get("video")
    check_outputs(outputs, [*flags.inputs(), *others, *recording_in(request.options)])
    if request.makes_book and (files := flags.named_files()):
        raise click.UsageError(f"To make a book of the file {files[0]}, give -f before its name.")
    name = choose_voice(voice=request.voice)[0] if request.voice else None
    text = flags.read(read_manifest(find_voice(name)).language if name else None, outputs)
    options = request.options
    if not text.is_subtitles:
        if request.dubbing:
            raise click.UsageError(f"{_flag(request.dubbing)} needs subtitles; add -f FILE.srt.")
        options = replace(options, ssml=False, input_format=text.document.input_format)
    name, content = choose_voice(text.content, name, flags.lang, text.document.input_format)
    text = text._replace(content=content)
    text = text.whole() if isinstance(content, str) else text  # as arriving SSML or HTML now is
    lexicon = flags.lexicon and flags.load_lexicon(read_manifest(find_voice(name)).language, text)
    voice = load_voice(name, flags.lang, lexicon=lexicon, **request.loading)
    check_outputs(outputs, _files_of(voice))
    _warn_of_idle_cast(voice, text)

    with executor_for(request.jobs, request.scheduler) as executor:
        if flags.lines:
            return _speak_lines(request, voice, text, options, executor)
        if text.is_subtitles:
            _dub(request, voice, options, executor)
        elif request.makes_book:
            _speak_book(request, voice, text, options, executor)
        else:
            _deliver(request, _stream(request, voice, text, options, executor), text.content)
    return 0


def _flag(given: dict[str, Any]) -> str:
    return f"--{next(iter(given)).replace('_', '-')}"


def _files_of(voice: Voice) -> Iterator[Path]:
    """Those that a voice is made of. Other files that lie in its folder are the user's to write."""
    for folder in (voice.folder, *map(find_voice, voice.cast.values())):
        yield from (path for path in folder.rglob("*") if path.suffix in (".onnx", ".yaml"))


def _warn_of_idle_cast(voice: Voice, text: Text) -> None:
    if isinstance(content := text.content, str) and not text.is_subtitles:
        for name in voice.cast:
            if name != DIALOGUE and not re.search(r"<(?:\w+:)?voice\b", content):
                warn(f"the text has no <voice> to be '{name}'; for quotations, cast '{DIALOGUE}'")


def _stream(
    request: Request, voice: Voice, text: Text, options: Options, executor: Executor | None
) -> Iterator[Speech]:
    if (chosen := request.source.some_chapters(text)) is None:
        return voice.stream(
            text.content, options, executor=executor, quick_start=not request.output
        )
    from morae.jobs.narration import Narration

    narration = Narration(
        voice, text.document, chosen, options, request.mastering, executor, silent
    )
    return narration.whole(silent_ends=False)


def _dub(request: Request, voice: Voice, options: Options, executor: Executor | None) -> None:
    subtitles, mastering = request.source.file, request.mastering
    keywords: dict[str, Any] = {"encoding": request.source.encoding, "executor": executor}
    keywords |= request.dubbing
    assert subtitles
    if request.credits:
        raise click.UsageError(f"Subtitles make no book; leave out {_flag(request.credits)}.")
    if "video" not in keywords:
        _deliver(request, voice.dub(subtitles, options, **keywords), "")
        return
    from morae.jobs.video import dub_video

    if request.output is None or is_stream(request.output):
        raise click.UsageError("--video needs a film to write; add -o dubbed.mp4.")
    if request.format or mastering.sample_rate or mastering.bitrate:
        raise click.UsageError("A film sets its own format, sample rate and bit rate; give none.")
    if mastering.loudness is not None:
        keywords["loudness"] = mastering.loudness
    with progress_bars() as progress:
        keywords |= {"timings": request.timings, "plot": request.plot, "progress": progress}
        dub_video(voice, subtitles, output=request.output, options=options, **keywords)


def _deliver(request: Request, chunks: Iterator[Speech], content: str | Iterable[str]) -> None:
    optional, live = bool(request.timings or request.plot), not isinstance(content, str)
    sink = sink_for(request.output, request.format, request.mastering, optional, live)
    characters = len(content) if isinstance(content, str) else 0
    with ExitStack() as stack:
        progress: Progress = silent
        if characters > _CHARACTERS_WORTH_A_BAR:
            progress = stack.enter_context(progress_bars())
        deliver(with_progress(chunks, characters, progress), sink, request.timings, request.plot)
        progress("speaking", characters, characters)


def _speak_book(
    request: Request, voice: Voice, text: Text, options: Options, executor: Executor | None
) -> None:
    from morae.jobs.book import speak_book

    assert request.output is not None
    if request.plot:
        raise click.UsageError("A book cannot be plotted; leave out --plot.")
    with progress_bars() as progress:
        report = speak_book(
            voice,
            text.whole().document,
            request.output,
            options,
            format=request.format,
            timings=request.timings,
            chapters=request.source.chapters,
            executor=executor,
            progress=progress,
            **vars(request.mastering),
            **request.credits,
        )
    if request.output.is_dir():
        counts = f"{report.spoken} spoken, {report.skipped} already done"
        click.echo(f"{request.output}: {counts}", err=True)


def _speak_lines(
    request: Request, voice: Voice, text: Text, options: Options, executor: Executor | None
) -> int:
    from morae.jobs.batch import speak_lines

    def format_of(path: Path | None) -> str | None:
        return path.name.rpartition(".")[2] if path else None

    def lines() -> Iterator[str]:
        reached = 0
        for line in read_lines(text.content):
            yield from [""] * (line.number - reached - 1)
            yield line.text
            reached = line.number

    assert request.output is not None
    with progress_bars() as progress:
        report = speak_lines(
            voice,
            list(lines()) if isinstance(text.content, str) else lines(),
            request.output,
            options,
            format=request.format or "wav",
            timings=format_of(request.timings),
            plot=format_of(request.plot),
            executor=executor,
            progress=progress,
            **vars(request.mastering),
        )
    counts = f"{report.spoken} spoken, {report.skipped} already done, {len(report.failed)} failed"
    click.echo(f"{request.output}: {counts}", err=True)
    return 1 if report.failed else 0
