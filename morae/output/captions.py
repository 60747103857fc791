"""Cutting spoken sentences into subtitles that keep the writer's punctuation."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from morae.frontend.documents.mask import NOTHING as NOTHING
from morae.frontend.documents.mask import ShownText
from morae.output.timeline import Cue, TimedWord

_MOST_COLUMNS = 80
_MOST_SECONDS = 7.0
_PUNCTUATION_REACH = 100
_MOST_PUNCTUATION = 6
# Marks that face the other way in German, or stand apart in French, and a speaker's dash.
_OTHER_OPENING = re.compile(r"(?<!\S)(?:[»›”—…]|[«‹]\s)\Z")
_OTHER_CLOSING = re.compile(r"[“‘«‹](?!\w)|[^\S\n][!?;:»›]+(?![\w(])")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n|\r[ \t]*\r|[\f\u2029]")


class Source(ShownText):
    """The text that spans refer to, as far as it has arrived."""

    def __init__(self, text: str = "") -> None:
        super().__init__(text)
        self._given = [text]
        self.arriving = False

    def as_given(self) -> str:
        """The text with its markup."""
        self._given[:] = ["".join(self._given)]
        return self._given[0]

    def following(self, pieces: Iterable[str]) -> Iterator[str]:
        """Pass on text that is still arriving, and keep it."""
        self.arriving = True
        return map(self._keep, pieces)

    def _keep(self, piece: str) -> str:
        self._given.append(str(piece))
        self.append(str(piece))
        return piece

    def has_blank_line(self, start: int, end: int) -> bool:
        return _BLANK_LINE.search(self.between(start, end)) is not None

    def quote(self, words: Sequence[TimedWord]) -> str:
        """The words as written, with the punctuation that belongs to them."""
        start, end = words[0].span[0], words[-1].span[1]
        if not (written := self.between(start, end)):
            return _spaced(words)
        opening, closing = punctuation_around(
            self.between(start - _PUNCTUATION_REACH, start),
            self.between(end, end + _PUNCTUATION_REACH),
        )
        return " ".join((opening + written + closing).split())


def is_opening(char: str) -> bool:
    """Whether a mark before a sentence's first word belongs to that sentence."""
    return unicodedata.category(char) in ("Ps", "Pi") or char in "\"'¿¡"


def punctuation_around(before: str, after: str) -> tuple[str, str]:
    """The end of `before` and the start of `after` that belong to the words between them."""
    start, end = len(before), 0
    while start > max(len(before) - _MOST_PUNCTUATION, 0):
        if is_opening(before[start - 1]):
            start -= 1
        elif other := _OTHER_OPENING.search(before, 0, start):
            start = other.start()
        else:
            break
    while end < min(len(after), _MOST_PUNCTUATION):
        if unicodedata.category(after[end]) in ("Po", "Pe", "Pf", "Pd") and after[end] not in "¿¡&":
            end += 1
        elif other := _OTHER_CLOSING.match(after, end):
            end = other.end()
        else:
            break
    return before[start:], after[:end]


def _spaced(words: Sequence[TimedWord]) -> str:
    gaps = [" " * (word.span[0] > last.span[1]) for last, word in pairwise(words)]
    text = "".join(gap + word.text for gap, word in zip(["", *gaps], words, strict=True))
    return " ".join(text.split())


def captions_of(words: Sequence[TimedWord], source: Source) -> tuple[Cue, ...]:
    """A sentence as one subtitle, or as several if it is too long to read at once."""
    if not words:
        return ()
    whole = Cue(source.quote(words), words[0].start, words[-1].end)
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in whole.text)
    fits = len(whole.text) + wide <= _MOST_COLUMNS and whole.end - whole.start <= _MOST_SECONDS
    if fits or len(words) == 1:
        return (whole,)

    def merit(cut: int) -> float:
        """Cut in a pause if there is one, and otherwise near the middle."""
        has_pause = words[cut].start > words[cut - 1].end
        return 0.35 * has_pause - abs(cut / len(words) - 0.5)

    cut = max(range(1, len(words)), key=merit)
    return captions_of(words[:cut], source) + captions_of(words[cut:], source)
