"""A text file of sorted `key value` lines, searched where it lies instead of being parsed."""

import mmap
from pathlib import Path

from morae.errors import MoraeError

# Scanning this many bytes is quicker than halving them further.
_WINDOW = 512


class SortedFile:
    """The lines are sorted by their UTF-8 bytes, after a first line that must equal `header`."""

    def __init__(self, path: Path, header: str) -> None:
        try:
            with path.open("rb") as file:
                self._bytes = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        except (OSError, ValueError) as error:
            raise MoraeError(f"{path} is missing or damaged; reinstall morae") from error
        self._first = len(header) + 1
        if self._bytes[: self._first] != f"{header}\n".encode():
            raise MoraeError(f"{path} does not start with '{header}'; reinstall morae")

    def get(self, key: str) -> str | None:
        """The value of a key, or None if no line has it."""
        data, head = self._bytes, b"\n%b " % key.encode(errors="replace")
        low = self._narrow(head[1:])
        start = data.find(head, low, low + 2 * _WINDOW + len(head)) + 1
        if not start or " " in key:
            return None
        return data[start + len(head) - 1 : data.find(b"\n", start)].decode()

    def line_at(self, offset: int) -> str:
        """The line that starts at a byte offset."""
        return self._bytes[offset : self._bytes.find(b"\n", offset)].decode()

    def around(self, key: str) -> list[str]:
        """The lines before and after the place where a key would go, as far as there are any."""
        data, wanted = self._bytes, key.encode()
        end = data.find(b"\n", self._narrow(wanted))
        while end + 1 < len(data) and data[end + 1 : end + 1 + len(wanted)] < wanted:
            end = data.find(b"\n", end + 1)
        starts = (data.rfind(b"\n", 0, end) + 1, end + 1)
        return [self.line_at(start) for start in starts if self._first <= start < len(data)]

    def _narrow(self, wanted: bytes) -> int:
        """An offset shortly before the first line that is not less than `wanted`."""
        data, size = self._bytes, len(wanted)
        low, high = self._first - 1, len(data)
        while high - low > _WINDOW:
            middle = (low + high) // 2
            start = data.find(b"\n", middle) + 1
            if start < len(data) and data[start : start + size] < wanted:
                low = middle
            else:
                high = middle
        return low
