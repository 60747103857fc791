"""The part that an element plays in its page, from its name, its look and what it holds."""

import html
import re
from enum import Enum, auto

from morae.frontend.documents import html_vocabulary as vocabulary
from morae.frontend.documents import styles
from morae.frontend.documents.tree import Node

_SHORT_ELEMENT = re.compile(r"<([\w:]+)[^<>]*+>((?:<[^<>]*+>|[^<]){0,60}?)</\1\s*>")
_REACH = 1000
_LONGEST_MARK = 12
_NOTE_MARK = re.compile(r"[\[(（〔]\W?(?:\d{1,3}|[a-z*†‡])[\])）〕]|[*†‡]+|[①-⑳]")
_TAKES_NOTE = re.compile(r"(?:[A-Za-z\u0621-\u0652]{2}|\d{4}|[^\d\s][.,;:]|[!?”’)。，、」])$")
_MARGIN_NUMBER = re.compile(r"(?i)[\[({]?(?:(?:pg|p|page)\.? ?(?:\d+|[ivxl]+)|(\d{1,5}))[\])}]?")
_INITIAL = re.compile(r"[“‘\"'«]?[A-ZÀ-Þ]")


class Role(Enum):
    TEXT = auto()
    UNSPOKEN = auto()
    STRUCK = auto()
    RAISED = auto()
    DROP_CAPITAL = auto()


def role_of(node: Node, look: styles.Look, source: str, before: str) -> Role:
    """`source` is the whole HTML, if that is at hand, and `before` is how the line ends so far."""
    name, attributes = node.name, node.attributes
    if vocabulary.is_unspoken(name, attributes, styles.is_hidden(look)):
        return Role.UNSPOKEN
    # Outside a page, `s` may be SSML's sentence.
    if name in ("del", "strike") or (name == "s" and source) or styles.is_struck(look):
        return Role.STRUCK
    if name == "a" and "#" in attributes.get("href", "") and before:
        text = _short_text(node, source)
        if _NOTE_MARK.fullmatch(text) or (text.isdecimal() and _TAKES_NOTE.search(before)):
            return Role.UNSPOKEN
    is_raised = name in vocabulary.PHRASING and styles.is_raised(look)
    if name == "sup" or (is_raised and 0 < len(_short_text(node, source)) <= _LONGEST_MARK):
        return Role.RAISED
    if styles.is_set_aside(look):
        text = _short_text(node, source)
        if _INITIAL.fullmatch(text):
            return Role.DROP_CAPITAL
        # Pages are numbered in small type, and lines by fives.
        if name in vocabulary.PHRASING and (number := _MARGIN_NUMBER.fullmatch(text)):
            is_in_margin = styles.is_small(look) or look.get("position") == "absolute"
            if is_in_margin or not number[1] or int(number[1]) % 5 == 0:
                return Role.UNSPOKEN
    return Role.TEXT


def _short_text(node: Node, source: str) -> str:
    """What an element shows, if that is only a few characters."""
    element = _SHORT_ELEMENT.match(source, node.start, node.start + _REACH)
    inside = re.sub(
        r"""<img [^<>]*?alt=["'](\w)["'][^<>]*>""", r"\1", element[2] if element else ""
    )
    return html.unescape(re.sub("<[^<>]*>", "", inside)).strip()
