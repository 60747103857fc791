"""A word on its way from text to sound."""

from dataclasses import dataclass

from morae.frontend.arabic.script import Spelling
from morae.utterance import WordKind


@dataclass(slots=True)
class ArabicToken:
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
    """Whether the spelling is ours and not the writer's."""
    spoken: str = ""
    """The wording to show, if not the bare spelling."""
    punctuation: str = ""
    """The pausing marks that follow it."""
    breathes: bool = False
    """Whether the reader takes a breath after it."""
    vowellings: tuple[Spelling, ...] = ()
    """From the diacritiser, best first."""

    @property
    def pauses(self) -> bool:
        return self.breathes or bool(self.punctuation)

    @property
    def has_written_ending(self) -> bool:
        ending = self.spelling[-2:] if self.spelling[-1].char in "اى" else self.spelling[-1:]
        return not self.spelled_out and ending[0].has_vowel
