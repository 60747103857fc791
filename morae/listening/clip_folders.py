"""Finding which sentence each file says, in a folder of another synthesiser's clips."""

import re
import warnings
from collections.abc import Sequence
from pathlib import Path

from morae.corpus.audio import READABLE
from morae.corpus.layouts import read_corpus
from morae.errors import MoraeError, MoraeWarning
from morae.listening.answers import printable


def clips_by_text(folder: Path, lines: Sequence[str] | None, lang: str | None) -> dict[str, Path]:
    """Each clip by its text, which a transcript gives, or else the line with the clip's number."""
    try:
        recordings, problems = read_corpus(folder, None, lang)
    except MoraeError:
        if lines is None:
            raise MoraeError(
                f"cannot tell what the clips in {folder} say; give their sentences with -f, "
                "or add a metadata.csv with one 'file|text' on each line"
            ) from None
        return _in_order(folder, lines)
    found = {printable(each.text): each.audio for each in recordings if each.text and each.audio}
    if not found:
        return _in_order(folder, lines or ())
    absent = [
        f"{each.origin}: there is no clip '{each.id}'" for each in recordings if not each.audio
    ]
    for problem in (*problems, *absent):
        warnings.warn(f"in {folder}, {problem}", MoraeWarning, stacklevel=2)
    return found


def _in_order(folder: Path, lines: Sequence[str]) -> dict[str, Path]:
    files = [path for path in folder.glob("[!.]*") if path.suffix.lower() in READABLE]
    if len(files) != len(lines) or not files:
        raise MoraeError(
            f"{folder} has {len(files)} clips for {len(lines)} sentences; give one clip for each, "
            "or add a metadata.csv with one 'file|text' on each line"
        )
    # Numbers are padded for sorting, so that 2.wav comes before 10.wav.
    files.sort(key=lambda path: re.sub(r"\d+", lambda number: number[0].zfill(30), path.name))
    return dict(zip(lines, files, strict=True))
