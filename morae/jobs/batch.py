"""Speaking each line to a file of its own, here or on workers."""

import tempfile
import warnings
from collections.abc import Iterable, Iterator, Sized
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from morae.errors import MoraeError, MoraeWarning
from morae.jobs.batch_record import BatchRecord, Key
from morae.output.audio_files import Mastering
from morae.output.audio_formats import format_of
from morae.output.plot import check_plot_path
from morae.output.timing_files import check_timings_path
from morae.support.parallel import collected_warnings, ordered_map
from morae.support.progress import Progress, silent
from morae.voices.options import NATURAL, Options
from morae.voices.saving import deliver
from morae.voices.voice import Voice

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
    names: list[str]
    """Of its audio, and of its timings and plot if it has them."""
    recorded_key: str | None


class _Outcome(NamedTuple):
    line: _Line
    warnings: list[str]
    failure: str | None = None
    key: str = ""
    contents: tuple[bytes, ...] = ()
    """Those of the line's files, unless they are there already."""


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
    loudness: float | None = None,
    bitrate: int | None = None,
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
        loudness: The level of each file in LUFS, from -40 to -12.
        bitrate: That of MP3, AAC or Opus, in kbit/s.
        executor: Workers that speak the lines, as from `executor_for`.
        progress: Is called with the name of the task, the lines done and the lines in all.
        **changes: Fields of `Options`, which replace those in `options`.
    """
    options, folder = replace(options, **changes), Path(folder)
    lines = lines.splitlines() if isinstance(lines, str) else lines
    if options.like is not None:
        raise MoraeError("like takes a recording of one text, and not of many lines; leave it out")
    mastering = Mastering(sample_rate, loudness, bitrate)
    mastering.check(format_of(Path(f"0001.{format}")), voice.sample_rate)
    if timings:
        check_timings_path(Path(f"0001.{timings}"))
    if plot:
        check_plot_path(Path(f"0001.{plot}"))
    speaker = _LineSpeaker(voice, options, mastering, timings, plot)
    total = sum(1 for line in lines if line.strip()) if isinstance(lines, Sized) else 0
    record, report = BatchRecord(folder), Report()
    current: set[str] = set()

    def names_of(index: int) -> list[str]:
        return [f"{index:04}.{suffix}" for suffix in (format, timings, plot) if suffix]

    def numbered() -> Iterator[_Line]:
        filled = ((number, text) for number, text in enumerate(lines, 1) if text.strip())
        for index, (number, text) in enumerate(filled, 1):
            record.claim(names := names_of(index))
            yield _Line(number, text.rstrip("\r\n"), names, record.key_of(names))

    record.claim(name for index in range(1, total + 1) for name in names_of(index))
    if executor is None:
        outcomes: Iterable[_Outcome] = map(speaker.speak, numbered())
    else:
        tasks = ordered_map(speaker.speak_all, _tasks(numbered()), executor, _TASKS_AHEAD)
        outcomes = (outcome for task in tasks for outcome in task)
    for line, messages, failure, key, contents in outcomes:
        if failure is not None:
            report.failed[line.number] = failure
            messages = [f"not spoken: {failure}"]
        elif contents:
            with record.writing(line.names, key) as drafts:
                for draft, content in zip(drafts, contents, strict=True):
                    draft.write_bytes(content)
            report.spoken += 1
        else:
            report.skipped += 1
        current.update(() if failure else line.names)
        for message in messages:
            message = f"line {line.number} ({line.names[0]}): {message}"
            warnings.warn(message, MoraeWarning, stacklevel=2)
        if total:
            progress("speaking", report.spoken + report.skipped + len(report.failed), total)

    if not (report.spoken or report.skipped or report.failed):
        raise MoraeError("the text has no lines; give something to say")
    record.warn_of_others(current)
    return report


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


@dataclass(frozen=True)
class _LineSpeaker:
    """A line's files come back as bytes, so that workers need no shared storage."""

    voice: Voice
    options: Options
    mastering: Mastering
    timings: str | None
    plot: str | None

    def speak_all(self, lines: list[_Line]) -> list[_Outcome]:
        return list(map(self.speak, lines))

    def speak(self, line: _Line) -> _Outcome:
        # A voice that cannot be loaded on a worker fails here, and stops the whole batch.
        settings = Key(self.voice.fingerprint, self.options, self.mastering, line.text)
        with collected_warnings() as messages:
            try:
                key, contents = self._files(line, settings)
            except MoraeError as error:
                return _Outcome(line, messages, str(error))
            except Exception as error:  # even a fault of our own must not cost the other lines
                return _Outcome(line, messages, f"Morae failed with {error!r}; reword the line")
        return _Outcome(line, messages if contents else [], None, key, contents)

    def _files(self, line: _Line, settings: Key) -> tuple[str, tuple[bytes, ...]]:
        voice, options = self.voice, self.options
        script = voice.read(line.text, options)
        script = script.of(list(script))
        key = settings.of(script)
        if key == line.recorded_key:
            return key, ()
        with tempfile.TemporaryDirectory() as scratch:
            paths = [Path(scratch, name) for name in line.names]
            timings, plot = paths[1] if self.timings else None, paths[-1] if self.plot else None
            chunks = voice.render(voice.plan(script, options), options)
            deliver(chunks, self.mastering.to_file(paths[0]), timings, plot)
            return key, tuple(path.read_bytes() for path in paths)
