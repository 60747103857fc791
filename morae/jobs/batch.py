"""Speaking each line to a file of its own, here or on workers."""

import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.lexicon import Lexicon
from morae.jobs.batch_record import key_of, record_of, settings_key
from morae.output.audio_formats import format_of
from morae.output.plot import check_plot_path
from morae.output.timing_files import check_timings_path
from morae.support.parallel import collected_warnings, ordered_map
from morae.support.progress import Progress, silent
from morae.voices.cast import Cast
from morae.voices.options import NATURAL, Options
from morae.voices.saving import save
from morae.voices.voice import Voice, performer_of

# About 40 s of speech: enough to hide the cost of sending a task to a worker.
_TASK_BYTES = 600
_TASKS_AHEAD = 128


@dataclass
class Report:
    """What became of the lines of a batch, or the files of a book."""

    spoken: int = 0
    """How many were spoken in this run."""
    skipped: int = 0
    """How many an earlier run had finished."""
    failed: dict[int, str] = field(default_factory=dict)
    """The reason for each line that was not spoken, by its number in the text."""


class _Line(NamedTuple):
    number: int
    text: str
    key: str
    names: tuple[str, str | None, str | None]
    """Of its audio, timings and plot."""


class _Outcome(NamedTuple):
    line: _Line
    files: dict[str, bytes]
    warnings: list[str]
    failure: str | None


def speak_lines(
    voice: Voice,
    lines: Iterable[str],
    folder: str | Path,
    options: Options = NATURAL,
    *,
    format: str = "wav",
    timings: str | None = None,
    plot: str | None = None,
    sample_rate: int | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
    **changes: Any,
) -> Report:
    """Write `0001.wav`, … for the non-empty lines, skipping what an earlier run finished.

    A line that fails is warned of and listed in the report, and the rest go on.

    Args:
        voice: The voice to speak with.
        lines: The texts, or one string with a text on each line.
        folder: Where the files go. It is made if need be.
        options: How to read and say each line.
        format: The format of the audio files, such as `wav` or `mp3`.
        timings: The format, such as `json`, of a timings file to go beside each audio file.
        plot: The format, such as `png`, of a plot to go beside each audio file.
        sample_rate: The files' rate in hertz. By default it is the voice's.
        executor: Workers that speak the lines, as from `executor_for`.
        progress: Is called with the name of the task, the lines done and the lines in all.
        **changes: Fields of `Options`, which replace those in `options`.
    """
    options, folder = replace(options, **changes), Path(folder)
    lines = lines.splitlines() if isinstance(lines, str) else lines
    suffixes = (format, timings, plot)
    checks: tuple[Callable[[Path], object], ...] = (format_of, check_timings_path, check_plot_path)
    for check, suffix in zip(checks, suffixes, strict=True):
        if suffix is not None:
            check(Path(f"0001.{suffix}"))
    settings = settings_key(voice, options, sample_rate)
    total = sum(1 for line in lines if line.strip()) if isinstance(lines, Sized) else 0
    report = Report()
    current: set[str | None] = set()

    with record_of(folder) as record:

        def unfinished() -> Iterator[_Line]:
            for line in _numbered(lines, settings, suffixes):
                if all(record.holds(name, line.key) for name in line.names if name):
                    report.skipped += 1
                    current.update(line.names)
                else:
                    yield line

        if executor is None:
            outcomes = (_speak(voice, options, sample_rate, line) for line in unfinished())
        else:
            performer = performer_of(voice)
            cast = performer.cast_for_workers()
            work = partial(_speak_on_worker, cast, performer.lexicon, options, sample_rate)
            tasks = ordered_map(work, _tasks(unfinished()), executor, _TASKS_AHEAD)
            outcomes = (outcome for task in tasks for outcome in task)
        for line, files, messages, failure in outcomes:
            for name, content in files.items():
                record.write(name, line.key, content)
            current.update(files)
            if failure is None:
                report.spoken += 1
            else:
                report.failed[line.number] = failure
                messages = [f"not spoken: {failure}"]
            for message in messages:
                _warn(f"line {line.number} ({line.names[0]}): {message}")
            if total:
                progress("speaking", report.spoken + report.skipped + len(report.failed), total)

        if not (report.spoken or report.skipped or report.failed):
            raise MoraeError("the text has no lines; give something to say")
        record.warn_of_others(current)
    return report


def _numbered(lines: Iterable[str], settings: str, suffixes: tuple[Any, ...]) -> Iterator[_Line]:
    filled = ((number, text) for number, text in enumerate(lines, 1) if text.strip())
    for index, (number, text) in enumerate(filled, 1):
        text = text.rstrip("\r\n")
        key = key_of(settings, text)
        audio, timings, plot = (suffix and f"{index:04}.{suffix}" for suffix in suffixes)
        yield _Line(number, text, key, (audio, timings, plot))


def _tasks(lines: Iterable[_Line]) -> Iterator[list[_Line]]:
    task: list[_Line] = []
    size = 0
    for line in lines:
        task.append(line)
        size += len(line.text.encode(errors="replace"))
        if size >= _TASK_BYTES:
            yield task
            task, size = [], 0
    if task:
        yield task


def _speak(voice: Voice, options: Options, sample_rate: int | None, line: _Line) -> _Outcome:
    """The line's files come back as bytes, so that workers need no shared storage."""
    with collected_warnings() as messages, tempfile.TemporaryDirectory() as scratch:
        audio = Path(scratch, line.names[0])
        timings, plot = (name and Path(scratch, name) for name in line.names[1:])
        try:
            save(
                voice.stream(line.text, options),
                audio,
                timings=timings,
                plot=plot,
                sample_rate=sample_rate,
            )
        except MoraeError as error:
            return _Outcome(line, {}, messages, str(error))
        except Exception as error:  # even a fault of our own must not cost the other lines
            return _Outcome(line, {}, messages, f"Morae failed with {error!r}; reword the line")
        files = {name: Path(scratch, name).read_bytes() for name in line.names if name}
    return _Outcome(line, files, messages, None)


def _speak_on_worker(
    cast: Callable[[], Cast],
    lexicon: Lexicon | None,
    options: Options,
    sample_rate: int | None,
    lines: list[_Line],
) -> list[_Outcome]:
    voice = Voice(cast(), lexicon)
    return [_speak(voice, options, sample_rate, line) for line in lines]


def _warn(message: str) -> None:
    warnings.warn(message, MoraeWarning, stacklevel=3)
