"""A word on its way from text to sound."""

from dataclasses import dataclass

from morae.frontend.arabic.script import Spelling
from morae.utterance import Boundary, WordKind


@dataclass(slots=True)
class Token:
    start: int
    end: int
    spelling: Spelling
    """As written, or as a number or abbreviation is spelled out."""
    kind: WordKind = WordKind.CONTENT
    complete: bool = False
    """Whether `spelling` already has all its marks."""
    exact: bool = False
    """Whether the user gave this reading, which a pause then leaves as it is."""
    spelled_out: bool = False
    spoken: str = ""
    """The wording to show, if not the bare spelling."""
    boundary: Boundary = Boundary.WORD
    punctuated: bool = False
    vowellings: tuple[Spelling, ...] = ()
    """From the diacritiser, best first."""

    @property
    def has_written_ending(self) -> bool:
        ending = self.spelling[-2:] if self.spelling[-1].char in "اى" else self.spelling[-1:]
        return not self.spelled_out and ending[0].has_vowel
