"""Timing subtitles so that each starts on time and ends inside its slot."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from morae.errors import MoraeError, MoraeWarning
from morae.support.parallel import collected_warnings
from morae.timing import FRAME_SECONDS, STATES, Timing
from morae.utterance import Utterance
from morae.voices.options import Options
from morae.voices.planning import TAIL, Passage, Predictor
from morae.voices.subtitles import Subtitle

Reader = Callable[[str], list[Utterance]]


def dub(
    cues: Sequence[Subtitle], shown: str, read: Reader, predict: Predictor, options: Options
) -> Iterator[Timing]:
    """The sentences of one track. Its silences are the leads and tails of their timings.

    `cues` and `shown` are what `read_subtitles` gives. `read` analyses a cue's text, and `predict`
    gives a sentence's natural lengths.
    """
    spoken = [(cue, said) for cue in cues if (said := _read(cue, shown, read))]
    if not spoken:
        raise MoraeError("no cue has anything to speak; give subtitles with words in them")
    track_end = max(_last_frame(cue) for cue in cues)
    cues = [cue for cue, _ in spoken]
    reached, latest = 0, cues[0]
    for index, (cue, utterances) in enumerate(spoken):
        later = cues[index + 1 :]
        start = max(_first_frame(cue), reached)
        delay = (start - _first_frame(cue)) * FRAME_SECONDS
        if index and cue.start < latest.end and (delay or not latest.lingers):
            effect = (
                f"starts {delay:.3f} s late" if delay else "the earlier one ends in time for it"
            )
            _warn(f"{cue} overlaps cue {latest.number}, and {effect}")
        latest = max(latest, cue, key=lambda each: each.end)

        timings = _fitted(Passage(utterances, predict, options), cue, start, later)
        if not timings:
            continue
        end = start + sum(int(timing.states.sum()) for timing in timings)
        tail = min(TAIL, (_first_frame(later[0]) - end) // 2) if later else track_end - end
        timings[0] = timings[0].with_phone(0, (start - reached) * FRAME_SECONDS)
        timings[-1] = timings[-1].with_phone(-1, max(tail, 0) * FRAME_SECONDS)
        reached = end + max(tail, 0)
        yield from timings


def _read(cue: Subtitle, shown: str, read: Reader) -> list[Utterance]:
    """The cue's sentences, with spans that count the characters of the whole file."""
    places, text = cue.places, cue.text(shown)
    utterances = []
    with collected_warnings() as messages:
        try:
            utterances = read(text)
        except MoraeError as error:
            messages[:] = [f"left silent: {error}"] if text.strip() else []
    for message in messages:
        _warn(f"{cue}: {message}")
    return [
        replace(
            each,
            words=tuple(
                replace(word, start=places[word.start], end=places[word.end - 1] + 1)
                for word in each.words
            ),
        )
        for each in utterances
    ]


def _fitted(passage: Passage, cue: Subtitle, start: int, later: Sequence[Subtitle]) -> list[Timing]:
    """The cue with no silence around it, sped up as far as its slot and the next cue need."""
    passage.drop_ends()
    shortest, slot_end = passage.shortest(), _last_frame(cue)
    deadline = slot_end
    if later and later[0].start < cue.end:
        deadline = _first_frame(later[0])
        if start + shortest > deadline:
            # The next cue must wait, so the two share their time by the lengths of their texts.
            part = len(cue.places) / (len(cue.places) + len(later[0].places))
            shared = max(slot_end, _last_frame(later[0])) - start
            deadline = min(slot_end, start + round(shared * part))
    if passage.lengths.sum() > deadline - start:
        passage.resize(max(deadline - start, shortest))
    timings = list(passage.timings())
    if start + shortest <= slot_end:
        return timings
    barrier = next((_first_frame(each) for each in later if each.start >= cue.end), None)
    kept, lost = (timings, []) if barrier is None else _cut(timings, barrier - start)
    effect = f"stops for the next cue before '{lost[0]}'" if lost else "runs over"
    _warn(
        f"{cue} cannot fit in {max(slot_end - start, 0) * FRAME_SECONDS:.3f} s and {effect}: "
        f"the shortest possible is {shortest * FRAME_SECONDS:.3f} s"
    )
    return kept


def _cut(timings: list[Timing], frames: int) -> tuple[list[Timing], list[str]]:
    """The words that end within `frames`, and the rest of the sentence that is broken off."""
    kept: list[Timing] = []
    for timing in timings:
        words, segments = timing.utterance.words, timing.utterance.segments()
        ends = np.cumsum(timing.states.sum(axis=1))
        last_rows = {word: row for row, (_, word) in enumerate(segments) if word >= 0}
        count = sum(ends[row] <= frames for row in last_rows.values())
        if count == len(words):
            kept.append(timing)
            frames -= ends[-1]
            continue
        if count:
            states = np.vstack([timing.states[: last_rows[count - 1] + 1], np.zeros(STATES, int)])
            kept.append(Timing(replace(timing.utterance, words=words[:count]), states))
        elif kept:
            kept[-1] = kept[-1].with_phone(-1, 0)
        return kept, [word.text for word in words[count:]]
    return kept, []


def _first_frame(cue: Subtitle) -> int:
    return math.ceil(round(cue.start / FRAME_SECONDS, 3))


def _last_frame(cue: Subtitle) -> int:
    return math.floor(round(cue.end / FRAME_SECONDS, 3))


def _warn(message: str) -> None:
    warnings.warn(message, MoraeWarning, stacklevel=3)
