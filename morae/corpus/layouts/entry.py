"""What a transcript says of one recording, before its files are looked for."""

from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class TranscriptEntry:
    line: int
    name: str
    """The id or the file name. Empty for a line that could not be understood."""
    text: str = ""
    reading: str | None = None
    speaker: str = ""
    id: str = ""
    """The recording's id, where that is not the name of its file."""
    span: tuple[float, float] | None = None
    """Where it starts and ends in a longer file, in seconds."""
    fault: str = ""
    """Why the line cannot be used, if it cannot."""


@dataclass(frozen=True)
class TranscriptFile:
    path: Path
    home: Path
    """The folder in which its recordings are looked for first."""
    entries: list[TranscriptEntry]
    has_paths: bool = False
    """Whether its names are paths, which may lead outside the corpus's folder."""
    remarks: list[str] = field(default_factory=list)
    """What the user should know of how it was read."""
