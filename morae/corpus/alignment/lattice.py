"""Every way to say an utterance, as a graph of states, and reading a path back from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from morae.timing import STATES
from morae.utterance import Boundary, Unit, Utterance, Word

SILENCE_MODEL = 0
# The shortest pauses, in frames. Unmarked ones must outlast the closure of a stop.
_SHORTEST_MARKED_PAUSE = 8
_SHORTEST_UNMARKED_PAUSE = 20
_UNMARKED_PAUSE_COST = 25.0
_ALTERNATIVE_COST = 8.0
_PAUSE_EDGE_FRAMES = 4
_NO_WORD = -1
UNSAID = -1


@dataclass(frozen=True)
class Lattice:
    """States in an order in which every arc points forward. Each state may also repeat.

    The first state is the opening silence and the last the closing one.
    """

    models: np.ndarray
    """The output distribution of each state."""
    arc_starts: np.ndarray
    """State s is entered from `sources[arc_starts[s] : arc_starts[s + 1]]`."""
    sources: np.ndarray
    entry_costs: np.ndarray
    words: np.ndarray
    """Each state's word; -1 in silence."""
    variants: np.ndarray
    """Each state's pronunciation of that word; 0 is the analyzer's first choice, -1 `UNSAID`."""
    vowel_models: np.ndarray
    """Those of `models` that belong to vowels."""


def model_count(phones: Sequence[str]) -> int:
    return 1 + STATES * len(phones)


def _pronunciations(word: Word) -> tuple[tuple[Unit, ...], ...]:
    return (word.units, *word.alternatives)


def lattice_of(
    utterance: Utterance,
    phones: Sequence[str],
    alternatives: bool = True,
    skip_cost: float | None = None,
) -> Lattice:
    """With a `skip_cost`, any word may be passed by through a single state."""
    first_model = {phone: 1 + STATES * index for index, phone in enumerate(phones)}
    states: list[tuple[int, list[int], float, int, int]] = []
    vowels: set[int] = set()

    def chain(models: list[int], after: list[int], cost: float, word: int, variant: int) -> int:
        for model in models:
            states.append((model, after, cost, word, variant))
            after, cost = [len(states) - 1], 0.0
        return len(states) - 1

    ends = [chain([SILENCE_MODEL], [], 0.0, _NO_WORD, 0)]
    for index, word in enumerate(utterance.words):
        before, ends = ends, []
        for variant, units in enumerate(_pronunciations(word) if alternatives else [word.units]):
            said = [phone for unit in units for phone in unit.phones]
            models = [first_model[phone.base] + state for phone in said for state in range(STATES)]
            vowels |= {model for i, model in enumerate(models) if said[i // STATES].is_vowel}
            ends.append(chain(models, before, _ALTERNATIVE_COST * (variant > 0), index, variant))
        if skip_cost is not None:
            ends.append(chain([SILENCE_MODEL], before, skip_cost, index, UNSAID))
        if index < len(utterance.words) - 1:
            frames = _SHORTEST_MARKED_PAUSE if word.punctuated else _SHORTEST_UNMARKED_PAUSE
            cost = 0.0 if word.punctuated else _UNMARKED_PAUSE_COST
            ends = [*ends, chain([SILENCE_MODEL] * frames, ends, cost, _NO_WORD, 0)]
    chain([SILENCE_MODEL], ends, 0.0, _NO_WORD, 0)

    state_models, sources, costs, words, variants = zip(*states, strict=True)
    return Lattice(
        models=np.array(state_models, np.int32),
        arc_starts=np.cumsum([0, *map(len, sources)], dtype=np.int32),
        sources=np.array([state for group in sources for state in group], np.int32),
        entry_costs=np.array(costs, np.float32),
        words=np.array(words, np.int16),
        variants=np.array(variants, np.int16),
        vowel_models=np.array(sorted(vowels), np.int32),
    )


def pause_states(frames: int) -> list[int]:
    """Silence has no inner structure to find: its edges are fixed and its middle gives."""
    edge = min(_PAUSE_EDGE_FRAMES, frames // STATES)
    return [edge, edge, frames - 4 * edge, edge, edge]


def read_path(
    utterance: Utterance, lattice: Lattice, path: np.ndarray
) -> tuple[Utterance, np.ndarray]:
    """The utterance as it was said, and its frames per state [segments, 5]."""
    said = lattice.variants[path] != UNSAID
    path = path[np.maximum.accumulate(np.arange(len(path)) * said)]
    word_at = lattice.words[path]
    runs = np.split(path, np.flatnonzero(np.diff(word_at)) + 1)
    words: list[Word] = []
    states: list[int] = []
    for run in runs:
        index = lattice.words[run[0]]
        if index == _NO_WORD:
            states += pause_states(len(run))
            if words:
                words[-1] = replace(words[-1], boundary=Boundary.PAUSE)
            continue
        word = utterance.words[index]
        units = _pronunciations(word)[lattice.variants[run[0]]]
        boundary = min(word.boundary, Boundary.PHRASE)
        words.append(replace(word, units=units, boundary=boundary, alternatives=()))
        states += np.bincount(run - run[0]).tolist()
    return replace(utterance, words=tuple(words)), np.reshape(states, (-1, STATES))
