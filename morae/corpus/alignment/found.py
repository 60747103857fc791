"""Finding a text's sentences in uncut recordings, with no training.

A voice's own speech gives the models. The first minute that is found shows how the speaker
differs from the voice, and with that known, all of the recordings are searched.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from morae.corpus.alignment.hearing import Heard
from morae.corpus.alignment.placing import Placed, place
from morae.corpus.alignment.spotting import Spot, Spotter
from morae.corpus.alignment.templates import Speaker, Template
from morae.support.progress import Progress, silent
from morae.timing import Timing

_ADAPTING_FRAMES = 12_000
_ADAPTING_PASSES = 2
_MARGIN = 60
_BANK_SENTENCES = 4
# The least merit of any sentence, and then as shares of the speaker's usual merit.
_LEAST_MERIT = 0.05
_SENTENCE_SHARE, _WORD_SHARE = 0.5, 0.5
_MOST_SHORTFALL = 7.0


@dataclass(frozen=True)
class Found:
    """One reading of a sentence."""

    sentence: int
    """Its index in the text."""
    recording: int
    start: int
    """The frame of that recording at which `timing` begins."""
    timing: Timing
    """Of the sentence as it was said, with up to 0.3 s of the silence at each end."""
    match: float
    """How well the sound fits the words, from 0 to 1."""
    word_matches: np.ndarray
    """The same for each word that was said."""
    faithful: bool
    """Whether no word was skipped, added or plainly misread."""

    @property
    def stop(self) -> int:
        return self.start + int(self.timing.states.sum())

    @property
    def phone_edges(self) -> np.ndarray:
        return self.start + phone_edges(self.timing)


def phone_edges(timing: Timing) -> np.ndarray:
    """The frames at which each phone of the words starts and stops, in turn."""
    lengths = timing.states.sum(axis=1)
    stops = np.cumsum(lengths)
    return np.column_stack([stops - lengths, stops])[timing.owners >= 0].ravel()


def in_order(found: Sequence[Found]) -> list[Found]:
    """The readings that follow the text and hold the most of it. Of equals, the better match."""
    sentences = np.array([each.sentence for each in found])
    totals, before = np.zeros(len(found)), []
    for index, each in enumerate(found):
        offers = np.append(0, totals[:index] * (sentences[:index] < each.sentence))
        before.append(int(offers.argmax()) - 1)
        totals[index] = offers.max() + len(each.timing.utterance.words) * (1 + each.match)
    chain, index = [], int(totals.argmax()) if found else -1
    while index >= 0:
        chain.append(found[index])
        index = before[index]
    return chain[::-1]


def find(
    recordings: Sequence[Heard],
    template: Callable[[int], Template],
    count: int,
    stock: Sequence[Template],
    may_skip: bool = True,
    progress: Progress = silent,
) -> list[Found]:
    """Every reading of the `count` sentences, in the order of the recordings and then of time.

    `stock` is more of the voice's speech, for the sounds that a short text lacks.
    """
    stock = [*stock, *map(template, range(min(count, _BANK_SENTENCES)))]

    def spots(speaker: Speaker) -> Iterator[tuple[int, int, slice]]:
        spotter = Spotter(template, count, speaker)
        for index, heard in enumerate(recordings):
            for sentence, span in _with_margins(spotter.spots(heard.powers), len(heard.powers)):
                yield index, sentence, span

    def placed(
        index: int, sentence: int, span: slice, speaker: Speaker
    ) -> tuple[Placed, np.ndarray] | None:
        return place(recordings[index].powers, span, template(sentence), stock, speaker, may_skip)

    longest = max(recordings, key=lambda heard: len(heard.powers))
    speaker, sample, frames = Speaker.surveyed(longest.powers, stock), [], 0
    for spot in spots(speaker):
        sample.append(spot)
        if (frames := frames + spot[2].stop - spot[2].start) >= _ADAPTING_FRAMES:
            break
    for _ in range(_ADAPTING_PASSES):
        if not (pairs := [each[1] for spot in sample if (each := placed(*spot, speaker))]):
            return []
        speaker = speaker.adapted(*np.concatenate(pairs, axis=1))

    results = []
    starts = np.cumsum([0, *(len(heard.powers) for heard in recordings)]).tolist()
    for index, sentence, span in spots(speaker):
        if each := placed(index, sentence, span, speaker):
            results.append((sentence, index, each[0]))
        progress("aligning", starts[index] + span.stop, starts[-1])
    progress("aligning", starts[-1], starts[-1])
    merits = [np.concatenate(each.merits).mean() for *_, each in results]
    usual = float(np.quantile(merits or [0], 0.6))
    least = max(_LEAST_MERIT, _SENTENCE_SHARE * usual)
    return [
        _judged(*each, usual) for each, merit in zip(results, merits, strict=True) if merit >= least
    ]


def _with_margins(spots: Iterator[Spot], frames: int) -> Iterator[tuple[int, slice]]:
    """Each sentence with some of what lies around it, up to halfway to the next."""
    start = 0
    for spot, following in itertools.pairwise(itertools.chain(spots, [Spot(-1, 2 * frames, 0)])):
        middle = min((spot.stop + following.start) // 2, frames)
        yield (
            spot.sentence,
            slice(max(start, spot.start - _MARGIN), min(middle, spot.stop + _MARGIN)),
        )
        start = middle


def _judged(sentence: int, recording: int, placed: Placed, usual: float) -> Found:
    # A short word may fit badly by chance, so its shortfall is summed over its frames.
    shortfall = max(np.sum(_WORD_SHARE * usual - word) for word in placed.merits)
    return Found(
        sentence,
        recording,
        placed.start,
        placed.timing,
        _as_match(np.concatenate(placed.merits)),
        np.array([_as_match(word) for word in placed.merits]),
        bool(shortfall <= _MOST_SHORTFALL and not placed.has_slip),
    )


def _as_match(merits: np.ndarray) -> float:
    return max(0.0, 1 - math.exp(-3 * merits.mean()))
