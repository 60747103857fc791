"""Where the reader of LJ Speech paused, and for how long."""

import tarfile
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from morae.labels import Interval
from morae.labels.textgrid import parse_textgrid

SHORTEST_PAUSE = 0.1
PARTS = {"training": (0.0, 0.8), "development": (0.8, 0.9), "test": (0.9, 1.0)}


class Clip(NamedTuple):
    text: str
    words: list[Interval]
    """The aligned words, without the silences between them."""

    def pause_count(self) -> int:
        return sum(map(is_pause, self._silences()))

    def silences_after(self, spoken: list[str]) -> list[float]:
        """The seconds of silence after each of an analyzer's words but the last."""
        seconds, silences = [0.0] * len(spoken), [*self._silences(), 0.0]
        matcher = SequenceMatcher(
            None, [word.lower() for word in spoken], [word.text for word in self.words], False
        )
        for kind, first, last, said_first, said_last in matcher.get_opcodes():
            if last - first == said_last - said_first:
                seconds[first:last] = silences[said_first:said_last]
            elif kind == "replace":
                seconds[last - 1] = silences[said_last - 1]
        return seconds[:-1]

    def _silences(self) -> list[float]:
        return [after.start - before.end for before, after in pairwise(self.words)]


def is_pause(seconds: float) -> bool:
    return round(seconds, 3) >= SHORTEST_PAUSE


def read_clips(corpus: Path, part: str) -> Iterator[Clip]:
    """One of `PARTS` of a folder with `metadata.csv` and `labels.tar.xz`, split in id order."""
    lines = sorted((corpus / "metadata.csv").read_text("utf-8").rstrip("\n").split("\n"))
    start, end = (round(share * len(lines)) for share in PARTS[part])
    texts = {line.split("|")[0]: line.split("|")[-1] for line in lines[start:end]}
    with tarfile.open(corpus / "labels.tar.xz", "r|xz") as archive:
        for member in archive:
            if (name := Path(member.name).stem) in texts:
                content = archive.extractfile(member).read().decode()
                # The tier of phones takes most of the time to parse, and is not needed.
                words_only = content.partition("\titem [2]")[0].replace(
                    "size = 2\n", "size = 1\n", 1
                )
                words = parse_textgrid(words_only, name).words
                yield Clip(texts[name], [word for word in words if not word.is_pause])
