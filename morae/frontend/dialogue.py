"""Cutting sentences at their quotation marks, so that another voice can speak the dialogue."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

from morae.frontend.sentences import SentenceText
from morae.utterance import Utterance

DIALOGUE = "dialogue"
"""The name in a cast of the voice that speaks quotations."""

_CLOSERS = {
    **{"“": '”"', '"': '"”', "„": '“”"', "”": "”", "‘": "’'", "'": "'’", "‚": "‘’"},
    **{"«": "»", "»": "«", "‹": "›", "›": "‹", "「": "」", "『": "』", "〝": "〟〞"},
}
_MARK = re.compile(f"[{''.join({*_CLOSERS, *''.join(_CLOSERS.values())})}]")
_SINGLE = "'‘’"
_PUNCTUATION = ",.!?;:…—–-、。،؛؟"
_ELISION = re.compile(r"(?i)(?:em|n|til|till|cause|bout|round|\d\ds?)\b")
_POSSESSIVE = re.compile(r"(?:s|in|[ \b]o|an|th)['’] [a-z]")
_SPEAKING = re.compile(
    r"(?i)(?:\b(?:said|says?|saying|asked|asks|answered|replied|cried|shouted|whispered|muttered)[,.]?"
    r"|[说說道问問喊答]|\b[وف]?(?:قال|قالت|يقول|تقول))\s*$"
)
_MOST_MENTIONED = 25  # characters
# In a paragraph that a dash opens, the narrator's words are set off by two more.
_DASHES = ("—", "―")
_DASH_OUT = re.compile(r"(?:^| )[—―] ?(?=[^\W\dA-ZÀ-ÞЁА-Я])")
_DASH_IN = re.compile(r"[—―][,.;:]?")


class Dialogue:
    """Reads a document's sentences in order. A quotation ends with its paragraph at the latest."""

    def __init__(self) -> None:
        self._closers = ""
        """The marks that would close the quotation that is open."""
        self._has_dashes: bool | None = None
        """Whether the paragraph began with a speaker's dash. It is None before its first words."""

    def read(
        self, sentence: SentenceText, read: Callable[[SentenceText], list[Utterance]]
    ) -> list[Utterance]:
        """The utterances of each part of a sentence, as `read` gives them, with their voices."""
        text, quoted = sentence.text, bool(self._closers)
        utterances: list[Utterance] = []
        for start, end in pairwise([0, *self._cuts(text.text), len(text)]):
            if re.search(r"\w", (part := text[start:end].strip()).text):
                following = text.starts[end] if end < len(text) else sentence.following
                if own := read(sentence._replace(text=part, following=following)):
                    utterances[-1:] = [replace(each, continues=True) for each in utterances[-1:]]
                    # A voice that markup names comes first.
                    utterances += [
                        replace(u, voice=u.voice or DIALOGUE) if quoted else u for u in own
                    ]
            quoted = not quoted
        if sentence.ends_paragraph:
            self._closers, self._has_dashes = "", None
        # A sentence of signs alone still has its markup, and its warnings.
        return utterances if re.search(r"\w", text.text) else read(sentence)

    def _cuts(self, text: str) -> Iterator[int]:
        """Where quotations start and end. One that is inside another makes no cut."""
        if self._has_dashes is None:
            self._has_dashes = text.startswith(_DASHES)
        if self._has_dashes and self._closers and text[:1].islower():
            return iter([0])  # French sets no dash before "demanda-t-il", nor after it
        return self._dash_cuts(text) if self._has_dashes else self._quote_cuts(text)

    def _dash_cuts(self, text: str) -> Iterator[int]:
        done = 0
        while dash := (_DASH_OUT if self._closers else _DASH_IN).search(text, done):
            self._closers, done = "" if self._closers else _DASHES[0], dash.end()
            yield dash.end() if self._closers and dash.start() else dash.start()

    def _quote_cuts(self, text: str) -> Iterator[int]:
        done = 0
        for place in (mark.start() for mark in _MARK.finditer(text)):
            if place < done:
                continue
            if self._closers:
                if _closes(text, place, self._closers):
                    self._closers, done = "", place + 1
                    # The punctuation after the mark decides the quotation's tune.
                    yield len(text) - len(text[done:].lstrip(",.!?;、。،؟"))
            elif _opens(text, place):
                closers = _CLOSERS[text[place]]
                ends = (at for at in range(place + 1, len(text)) if _closes(text, at, closers))
                if (end := next(ends, None)) and _is_mention(text, place, end):
                    done = end + 1
                else:
                    self._closers = closers
                    yield place


def _opens(text: str, place: int) -> bool:
    mark, before, after = text[place], text[place - 1 : place], text[place + 1 :]
    if mark not in _CLOSERS:
        return False
    if mark in "“„«‹「『〝":
        return True
    # These marks also close, or stand for inches, or for letters that are left out.
    follows_word = before.isalnum() and before < "\u0600"
    is_elision = mark in _SINGLE and _ELISION.match(after)
    return bool(after[:1].strip()) and not follows_word and not is_elision


def _closes(text: str, place: int, closers: str) -> bool:
    if text[place] not in closers:
        return False
    before, after = text[place - 1 : place], text[place + 1 : place + 2]
    if text[place] not in _SINGLE:  # a straight mark may open a quotation's next paragraph
        return text[place] != '"' or bool(before.strip()) or not after.isalnum()
    if before and before in _PUNCTUATION:
        return not after.isalpha() or before in "—-"
    is_possessive = any(_POSSESSIVE.match(text, max(place - back, 0)) for back in (1, 2))
    return not after.isalnum() and before != " " and not is_possessive


def _is_mention(text: str, start: int, end: int) -> bool:
    """Whether the marks only name something in the narrator's sentence: the so-called "cure"."""
    before, inside, after = text[:start].rstrip(), text[start + 1 : end].strip(), text[end + 1 :]
    if _SPEAKING.search(before) or (after.startswith(("と", "って")) and "という" not in after[:3]):
        return False
    if len(inside) > _MOST_MENTIONED or inside.endswith(tuple("!?…。؟—-")):
        return False
    if before and before[-1] not in f"{_PUNCTUATION})":
        return True
    is_bare = inside[-1:] not in _PUNCTUATION and after.lstrip()[:1].isalpha()
    return is_bare and not before.endswith(":") and not any(map(_SPEAKING.match, after.split()[:3]))
