"""One item of a corpus."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Recording:
    """One sentence of a corpus: its text and its files."""

    id: str
    """Its name in the corpus, usually that of its audio file."""
    text: str
    """What is said, as written."""
    reading: str | None = None
    """Normalised text or a pronunciation, which wins over what the analyzer would guess."""
    audio: Path | None = None
    """Its audio file, if one was found."""
    labels: Path | None = None
    """An alignment that came with the corpus: HTS labels or a TextGrid."""
    origin: str = ""
    """Where its text stands, for messages: `metadata.csv line 12`."""
    speaker: str = ""
    """Who speaks, if the corpus says."""


@dataclass(frozen=True)
class Problem:
    """What is wrong with a recording."""

    id: str
    """The recording's id, or empty if the problem is the whole corpus's."""
    where: str
    """The file, or the file and line."""
    message: str
    """The cause and the remedy."""
    skipped: bool = True
    """False for a blemish that leaves it usable."""

    def __str__(self) -> str:
        return f"{self.where}: {self.message}"
