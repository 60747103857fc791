"""What a transcript says of one recording, before its files are looked for."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TranscriptEntry:
    line: int
    name: str
    """The id or the file name. Empty for a line that could not be understood."""
    text: str = ""
    reading: str | None = None
