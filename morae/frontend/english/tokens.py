"""Words as the normaliser hands them on, before they have sounds."""

from dataclasses import dataclass

from morae.utterance import Boundary, WordKind


@dataclass(slots=True)
class EnglishToken:
    start: int
    end: int
    spoken: str
    """A lower-case word, or one capital for a letter's name."""
    reading: str | None = None
    """Set where the user or the context has settled it."""
    kind: WordKind = WordKind.CONTENT
    boundary: Boundary = Boundary.WORD
    punctuated: bool = False
