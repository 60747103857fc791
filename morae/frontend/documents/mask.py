"""Telling which parts of the source are markup, for captions and titles."""

import io

from morae.frontend.documents.settings import OnMarkup
from morae.frontend.normalization.mapped import Mapped

NOTHING = "\0"
"""Stands for a character of markup."""


class ShownText:
    """The source with its markup masked, so that spans still hold."""

    def __init__(self, text: str = "") -> None:
        self._text = io.StringIO(text, newline="")

    def append(self, text: str) -> None:
        self._text.seek(0, io.SEEK_END)
        self._text.write(text)

    def mask(self, start: int, end: int, shown: str) -> None:
        """Put what a stretch of markup shows in its place, if that fits."""
        shown = shown[: end - start] if shown == ", " else shown
        if len(shown) <= end - start:
            self._text.seek(start)
            self._text.write(shown.ljust(end - start, NOTHING))

    def between(self, start: int, end: int) -> str:
        self._text.seek(start := max(start, 0))
        return self._text.read(max(end - start, 0)).replace(NOTHING, "")


class Mask:
    """Is shown the visible text in order, and reports all that lies between as markup."""

    def __init__(self, on_markup: OnMarkup | None) -> None:
        self._on_markup = on_markup
        self._reached = 0
        self._separator = ""

    def show(self, text: Mapped) -> None:
        """`text` is either as it stands in the source, or what one stretch of it stands for."""
        if not (self._on_markup and text):
            return
        start, end = text.starts[0], text.ends[-1]
        self.hide_until(start)
        if end - start != len(text) and end > start:
            self._on_markup(start, end, text.text)
        self._reached = max(self._reached, end)

    def separate(self, separator: str) -> None:
        """Let the next markup show as `separator`, such as the comma between two cells."""
        self._separator = separator

    def hide_until(self, place: int) -> None:
        if self._on_markup and place > self._reached:
            self._on_markup(self._reached, place, self._separator)
            self._reached, self._separator = place, ""
