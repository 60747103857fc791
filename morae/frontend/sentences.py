"""Cutting a flow of text into sentences."""

import math
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from morae.frontend.documents.line_wrapping import BREAK
from morae.frontend.limits import MAX_SENTENCE_LENGTH, WIDE_LENGTH
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.scripts import ARABIC, ARABIC_DIGIT, DIGIT, WIDE, scripts_of

_CONTEXT = 60
_ENDING = re.compile(f"([.!?。؟۔…]+)([\"'”’»)\\]」』】》*_]*)|[{BREAK}{PARAGRAPH}]")
_WHITE = re.compile(r"\s*")
_SPACES = re.compile("  +")
# Where to cut an overlong sentence, best first. The cut comes after the match.
_CUTS = (
    r"[.!?。؟] |[;؛—]|:(?![\d/])| - ",
    r",(?!\d)|[،、]",
    r" (?=(?:and|but|or|because|which|who|while|when|so|that|although|if|ثم|لكن|حيث|التي|الذي) )",
    r" (?=(?:in|on|at|with|for|from|to|of|في|من|على|إلى) |و)",
    r" ",
    r"[はがをにでてと](?![ぁ-ゖー])|[了的]|(?=但是|因为|因為|所以|而且|如果)",
    r"[ぁ-ゖ](?![ぁ-ゖー])",
    r"(?![ゃゅょャュョっッー\u0300-\u036f\u064b-\u0652]).(?=\w)",
)


class SentenceText(NamedTuple):
    text: Mapped
    ends_paragraph: bool = False
    following: float = math.inf
    """Where in the source the next text starts, if any has come."""


class Splitter:
    """`keeps_together(text, index)` says that there may be no cut after `text[index]`."""

    def __init__(self, keeps_together: Callable[[Mapped, int], bool]) -> None:
        self._keeps_together = keeps_together
        self._text = Mapped()

    def feed(self, text: Mapped, eager: bool = False) -> Iterator[SentenceText]:
        """The sentences now finished. Unless `eager`, some of what follows each is awaited."""
        text = self._text = self._text + text
        start = 0
        horizon = len(text) if eager else len(text.text.rstrip()) - _CONTEXT
        for ending in _ENDING.finditer(text.text):
            if ending.end() > horizon:
                break
            if ending.start() < start:
                continue
            while (cut := self._cut(start, ending.start())) is not None:
                yield from self._sentence(start, cut)
                start = cut
            if not ending[1] or self._ends(ending, start):
                yield from self._sentence(start, ending.end())
                start = ending.end()
        while (cut := self._cut(start, horizon)) is not None:
            yield from self._sentence(start, cut)
            start = cut
        # A long run of blank lines says no more than its last few.
        self._text = text[start : max(start, len(text.text.rstrip())) + _CONTEXT]

    def _sentence(self, start: int, end: int) -> Iterator[SentenceText]:
        text = self._text
        if body := text[start:end].strip():
            last = start + len(text.text[start:end].rstrip())
            gap = _WHITE.match(text.text, last)
            assert gap
            following = text.starts[gap.end()] if gap.end() < len(text) else math.inf
            yield SentenceText(body.sub(_SPACES, " "), PARAGRAPH in gap[0], following)

    def _ends(self, ending: re.Match[str], start: int) -> bool:
        text, (marks, closers) = ending.string, ending.groups()
        before = text[max(start, ending.start() - _CONTEXT) : ending.start()]
        after = text[ending.end() : ending.end() + _CONTEXT]
        if not before.strip() or self._keeps_together(self._text, ending.end(1) - 1):
            return False
        if re.match(r" ?[,;:、،.]", after) or (marks != "。" and after.startswith("って")):
            return False
        if closers and after.startswith(("と", "って", "の", "を", "が", "は")):
            return False
        if any(mark in marks for mark in "。؟۔"):
            return True
        previous, following = scripts_of(before.rstrip()[-1]), scripts_of(after.lstrip()[:1] or " ")
        unspaced = previous in WIDE or following in WIDE or before.endswith("ー")
        if "!" in marks or "?" in marks:
            if unspaced or previous == ARABIC:
                return True
            if not after:
                return not closers
            return after[0].isspace() and not (closers and after.lstrip()[:1].islower())
        if marks != "." or before.endswith(". "):
            return bool(re.match(r" +(?!I\b)[A-Z]", after))
        if previous == ARABIC:
            return _ends_arabic(before, after)
        if previous in DIGIT + ARABIC_DIGIT and not after[:1].isspace():
            return False
        if unspaced:
            return previous in WIDE or not before[-3:].strip().istitle()
        return not after[:1].strip() and _ends_english(before, closers, after)

    def _cut(self, start: int, end: int) -> int | None:
        """Where to cut `text[start:end]`, if it is too long."""
        if (end - start) * WIDE_LENGTH <= MAX_SENTENCE_LENGTH:
            return None
        window = self._text.text[start : min(end, start + MAX_SENTENCE_LENGTH + 1)]
        length = len(window) + (WIDE_LENGTH - 1) * sum(map(scripts_of(window).count, WIDE))
        if length <= MAX_SENTENCE_LENGTH:
            return None
        room, last = 0.85 * MAX_SENTENCE_LENGTH, 0
        while room > 0:
            room -= WIDE_LENGTH if scripts_of(window[last]) in WIDE else 1
            last += 1
        fallback = None
        for pattern in _CUTS:
            places = [match.end() for match in re.finditer(pattern, window[: last + 12])]
            for place in reversed(places):
                if last // 4 <= place <= last:
                    if not self._keeps_together(self._text, start + place - 1):
                        return start + place
                    fallback = fallback or place
        return start + (fallback or last)


def _ends_arabic(before: str, after: str) -> bool:
    """A single letter is an abbreviation, but the one after a year can also end the sentence."""
    word = re.split(r"[ .(]", before)[-1]
    if len(word) == 1:
        return not after[:1].strip() and bool(re.search(r"\d ?.$", before))
    return True


def _ends_english(before: str, closers: str, after: str) -> bool:
    from morae.frontend.english.normalization.abbreviations import ends_sentence

    # With nothing after it yet, the stop must be one that would end a sentence before anything.
    continuations = (after,) if after.strip(" ") else (" Smith", " 5")
    return all(ends_sentence(f"{before}.{closers}{rest}", len(before)) for rest in continuations)
