"""The text between tags, joined up. In XML a line end is only white space."""

import re

from morae.frontend.documents.line_wrapping import wrapping_space
from morae.frontend.normalization.cleaning import PARAGRAPH, clean_mapped, has_emoji
from morae.frontend.normalization.mapped import Mapped

_TOKEN = re.compile(r"(\s+)|\S+(?: \S+)*")


class Flow:
    def __init__(self) -> None:
        self.met_emoji = False
        self._raw, self._joined = Mapped(), Mapped()
        self._last = ""
        """How the joined text ends; empty at the start of a sentence."""
        self._gap = ""
        """The white space since then."""
        self._tag: tuple[int, bool] | None = None

    def add(self, text: Mapped) -> None:
        self._raw.extend(text)

    def part(self, place: int, firmly: bool) -> None:
        """A word cannot span a tag. `firmly` parts words that are written without spaces, too."""
        self._join()
        self._tag = place, firmly or bool(self._tag and self._tag[1])

    def end(self, ending: str, place: int) -> None:
        """End the sentence or the paragraph."""
        self._join()
        self._joined.extend(Mapped.inserted(ending, place))
        self._last, self._gap, self._tag = "", "", None

    def take(self) -> Mapped:
        self._join()
        joined, self._joined = self._joined, Mapped()
        return joined

    def _join(self) -> None:
        self.met_emoji = self.met_emoji or has_emoji(self._raw.text)
        text, self._raw = clean_mapped(self._raw), Mapped()
        for token in _TOKEN.finditer(text.text):
            if token[1]:
                self._gap = (self._gap + token[1]).replace(PARAGRAPH, "\n").strip(" ")[:1] or " "
                continue
            part = text[slice(*token.span())]
            if self._last and self._needs_space(part.text):
                self._joined.extend(Mapped.inserted(" ", part.starts[0]))
            self._joined.extend(part)
            self._last, self._gap, self._tag = (self._last + part.text)[-2:], "", None

    def _needs_space(self, following: str) -> bool:
        if self._gap == " " or (self._gap and wrapping_space(self._last, following)):
            return True
        if self._tag is None or not following[0].isalnum():
            return False
        parted = self._last[-1].isalnum() or self._last[-1] in ".,;:!?"
        return parted and (self._tag[1] or bool(wrapping_space(self._last, following)))
