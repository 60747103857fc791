"""A corpus as training, development and test examples."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from morae.context import Context
from morae.corpus.problems import accept_losses, repeated_ids
from morae.corpus.recording import Problem, Recording
from morae.duration.backend import Example
from morae.errors import MoraeError
from morae.evaluation.labelled import Labelled, read_examples
from morae.evaluation.recorded import aligned_examples, with_frames
from morae.timing import FRAME_SECONDS
from morae.training.aligning import Workspace

PARTS = ("train", "dev", "test")


@dataclass(frozen=True)
class Dataset:
    """The three parts of a corpus, and how they were made."""

    train: list[Example]
    dev: list[Example]
    test: list[Example]
    natural: list[np.ndarray]
    """The milliseconds of each test segment."""
    problems: list[Problem]
    alignment: str
    """`given` if the times are from the corpus's labels, and `own` if from Morae's aligner."""
    features: str
    states_given: bool
    from_text: dict[str, Context]
    """By id, the features of test utterances with the pauses that their text would get."""


def load_dataset(
    recordings: Sequence[Recording],
    problems: list[Problem],
    lang: str,
    split: Sequence[int] | None,
    *,
    align: bool,
    with_sound: bool,
    encoding: str | None,
    workspace: Workspace,
) -> Dataset:
    """Split the recordings, and turn them into examples by their labels or by aligning them.

    The split is made first, so skipping a recording never moves another to a different part.
    """
    recordings, repeats = repeated_ids(recordings)
    problems = problems + repeats
    counts = split_counts(len(recordings), split)
    recordings = recordings[: sum(counts)]
    part_of = dict(zip((each.id for each in recordings), np.repeat(PARTS, counts), strict=True))
    test_ids = {name for name, part in part_of.items() if part == "test"}
    if align := align or not any(recording.labels for recording in recordings):
        examples, from_text = aligned_examples(
            recordings, problems, lang, with_sound, workspace, test_ids
        )
        lengths = [1000 * FRAME_SECONDS * each.states.sum(axis=1) for each in examples]
        labelled = Labelled(examples, lengths, [], True, "the text", from_text)
    else:
        labelled = read_examples(recordings, lang, encoding, workspace.progress, test_ids)
        examples = labelled.examples
        problems += labelled.problems
        accept_losses(problems, len(examples))
        if with_sound and any(recording.audio for recording in recordings):
            examples = with_frames(examples, recordings, problems, lang, workspace)
    parts = [[each for each in examples if part_of[each.id] == part] for part in PARTS]
    if not all(parts):
        part = PARTS[[bool(members) for members in parts].index(False)]
        raise MoraeError(f"no usable utterance is left in the {part} part; change --split")
    train, dev, test = parts
    natural, alignment = labelled.lengths[-len(test) :], "own" if align else "given"
    return Dataset(
        train,
        dev,
        test,
        natural,
        problems,
        alignment,
        labelled.features,
        labelled.states_given,
        labelled.from_text,
    )


def split_counts(total: int, split: Sequence[int] | None) -> Sequence[int]:
    if split is None:
        tenth = max(round(total / 10), 1)
        split = (max(total - 2 * tenth, 1), tenth, tenth)
    if sum(split) > total:
        raise MoraeError(
            f"the split needs {sum(split)} utterances and the corpus has {total}; "
            "give a smaller --split or a larger corpus"
        )
    return split
