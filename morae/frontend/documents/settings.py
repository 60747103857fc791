"""What the readers of all formats are told."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from morae.frontend.normalization.unspoken import warn

OnMarkup = Callable[[int, int, str], None]
"""Takes the start and end of a stretch of markup, and the text that it shows, if any."""


class Speaker(NamedTuple):
    """A voice that SSML's `<voice>` may choose."""

    name: str
    """What `<voice name="…">` calls it."""
    lang: str
    """The code of its language."""
    pitch_hz: float
    """Its median pitch."""
    is_male: bool = False
    """Whether it sounds like a man."""


@dataclass(frozen=True)
class ReaderSettings:
    read_code: bool = False
    """Whether code blocks are spoken."""
    pitch_hz: float = 200.0
    """The main voice's usual pitch, against which SSML's values in hertz are measured."""
    speakers: Callable[[], Sequence[Speaker]] = tuple
    """Lists the voices for `<voice>`, the preferred ones first. It is called only if need be."""
    on_markup: OnMarkup | None = None
    lang: str | None = None
    """The text's main language."""
    warn: Callable[[str], None] = warn
    first_clause: bool = False
    """Whether the first clause of an arriving text is read before its sentence ends. An empty
    piece then says that all the words so far are to be read."""
    dialogue: bool = False
    """Whether quotations are told from the narration around them."""

    def for_trial(self) -> "ReaderSettings":
        """The same, for a pass over the text that must leave no trace."""
        return replace(self, on_markup=None, warn=lambda _: None)
