"""Reading a corpus folder, in any of the layouts that people have."""

import dataclasses
import re
from collections import Counter
from pathlib import Path

from morae.corpus.layouts.contents import AUDIO, Contents, name_parts
from morae.corpus.layouts.discovery import Read, TranscriptFile, find_loose_table, find_transcripts
from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError
from morae.support.textfile import read_text

__all__ = ["read_corpus"]

_Found = tuple[list[Recording], list[Problem]]
_NAMES_SHOWN = 3


def read_corpus(folder: Path, encoding: str | None = None, lang: str | None = None) -> _Found:
    """The recordings in id order, and the lines and files that could not be used.

    No audio is opened: that is `check_corpus`'s work, which also reports missing recordings.
    `lang` helps to tell the encoding of a file that is not in UTF-8.
    """
    folder = Path(folder)
    if not folder.is_dir():
        fault = "is a file" if folder.exists() else "does not exist"
        raise MoraeError(f"{folder} {fault}; give the folder of the recordings and their text")

    def read(path: Path) -> str:
        return read_text(path, encoding, lang)

    contents = Contents(folder)
    transcripts = find_transcripts(contents, read)
    recordings, problems = ([], []) if transcripts else _paired(contents, read)
    if not recordings and (transcripts := transcripts or find_loose_table(contents, read)):
        recordings, problems = _listed(transcripts, contents)
    elif not recordings:
        recordings, problems = _labelled(contents), []
    if not recordings:
        raise MoraeError(_why_empty(folder, transcripts, problems))
    recordings = sorted(_distinguished(recordings, contents), key=_natural_order)
    return recordings, problems + _mixed_speakers(recordings, folder)


def _listed(transcripts: list[TranscriptFile], contents: Contents) -> _Found:
    recordings, problems = [], []
    for transcript in transcripts:
        for entry in transcript.entries:
            origin = f"{contents.shown(transcript.path)} line {entry.line}"
            try:
                if not name_parts(entry.name)[-1]:
                    raise MoraeError("expected an id and a text; write it like the other lines")
                audio = contents.audio_for(entry.name, transcript.home)
            except MoraeError as error:
                problems.append(Problem(entry.name or origin, origin, str(error)))
                continue
            labels = contents.labels_for(entry.name, audio, transcript.home)
            name = file.stem if (file := audio or labels) else name_parts(entry.name)[-1]
            recordings.append(Recording(name, entry.text, entry.reading, audio, labels, origin))
    used = {recording.audio.with_suffix("") for recording in recordings if recording.audio}
    folders = {path.parent for path in used}
    spare = [p for p in contents.audio if p.parent in folders and p.with_suffix("") not in used]
    if spare:
        names = ", ".join(map(contents.shown, spare[:_NAMES_SHOWN]))
        more = f" and {len(spare) - _NAMES_SHOWN} more" if len(spare) > _NAMES_SHOWN else ""
        message = f"no line for {names}{more}; add lines to use them"
        problems.append(Problem("", contents.shown(transcripts[0].path), message, skipped=False))
    return recordings, problems


def _paired(contents: Contents, read: Read) -> _Found:
    """Each recording has a `.txt` or `.lab` of its own, beside it or in a parallel folder."""
    alignments = set(contents.labels)
    texts: dict[str, list[Path]] = {}
    for path in contents.files:
        if path.suffix.lower() in (".txt", ".lab") and path not in alignments:
            texts.setdefault(path.stem.casefold(), []).append(path)
    by_preference = sorted(contents.audio, key=lambda path: -AUDIO.index(path.suffix.lower()))
    recordings, problems = [], []
    for audio in {path.with_suffix(""): path for path in by_preference}.values():
        candidates = texts.get(audio.stem.casefold(), [])
        beside = [path for path in candidates if path.parent.name == audio.parent.name]
        try:
            if not beside and len(candidates) != 1:
                raise MoraeError(f"it has no text; write what it says in {audio.stem}.txt")
            source = max(beside or candidates, key=lambda p: (p.parent == audio.parent, p.suffix))
            text = " ".join(read(source).split())
        except MoraeError as error:
            problems.append(Problem(audio.stem, contents.shown(audio), str(error)))
            continue
        labels = contents.labels_for(audio.name, audio, audio.parent)
        recordings.append(Recording(audio.stem, text, None, audio, labels, contents.shown(source)))
    return recordings, problems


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


def _mixed_speakers(recordings: list[Recording], folder: Path) -> list[Problem]:
    speakers = {each.id[:7] for each in recordings if re.fullmatch(r"SSB\d{8}", each.id)}
    if len(speakers) < 2:
        return []
    message = f"it holds {len(speakers)} speakers; for a voice, give one's folder, under train/wav"
    return [Problem("", str(folder), message, skipped=False)]
