"""Placing every state of a sentence, in steps of 5 ms, once it is known roughly where it lies."""

import difflib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from morae.corpus.alignment import mfcc
from morae.corpus.alignment.hearing import Conditions, noise_in
from morae.corpus.alignment.lattice import UNSAID, Lattice, lattice_of, pause_states, read_path
from morae.corpus.alignment.templates import Speaker, Template
from morae.corpus.alignment.viterbi import Arc, likeliest_path
from morae.timing import STATES, Timing
from morae.utterance import Utterance

_NOISE_REACH = 2000
_MOST_CELLS = 30_000_000
_SKIP_COST = 60.0
_ADDED_COST = 2.0
_TALK_LEVEL, _TALK_FRAMES = 0.1, 24
_WORD_EDGE = 10


@dataclass(frozen=True)
class Placed:
    start: int
    timing: Timing
    merits: list[np.ndarray]
    """By word and frame, the log of how much nearer it is to its model than to its rivals."""
    has_slip: bool
    """Whether words were skipped or added."""


def place(
    powers: np.ndarray,
    span: slice,
    template: Template,
    others: Sequence[Template],
    speaker: Speaker,
    may_skip: bool,
) -> tuple[Placed, np.ndarray] | None:
    """The sentence, and [2, frames, 39]: the model and the observation of its frames, to adapt by.

    None if the span cannot hold it. `others` lend phones to other pronunciations.
    """
    around = powers[max(0, span.start - _NOISE_REACH) : span.stop + _NOISE_REACH]
    conditions = Conditions(powers[span], noise_in(around))
    frames = len(conditions.observed)
    room = _MOST_CELLS // (frames * template.timing.states.size)
    utterance, means, lengths = _states(
        template, others, partial(_phone_models, speaker, conditions), max(0, room - 1)
    )
    ways = (way for word in utterance.words for way in (word.units, *word.alternatives))
    phones = sorted({phone.base for way in ways for unit in way for phone in unit.phones})
    lattice = lattice_of(utterance, phones, skip_cost=_SKIP_COST if may_skip else None)
    is_sound = (lattice.words >= 0) & (lattice.variants != UNSAID)
    models = np.cumsum(is_sound) * is_sound

    # A frame of silence at each end lets speech fill the recording.
    quiet, other = speaker.rivals(conditions, conditions.observed)
    scores = np.full((frames + 2, 1 + len(means)), -np.inf, np.float32)
    scores[1:-1, 1:] = -speaker.distances(conditions.observed, means)
    scores[:, 0] = np.pad(-np.minimum(quiet, other + _ADDED_COST), 1)
    ends = np.full(len(models), -np.inf, np.float32)
    ends[0] = 0
    path, score = likeliest_path(
        _arcs(lattice, is_sound, lengths), models, scores, ends, ends[::-1]
    )
    chosen = models[path[1:-1]]
    spoken = chosen > 0
    if score == -np.inf or not spoken.any():
        return None

    said, states = read_path(utterance, lattice, path)
    first, last = np.flatnonzero(spoken)[[0, -1]]
    # The silence at each end stops short of any other talk.
    is_talk = (conditions.levels > _TALK_LEVEL) & ~mfcc.near(spoken, _WORD_EDGE)
    near_talk = mfcc.near(is_talk, _WORD_EDGE // 2)
    lead, tail = _until(near_talk[:first][::-1]), _until(near_talk[last + 1 :])
    inner = int(states[1:-1].sum())
    tail = max(0, last + 1 + tail - first - inner)  # a skipped last word lengthens the one before
    states[0], states[-1] = pause_states(lead), pause_states(tail)
    merits = np.log(np.minimum(quiet, other) / -scores[np.arange(frames) + 1, chosen])
    timing = Timing(said, states)
    owners = timing.frame_owners
    placed = Placed(
        span.start + int(first) - lead,
        timing,
        [merits[first - lead :][: len(owners)][owners == word] for word in range(len(said.words))],
        len(said.words) < len(utterance.words) or is_talk[first:last].sum() > _TALK_FRAMES,
    )
    return placed, np.stack([means[chosen[spoken] - 1], conditions.observed[spoken]])


def _until(marked: np.ndarray) -> int:
    """How many frames come before the first marked one."""
    return int(np.append(marked, True).argmax())


def _states(
    template: Template,
    others: Sequence[Template],
    models_of: Callable[[Template], np.ndarray],
    alternatives: int,
) -> tuple[Utterance, np.ndarray, np.ndarray]:
    """The pronunciations that have models, and the mean and length of each of their states.

    Another pronunciation keeps the word's own models for the phones that it shares with it.
    """
    utterance = template.timing.utterance
    own = models_of(template)
    stock: dict[str, list[np.ndarray]] = {}
    if alternatives and any(word.alternatives for word in utterance.words):
        for each in (template, *others):
            for (phone, _), model in zip(
                each.timing.utterance.segments(), models_of(each), strict=True
            ):
                stock.setdefault(phone.base, []).append(model)
    usual = {base: np.mean(models, axis=0) for base, models in stock.items()}
    owners = template.timing.owners
    words, rows = [], []
    for index, word in enumerate(utterance.words):
        bases, models = [phone.base for phone in word.phones], own[owners == index]
        rows.append(models)
        kept = []
        for units in word.alternatives[:alternatives]:
            wanted = [phone.base for unit in units for phone in unit.phones]
            if all(base in usual for base in wanted):
                kept.append(units)
                rows.append(_respelled(bases, models, wanted, usual))
        words.append(replace(word, alternatives=tuple(kept)))
    table = np.concatenate(rows).reshape(-1, mfcc.DIMENSIONS + 1)
    return replace(utterance, words=tuple(words)), table[:, :-1], table[:, -1]


def _phone_models(speaker: Speaker, conditions: Conditions, template: Template) -> np.ndarray:
    """[segments, 5, 40]: the mean observation of each state, and then its length."""
    lengths = template.timing.states.reshape(-1, 1)
    modelled = speaker.modelled(conditions, template.powers)
    sums = np.add.reduceat(modelled, np.cumsum(lengths) - lengths[:, 0])
    table = np.hstack([sums / lengths, lengths], dtype=np.float32)
    return table.reshape(-1, STATES, table.shape[1])


def _respelled(
    bases: list[str], models: np.ndarray, wanted: list[str], usual: Mapping[str, np.ndarray]
) -> np.ndarray:
    result = np.array([usual[base] for base in wanted])
    for old, new, size in difflib.SequenceMatcher(None, bases, wanted).get_matching_blocks():
        result[new : new + size] = models[old : old + size]
    return result


def _arcs(lattice: Lattice, is_sound: np.ndarray, lengths: np.ndarray) -> list[Arc]:
    """A state that the voice keeps short is dear to stay in."""
    stays = np.where(lattice.variants == UNSAID, np.inf, 0)
    stays[is_sound] = np.log1p(1 / lengths)
    states = np.arange(len(stays))
    targets = np.repeat(states, np.diff(lattice.arc_starts))
    moves = lattice.sources.tolist(), targets.tolist(), lattice.entry_costs[targets].tolist()
    return [*zip(*moves, strict=True), *((s, s, cost) for s, cost in enumerate(stays.tolist()))]
