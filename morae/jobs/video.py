"""Dubbing a film: subtitles and video in, video out."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from morae.files import check_outputs
from morae.output.levelling import check_loudness, levelled
from morae.output.video import check_output, probe, write_video
from morae.support.progress import Progress, silent
from morae.voices.options import NATURAL, Options
from morae.voices.saving import deliver
from morae.voices.speech import Speech
from morae.voices.voice import Voice


def dub_video(
    voice: Voice,
    subtitles: str | Path,
    video: str | Path,
    output: str | Path,
    options: Options = NATURAL,
    *,
    timings: str | Path | None = None,
    plot: str | Path | None = None,
    loudness: float | None = None,
    progress: Progress = silent,
    **keywords: Any,
) -> None:
    """Write a film with its subtitles spoken over the lowered original sound. It needs ffmpeg.

    Args:
        voice: The main voice, with the `cast` that it was loaded with.
        subtitles: The subtitle file.
        video: The film. Its picture is copied, and its sound is kept as further tracks.
        output: The dubbed film, as .mp4, .m4v, .mov, .mkv or .webm.
        options: How to say it.
        timings: A file for the word and phone times, as in `Speech.save_timings`.
        plot: A file for a picture of the speech, as in `Speech.plot`.
        loudness: The level of the speech in LUFS, to match that of the film.
        progress: Is told the seconds of the film that have been spoken.
        **keywords: Those of `Voice.dub`, such as `max_rate` and `executor`.
    """
    check_outputs([output, timings, plot], [subtitles, video, *voice.inputs])
    check_output(Path(output))
    if loudness is not None:
        check_loudness(loudness)
    film = probe(Path(video))

    def reporting(chunks: Iterator[Speech]) -> Iterator[Speech]:
        for chunk in chunks:
            yield chunk
            progress("dubbing", round(min(chunk.timeline.end, film.seconds)), round(film.seconds))

    def sink(pieces: Iterable[np.ndarray], sample_rate: int) -> None:
        if loudness is not None:
            pieces = levelled(pieces, sample_rate, loudness)
        write_video(film, Path(output), pieces, sample_rate)

    chunks = voice.dub(subtitles, options, until=film.seconds, **keywords)
    deliver(reporting(chunks), sink, timings, plot)
