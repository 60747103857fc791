"""From spoken pairs to a test: subsets, attention checks, clips and the key."""

import hashlib
import itertools
import math
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from morae.errors import MoraeWarning
from morae.listening.clips import scrambled, wav_files
from morae.listening.key import Design, Difference, Key, Pair


@dataclass(frozen=True)
class SpokenPair:
    text: str
    backends: tuple[str, ...]
    sounds: tuple[np.ndarray, ...]
    difference: Difference | None = None


@dataclass(frozen=True)
class Material:
    """The sound that a test is assembled from."""

    pairs: list[SpokenPair]
    spares: list[tuple[str, np.ndarray]]
    """Other texts with their sound, for the volume check and the attention checks."""
    sample_rate: int
    candidates: int
    """How many sentences there were to choose from."""


def count_subsets(pairs: int, per_listener: int | None) -> int:
    return math.ceil(pairs / per_listener) if per_listener else 1


def assemble(
    design: Design,
    spoken: Sequence[SpokenPair],
    spares: Sequence[tuple[str, np.ndarray]],
    sample_rate: int,
    checks: int = 0,
    per_listener: int | None = None,
) -> tuple[Key, dict[str, bytes]]:
    """The key, and every clip by name.

    `spoken` is grouped by comparison, so dealing it out gives each subset its share of each
    comparison. `spares` are (text, sound) for the volume check, then for the attention checks.
    """
    files: dict[str, bytes] = {}

    def add(*sounds: np.ndarray) -> tuple[str, ...]:
        new = wav_files(sounds, sample_rate, taken=files)
        files.update(new)
        return tuple(new)

    subsets = count_subsets(len(spoken), per_listener)
    if subsets > (fewest := min(Counter(pair.backends for pair in spoken).values())):
        enough = math.ceil(len(spoken) / fewest)
        warnings.warn(
            f"there are {subsets} subsets but a comparison has only {fewest} of the pairs, so some "
            f"listeners will miss it; give --per-listener {enough} or more",
            MoraeWarning,
            stacklevel=3,
        )
    pairs = [
        Pair(pair.text, add(*pair.sounds), index % subsets + 1, pair.backends, pair.difference)
        for index, pair in enumerate(spoken)
    ]
    spare = itertools.cycle(spares)
    (volume_clip,) = add(next(spare)[1])
    random = np.random.default_rng(design.seed)
    # Each subset has checks of its own: a pair that was in all of them would stand out.
    for index, (text, sound) in enumerate(itertools.islice(spare, checks * subsets)):
        clips = add(sound, scrambled(sound, sample_rate, random))
        pairs.append(Pair(text, clips, index % subsets + 1))
    public = sorted((clip, pair.subset, pair.text) for pair in pairs for clip in pair.clips)
    test = hashlib.sha256(ascii(public).encode()).hexdigest()[:16]
    return Key(test, design, volume_clip, tuple(pairs)), files
