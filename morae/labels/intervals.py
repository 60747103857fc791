"""Stretches of a recording, whatever file they came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from morae.errors import MoraeError
from morae.timing import FRAME_SECONDS, STATES

_PAUSE = re.compile(r"|sil[be]?|ssil|pau|sp\d?|h#|#|_|<(sil|eps|p:?)>|!sil", re.IGNORECASE)
TOLERANCE = 0.0005
"""Seconds by which tools' rounding may make neighbours overlap or part."""


@dataclass(frozen=True, slots=True)
class Interval:
    start: float
    end: float
    text: str
    """The phone or word, as written."""
    context: str = ""
    """The whole label, if it is an HTS full-context one."""
    states: tuple[float, ...] = ()
    """The seconds of each state, where they are given."""

    @property
    def is_pause(self) -> bool:
        return _PAUSE.fullmatch(self.text) is not None

    @property
    def is_unknown_word(self) -> bool:
        """Kaldi's aligners put one such label over a word that is not in their dictionary."""
        return self.text.lower() in ("spn", "<unk>")


@dataclass(frozen=True, slots=True)
class Alignment:
    """Each tier is in order, without overlaps, and keeps its pauses."""

    phones: tuple[Interval, ...]
    words: tuple[Interval, ...] = ()


def frames_between(boundaries: Sequence[float] | np.ndarray) -> np.ndarray:
    """Whole frames between times in seconds. The times are rounded, so errors never add up."""
    return np.diff(np.rint(np.asarray(boundaries) / FRAME_SECONDS).astype(np.int64))


def equal_states(frames: np.ndarray) -> np.ndarray:
    """[phones, 5]: each phone's frames, shared as evenly as whole frames allow."""
    edges = np.rint(np.outer(frames, np.arange(STATES + 1) / STATES)).astype(np.int64)
    return np.diff(edges)


def state_frames(phone: Interval) -> np.ndarray:
    """The frames of five states. Any other number of states is redivided; none counts as one."""
    inner = phone.start + np.cumsum(phone.states[:-1])
    edges = np.cumsum([0, *frames_between([phone.start, *inner, phone.end])])
    places = np.arange(STATES + 1) * (len(edges) - 1) / STATES
    return np.diff(np.rint(np.interp(places, range(len(edges)), edges))).astype(np.int64)


def with_single_pauses(phones: Sequence[Interval]) -> list[Interval]:
    """The phones from time 0 with no gaps, and each silent stretch as one interval.

    The first and the last are `sil`, even if that leaves them empty. The others are `pau`.
    """
    if all(phone.is_pause for phone in phones):
        raise MoraeError("there is no tier of phones; give an alignment that has one")
    joined: list[Interval] = []
    reached = 0.0
    quiet: list[Interval] = []
    for phone in [*phones, None]:
        if phone is not None and phone.is_pause:
            quiet.append(phone)
            continue
        until = phones[-1].end if phone is None else phone.start
        is_edge = phone is None or not joined
        if is_edge or until - reached > TOLERANCE:
            whole = len(quiet) == 1 and abs(sum(quiet[0].states) - until + reached) < TOLERANCE
            context, states = quiet[0].context if quiet else "", quiet[0].states if whole else ()
            joined.append(Interval(reached, until, "sil" if is_edge else "pau", context, states))
        if phone is not None:
            joined.append(phone)
            reached, quiet = phone.end, []
    return joined
