"""Timings from an alignment that a person or another tool made."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from morae.duration.pacing import pace_states
from morae.errors import MoraeError
from morae.labels import read_labels
from morae.labels.matching import match_alignment
from morae.timing import STATES, Timing, shared_out
from morae.utterance import Boundary, Utterance
from morae.voices.planning import TAIL, Predictor


def timings_from(path: Path, utterances: Sequence[Utterance], predict: Predictor) -> list[Timing]:
    """The sentences with the file's lengths and pauses. The backend shares out missing states."""
    alignment = read_labels(path)
    words = tuple(word for utterance in utterances for word in utterance.words)
    try:
        given = match_alignment(Utterance(utterances[0].lang, words), alignment)
    except MoraeError as error:
        raise MoraeError(f"{path} does not match the text: {error}") from error

    timings = []
    first_word, row, lead = 0, 1, given.lengths[0]
    for original in utterances:
        said = given.utterance.words[first_word : first_word + len(original.words)]
        first_word += len(said)
        is_last = first_word == len(words)
        pause_follows = is_last or said[-1].boundary is Boundary.PAUSE
        closing = replace(said[-1], boundary=original.words[-1].boundary)
        utterance = replace(original, words=(*said[:-1], closing))
        rows = slice(row, row + len(utterance.segments()) - 2)
        gap = given.lengths[rows.stop] if pause_follows else 0
        tail = gap if is_last else min(gap, TAIL)
        if given.states is None:
            prediction = predict(utterance)
            inner = pace_states(
                given.lengths[rows], prediction.means[1:-1], prediction.variances[1:-1]
            )
        else:
            inner = given.states[rows]
        before, after = (shared_out(frames, np.ones(STATES)) for frames in (lead, tail))
        timings.append(Timing(utterance, np.vstack([before, inner, after])))
        row, lead = rows.stop + pause_follows, gap - tail
    return timings
