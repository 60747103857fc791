"""One item of a corpus."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Recording:
    id: str
    text: str
    reading: str | None = None
    audio: Path | None = None
    labels: Path | None = None
    """An alignment that came with the corpus: HTS labels or a TextGrid."""
    origin: str = ""
    """Where its text stands, for messages: `metadata.csv line 12`."""


@dataclass(frozen=True)
class Problem:
    """What is wrong with a recording."""

    id: str
    where: str
    """The file, or the file and line."""
    message: str
    skipped: bool = True
    """False for a blemish that leaves it usable."""

    def __str__(self) -> str:
        return f"{self.where}: {self.message}"
