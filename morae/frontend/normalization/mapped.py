"""Text that remembers where each of its characters came from."""

import re
from collections.abc import Callable, Iterable
from typing import Self


class Mapped:
    """`text[i]` stands for `source[starts[i]:ends[i]]`. Neither list ever decreases."""

    __slots__ = ("ends", "starts", "text")

    def __init__(
        self, text: str = "", starts: Iterable[int] = (), ends: Iterable[int] = ()
    ) -> None:
        self.text, self.starts, self.ends = text, list(starts), list(ends)

    @classmethod
    def at(cls, text: str, offset: int) -> Self:
        """Text as it stands in the source, from `offset` on."""
        end = offset + len(text)
        return cls(text, range(offset, end), range(offset + 1, end + 1))

    @classmethod
    def standing_for(cls, text: str, start: int, end: int) -> Self:
        """Text that as a whole replaces `source[start:end]`."""
        return cls(text, [start] * len(text), [end] * len(text))

    @classmethod
    def inserted(cls, text: str, place: int) -> Self:
        """Text that has no counterpart in the source."""
        return cls.standing_for(text, place, place)

    @classmethod
    def joined(cls, pieces: Iterable["Mapped"]) -> Self:
        pieces = list(pieces)
        return cls(
            "".join(piece.text for piece in pieces),
            (start for piece in pieces for start in piece.starts),
            (end for piece in pieces for end in piece.ends),
        )

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, part: slice) -> "Mapped":
        return Mapped(self.text[part], self.starts[part], self.ends[part])

    def __add__(self, other: "Mapped") -> "Mapped":
        return Mapped(self.text + other.text, self.starts + other.starts, self.ends + other.ends)

    def extend(self, other: "Mapped") -> None:
        self.text += other.text
        self.starts += other.starts
        self.ends += other.ends

    def strip(self) -> "Mapped":
        return self[len(self) - len(self.text.lstrip()) : len(self.text.rstrip())]

    def edit(self, changes: Iterable[tuple[int, int, str]]) -> "Mapped":
        """Replace each `text[start:end]`. The changes are in order and none is empty."""
        parts, result, done = [], Mapped(), 0
        for start, end, new in changes:
            parts += [self.text[done:start], new]
            result.starts += self.starts[done:start] + [self.starts[start]] * len(new)
            result.ends += self.ends[done:start] + [self.ends[end - 1]] * len(new)
            done = end
        if not parts:
            return self
        result.text = "".join(parts)
        return result + self[done:]

    def sub(self, pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], str]) -> "Mapped":
        return self.edit(
            (*match.span(), new if isinstance(new, str) else new(match))
            for match in pattern.finditer(self.text)
        )
