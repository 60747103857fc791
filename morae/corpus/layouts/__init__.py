"""Reading a corpus folder, in any of the layouts that people have."""

import dataclasses
import re
from collections import Counter
from pathlib import Path

from morae.corpus.layouts.contents import Contents, name_parts
from morae.corpus.layouts.discovery import Finder
from morae.corpus.layouts.entry import TranscriptEntry, TranscriptFile
from morae.corpus.layouts.paired import read_pairs
from morae.corpus.layouts.segments import cut_out
from morae.corpus.layouts.speakers import mixed_speakers
from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError
from morae.support.textfile import read_text

__all__ = ["read_corpus"]

_Found = tuple[list[Recording], list[Problem]]
_NAMES_SHOWN = 3


def read_corpus(folder: Path, encoding: str | None = None, lang: str | None = None) -> _Found:
    """The recordings in id order, and the lines and files that could not be used.

    Audio is opened only to cut out segments. `check_corpus` checks it, and reports what is missing.
    `lang` helps to tell a file's encoding, and whether a column is a reading of the text.
    """
    folder = Path(folder)
    if not folder.is_dir():
        fault = "is a file" if folder.exists() else "does not exist"
        raise MoraeError(f"{folder} {fault}; give the folder of the recordings and their text")

    def read(path: Path) -> str:
        return read_text(path, encoding, lang)

    contents = Contents(folder)
    finder = Finder(contents, read, lang)
    transcripts = finder.named_transcripts()
    recordings, problems = ([], []) if transcripts else read_pairs(contents, read)
    if not recordings and (transcripts := transcripts or finder.loose_transcripts()):
        recordings, problems = _listed(transcripts, contents)
    elif not recordings:
        recordings, problems = _labelled(contents), []
    if not recordings:
        raise MoraeError(_why_empty(folder, transcripts, problems))
    recordings = sorted(_distinguished(recordings, contents), key=_natural_order)
    return recordings, problems + mixed_speakers(recordings, folder)


def _listed(transcripts: list[TranscriptFile], contents: Contents) -> _Found:
    recordings, problems, used = [], [], set()
    for transcript in transcripts:
        shown = contents.shown(transcript.path)
        if transcript.entries and not any(each.text or each.fault for each in transcript.entries):
            raise MoraeError(f"{shown} has no column of sentences; add one, headed 'text'")
        problems += [Problem("", shown, remark, skipped=False) for remark in transcript.remarks]
        for entry in transcript.entries:
            origin = f"{shown} line {entry.line}"
            try:
                if audio := _audio_of(entry, transcript, contents):
                    used.add(audio.with_suffix(""))
                recordings.append(_recording(entry, audio, origin, transcript.home, contents))
            except MoraeError as error:
                problems.append(Problem(entry.id or entry.name or origin, origin, str(error)))
    folders = {path.parent for path in used}
    spare = [p for p in contents.audio if p.parent in folders and p.with_suffix("") not in used]
    if spare:
        names = ", ".join(map(contents.shown, spare[:_NAMES_SHOWN]))
        more = f" and {len(spare) - _NAMES_SHOWN} more" if len(spare) > _NAMES_SHOWN else ""
        message = f"no line for {names}{more}; add lines to use them"
        problems.append(Problem("", contents.shown(transcripts[0].path), message, skipped=False))
    return recordings, problems


def _audio_of(
    entry: TranscriptEntry, transcript: TranscriptFile, contents: Contents
) -> Path | None:
    """A manifest's path is followed outside the corpus only if no file inside has its name."""
    if entry.fault or not name_parts(entry.name)[-1]:
        raise MoraeError(entry.fault or "expected an id and a text; write it like the other lines")
    if transcript.has_paths and not contents.has(entry.name):
        return contents.audio_at(entry.name, transcript.home)
    return contents.audio_for(entry.name, transcript.home)


def _recording(
    entry: TranscriptEntry, audio: Path | None, origin: str, home: Path, contents: Contents
) -> Recording:
    labels = contents.labels_for(entry.id or entry.name, audio, home)
    name = file.stem if (file := audio or labels) else name_parts(entry.name)[-1]
    if entry.id:
        name = re.sub(r"[/\\]", "_", entry.id)
    elif entry.span:
        name, labels = f"{name}_{entry.span[0] * 1000:.0f}", None
    if audio and entry.span:
        audio = cut_out(audio, entry.span, name)
    return Recording(name, entry.text, entry.reading, audio, labels, origin, entry.speaker)


def _labelled(contents: Contents) -> list[Recording]:
    """Alignments with no transcripts, which is enough to compare duration models."""
    recordings = []
    for name in {path.stem: None for path in contents.labels}:
        audio = contents.audio_for(name, contents.folder)
        if labels := contents.labels_for(name, None, contents.folder):
            recordings.append(Recording(name, "", None, audio, labels, contents.shown(labels)))
    return recordings


def _why_empty(folder: Path, transcripts: list[TranscriptFile], problems: list[Problem]) -> str:
    if problems:
        return str(problems[0])
    if transcripts:
        return f"{transcripts[0].path} lists no recordings; write one 'id|text' on each line"
    return (
        f"found no transcripts in {folder}; add a metadata.csv with one 'id|text' on each line, "
        "or a .txt file beside each recording"
    )


def _distinguished(recordings: list[Recording], contents: Contents) -> list[Recording]:
    """Files of one name in different folders get their folder in their id."""
    uses = Counter(name for name, _ in {(each.id, each.audio) for each in recordings})
    return [
        dataclasses.replace(each, id=contents.shown(each.audio.with_suffix("")).replace("/", "_"))
        if each.audio and uses[each.id] > 1
        else each
        for each in recordings
    ]


def _natural_order(recording: Recording) -> list[str | int]:
    pieces = re.split(r"([0-9]+)", recording.id)
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)]
