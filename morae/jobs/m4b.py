"""An audiobook in one file, with its chapters, title and cover, through ffmpeg."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path

from morae.files import replacing
from morae.jobs.narration import Narration
from morae.output.ffmpeg import file_argument, require_ffmpeg, run_ffmpeg
from morae.output.timing_files import check_timings_path
from morae.voices.saving import deliver
from morae.voices.speech import Speech

_PURPOSE = "writing an M4B"


def write_m4b(narration: Narration, path: Path, timings: str | Path | None) -> None:
    """The sound is encoded as it is made, and the chapters are added once their times are known."""
    require_ffmpeg(_PURPOSE)
    if timings:
        check_timings_path(Path(timings))
    chapters = narration.document.chapters
    times: dict[int, float] = {}  # when each chapter starts, and under -1 when the last one ends

    def noting_times() -> Iterator[Speech]:
        for chunk in narration.whole():
            if chunk.words:
                index = narration.chapter_at(chunk.words[0].span[0])
                times.setdefault(index, chunk.start if times else 0.0)
            end = chunk.timeline.end
            yield chunk
        times[-1] = end

    with ExitStack() as stack:
        draft = stack.enter_context(replacing(path))
        # Beside the book, since the system's temporary folder may be held in memory.
        work = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix=".", dir=path.parent)))
        sound, metadata = work / "sound.m4a", work / "metadata.txt"
        sink = narration.mastering.to_file(sound, cover=narration.document.cover)
        # The times too appear only once the book is whole.
        timings = timings and stack.enter_context(replacing(Path(timings)))
        deliver(noting_times(), sink, timings, None)
        marks = [(chapters[i].title, a, b) for (i, a), (_, b) in pairwise(times.items())]
        metadata.write_text(_metadata(narration, marks), "utf-8", errors="replace", newline="\n")
        arguments = ["-i", file_argument(sound), "-f", "ffmetadata", "-i", file_argument(metadata)]
        arguments += ["-map", "0", "-map_metadata", "1", "-map_chapters", "1", "-c", "copy"]
        arguments += ["-movflags", "faststart", "-brand", "M4B ", "-f", "ipod"]
        run_ffmpeg([*arguments, file_argument(draft)], _PURPOSE)


def _metadata(narration: Narration, chapters: list[tuple[str, float, float]]) -> str:
    """In ffmpeg's own format. Media type 2 is an audiobook."""
    title, author = narration.title, narration.document.author
    tags = {"title": title, "album": title, "artist": author, "album_artist": author}
    lines = [";FFMETADATA1", "genre=Audiobook", "media_type=2"]
    lines += [f"{name}={_escaped(value)}" for name, value in tags.items() if value]
    for name, start, end in chapters:
        lines += ["[CHAPTER]", "TIMEBASE=1/1000", f"START={start * 1000:.0f}"]
        lines += [f"END={end * 1000:.0f}", f"title={_escaped(name)}"]
    return "\n".join([*lines, ""])


def _escaped(value: str) -> str:
    # ffmpeg takes even an escaped backslash at the end of a line for a continuation.
    return re.sub(r"[=;#\\]", r"\\\g<0>", " ".join(value.split()).rstrip("\\"))
