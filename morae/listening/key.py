"""The key: how a test was made and which system made each clip. Listeners never get it."""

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

FORMAT = 2
"""Of the key and the folder around it. Format 1 compared only backends, and is a subset of 2."""
KEY = "key.json"
_CLIP_NAME = re.compile(r"[0-9a-f]+\.wav")

Selection = Literal["largest", "random"]
Kind = Literal["backend", "vocoder", "voice", "clips"]


@dataclass(frozen=True)
class Design:
    """How a listening test was made."""

    voice: str
    """The name of the voice whose backends or vocoders are compared, or empty if none are."""
    language: str
    """The code of the language of the sentences and of the page."""
    backends: tuple[str, ...]
    """The names of the systems compared, whether they are backends or not."""
    selection: Selection
    """How the sentences were chosen: by the `largest` difference in timing, or at `random`."""
    seed: int
    """The seed of the random choices."""
    candidates: int
    """How many sentences there were to choose from."""
    morae: str
    """The version of Morae that made the test."""
    synthetic: bool = False
    """Whether `voice` was learned from synthetic speech."""
    kinds: tuple[Kind, ...] = ()
    """What each system is: `backend`, `vocoder`, `voice` or `clips`. Empty means backends."""
    sample_rate: int | None = None
    """The clips' sample rate in hertz. Tests made by 0.1.0 do not record it."""

    @property
    def timing_only(self) -> bool:
        """Whether all the systems are duration backends, so that only the timing differs."""
        return all(kind == "backend" for kind in self.kinds)


@dataclass(frozen=True)
class Difference:
    """The phone whose length differs most between two backends' timings of a sentence."""

    milliseconds: int
    """How much its length differs."""
    phone: str
    """Its symbol."""
    word: str
    """The word that it is in."""


@dataclass(frozen=True)
class Pair:
    """Two clips of one sentence, which listeners choose between."""

    text: str
    """The sentence."""
    clips: tuple[str, ...]
    """The files' names, in the order of `backends`. In an attention check the intact is first."""
    subset: int
    """The number, from 1, of the subset of pairs that it belongs to. A listener gets one subset."""
    backends: tuple[str, ...] = ()
    """The two systems that made the clips. It is empty in an attention check."""
    difference: Difference | None = None
    """Where the timings differ most, in a test of duration backends."""

    def __post_init__(self) -> None:
        if len(self.clips) != 2 or not all(map(_CLIP_NAME.fullmatch, self.clips)):
            raise ValueError("a pair needs the names of two clips")
        if len(self.backends) != 2 and (self.backends or self.difference):
            raise ValueError("a pair needs two systems, unless it is an attention check")

    @property
    def is_check(self) -> bool:
        """Whether the pair is an attention check."""
        return not self.backends


@dataclass(frozen=True)
class Key:
    """How a test was made and which system made each clip. Keep it from the listeners."""

    test: str
    """The test's id, which ties answers to these clips."""
    design: Design
    """How the test was made."""
    volume_clip: str
    """The name of the file that listeners set their volume by."""
    pairs: tuple[Pair, ...]
    """All the pairs, with the attention checks last."""

    @cached_property
    def pair_of(self) -> dict[str, Pair]:
        """Each clip's pair, by file name."""
        return {clip: pair for pair in self.pairs for clip in pair.clips}

    @cached_property
    def subsets(self) -> dict[int, list[Pair]]:
        """The pairs of each subset, by its number."""
        numbers = sorted({pair.subset for pair in self.pairs})
        return {n: [pair for pair in self.pairs if pair.subset == n] for n in numbers}

    def to_json(self) -> str:
        """The contents of `key.json`."""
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
