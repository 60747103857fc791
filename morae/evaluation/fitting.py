"""Fitting duration backends that any voice of a language can speak with."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

import numpy as np

from morae.corpus.layouts import read_corpus
from morae.corpus.problems import accept_losses, problem_with_file, repeated_ids
from morae.corpus.recording import Problem, Recording
from morae.duration.backend import Example
from morae.duration.backend_file import SUFFIX, Description, described
from morae.duration.model import DurationModel
from morae.errors import MoraeError
from morae.evaluation.dataset import split_counts
from morae.evaluation.labelled import with_unknown_words
from morae.evaluation.plan import settings_from, variants_of
from morae.evaluation.recorded import aligned_examples
from morae.evaluation.trial import fit_variant
from morae.files import check_outputs, check_writable, write_whole
from morae.frontend.features.context import context_of
from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for, language_code
from morae.labels import read_labels
from morae.labels.intervals import equal_states
from morae.labels.matching import Given, match_alignment
from morae.support.progress import Progress, silent
from morae.support.store import Store
from morae.support.torch_device import torch_device
from morae.training.aligning import Workspace
from morae.training.preparation import learnable_features, narrowed
from morae.utterance import PAUSE, SILENCE
from morae.voices.folder import BACKEND_NAME

LONGEST = 100
"""Frames. Pauses are cut to this, as they are when a voice is trained."""


def fit(
    corpus: str | Path,
    lang: str,
    output: str | Path,
    *,
    backends: Sequence[str] | None = None,
    split: Sequence[int] | None = None,
    config: str | Path | Mapping[str, Any] | None = None,
    align: bool = False,
    encoding: str | None = None,
    device: str = "auto",
    work: str | Path | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> list[Path]:
    """Fit duration backends to a corpus, and give a file for each that any voice can speak with.

    Args:
        corpus: The folder of recordings or labels, with their transcripts.
        lang: The code of their language.
        output: The folder for the files, each named as its backend is, with `.onnx`.
        backends: As for `evaluate`. Without them or `config`, `pmt` is fitted.
        split: As for `evaluate`. The test utterances are left out, so listeners can be given them.
        config: As for `evaluate`.
        align: Whether to use Morae's aligner even if the corpus has labels.
        encoding: The transcripts' encoding, if it is not to be detected.
        device: Where PyTorch trains: `auto`, `cpu` or `cuda`.
        work: The folder for finished steps, by default `work` in `output`.
        executor: Workers to share the aligning and the analysis, from `executor_for`.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    output, lang, settings = Path(output), language_code(lang), settings_from(config, split=split)
    variants = variants_of(settings, backends or (None if settings.backends else ["pmt"]))
    if odd := next((each.name for each in variants if not BACKEND_NAME.fullmatch(each.name)), None):
        raise MoraeError(f"'{odd}' cannot name a file; use letters, digits and hyphens")
    paths = [output / f"{variant.name}{SUFFIX}" for variant in variants]
    check_outputs(paths, (file for variant in variants for file in variant.backend.files()))
    device = torch_device(device).type
    recordings, problems = read_corpus(Path(corpus), encoding, lang)
    recordings, repeats = repeated_ids(recordings)
    problems += repeats
    counts = split_counts(len(recordings), settings.split)
    recordings, training = recordings[: counts[0] + counts[1]], recordings[: counts[0]]
    workspace = Workspace(Store(Path(work or output / "work").absolute()), executor, progress)
    check_writable(output)
    check_writable(workspace.store.folder)

    with_sound = any(variant.backend.needs_audio for variant in variants)
    if align or with_sound or not any(recording.labels for recording in recordings):
        examples, _ = aligned_examples(recordings, problems, lang, with_sound, workspace, ())
    else:
        examples = labelled_examples(recordings, problems, lang, encoding, progress)
        accept_losses(problems, len(examples))
    ids = {recording.id for recording in training}
    train, dev = ([each for each in examples if (each.id in ids) is side] for side in (True, False))
    if not (train and dev):
        raise MoraeError("too few usable utterances are left to fit to; change --split")

    heard = {phone for each in examples for phone in each.context.phones}
    phones = tuple(sorted(heard - {SILENCE.base, PAUSE.base}))
    for variant, path in zip(variants, paths, strict=True):
        fitted, features = fit_variant(variant, train, dev, settings.seed, device, workspace)
        if DurationModel(fitted.graph, features).needs_lengths:
            raise MoraeError(f"'{variant.name}' must be told the true rate; leave out true_rate")
        write_whole(path, described(fitted.graph, Description(lang, phones, features)))
    return paths


def labelled_examples(
    recordings: Sequence[Recording],
    problems: list[Problem],
    lang: str,
    encoding: str | None = None,
    progress: Progress = silent,
) -> list[Example]:
    """The labels' lengths on the analyzer's own phones, with the features that a voice gets."""
    given = dict(_matched(recordings, problems, lang, encoding, progress))
    phones = analyzer_for(lang).inventory(each.utterance for each in given.values())
    random, examples = np.random.default_rng(0), []
    for name, each in given.items():
        # Labels on a 10 ms grid would teach that no phone lasts an odd number of frames.
        is_coarse = np.mean(each.lengths % 2) < 0.2
        ends = np.cumsum(each.lengths) + is_coarse * random.integers(2, size=len(each.lengths))
        lengths = np.diff(ends, prepend=0).clip(1, LONGEST)
        states = equal_states(lengths)
        if each.states is not None:
            states = np.where((lengths == each.lengths)[:, None], each.states, states)
        examples.append(Example(name, context_of(each.utterance, phones), states))
    features = learnable_features(examples) if examples else ()
    for index, example in enumerate(examples):  # in place, so that memory never doubles
        examples[index] = narrowed(example, features)
    return examples


def _matched(
    recordings: Sequence[Recording],
    problems: list[Problem],
    lang: str,
    encoding: str | None,
    progress: Progress,
) -> Iterator[tuple[str, Given]]:
    incomplete = []
    for done, recording in enumerate(recordings, 1):
        progress("reading labels", done, len(recordings))
        if recording.labels is None:
            message = f"found no labels for '{recording.id}'; add them, or use --align"
            problems.append(Problem(recording.id, recording.origin, message))
            continue
        try:
            alignment = read_labels(recording.labels, encoding)
            text = recording.text or " ".join(w.text for w in alignment.words if not w.is_pause)
            if not text:
                raise MoraeError("a voice needs the text of these labels; add a metadata.csv")
            if any(phone.is_unknown_word for phone in alignment.phones):
                incomplete.append(recording.labels)
                continue
            reading = recording.reading and clean(recording.reading)
            utterance = analyzer_for(lang).analyze_transcript(clean(text), reading)
            yield recording.id, match_alignment(utterance, alignment)
        except MoraeError as error:
            problems.append(problem_with_file(recording.id, recording.labels, error))
    problems += with_unknown_words(incomplete)
