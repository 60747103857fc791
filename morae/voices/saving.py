"""Sending a stream of speech to its files as it is made."""

import itertools
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from morae.files import check_outputs, replacing
from morae.output.audio_files import Mastering, Sink
from morae.output.plot import MOST_PLOTTED_SECONDS, check_plot_path
from morae.output.timeline import Timeline, joined
from morae.support.progress import Progress
from morae.voices.keywords import suggests_keywords
from morae.voices.options import Options
from morae.voices.speech import Speech, consecutive


@suggests_keywords
def save(
    chunks: Iterable[Speech] | Speech,
    path: str | Path,
    *,
    timings: str | Path | None = None,
    plot: str | Path | None = None,
    sample_rate: int | None = None,
    format: str | None = None,
    loudness: float | None = None,
    bitrate: int | None = None,
) -> None:
    """Write a stream, such as a book's, without holding its sound in memory.

    Args:
        chunks: The speech, whole or as `Voice.stream` or `Voice.dub` yields it.
        path: The audio file. Its suffix chooses the format, as in `Speech.save`.
        timings: A file for the word and phone times, as in `Speech.save_timings`.
        plot: A file for a picture of the speech, as in `Speech.plot`.
        sample_rate: The file's rate in hertz. By default it is the voice's.
        format: The format, such as `mulaw`, where the suffix does not say it.
        loudness: The file's level in LUFS, from -40 to -12.
        bitrate: That of MP3, AAC or Opus, in kbit/s.
    """
    sink = Mastering(sample_rate, loudness, bitrate).to_file(Path(path), format)

    def checked(stream: Iterable[Speech]) -> Iterator[Speech]:
        inputs = None
        for chunk in stream:
            if chunk.inputs != inputs:
                check_outputs([path, timings, plot], inputs := chunk.inputs)
            yield chunk

    deliver(checked([chunks] if isinstance(chunks, Speech) else chunks), sink, timings, plot)


def recording_in(options: Options) -> list[str | Path]:
    """The file that the options name, if any, which is an input too."""
    return [options.like] if isinstance(options.like, str | Path) else []


def with_progress(chunks: Iterable[Speech], total: int, progress: Progress) -> Iterator[Speech]:
    """Pass the speech on, and report how many of its text's characters have been spoken."""
    for chunk in chunks:
        if chunk.words:
            progress("speaking", chunk.words[-1].span[1], total)
        yield chunk


def deliver(
    chunks: Iterable[Speech], sink: Sink, timings: str | Path | None, plot: str | Path | None
) -> None:
    """Hand the sound to `sink` as it is made, and then write its timings and plot, if wanted."""
    timelines: list[Timeline] = []
    plotted: list[Speech] = []

    def samples_of(stream: Iterable[Speech]) -> Iterator[np.ndarray]:
        for chunk in stream:
            if timings:
                timelines.append(chunk.timeline)
            if plot and chunk.start <= MOST_PLOTTED_SECONDS:
                plotted.append(chunk)
            yield chunk.samples

    with ExitStack() as drafts:
        # Claimed first, so that a bad name stops the run before the work and not after it.
        if timings:
            from morae.output.timing_files import check_timings_path, write_timings

            check_timings_path(Path(timings))
            timings = drafts.enter_context(replacing(Path(timings)))
        if plot:
            check_plot_path(Path(plot))
            plot = drafts.enter_context(replacing(Path(plot)))
        stream = consecutive(chunks)
        first = next(stream)
        sink(samples_of(itertools.chain([first], stream)), first.sample_rate)
        if timings:
            write_timings(Path(timings), joined(timelines))
        if plot:
            Speech.join(plotted).plot(plot)
