"""A corpus as training, development and test examples."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from morae.corpus.checks import check_corpus
from morae.corpus.problems import accept_losses, repeated_ids
from morae.corpus.recording import Problem, Recording
from morae.corpus.transcripts import Transcript
from morae.duration.backend import Example
from morae.errors import MoraeError
from morae.frames import Frames
from morae.timing import FRAME_SECONDS
from morae.training.aligning import Workshop
from morae.training.analysis import analyze_all, survey
from morae.training.evaluation.labelled import Labelled, read_examples
from morae.training.preparation import learnable_features, narrowed, prepare
from morae.utterance import Utterance

PARTS = ("train", "dev", "test")
_MOST_OVERRUN_SECONDS = 0.1


@dataclass(frozen=True)
class Dataset:
    train: list[Example]
    dev: list[Example]
    test: list[Example]
    natural: list[np.ndarray]
    """The milliseconds of each test segment."""
    problems: list[Problem]
    alignment: str
    """`given` or `own`."""
    features: str
    states_given: bool


def load_dataset(
    recordings: Sequence[Recording],
    problems: list[Problem],
    lang: str,
    split: Sequence[int] | None,
    *,
    align: bool,
    with_sound: bool,
    encoding: str | None,
    workshop: Workshop,
) -> Dataset:
    """The split is made first, so skipping a recording never moves another to a different part."""
    recordings, repeats = repeated_ids(recordings)
    problems = problems + repeats
    counts = _counts(len(recordings), split)
    recordings = recordings[: sum(counts)]
    part_of = dict(zip((each.id for each in recordings), np.repeat(PARTS, counts), strict=True))
    if align := align or not any(recording.labels for recording in recordings):
        labelled = _aligned(recordings, problems, lang, workshop)
    else:
        labelled = read_examples(recordings, lang, encoding, workshop.progress)
        accept_losses(problems + labelled.problems, len(labelled.examples))
    problems += labelled.problems
    examples = labelled.examples
    if with_sound and not align and any(recording.audio for recording in recordings):
        examples = _with_frames(examples, recordings, problems, lang, workshop)
    parts = [[each for each in examples if part_of[each.id] == part] for part in PARTS]
    if not all(parts):
        part = PARTS[[bool(members) for members in parts].index(False)]
        raise MoraeError(f"no usable utterance is left in the {part} part; change --split")
    train, dev, test = parts
    natural, alignment = labelled.lengths[-len(test) :], "own" if align else "given"
    return Dataset(
        train, dev, test, natural, problems, alignment, labelled.features, labelled.states_given
    )


def _counts(total: int, split: Sequence[int] | None) -> Sequence[int]:
    if split is None:
        tenth = max(round(total / 10), 1)
        split = (max(total - 2 * tenth, 1), tenth, tenth)
    if sum(split) > total:
        raise MoraeError(
            f"the split needs {sum(split)} utterances and the corpus has {total}; "
            "give a smaller --split or a larger corpus"
        )
    return split


def _aligned(
    recordings: Sequence[Recording], problems: Sequence[Problem], lang: str, workshop: Workshop
) -> Labelled:
    if not any(recording.audio for recording in recordings):
        raise MoraeError("the corpus has no audio to align; add wavs/, or use its labels/")
    accept_losses(problems, len(recordings))
    prepared = prepare(
        recordings, lang, workshop.store.folder, workshop.executor, workshop.progress
    )
    lengths = [1000 * FRAME_SECONDS * each.states.sum(axis=1) for each in prepared.examples]
    features = learnable_features(prepared.examples)
    examples = [narrowed(each, features) for each in prepared.examples]
    return Labelled(examples, lengths, prepared.problems, True, "the text")


def _with_frames(
    examples: Sequence[Example],
    recordings: Sequence[Recording],
    problems: list[Problem],
    lang: str,
    workshop: Workshop,
) -> list[Example]:
    """One whose sound is unusable keeps its labels, so that all backends share one test set."""
    totals = {each.id: int(each.states.sum()) for each in examples}
    # Only the sound is wanted here: the labels stand for the text.
    wanted = [replace(each, text=each.id) for each in recordings if each.id in totals]
    checked, found = check_corpus(wanted, workshop.progress)
    items = []
    for item in checked:
        name, audio = item.recording.id, item.recording.audio
        if totals[name] * FRAME_SECONDS > item.seconds + _MOST_OVERRUN_SECONDS:
            found.append(Problem(name, str(audio), "it is shorter than its labels; check the two"))
        elif audio:
            items.append(
                Transcript(**vars(item), audio=audio.absolute(), utterance=Utterance(lang, ()))
            )
    found = [
        replace(each, message=f"(its labels are kept) {each.message}", skipped=False)
        for each in found
    ]
    accept_losses(found, len(examples))
    problems += found
    if not items:
        return list(examples)
    speaker = survey(items, workshop.store, None, None)
    sounds = analyze_all(items, speaker, workshop.store, workshop.executor, workshop.progress)
    frames = {
        name: Frames(sound.values.take(range(totals[name]), axis=0, mode="clip"))
        for name, sound in zip((item.recording.id for item in items), sounds, strict=True)
    }
    return [replace(each, frames=frames.get(each.id)) for each in examples]
