"""What the normaliser hands on to Open JTalk."""

from dataclasses import dataclass

BREAK = "/"
"""Ends an accent phrase without a pause."""


@dataclass(frozen=True, slots=True)
class Fixed:
    """A word that is not left to Open JTalk."""

    spoken: str
    reading: str
    accent: int


Piece = tuple[int, int, str | Fixed]
"""A span of the text, and what is read in its place."""
