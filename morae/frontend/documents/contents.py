"""What is found in a file: its text, its credits and its table of contents."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple


@dataclass(frozen=True)
class Chapter:
    """A part of a document that a listener can go to."""

    title: str
    """Its name in the table of contents, or its heading."""
    start: int
    """Where it starts in the document's text, in characters. It ends where the next one starts."""
    end: int = field(default=0, compare=False)
    """Where it ends."""
    seconds: float = field(default=0.0, compare=False)
    """About how long it takes to say, judged from its letters."""
    left_out: bool = False
    """Whether it is the publisher's, as a copyright page is, and so is spoken only if asked for."""


class Entry(NamedTuple):
    """A line of a table of contents."""

    level: int
    """How deep it lies, from 1. It is 0 if it must start a chapter however deep it lies."""
    title: str
    """Its text."""
    start: int
    """Where it leads to in the document's text, in characters."""


class Converted(NamedTuple):
    """An EPUB, DOCX or PDF file as HTML. The fields are those of `Document`."""

    text: str
    title: str
    author: str
    cover: bytes | None = None
    contents: tuple[Entry, ...] = ()
    publishers_pages: tuple[tuple[int, int], ...] = ()


def one_line(title: str) -> str:
    """A title or a name that can go into a file's tags."""
    return " ".join(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", title).split())[:500]
