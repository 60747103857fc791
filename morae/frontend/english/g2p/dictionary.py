"""The pronouncing dictionary. `recipes/english/dictionary.py` builds it.

After a header, each line has a lower-case word and its readings, the usual one first. They are
written in ARPAbet's one-letter notation, with 1 or 2 after a stressed vowel. The first reading
also shows which letter makes which sound: `_` stands for a silent letter and `+` joins the two
phones of one letter, so "boxed" is `ba1k+s_t`. If its phones do not follow its letters, as in
"mrs", it starts with `=` instead.

A second file lists the offsets of those lines, as little-endian 32-bit integers, in the order of
the words spelled backwards. That finds words by how they end.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache, cached_property, lru_cache
from itertools import accumulate
from pathlib import Path
from struct import pack, unpack_from

from morae.files import write_whole
from morae.frontend.english.g2p.sorted_file import SortedFile
from morae.frontend.english.phones import ONE_LETTER

DICTIONARY_PATH = Path(__file__).parents[1] / "data" / "dictionary.txt"

_HEADER = "! English dictionary, format 1"
_SYMBOLS = {letters: symbol for symbol, letters in ONE_LETTER.items()}
_PHONE = re.compile(r"[A-Za-z@][12]?")
_SOUND = re.compile(r"[A-Za-z@_][12]?(?:\+.[12]?)?")

Neighbour = tuple[str, list[str]]
"""A word, and the sound of each of its letters in the file's notation, if they are known."""


def decode(code: str) -> str:
    """A reading in the usual ARPAbet, from the file's notation."""
    return " ".join(map(_SYMBOLS.__getitem__, _PHONE.findall(code)))


def encode(reading: str, sounds: Sequence[str] | None) -> str:
    """A first reading in the file's notation. `sounds` are its phones by letter, if known."""
    if sounds is None:
        return "=" + "".join(map(ONE_LETTER.__getitem__, reading.split()))
    return "".join("+".join(map(ONE_LETTER.__getitem__, each.split())) or "_" for each in sounds)


def parse_line(line: str) -> Neighbour:
    """The word on a line of the file, and the sounds of its letters."""
    word, code, *_ = line.split(" ")
    return word, [] if code[0] == "=" else _SOUND.findall(code)


def write_dictionary(path: Path, lines: Iterable[str]) -> None:
    """Write the lines, which may be in any order, and their index by ending."""
    rows = sorted(f"{line}\n".encode() for line in lines)
    offsets = accumulate(map(len, rows), initial=len(_HEADER) + 1)
    endings = sorted(
        (row.partition(b" ")[0][::-1], offset)
        for row, offset in zip(rows, offsets, strict=False)
        if row.partition(b" ")[0].isalpha()
    )
    write_whole(path, b"".join([f"{_HEADER}\n".encode(), *rows]))
    write_whole(path.with_suffix(".index"), pack(f"<{len(endings)}I", *(at for _, at in endings)))


class Dictionary:
    """The dictionary in the file at `path`."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._file = SortedFile(path, _HEADER)

    def readings(self, word: str) -> tuple[str, ...]:
        """The readings of a lower-case word, the usual one first; none if it is not listed."""
        return tuple(map(decode, (self._file.get(word) or "").split()))

    def starting_like(self, word: str) -> list[Neighbour]:
        """The words on either side of this one in alphabetical order."""
        return list(map(parse_line, self._file.around(word)))

    def ending_like(self, word: str) -> list[Neighbour]:
        """The words on either side of this one when all are spelled backwards."""
        places = range(len(self._index) // 4)
        at = bisect_left(places, word[::-1], key=lambda p: self._line(p).partition(" ")[0][::-1])
        return [parse_line(self._line(place)) for place in places[max(at - 1, 0) : at + 1]]

    @cached_property
    def _index(self) -> bytes:
        return self._path.with_suffix(".index").read_bytes()

    def _line(self, place: int) -> str:
        return self._file.line_at(unpack_from("<I", self._index, 4 * place)[0])


@cache
def shipped_dictionary() -> Dictionary:
    return Dictionary(DICTIONARY_PATH)


@lru_cache(maxsize=32768)
def look_up(word: str) -> tuple[str, ...]:
    """The readings of a lower-case word, the usual one first; none if it is not listed."""
    return shipped_dictionary().readings(word)
