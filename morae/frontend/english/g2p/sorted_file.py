"""A text file of sorted `key value` lines, searched where it lies instead of being parsed."""

import mmap
from pathlib import Path

# A few of CMUdict's lines are out of order, so bisection stops at a window, which is scanned.
_WINDOW = 512


class SortedFile:
    """A key's further values follow it under `key(2)`, `key(3)`. The first line is not found."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._bytes = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    def values(self, key: str) -> tuple[str, ...]:
        if not key.isascii():
            return ()
        data, wanted = self._bytes, key.encode()
        low, high = 0, len(data)
        while high - low > _WINDOW:
            middle = (low + high) // 2
            start = data.find(b"\n", middle) + 1
            if data[start : data.find(b" ", start)].partition(b"(")[0] < wanted:
                low = middle
            else:
                high = middle
        window = data[max(low - _WINDOW, 0) : high + _WINDOW]
        values: list[str] = []
        head = b"\n%b " % wanted
        while (start := window.find(head)) >= 0:
            line = window[start + len(head) : window.find(b"\n", start + 1)]
            values.append(line.partition(b"#")[0].strip().decode())
            head = b"\n%b(%d) " % (wanted, len(values) + 1)
        return tuple(values)
