"""An audiobook in one file, with its chapters, title and cover, through ffmpeg."""

import re
import tempfile
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import partial
from itertools import pairwise
from pathlib import Path

from morae.errors import MoraeError, MoraeWarning
from morae.files import replacing
from morae.jobs.narration import Narration
from morae.output.audio_files import write_audio
from morae.output.ffmpeg import file_argument, require_ffmpeg, run_ffmpeg
from morae.voices.saving import deliver
from morae.voices.speech import Speech

_PURPOSE = "writing an M4B"
# The reader is always named, since ffmpeg would follow a playlist that posed as a picture.
_PICTURES = {b"\xff\xd8\xff": "jpeg", b"\x89PNG": "png", b"GIF8": "gif", b"RIFF": "webp"}


def write_m4b(narration: Narration, path: Path, timings: str | Path | None) -> None:
    """The sound is encoded as it is made, and the chapters are added once their times are known."""
    require_ffmpeg(_PURPOSE)
    chapters = narration.document.chapters
    starts = [chapter.start for chapter in chapters]
    times: dict[int, float] = {}  # when each chapter starts, and under -1 when the last one ends

    def noting_times() -> Iterator[Speech]:
        for chunk in narration.whole():
            if chunk.words:
                index = bisect_right(starts, chunk.words[0].span[0]) - 1
                times.setdefault(index, chunk.start if times else 0.0)
            end = chunk.timeline.end
            yield chunk
        times[-1] = end

    with ExitStack() as stack:
        draft = stack.enter_context(replacing(path))
        # Beside the book, since the system's temporary folder may be held in memory.
        work = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix=".", dir=path.parent)))
        cover = _cover(narration.document.cover, work)
        sound, metadata = work / "sound.m4a", work / "metadata.txt"
        sink = partial(write_audio, sound, to_rate=narration.sample_rate)
        deliver(noting_times(), sink, timings, None)
        marks = [(chapters[i].title, a, b) for (i, a), (_, b) in pairwise(times.items())]
        metadata.write_text(_metadata(narration, marks), "utf-8", errors="replace", newline="\n")
        arguments = ["-i", file_argument(sound), "-f", "ffmetadata", "-i", file_argument(metadata)]
        if cover:
            arguments += ["-f", "jpeg_pipe", "-i", file_argument(cover)]
            arguments += ["-map", "2:v", "-disposition:v", "attached_pic"]
        arguments += ["-map", "0:a", "-map_metadata", "1", "-map_chapters", "1", "-c", "copy"]
        arguments += ["-movflags", "faststart", "-brand", "M4B ", "-f", "ipod"]
        run_ffmpeg([*arguments, file_argument(draft)], _PURPOSE)


def _cover(picture: bytes | None, folder: Path) -> Path | None:
    """The cover as a JPEG file. It is made first, so that a bad one cannot cost the whole book."""
    if not picture:
        return None
    given, cover = folder / "picture", folder / "cover.jpg"
    given.write_bytes(picture)
    if kind := next((name for start, name in _PICTURES.items() if picture.startswith(start)), None):
        arguments = ["-f", f"{kind}_pipe", "-i", file_argument(given), "-frames:v", "1"]
        with suppress(MoraeError):
            run_ffmpeg([*arguments, "-q:v", "2", "-f", "mjpeg", file_argument(cover)], _PURPOSE)
    if cover.is_file() and cover.stat().st_size:
        return cover
    message = "left out the cover, which is not a JPEG, PNG, GIF or WebP picture"
    warnings.warn(message, MoraeWarning, stacklevel=2)
    return None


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
