"""Finding roughly where each sentence lies in a long recording, in steps of 20 ms.

The recording is searched half a minute at a time, for the sentences around the last one found.
Any of them may be passed over or read again, with any other sound between them. Where they explain
little of the speech, a few seconds of it are looked up in the whole text.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from morae.corpus.alignment import mfcc
from morae.corpus.alignment.hearing import Conditions, noise_in
from morae.corpus.alignment.templates import Speaker, Template
from morae.corpus.alignment.viterbi import Arc, likeliest_path

# In frames: of the recording, and for how much text is tried, of the voice's speech.
_STEP = 4
_LEAST_STRETCH = 6000
_BEHIND, _AHEAD = 2000, 8000
_PROBE_STEPS, _LEAST_PROBE_STEPS = 150, 25
_SENTENCES_A_PART = 200
# A step scores the log of how much nearer it is to its model than to its rivals, and this bonus.
_BONUS = 0.08
_WORST = -0.5
_CONVINCING = 0.12
_TEMPO_COST = 0.1
_SENTENCE_COST = 1.0
_PASS_COST, _RETURN_COST, _MOST_JUMP_COST = 0.5, 2.0, 5.0
_BREAK_COST, _PAUSE_COST, _ADDED_COST, _SKIP_COST = 0.5, 0.01, 0.15, 0.25


class Spot(NamedTuple):
    sentence: int
    start: int
    stop: int


class Spotter:
    """Follows one speaker through a text of `count` sentences, from one recording to the next."""

    def __init__(self, template: Callable[[int], Template], count: int, speaker: Speaker) -> None:
        self._template, self._count, self._speaker = template, count, speaker
        self._expected = 0
        self._parts: list[tuple[np.ndarray, np.ndarray]] = []

    def spots(self, powers: np.ndarray) -> Iterator[Spot]:
        """The sentences in the order in which they are heard."""
        position = 0
        while position < len(powers):
            nearby = self._around(self._expected, _BEHIND)
            length = max(_LEAST_STRETCH, 3 * max(len(self._template(i).powers) for i in nearby))
            stretch = _Stretch(powers, position, length, self._speaker)
            spots, score = self._search(stretch, nearby)
            if len(nearby) < self._count and stretch.is_unexplained(score):
                others, merit = self._search(stretch, self._around(self._look_up(stretch), length))
                spots = others if merit > score else spots
            yield from spots
            if spots:
                position, self._expected = spots[-1].stop, spots[-1].sentence + 1
            elif stretch.is_last:
                return
            else:
                position += length // 2

    def _around(self, sentence: int, behind: int) -> range:
        def reach(indices: range, frames: int) -> int:
            for taken, index in enumerate(indices):
                if frames <= 0:
                    return taken
                frames -= len(self._template(index).powers)
            return len(indices)

        first = sentence - reach(range(sentence - 1, -1, -1), behind)
        return range(first, sentence + reach(range(sentence, self._count), _AHEAD))

    def _search(self, stretch: "_Stretch", sentences: range) -> tuple[list[Spot], float]:
        templates = [self._template(index) for index in sentences]
        arcs, rows, gaps = _graph(templates)
        scores = stretch.scores(self._modelled(stretch, templates)[rows])
        scores[:, rows < 0] = -_PAUSE_COST - _ADDED_COST * stretch.is_speech[:, None]
        # A step between sentences is added at each end, since speech may fill the recording.
        scores = np.pad(scores, ((1, 1), (0, 0)), constant_values=_WORST)
        scores[:, gaps] = 0

        first, last = np.full((2, len(rows)), -np.inf, np.float32)
        jumps = sentences.start + np.arange(len(gaps)) - self._expected
        first[gaps] = -np.maximum(jumps * _PASS_COST, -jumps * _RETURN_COST).clip(
            0, _MOST_JUMP_COST
        )
        last[gaps if stretch.is_last else slice(None)] = 0
        path, score = likeliest_path(arcs, np.arange(len(rows)), scores, first, last)
        spots = [
            Spot(sentences[gaps.index(path[before])], *stretch.frames(before, after - 1))
            for before, after in pairwise(np.flatnonzero(np.isin(path, gaps)).tolist())
            if after > before + 1
        ]
        return spots, score

    def _modelled(self, stretch: "_Stretch", templates: list[Template]) -> np.ndarray:
        powers = np.concatenate([each.powers for each in templates])
        return self._speaker.modelled(stretch.conditions, powers)

    def _look_up(self, stretch: "_Stretch") -> int:
        """The sentence at which the stretch's probe fits best, by time warping in double steps."""
        if not self._parts:
            for first in range(0, self._count, _SENTENCES_A_PART):
                indices = range(first, min(first + _SENTENCES_A_PART, self._count))
                templates = [self._template(index) for index in indices]
                owners = np.concatenate([each.timing.frame_owners for each in templates])
                rows = np.flatnonzero(owners >= 0)[:: 2 * _STEP]
                sentences = np.repeat(indices, [len(each.powers) for each in templates])
                self._parts.append((self._modelled(stretch, templates)[rows], sentences[rows]))
        offers = []
        for modelled, sentences in self._parts:
            totals = np.zeros(len(modelled) + 2, np.float32)
            for scores in stretch.scores(modelled, stretch.probe):
                off_tempo = np.maximum(totals[2:], totals[:-2]) - _TEMPO_COST
                totals[2:], totals[:2] = scores + np.maximum(totals[1:-1], off_tempo), -np.inf
            offers.append((totals[2:].max(), int(sentences[totals[2:].argmax()])))
        return max(offers)[1]


class _Stretch:
    """Part of a recording, in steps."""

    def __init__(self, powers: np.ndarray, start: int, length: int, speaker: Speaker) -> None:
        self._start, self._stop, self._speaker = start, min(start + length, len(powers)), speaker
        self.is_last = self._stop == len(powers)
        # What is left at the end may be too short to tell the conditions from.
        heard = powers[max(0, self._stop - length) : self._stop]
        wanted = slice(start - self._stop, None, _STEP)
        self.conditions = Conditions(heard, noise_in(heard))
        self._observed = self.conditions.observed[wanted]
        quiet, other = speaker.rivals(self.conditions, self._observed)
        self.is_speech, self._rival = other < quiet, np.minimum(quiet, other)

    @property
    def probe(self) -> np.ndarray:
        """Every other step of a few seconds of speech, from the middle on."""
        steps = np.flatnonzero(mfcc.near(self.is_speech, 2))[::2]
        middle = int(np.searchsorted(steps, len(self.is_speech) // 2))
        return steps[: middle + _PROBE_STEPS][-_PROBE_STEPS:]

    def frames(self, start: int, stop: int) -> tuple[int, int]:
        return self._start + start * _STEP, min(self._start + stop * _STEP, self._stop)

    def scores(self, modelled: np.ndarray, steps: np.ndarray | slice = slice(None)) -> np.ndarray:
        scores = self._speaker.distances(self._observed[steps], modelled)
        np.log(np.divide(self._rival[steps, None], scores, out=scores), out=scores)
        return np.maximum(np.add(scores, _BONUS, out=scores), _WORST, out=scores)

    def is_unexplained(self, score: float) -> bool:
        return len(self.probe) >= _LEAST_PROBE_STEPS and score < _CONVINCING * self.is_speech.sum()


def _graph(templates: list[Template]) -> tuple[list[Arc], np.ndarray, list[int]]:
    """The arcs, each state's frame of the joined templates or -1, and the states between sentences.

    A word is a chain of its frames, which may be held or leapt over. After it comes a state for a
    pause or added words, and from one such state to the next the word is skipped.
    """
    arcs: list[Arc] = [(0, 0, 0.0)]
    rows, gaps, offset = [-1], [0], 0
    for template in templates:
        timing = template.timing
        owners = timing.frame_owners
        gap = gaps[-1]
        for word in range(len(timing.utterance.words)):
            frames = np.flatnonzero(owners == word)[_STEP // 2 :: _STEP] + offset
            chain = range(gap + 1, gap + 1 + len(frames))
            toll = 0 if word else _SENTENCE_COST
            arcs += [(state, state, _TEMPO_COST) for state in chain]
            arcs += [(state - 1, state, 0.0) for state in chain[1:]]
            arcs += [(state - 2, state, _TEMPO_COST) for state in chain[2:]]
            arcs += [(gap, chain[0], toll), (chain.stop, chain.stop, 0.0)]
            if word:
                arcs.append((gap - 1, chain[0], 0.0))
            is_last = word == len(timing.utterance.words) - 1
            is_free = is_last or timing.utterance.words[word].punctuated
            arcs.append((chain[-1], chain.stop, 0.0 if is_free else _BREAK_COST))
            if word or not is_last:
                arcs.append((gap, chain.stop, toll + _BREAK_COST + _SKIP_COST * len(frames)))
            rows += [*frames.tolist(), -1]
            gap = chain.stop
        arcs += [(gaps[-1], gap, _PASS_COST), (gap, gaps[-1], _RETURN_COST)]
        gaps.append(gap)
        offset += len(template.powers)
    return arcs, np.array(rows), gaps
