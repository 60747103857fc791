"""Reading alignments: HTS and Festvox labels, and Praat TextGrids."""

from pathlib import Path

from morae.errors import MoraeError
from morae.labels.hts import parse_lab
from morae.labels.intervals import Alignment, Interval
from morae.labels.textgrid import parse_textgrid
from morae.support.textfile import read_text

__all__ = ["Alignment", "Interval", "read_labels"]


def read_labels(path: Path, encoding: str | None = None) -> Alignment:
    """Read an alignment in whichever format its content shows."""
    if path.is_file():
        with path.open("rb") as file:
            if file.read(12) == b"ooBinaryFile":
                raise MoraeError(f"{path} is a binary TextGrid; in Praat, save it as a text file")
    content = read_text(path, encoding)
    if "ooTextFile" in content[:100]:
        alignment = parse_textgrid(content, str(path))
    else:
        alignment = Alignment(parse_lab(content, str(path)))
    if all(interval.is_pause for interval in (*alignment.phones, *alignment.words)):
        raise MoraeError(f"{path} has no phones or words; align the recording again")
    return alignment
