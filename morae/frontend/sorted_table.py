"""A large table that is searched where it lies on disk, so that opening it takes no time."""

import mmap
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from pathlib import Path

from morae.files import write_whole

_BLOCK = 2048


class SortedTable:
    """A UTF-8 file: at least one comment that starts with `#`, then rows sorted by first field."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._bytes = data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        # The start of a row in each block, so that only one block need be searched.
        ends = (data.find(b"\n", place) for place in range(0, len(data), _BLOCK))
        self._places = [end for end in ends if end >= 0 and data[end + 1 : end + 2] not in b"#"]
        self._rows = [data[end + 1 : data.find(b"\t", end) + 1] for end in self._places]

    def fields(self, key: str) -> list[str]:
        """The other fields of the row for `key`, or none if there is no such row."""
        data, wanted = self._bytes, key.encode(errors="replace") + b"\t"
        block = bisect_right(self._rows, wanted)
        low = self._places[block - 1] if block else 0
        high = self._places[block] if block < len(self._places) else len(data)
        if not (start := data.find(b"\n" + wanted, low, high) + 1):
            return []
        return data[start + len(wanted) : data.find(b"\n", start)].decode().rstrip("\r").split("\t")


def write_sorted_table(path: Path, comment: str, rows: Mapping[str, Iterable[str]]) -> None:
    """Write a file for `SortedTable`, with each line of `comment` at its head."""
    head = [f"# {line}" for line in comment.strip().splitlines()]
    lines = sorted("\t".join([key, *fields]) for key, fields in rows.items())
    write_whole(path, "\n".join([*head, *lines, ""]))
