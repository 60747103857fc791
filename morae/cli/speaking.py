"""What `tts speak` does once its arguments are parsed."""

import os
import sys
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import click
import numpy as np

from morae.cli.bars import progress_bars
from morae.cli.source import read_lines, read_source
from morae.errors import MoraeError, MoraeWarning
from morae.frontend.lexicon import Lexicon
from morae.output.audio_files import check_audio_path, write_audio, write_wav
from morae.support.parallel import executor_for
from morae.support.progress import Progress
from morae.voices.default_voice import language_of, language_of_arriving, load_voice
from morae.voices.folder import find_voice, read_manifest
from morae.voices.options import Options
from morae.voices.saving import Sink, deliver
from morae.voices.speech import Speech
from morae.voices.voice import Voice

_STANDARD_OUTPUT = Path("-")
_SUBTITLE_SUFFIXES = (".srt", ".vtt")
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

    def __post_init__(self) -> None:
        if self.lines and self.output in (None, _STANDARD_OUTPUT):
            raise click.UsageError("--lines needs a folder to write in; add -o FOLDER.")
        if self.lines and self.dubs:
            raise click.UsageError("Subtitles make one track; leave out --lines.")
        if self.format and not self.lines:
            raise click.UsageError("--format is for --lines; here the suffix of -o decides.")
        if self.file and self.timings and self.file.resolve() == self.timings.resolve():
            raise MoraeError(f"--timings would replace {self.file}, the text; give another name")

    @property
    def dubs(self) -> bool:
        return self.file is not None and self.file.suffix.lower() in _SUBTITLE_SUFFIXES


class _ReaderLeft(Exception):
    """Whatever read standard output has had enough."""


def run(request: Request, options: Options, loading: dict[str, Any]) -> int:
    """Returns the exit status."""
    lang = request.lang
    if request.voice and not lang:
        lang = read_manifest(find_voice(request.voice)).language
    source = read_source(request.text, request.file, request.encoding, lang)
    if lang is None and isinstance(source, str):
        lang = _subtitle_language(request) if request.dubs else language_of(source, options.ssml)
    elif lang is None:
        lang, source = language_of_arriving(iter(source), options.ssml)
    lexicon = Lexicon.load(request.lexicon, lang, request.encoding) if request.lexicon else None
    voice = load_voice(request.voice, lang, lexicon=lexicon, **loading)

    with executor_for(request.jobs, request.scheduler) as executor:
        if request.lines:
            return _speak_lines(request, voice, source, options, executor)
        if request.file and request.dubs:
            chunks = voice.dub(request.file, options, encoding=request.encoding, executor=executor)
        else:
            chunks = voice.stream(source, options, executor=executor)
        _deliver(request, chunks, len(source) if isinstance(source, str) else 0)
    return 0


def _subtitle_language(request: Request) -> str:
    from morae.voices.subtitles import read_subtitles

    assert request.file is not None
    cues, shown = read_subtitles(request.file, request.encoding)
    return language_of("\n".join(cue.text(shown) for cue in cues))


def _deliver(request: Request, chunks: Iterator[Speech], characters: int) -> None:
    with ExitStack() as stack:
        if characters > _CHARACTERS_WORTH_A_BAR:
            chunks = _reporting(chunks, characters, stack.enter_context(progress_bars()))
        try:
            deliver(chunks, _sink(request), request.timings, request.plot)
        except _ReaderLeft:
            # Python flushes standard output once more as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _reporting(chunks: Iterator[Speech], characters: int, progress: Progress) -> Iterator[Speech]:
    progress("speaking", 0, characters)
    for chunk in chunks:
        if chunk.words:
            progress("speaking", chunk.words[-1].span[1], characters)
        yield chunk
    progress("speaking", characters, characters)


def _sink(request: Request) -> Sink:
    if request.output == _STANDARD_OUTPUT:
        if sys.stdout.isatty():
            raise MoraeError("-o - would write sound to the terminal; pipe it, or give a file name")
        return _to_standard_output
    if request.output:
        check_audio_path(request.output)
        return partial(write_audio, request.output)
    from morae.output.playback import find_player

    if player := find_player():
        return player
    advice = "found no way to play sound here; add -o speech.wav to write a file"
    if not (request.timings or request.plot):
        raise MoraeError(advice)
    warnings.warn(advice, MoraeWarning, stacklevel=1)
    return _discard


def _to_standard_output(pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    try:
        write_wav(sys.stdout.buffer, pieces, sample_rate)
    except BrokenPipeError:
        raise _ReaderLeft from None


def _discard(pieces: Iterable[np.ndarray], sample_rate: int) -> None:
    deque(pieces, maxlen=0)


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
            executor=executor,
            progress=progress,
        )
    counts = f"{report.spoken} spoken, {report.skipped} already done, {len(report.failed)} failed"
    click.echo(f"{request.output}: {counts}", err=True)
    return 1 if report.failed else 0
