"""Cutting a flow of text into sentences."""

import math
import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from morae.frontend.documents.line_wrapping import BREAK
from morae.frontend.limits import MAX_SENTENCE_LENGTH, WIDE_LENGTH
from morae.frontend.normalization.algebra import is_operator
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.normalization.silence import CITATION, SUPERSCRIPTS
from morae.frontend.registry import BUILT_IN, language_for
from morae.frontend.scripts import ARABIC, ARABIC_DIGIT, DIGIT, WIDE, scripts_of

_CONTEXT = 60
_COMMON_MARKS = ".!?…"
_TURNS = re.compile("(?: ?「[^」]*」)*(?: ?「[^」]*)? ?")
_WHITE = re.compile(r"\s*")
_SPACES = re.compile("  +")
# A mark after a digit may be inside a number, and a colon inside an address, until a space follows.
_CLAUSE_END = re.compile(
    r"(?:[^\W\d]|[\u0300-\u036f\u064b-\u0652)\"”’」])[,;،؛、—](?![\d\"”’])"
    r"|[^ -~]:|\S[,;:][\"”’]? |\w [-–] "
)
_IN_BRACKETS = re.compile(r"[(\[【《][^()\[\]【】《》]*$")
_SHORTEST_CLAUSE = 2
"""In words, of which two Han characters or kana make one."""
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
    """One sentence's cleaned text, and whether it is the last of its paragraph."""

    text: Mapped
    ends_paragraph: bool = False
    following: float = math.inf
    """Where in the source the next text starts, if any has come."""
    continues: bool = False
    """Whether it is only the start of a sentence."""


class Splitter:
    """Cuts text into sentences as it arrives.

    `keeps_together(text, index)` says that there may be no cut after `text[index]`.
    """

    def __init__(self, keeps_together: Callable[[Mapped, int], bool]) -> None:
        self._keeps_together = keeps_together
        self._text = Mapped()

    def feed(
        self, text: Mapped, eager: bool = False, lang: str | None = None
    ) -> Iterator[SentenceText]:
        """The sentences now finished. Unless `eager`, some of what follows each is awaited.

        `lang` is the document's language. The built-in languages mix freely, so among them the
        script before a full stop says whose rule judges it.
        """
        lang = None if lang in BUILT_IN else lang
        text = self._text = self._text + text
        start = 0
        horizon = len(text) if eager else len(text.text.rstrip()) - _CONTEXT
        for ending in _ending_pattern(lang).finditer(text.text):
            if ending.end() > horizon:
                break
            if ending.start() < start:
                continue
            while (cut := self._cut(start, ending.start())) is not None:
                yield from self._sentence(start, cut)
                start = cut
            if self._ends(ending, start, lang):
                yield from self._sentence(start, ending.end())
                start = ending.end()
        while (cut := self._cut(start, horizon)) is not None:
            yield from self._sentence(start, cut)
            start = cut
        # A long run of blank lines says no more than its last few.
        self._text = text[start : max(start, len(text.text.rstrip())) + _CONTEXT]

    def first_clause(self) -> Iterator[SentenceText]:
        """The first clause of the unfinished sentence, if that has ended."""
        text = self._text
        for ending in _CLAUSE_END.finditer(text.text):
            clause = text.text[: ending.end()].rstrip()
            words = len(clause.split()) + sum(map(scripts_of(clause).count, WIDE)) // 2
            is_long_enough = words >= _SHORTEST_CLAUSE + (scripts_of(clause[-2]) in WIDE)
            if is_long_enough and not (
                _IN_BRACKETS.search(clause) or self._keeps_together(text, len(clause) - 1)
            ):
                yield from self.flush(len(clause))
                return

    def flush(self, end: int | None = None) -> Iterator[SentenceText]:
        """The unfinished sentence, or as much of it as lies before `end`."""
        end = len(self._text) if end is None else end
        for sentence in self._sentence(0, end):
            is_ended = re.search(r"[.!?…。؟][\"'”’)」]*$", sentence.text.text)
            yield sentence._replace(continues=not is_ended)
        self._text = self._text[end:]

    def _sentence(self, start: int, end: int) -> Iterator[SentenceText]:
        text = self._text
        if body := text[start:end].strip():
            last = start + len(text.text[start:end].rstrip())
            gap = _WHITE.match(text.text, last)
            assert gap
            following = text.starts[gap.end()] if gap.end() < len(text) else math.inf
            yield SentenceText(body.sub(_SPACES, " "), PARAGRAPH in gap[0], following)

    def _ends(self, ending: re.Match[str], start: int, lang: str | None) -> bool:
        text, (marks, closers) = ending.string, ending.groups()
        if not marks:
            return ending[0] != "」" or _ends_turn(text, start, ending.end())
        before = text[max(start, ending.start() - _CONTEXT) : ending.start()]
        after = text[ending.end() : ending.end() + _CONTEXT]
        if not before.strip() or self._keeps_together(self._text, ending.end(1) - 1):
            return False
        if re.match(r" ?[,;:、،.]", after) or (marks != "。" and after.startswith("って")):
            return False
        if closers and after.startswith(("と", "って", "の", "を", "が", "は")):
            return False
        if own := marks.strip(_COMMON_MARKS):
            return not own.isascii() or not after[:1].strip()
        previous, following = scripts_of(before.rstrip()[-1]), scripts_of(after.lstrip()[:1] or " ")
        unspaced = previous in WIDE or following in WIDE or before.endswith("ー")
        if marks == "!" and is_operator(text, ending.start()):
            return False
        if "!" in marks or "?" in marks:
            if unspaced or previous == ARABIC:
                return True
            if not after:
                return not closers
            return after[0].isspace() and not (closers and after.lstrip()[:1].islower())
        if marks != "." or before.endswith(". "):
            return bool(re.match(r" +[¿¡]?(?!I\b)\w", after)) and after.lstrip(" ¿¡")[0].isupper()
        if previous == ARABIC:
            return _full_stop_ends(lang or "ar", before, after)
        if previous in DIGIT + ARABIC_DIGIT and not after[:1].isspace():
            return False
        if unspaced:
            return previous in WIDE or not before[-3:].strip().istitle()
        return not after[:1].strip() and _full_stop_ends(lang or "en", before, after)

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


@cache
def _ending_pattern(lang: str | None) -> re.Pattern[str]:
    """Finds a line break, or the marks that may end a sentence and the quotes that close it.

    Any text may hold sentences in the built-in languages, so their own marks count everywhere.
    """
    marks = {mark for code in BUILT_IN for mark in language_for(code).sentence_ends}
    closer = rf"(?:[\"'”’»)\]」』】》*_{SUPERSCRIPTS}]|{CITATION})"
    if lang:
        marks = (marks - set(_COMMON_MARKS)) | set(language_for(lang).sentence_ends)
        closer = rf"(?:{closer}|[“‘«‹›](?!\w)| »(?!\w))"
    return re.compile(
        f"([{re.escape(''.join(sorted(marks)))}]+)({closer}*)|[{BREAK}{PARAGRAPH}]|」(?= ?「)"
    )


def _ends_turn(text: str, start: int, end: int) -> bool:
    """Whether a quotation is one turn of a dialogue, unlike the first in 「赤」「青」を選ぶ."""
    after = text[end : end + _CONTEXT]
    line, *rest = re.split(f"[{BREAK}{PARAGRAPH}]", after)
    is_known = bool(rest) or len(after) == _CONTEXT
    return is_known and text[start:end].lstrip()[0] == "「" and bool(_TURNS.fullmatch(line))


def _full_stop_ends(lang: str, before: str, after: str) -> bool:
    # With nothing after it yet, the stop must be one that would end a sentence before anything.
    continuations = (after,) if after.strip(" ") else (" Smith", " 5")
    return all(language_for(lang).ends_sentence(before, rest) for rest in continuations)
