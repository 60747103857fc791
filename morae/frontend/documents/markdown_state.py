"""What the rules for a Markdown paragraph share: where markup was found, and what must wait."""

import re
import string
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.rules_inline.state_inline import Delimiter, Scanned

REACH = 1500
"""Markup that is still open after so many characters is taken to be text."""
_LOWER_CASE = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)


class Markup(NamedTuple):
    start: int
    end: int
    kind: str
    """`hidden`, `entity`, `tag`, `formula`, `break`, `pause`, `em`, `/em`, `del`, `/del`, or
    `unclosed` for hidden text that goes on."""


class State(StateInline):
    def __init__(self, text: str, parser: MarkdownIt, strict: bool, final: bool) -> None:
        super().__init__(text, parser, {}, [])
        self.strict, self.final = strict, final
        self.lowered = text.translate(_LOWER_CASE)
        self.found: list[Markup] = []
        self.extents: list[tuple[int, int]] = []
        """From the start to the end of each construct, which must not be parsed in two parts."""
        self.unfinished: list[int] = []
        """Where markup starts that more text might complete."""
        self.runs: list[tuple[list[Delimiter], int, int]] = []
        """For each delimiter of emphasis: the list that it is in, its index there and its place."""

    @property
    def before(self) -> str:
        return self.src[self.pos - 1]

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.src, self.pos, self.posMax)

    def accept(self, end: int, silent: bool, *found: tuple[int, int, str]) -> bool:
        if not silent:
            self.found += [Markup(*each) for each in found]
            self.extents.append((self.pos, end))
        self.pos = end
        return True

    @property
    def may_wait(self) -> bool:
        return not self.final and self.posMax == len(self.src) < self.pos + REACH

    def wait(self, silent: bool) -> bool:
        if not silent and self.may_wait:
            self.unfinished.append(self.pos)
        return False

    def wait_if(self, opening: re.Pattern[str], start: int, silent: bool) -> bool:
        """Wait if `opening` matches to the end. Nothing after the first such place matters."""
        is_first = not (silent or self.unfinished) and self.may_wait
        return is_first and bool(opening.match(self.src, start)) and self.wait(silent)

    def scanDelims(self, start: int, canSplitWord: bool) -> Scanned:
        """CommonMark's rule, but `2*3*4` is no emphasis, and `**注意：**这是` is one."""
        scanned = super().scanDelims(start, canSplitWord)
        before, after = self.src[start - 1], self.src[start + scanned.length :][:1] or " "
        is_double = scanned.length > 1
        if is_in_word(after) and (is_in_word(before) or (before in ")/" and not is_double)):
            is_marked_up = is_double and not self.strict and not after.isdigit()
            return scanned if is_marked_up else Scanned(False, False, scanned.length)
        if canSplitWord and is_double:
            can_open = scanned.can_open or (before > "\u2e80" and not after.isspace())
            can_close = scanned.can_close or not (before.isspace() or before in "([\"'“‘")
            return Scanned(can_open, can_close, scanned.length)
        return scanned


def is_in_word(char: str) -> bool:
    return char.isascii() and char.isalnum()


def around(state: State, silent: bool, inside: tuple[int, int], end: int) -> bool:
    """Accept markup that shows only its `inside`, which may hold more."""
    start = state.pos
    if not silent:
        limit, (state.pos, state.posMax) = state.posMax, inside
        state.push("link_open", "a", 1)
        state.md.inline.tokenize(state)
        state.push("link_close", "a", -1)
        state.pos, state.posMax = start, limit
    return state.accept(end, silent, (start, inside[0], "hidden"), (inside[1], end, "hidden"))


def hide(state: State, silent: bool, closer: str) -> bool:
    start = state.pos
    if (end := state.src.find(closer, start + 2, state.posMax)) < 0:
        return state.accept(state.posMax, silent, (start, state.posMax, "unclosed"))
    return state.accept(end + len(closer), silent, (start, end + len(closer), "hidden"))
