"""Pairs that differ only in timing: one voice says each sentence as two backends time it."""

import itertools
import warnings
from collections.abc import Mapping, Sequence

import numpy as np

from morae.errors import MoraeError, MoraeWarning
from morae.listening.assembly import Material, SpokenPair
from morae.listening.candidates import LONGEST_SECONDS, analyzed, leave_out, no_sentences
from morae.listening.clips import resampled, trimmed
from morae.listening.key import Difference, Selection
from morae.support.progress import Progress
from morae.timing import FRAME_SECONDS, Timing, round_carrying
from morae.voices.voice import Voice

_Timings = Mapping[str, Mapping[str, list[Timing]]]
"""By text, then by backend. A text may hold several sentences."""


def backend_pairs(
    voices: Mapping[str, Voice],
    texts: Sequence[str],
    pairs: int,
    spares: int,
    selection: Selection,
    sample_rate: int | None,
    progress: Progress,
) -> Material:
    """Every two backends on `pairs` of the `texts`, whose order is random and settles ties."""
    speaker = next(iter(voices.values()))
    rate = sample_rate or speaker.sample_rate

    def say(timings: list[Timing]) -> np.ndarray:
        samples = speaker.synthesize(timings).samples
        return trimmed(resampled(samples, speaker.sample_rate, rate), rate)

    timings = _time_all(texts, voices, progress)
    chosen = [
        (text, two, gap)
        for two in itertools.combinations(voices, 2)
        for text, gap in _choose_for(two, timings, pairs, selection)
    ]
    spoken = []
    for done, (text, two, gap) in enumerate(chosen):
        progress("speaking", done, len(chosen))
        # One voice speaks every timing, so nothing else can differ.
        sounds = tuple(say(timings[text][backend]) for backend in two)
        spoken.append(SpokenPair(text, two, sounds, gap))
    progress("speaking", len(chosen), len(chosen))
    used = {pair.text for pair in spoken}
    extra = [
        (text, say(_averaged(timings[text])))
        for text in sorted(timings, key=used.__contains__)[:spares]
    ]
    return Material(spoken, extra, rate, len(timings))


def difference(ones: Sequence[Timing], others: Sequence[Timing]) -> Difference | None:
    """The phone whose length differs most, as in Chen et al. (2017), equation 6.

    Pauses are left out, since one would always differ most. Timings that differ only in their
    pauses give a difference of 0 ms, and identical timings give None.
    """
    gaps: list[tuple[int, str, str]] = []
    same = True
    for one, other in zip(ones, others, strict=True):
        frames = np.abs(one.states.sum(axis=1) - other.states.sum(axis=1))
        same = same and not frames.any()
        for gap, (phone, word) in zip(frames.tolist(), one.utterance.segments(), strict=True):
            if word >= 0:
                gaps.append((gap, phone.symbol, one.utterance.words[word].text))
    if same:
        return None
    largest, symbol, text = max(gaps, key=lambda gap: gap[0])
    return Difference(round(largest * FRAME_SECONDS * 1000), symbol, text)


def _time_all(texts: Sequence[str], voices: Mapping[str, Voice], progress: Progress) -> _Timings:
    first, timings = next(iter(voices.values())), {}
    for done, text in enumerate(texts, 1):
        if utterances := analyzed(text, first):
            timed = {backend: voice.time(utterances) for backend, voice in voices.items()}
            if sum(timing.seconds for timing in next(iter(timed.values()))) > LONGEST_SECONDS:
                leave_out(text, f"takes over {LONGEST_SECONDS} s")
            else:
                timings[text] = timed
        progress("timing sentences", done, len(texts))
    if not timings:
        raise no_sentences()
    return timings


def _choose_for(
    two: tuple[str, str], timings: _Timings, pairs: int, selection: Selection
) -> list[tuple[str, Difference]]:
    one, other = two
    differences = {
        text: gap
        for text, timed in timings.items()
        if (gap := difference(timed[one], timed[other]))
    }
    if not differences:
        raise MoraeError(
            f"{one} and {other} time every sentence the same; give other sentences or backends"
        )
    if len(differences) < pairs:
        warnings.warn(
            f"{one} and {other} differ in {len(differences)} of the {len(timings)} sentences, "
            f"so they get fewer than {pairs} pairs",
            MoraeWarning,
            stacklevel=4,
        )
    ranked = list(differences.items())
    if selection == "largest":
        ranked.sort(key=lambda item: -item[1].milliseconds)
    return ranked[:pairs]


def _averaged(timed: Mapping[str, list[Timing]]) -> list[Timing]:
    """The mean of the backends' timings, so that hearing it makes none of them familiar."""
    return [
        Timing(alike[0].utterance, round_carrying(np.mean([t.states for t in alike], axis=0)))
        for alike in zip(*timed.values(), strict=True)
    ]
