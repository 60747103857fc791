"""What a language provides so that the shared rules can word what they recognise."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from morae.frontend.normalization.rules import Match, Rule
from morae.frontend.normalization.surroundings import Cues

PAUSE = ","
"""In a wording, as a word of its own, this is a pause."""


class Date(NamedTuple):
    """A date, of which any part may be missing. The year is in its written digits."""

    year: str | None
    month: int | None
    day: int | None

    @property
    def is_valid(self) -> bool:
        month_exists = self.month is None or 1 <= self.month <= 12
        return month_exists and (self.day is None or 1 <= self.day <= 31)


SharedRule = tuple[str, Callable[["Verbalizer", Match], str | None]]
"""A `Rule` for every language. Its function is given the language's `Verbalizer` first."""


@dataclass(frozen=True, kw_only=True)
class Verbalizer:
    """One language's words for the kinds of text that all languages have.

    Where a function takes the match, it may look at the text around it for gender or case.
    """

    cues: Cues
    signs: Mapping[str, str]
    """The wording of each sign, and of each role that a sign can play, such as `range`."""
    characters: Mapping[str, str]
    """The names of the signs in an address."""
    date_order: str
    """The usual order of a date in figures: `mdy`, `dmy` or `ymd`."""
    slash_is_date: bool
    """Whether figures such as `6/14`, which make an odd fraction, are a date without any cue."""
    counts: Callable[[str], bool]
    """Whether the text after a number starts with a unit or with something counted."""
    number: Callable[[str], str]
    """Words a whole number or a decimal."""
    digits: Callable[[str], str]
    """Words digits one by one."""
    telephone: Callable[[str], str]
    """Words a telephone number or a code, with the signs between its groups."""
    fraction: Callable[[int, int], str]
    """Words a numerator and a denominator."""
    date: Callable[[Match, Date], str]
    """Words a valid date."""
    measure: Callable[[Match, str, str], str | None]
    """Words an amount and the symbol of its unit. The amount may be empty."""
    per: Callable[[str], str | None]
    """Words a slash and the unit after it, if that is a unit."""
    word: Callable[[str], str] = str
    """Words a run of Latin letters in an address."""

    def bind(self, *groups: Iterable[SharedRule]) -> list[Rule]:
        """The shared rules, worded in this language."""
        return [(pattern, partial(say, self)) for group in groups for pattern, say in group]
