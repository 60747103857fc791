"""A folder with a tagged audio file for each chapter. A rerun skips those that are finished."""

import re
import zlib
from pathlib import Path

from morae.jobs.batch import Report
from morae.jobs.batch_record import BatchRecord, Key
from morae.jobs.narration import Narration
from morae.output.audio_formats import format_named
from morae.output.timing_files import check_timings_path
from morae.support.parallel import collected_warnings
from morae.voices.saving import deliver

_UNSAFE_IN_NAME = re.compile(r'[\s\x00-\x1f\x7f<>:"/\\|?*]+')
_LONGEST_NAME = 50  # characters, of up to four bytes each
_WITH_SPANS = ("json", "marks")


def write_chapters(
    narration: Narration, folder: Path, format: str, timings: str | Path | None
) -> Report:
    document, mastering = narration.document, narration.mastering
    mastering.check(chosen := format_named(format), narration.voice.sample_rate)
    suffixes = [format.lower() if chosen.is_raw else chosen.name]
    if timings:
        suffixes.append(Path(timings).name.rpartition(".")[2])
        check_timings_path(Path(f"01.{suffixes[1]}"))
    names = [
        [f"{_stem(number, len(document.chapters), chapter.title)}.{each}" for each in suffixes]
        for number, chapter in enumerate(document.chapters, 1)
    ]
    settings = narration.voice.fingerprint, narration.options, mastering
    cover_sum = zlib.crc32(document.cover or b"")

    def key_for(index: int) -> Key:
        chapter = document.chapters[index]
        before = document.text[: chapter.start] if suffixes[-1].lower() in _WITH_SPANS else ""
        place = len(before), len(before.encode(errors="replace"))
        text = document.text[chapter.start : chapter.end]
        return Key(settings, _tags(narration, index), cover_sum, place, text)

    record = BatchRecord(folder)
    record.claim(name for index in narration.chosen for name in names[index])
    recorded = {index: old for index in narration.chosen if (old := record.key_of(names[index]))}
    with collected_warnings():  # those of a chapter are given when it is spoken
        chapters = narration.chapters(recorded)
        finished = {i for i, script in chapters if key_for(i).of(script) == recorded[i]}
    report = Report(skipped=len(finished))
    for index, script in narration.chapters({*narration.chosen} - finished):
        key = key_for(index)
        with record.writing(names[index], key) as (audio, *times):
            sink = mastering.to_file(audio, tags=_tags(narration, index), cover=document.cover)
            chunks = narration.speak(script.of(key.following(script)))
            deliver(chunks, sink, times[0] if times else None, None)
        report.spoken += 1
    record.warn_of_others({name for each in names for name in each})
    return report


def _tags(narration: Narration, index: int) -> dict[str, str]:
    document = narration.document
    title = document.chapters[index].title
    tags = {"title": title, "artist": document.author, "album": narration.title}
    return {name: value for name, value in tags.items() if value} | {"track": str(index + 1)}


def _stem(number: int, count: int, title: str) -> str:
    """A name that sorts in order and that every file system takes."""
    safe = _UNSAFE_IN_NAME.sub(" ", title)[:_LONGEST_NAME].strip(" .")
    return f"{number:0{max(len(str(count)), 2)}} {safe}".rstrip()
