"""The key: how a test was made and which backend made each clip. Listeners never get it."""

import dataclasses
import json
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

from morae.errors import MoraeError
from morae.listening.formats import versioned_json
from morae.support.settings import from_mapping

FORMAT = 1
"""Of the key, and of the layout of the folder around it."""
KEY = "key.json"
_CLIP_NAME = re.compile(r"[0-9a-f]+\.wav")

Selection = Literal["largest", "random"]


@dataclass(frozen=True)
class Design:
    voice: str
    language: str
    backends: tuple[str, ...]
    selection: Selection
    seed: int
    candidates: int
    """How many sentences there were to choose from."""
    morae: str
    """The version that made the clips."""
    synthetic: bool = False
    """Whether the voice was learned from synthetic speech."""


@dataclass(frozen=True)
class Difference:
    """Where two backends' timings of a sentence are furthest apart."""

    milliseconds: int
    phone: str
    word: str


@dataclass(frozen=True)
class Pair:
    text: str
    clips: tuple[str, ...]
    """File names, in the order of `backends`. In an attention check the intact clip is first."""
    subset: int
    backends: tuple[str, ...] = ()
    """Empty in an attention check."""
    difference: Difference | None = None

    def __post_init__(self) -> None:
        if len(self.clips) != 2 or not all(map(_CLIP_NAME.fullmatch, self.clips)):
            raise ValueError("a pair needs the names of two clips")
        if len(self.backends) != (2 if self.difference else 0):
            raise ValueError("a pair needs two backends and their difference, or neither")

    @property
    def is_check(self) -> bool:
        return not self.backends


@dataclass(frozen=True)
class Key:
    test: str
    """Ties answers to these clips."""
    design: Design
    volume_clip: str
    pairs: tuple[Pair, ...]

    @cached_property
    def pair_of(self) -> dict[str, Pair]:
        """Each clip's pair, by file name."""
        return {clip: pair for pair in self.pairs for clip in pair.clips}

    @cached_property
    def subsets(self) -> dict[int, list[Pair]]:
        numbers = sorted({pair.subset for pair in self.pairs})
        return {n: [pair for pair in self.pairs if pair.subset == n] for n in numbers}

    def to_json(self) -> str:
        fields = {"format": FORMAT} | dataclasses.asdict(self)
        return json.dumps(fields, ensure_ascii=False, indent=1) + "\n"


def read_key(folder: Path) -> Key:
    path = folder / KEY
    if not path.is_file():
        raise MoraeError(f"{folder} has no {KEY}; give a folder that 'tts abtest make' wrote")
    fields = versioned_json(path.read_bytes(), FORMAT, path)
    try:
        return from_mapping(Key, fields)
    except MoraeError as error:
        raise MoraeError(f"{path} is damaged; restore it from a copy") from error
