"""From timed recordings to the examples that models learn from."""

import warnings
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from morae.corpus.alignment.lattice import pause_states
from morae.duration.backend import Example
from morae.errors import MoraeWarning
from morae.frames import Frames
from morae.frontend.features.context import context_of
from morae.frontend.registry import analyzer_for
from morae.timing import Timing
from morae.training.aligning import Timed, Workspace
from morae.training.analysis import Speaker, analyze_all
from morae.training.selection import split
from morae.utterance import PhoneClass
from morae.voices.folder import Manifest

_LONGEST_EDGE_FRAMES = 24
_LONGEST_PAUSE_FRAMES = 100
_FEWEST_SENTENCES_OF_A_KIND = 20


def prepare(
    timed: Sequence[Timed],
    lang: str,
    model: Manifest | None,
    speaker: Speaker,
    workspace: Workspace,
) -> tuple[tuple[str, ...], list[Example], list[Example], list[Example]]:
    """The phones, and the training, development and test examples.

    The phones and the features are those of `model`, or else those that the corpus can teach.
    """
    utterances = (item.transcript.utterance for item in timed)
    phones = model.phones if model else analyzer_for(lang).inventory(utterances)
    training, dev, test = split(examples_of(timed, phones, speaker, workspace))
    features = model.features if model else learnable_features(training)
    heard = {phone for example in training for phone in example.context.phones}
    if not model and (missing := [phone for phone in phones if phone not in heard]):
        message = f"no recording has the sounds {' '.join(missing)}, so the voice will guess them"
        warnings.warn(f"{message}; record some words that do", MoraeWarning, stacklevel=2)
    training, dev = ([narrowed(each, features) for each in part] for part in (training, dev))
    return phones, training, dev, test


def examples_of(
    timed: Sequence[Timed], phones: Sequence[str], speaker: Speaker, workspace: Workspace
) -> list[Example]:
    """With their frames, and without long silences."""
    transcripts = [item.transcript for item in timed]
    sounds = analyze_all(
        transcripts, speaker, workspace.store, workspace.executor, workspace.progress
    )
    return [
        Example(item.id, context_of(item.timing.utterance, phones), *trimmed(item.timing, frames))
        for item, frames in zip(timed, sounds, strict=True)
    ]


def trimmed(timing: Timing, frames: Frames) -> tuple[np.ndarray, Frames]:
    """The states and frames left once each silence is cut down, keeping what touches speech."""
    states = timing.states.copy()
    lengths = states.sum(axis=1)
    ends = np.cumsum(lengths)
    kept = np.ones(ends[-1], bool)
    for row, (phone, _) in enumerate(timing.utterance.segments()):
        is_inner = 0 < row < len(states) - 1
        longest = _LONGEST_PAUSE_FRAMES if is_inner else _LONGEST_EDGE_FRAMES
        if phone.kind is PhoneClass.PAUSE and lengths[row] > longest:
            head = longest // 2 if is_inner else longest * (row > 0)
            kept[ends[row] - lengths[row] + head : ends[row] - (longest - head)] = False
            states[row] = pause_states(longest)
    # Resampling may leave the analysis a frame short of the alignment.
    return states, Frames(frames.values[np.minimum(np.flatnonzero(kept), len(frames) - 1)])


def learnable_features(examples: Sequence[Example]) -> tuple[str, ...]:
    """The features that vary. The weights of any other would stay random, and act when speaking."""
    highest = np.array([each.context.values.max(axis=0) for each in examples])
    lowest = np.min([each.context.values.min(axis=0) for each in examples], axis=0)
    varies, sentences = highest.max(axis=0) > lowest, np.count_nonzero(highest, axis=0)
    return tuple(
        name
        for index, name in enumerate(examples[0].context.names)
        if varies[index]
        and (sentences[index] >= _FEWEST_SENTENCES_OF_A_KIND or "sentence:kind" not in name)
    )


def narrowed(example: Example, features: tuple[str, ...]) -> Example:
    values = np.ascontiguousarray(example.context.select(features))
    return replace(example, context=replace(example.context, names=features, values=values))
