"""A large table that is searched where it lies on disk, so that opening it takes no time."""

import mmap
from collections.abc import Iterable, Mapping
from pathlib import Path

from morae.files import write_whole


class SortedTable:
    """A UTF-8 file of comments that start with `#`, then rows sorted by their first field."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._bytes = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    def fields(self, key: str) -> list[str]:
        """The other fields of the row for `key`, or none if there is no such row."""
        data, wanted = self._bytes, key.encode(errors="replace") + b"\t"
        low, high = 0, len(data)
        while low < high:
            start = data.rfind(b"\n", 0, (low + high) // 2) + 1
            end = data.find(b"\n", start)
            row = data[start:end]
            if row.startswith(wanted):
                return row[len(wanted) :].decode().rstrip("\r").split("\t")
            if row < wanted or row.startswith(b"#"):
                low = end + 1
            else:
                high = start
        return []


def write_sorted_table(path: Path, comment: str, rows: Mapping[str, Iterable[str]]) -> None:
    """Write a file for `SortedTable`, with each line of `comment` at its head."""
    head = [f"# {line}" for line in comment.strip().splitlines()]
    lines = sorted("\t".join([key, *fields]) for key, fields in rows.items())
    write_whole(path, "\n".join([*head, *lines, ""]))
