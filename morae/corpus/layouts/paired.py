"""Corpora in which each recording has a text file of its own, as LibriTTS and VCTK do."""

import re
from collections.abc import Callable
from pathlib import Path

from morae.corpus.layouts.contents import AUDIO, Contents
from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError

_VERSION = re.compile(r"\.(original|normalized)$")
_MICROPHONE = re.compile(r"_mic\d$")


def read_pairs(
    contents: Contents, read: Callable[[Path], str]
) -> tuple[list[Recording], list[Problem]]:
    """Each recording has a `.txt` or `.lab`, beside it or in a parallel folder."""
    texts = _texts(contents)
    by_preference = sorted(contents.audio, key=lambda path: -AUDIO.index(path.suffix.lower()))
    recordings, problems, taken = [], [], set()
    for audio in sorted({path.with_suffix(""): path for path in by_preference}.values()):
        # VCTK has each sentence from two microphones, of which the first is taken.
        name = audio.stem if audio.stem.casefold() in texts else _MICROPHONE.sub("", audio.stem)
        if (audio.parent, name) in taken:
            continue
        taken.add((audio.parent, name))
        candidates = texts.get(name.casefold(), [])
        beside = [path for path in candidates if path.parent.name == audio.parent.name]
        try:
            if not beside and len({path.parent for path in candidates}) != 1:
                raise MoraeError(f"it has no text; write what it says in {name}.txt")
            # Of LibriTTS's two texts, `.normalized.txt` is what was said.
            source = max(
                beside or candidates,
                key=lambda p: (p.parent == audio.parent, p.suffix, "original" not in p.name),
            )
            text = " ".join(read(source).split())
        except MoraeError as error:
            problems.append(Problem(name, contents.shown(audio), str(error)))
            continue
        labels = contents.labels_for(name, audio, audio.parent)
        recordings.append(Recording(name, text, None, audio, labels, contents.shown(source)))
    return recordings, problems


def _texts(contents: Contents) -> dict[str, list[Path]]:
    """By the name of their recording. VCTK keeps a speaker's two folders up from the audio."""
    alignments = set(contents.labels)
    folder = contents.folder.resolve()
    parallel = folder.parent.parent / "txt" / folder.name
    outside = sorted(parallel.glob("*.txt")) if folder.parent.name.startswith("wav") else []
    texts: dict[str, list[Path]] = {}
    for path in (*contents.files, *outside):
        if path.suffix.lower() in (".txt", ".lab") and path not in alignments:
            texts.setdefault(_VERSION.sub("", path.stem).casefold(), []).append(path)
    return texts
