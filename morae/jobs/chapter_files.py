"""A folder with a tagged audio file for each chapter. A rerun skips those that are finished."""

import re
from functools import partial
from pathlib import Path

from morae.jobs.batch import Report
from morae.jobs.batch_record import key_of, record_of, settings_key
from morae.jobs.narration import Narration
from morae.output.audio_files import write_audio
from morae.output.audio_formats import format_named
from morae.output.timing_files import check_timings_path
from morae.voices.saving import deliver

_UNSAFE_IN_NAME = re.compile(r'[\s\x00-\x1f\x7f<>:"/\\|?*]+')
_LONGEST_NAME = 50  # characters, of up to four bytes each


def write_chapters(
    narration: Narration, folder: Path, format: str, timings: str | Path | None
) -> Report:
    document, chapters = narration.document, narration.document.chapters
    suffixes = [format_named(format).name]
    if timings:
        suffixes.append(Path(timings).name.rpartition(".")[2])
        check_timings_path(Path(f"01.{suffixes[1]}"))
    settings = settings_key(narration.voice, narration.options, narration.sample_rate)
    starts = [chapter.start for chapter in chapters]
    names, tags, keys = [], [], []
    for number, (chapter, end) in enumerate(zip(chapters, [*starts[1:], None], strict=True), 1):
        stem = _stem(number, len(chapters), chapter.title)
        names.append([f"{stem}.{suffix}" for suffix in suffixes])
        credits = {"title": chapter.title, "artist": document.author, "album": narration.title}
        tags.append(
            {key: value for key, value in credits.items() if value} | {"track": str(number)}
        )
        keys.append(key_of(f"{settings} {tags[-1]}", document.text[chapter.start : end]))

    with record_of(folder) as record:
        unfinished = {
            index
            for index, key in enumerate(keys)
            if not all(record.holds(name, key) for name in names[index])
        }
        report = Report(skipped=len(chapters) - len(unfinished))
        for index, chunks in narration.sections(starts, unfinished):
            audio, *times = (folder / name for name in names[index])
            sink = partial(write_audio, audio, to_rate=narration.sample_rate, tags=tags[index])
            deliver(chunks, sink, times[0] if times else None, None)
            for name in names[index]:
                record.note(name, keys[index])
            report.spoken += 1
        record.warn_of_others({name for each in names for name in each})
    return report


def _stem(number: int, count: int, title: str) -> str:
    """A name that sorts in order and that every file system takes."""
    safe = _UNSAFE_IN_NAME.sub(" ", title)[:_LONGEST_NAME].strip(" .")
    return f"{number:0{max(len(str(count)), 2)}} {safe}".rstrip()
