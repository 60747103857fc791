"""The sentences that the polyphone network learns from, with labels and without."""

import random
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from morae.frontend.mandarin.g2p.dictionary import HAN, character_readings, simplified
from morae.frontend.mandarin.g2p.hints import Hint, Trust, dictionary_hints
from morae.frontend.mandarin.normalization.scanner import scan
from morae.frontend.mandarin.tokens import MandarinToken
from morae.frontend.normalization.cleaning import clean
from morae.frontend.tables import read_rows

HARD = "为得地长还倒着过只行重种教背干数调转中量空假当处差少应弹切落待累将朝都没分"
"""Common characters that have more than one common reading when they stand alone."""
QUOTAS = {"everyday": (5000, 500), "written": (1500, 100)}
"""How many uses outside a known word are enough, of a hard character and of any other."""
LONGEST = 60
HERE = Path(__file__).resolve().parent
READING = re.compile("[a-z]+[1-5]")
HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


@dataclass
class Sentence:
    text: str
    source: str
    labels: dict[int, str] = field(default_factory=dict)
    plain: str = field(init=False)
    tokens: list[MandarinToken] = field(init=False)
    hints: dict[int, Hint] = field(init=False)

    def __post_init__(self) -> None:
        self.plain, self.tokens = scan(self.text)
        self.hints = dictionary_hints(self.plain, self.tokens)

    def polyphones(self) -> list[int]:
        places = (p for one in self.tokens if not one.syllables for p in range(one.start, one.end))
        return [place for place in places if len(character_readings(self.plain[place])) > 1]

    def is_sure(self, place: int) -> bool:
        return place in self.hints and self.hints[place].trust is Trust.SURE


def key_of(text: str) -> int:
    """The same for a sentence in either script, whatever its punctuation."""
    return zlib.crc32(re.sub(f"[^{HAN}]", "", simplified(text)).encode())


def is_held_out(text: str) -> bool:
    """A tenth of all text is left to benchmarks/polyphones.py."""
    return key_of(text) % 10 == 0


def free_text(folder: Path) -> Iterator[Sentence]:
    """Those sentences of everyday/*.txt and written/*.txt that have a polyphone in doubt."""
    # All of AISHELL-3's transcribed sentences are kept for measuring.
    rows = (folder / "aishell3.tsv").read_text("utf-8").splitlines()
    seen = {key_of(row.split("\t")[1]) for row in rows}
    for style, (many, few) in QUOTAS.items():
        paths = sorted((folder / style).glob("*.txt"))
        lines = [line for path in paths for line in path.read_text("utf-8").splitlines()]
        random.Random(0).shuffle(lines)
        counts: Counter[str] = Counter()
        for line in lines:
            if not 3 < len(line) <= LONGEST or is_held_out(line) or (key := key_of(line)) in seen:
                continue
            seen.add(key)
            one = Sentence(clean(line), style)
            doubts = [one.plain[place] for place in one.polyphones() if not one.is_sure(place)]
            if any(counts[c] < (many if c in HARD else few) for c in doubts):
                counts.update(doubts)
                yield one


def examples() -> list[Sentence]:
    """The model-written sentences. Most get a full stop, but not all, as with what users type."""
    labels: dict[str, dict[int, str]] = defaultdict(dict)
    for character, reading, sentences in read_rows(HERE / "examples.tsv"):
        for text in map(clean, sentences.split()):
            if text[-1].isalnum():
                text += "?" if text[-1] in "吗呢" else "。" * (key_of(text) % 4 > 0)
            labels[text] |= {found.start(): reading for found in re.finditer(character, text)}
    for (line,) in read_rows(HERE.parents[1] / "benchmarks/polyphones_everyday/development.txt"):
        line = clean(line)
        for found in READING.finditer(line):
            place = len(READING.sub("", line[: found.start()])) - 1
            labels[READING.sub("", line)][place] = found[0]
    return [Sentence(text, "examples", marked) for text, marked in labels.items()]


def cpp(data: Path) -> list[Sentence]:
    """The odd rows of CPP's development part."""
    rows = (data / "text/zh_polyphones.tsv").read_text("utf-8").splitlines()[1::2]
    return [
        Sentence(text.translate(HALF_WIDTH), "cpp", {int(place): reading})
        for reading, place, text in (row.split("\t") for row in rows)
    ]


def add_reviewed_labels(sentences: Iterable[Sentence]) -> None:
    by_key = {key_of(one.text): one for one in sentences}
    for reading, places in read_rows(HERE / "reviewed.tsv"):
        for key, place in (entry.split(":") for entry in places.split()):
            if one := by_key.get(int(key, 16)):
                one.labels[int(place)] = reading
