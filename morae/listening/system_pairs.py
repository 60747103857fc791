"""Pairs from different voices, vocoders or programs, which may differ in any way."""

import itertools
import warnings
from collections.abc import Mapping, Sequence

import numpy as np

from morae.errors import MoraeError, MoraeWarning
from morae.listening.assembly import Material, SpokenPair
from morae.listening.candidates import LONGEST_SECONDS, analyzed, leave_out, no_sentences
from morae.listening.clips import resampled, trimmed
from morae.listening.systems import Recorded, Spoken, System
from morae.support.progress import Progress

_SILENT_PEAK = 1e-3

_Sounds = dict[str, tuple[np.ndarray, int]]
"""One text's samples and their rate, by system."""


def system_pairs(
    systems: Mapping[str, System],
    texts: Sequence[str],
    pairs: int,
    spares: int,
    sample_rate: int | None,
    progress: Progress,
) -> Material:
    """Every two systems on the first `pairs` of `texts` that all of them can say.

    Without a `sample_rate`, all the clips get the lowest that any of them has.
    """
    usable = [text for text in texts if _all_can_say(text, systems)]
    said: dict[str, _Sounds] = {}
    wanted = min(pairs + spares, len(usable))
    for text in usable:
        if len(said) < wanted and (sounds := _sounds_of(text, systems)):
            said[text] = sounds
            progress("speaking", len(said), wanted)
    if not said:
        raise no_sentences()
    if len(said) < pairs:
        message = f"{len(said)} of the sentences can be used, so there are fewer than {pairs} pairs"
        warnings.warn(message, MoraeWarning, stacklevel=3)
    rate = sample_rate or min(own for sounds in said.values() for _, own in sounds.values())

    def clip(text: str, name: str) -> np.ndarray:
        return trimmed(resampled(*said[text][name], rate), rate)

    chosen, spoken = list(said)[:pairs], []
    for two in itertools.combinations(systems, 2):
        made = [SpokenPair(text, two, tuple(clip(text, name) for name in two)) for text in chosen]
        if all(np.array_equal(pair.sounds[0], pair.sounds[1]) for pair in made):
            raise MoraeError(f"{two[0]} and {two[1]} sound exactly the same; name only one of them")
        spoken += made
    # The systems take turns at the volume and attention checks, so that none becomes familiar.
    turns = zip(reversed(said), itertools.cycle(sorted(systems)))
    extra = [(text, clip(text, name)) for text, name in itertools.islice(turns, spares)]
    return Material(spoken, extra, rate, len(usable))


def _all_can_say(text: str, systems: Mapping[str, System]) -> bool:
    for name, system in systems.items():
        if isinstance(system, Recorded) and text not in system.files:
            leave_out(text, f"has no clip in {name}")
            return False
    voice = next((each.voice for each in systems.values() if isinstance(each, Spoken)), None)
    return voice is None or bool(analyzed(text, voice))


def _sounds_of(text: str, systems: Mapping[str, System]) -> _Sounds | None:
    sounds = {name: system.say(text) for name, system in systems.items()}
    for name, (samples, rate) in sounds.items():
        if len(samples) > LONGEST_SECONDS * rate:
            leave_out(text, f"takes over {LONGEST_SECONDS} s in {name}")
            return None
        if np.abs(samples).max(initial=0) < _SILENT_PEAK:
            leave_out(text, f"is silent in {name}")
            return None
    return sounds
