"""A corpus's own alignments as examples, with their phones and times unchanged."""

import contextlib
import dataclasses
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from morae.context import Context
from morae.corpus.problems import problem_with_file
from morae.corpus.recording import Problem, Recording
from morae.duration.backend import Example
from morae.errors import MoraeError
from morae.evaluation import transcribed
from morae.evaluation.from_text import TextReading, labels_with_pauses, read_text
from morae.frontend.features.hts import form_of
from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for
from morae.labels import Alignment, Interval, read_labels
from morae.labels.intervals import equal_states, frames_between, state_frames, with_single_pauses
from morae.support.progress import Progress, silent
from morae.utterance import PhoneClass, Utterance

_TRANSCRIBED = "labelled phones and the text"


@dataclass(frozen=True)
class Labelled:
    """A corpus as examples, with how they were made."""

    examples: list[Example]
    lengths: list[np.ndarray]
    """Each segment's milliseconds, not rounded to frames."""
    problems: list[Problem]
    states_given: bool
    """Whether the labels time each state. If not, a phone's states share its frames equally."""
    features: str
    """What the features were made from, for the report."""
    from_text: dict[str, Context] = field(default_factory=dict)
    """By id, the features of test utterances with the pauses that their text would get."""


@dataclass(frozen=True)
class _Read:
    recording: Recording
    form: str
    description: Context | Utterance
    states: np.ndarray
    lengths: np.ndarray
    states_given: bool
    from_text: Context | Utterance | None


def read_examples(
    recordings: Sequence[Recording],
    lang: str,
    encoding: str | None = None,
    progress: Progress = silent,
    test: Collection[str] = (),
) -> Labelled:
    """Features come from the labels' fields where they have them, and else from the text.

    The recordings whose ids are in `test` are also described with the pauses of their text.
    """
    read, problems, incomplete = [], [], []
    for done, recording in enumerate(recordings, 1):
        if recording.labels is None:
            message = f"found no labels for '{recording.id}'; add them, or use --align"
            problems.append(Problem(recording.id, recording.origin, message))
            continue
        try:
            alignment = read_labels(recording.labels, encoding)
            if any(phone.is_unknown_word for phone in alignment.phones):
                incomplete.append(recording.labels)
            else:
                read.append(_describe(recording, alignment, lang, recording.id in test))
        except MoraeError as error:
            problems.append(problem_with_file(recording.id, recording.labels, error))
        progress("reading labels", done, len(recordings))
    problems += with_unknown_words(incomplete)
    form = max(forms := Counter(each.form for each in read), key=forms.__getitem__, default="")
    for each in read:
        if each.form != form:
            message = f"the others have {form}; write all in one form"
            problems.append(Problem(each.recording.id, str(each.recording.labels), message))
    read = [each for each in read if each.form == form]
    rows = [(each.recording.id, each.states) for each in read]
    lengths, states_given = [each.lengths for each in read], all(each.states_given for each in read)
    repaused = {each.recording.id: each.from_text for each in read if each.from_text}
    contexts = _contexts([*(each.description for each in read), *repaused.values()], progress)
    del read
    _drop_unused_features(contexts)
    examples = [Example(name, c, states) for (name, states), c in zip(rows, contexts, strict=False)]
    from_text = dict(zip(repaused, contexts[len(rows) :], strict=True))
    return Labelled(examples, lengths, problems, states_given, form, from_text)


def with_unknown_words(labels: Sequence[Path]) -> list[Problem]:
    """They are usual in real alignments and no fault of the corpus, so they never stop a run."""
    others = f" and {len(labels) - 1} more" if len(labels) > 1 else ""
    message = "left out, as the aligner did not know a word and marked it 'spn'"
    return [Problem("", f"{first}{others}", message, skipped=False) for first in labels[:1]]


def _describe(recording: Recording, alignment: Alignment, lang: str, is_test: bool) -> _Read:
    labels = with_single_pauses(alignment.phones)
    form = form_of(labels[1])
    text = recording.text or " ".join(w.text for w in alignment.words if not w.is_pause)
    if not (form or text):
        raise MoraeError("these labels hold only phones; add their text in a metadata.csv")
    needs_spelling = form is not None and form.marks_words
    reading = read_text(text, lang, labels) if is_test or needs_spelling else None

    def described(segments: Sequence[Interval]) -> Context | Utterance:
        if form is None:
            said = recording.reading and clean(recording.reading)
            utterance = analyzer_for(lang).analyze_transcript(clean(text), said)
            return transcribed.relabelled(utterance, segments)
        context = form.context(segments)
        return _spelled(context, reading) if reading and needs_spelling else context

    description = described(labels)
    from_text = None
    if reading and is_test:
        with contextlib.suppress(MoraeError):  # The true pauses may be needed to pair the phones.
            from_text = described(labels_with_pauses(labels, reading.pauses))
    times = np.array([0, *(label.end for label in labels)])
    has_states = bool(labels[1].states)
    states = (
        np.array([*map(state_frames, labels)])
        if has_states
        else equal_states(frames_between(times))
    )
    name, lengths = form.name if form else _TRANSCRIBED, 1000 * np.diff(times)
    return _Read(recording, name, description, states, lengths, has_states, from_text)


def _spelled(context: Context, reading: TextReading) -> Context:
    """HTS labels do not spell words, so the text supplies them."""
    words = list(context.words)
    for phone, row in enumerate(np.flatnonzero(context.classes != PhoneClass.PAUSE)):
        words[row] = reading.words.get(phone, words[row])
    return dataclasses.replace(context, words=tuple(words))


def _contexts(descriptions: list[Context | Utterance], progress: Progress) -> list[Context]:
    contexts = [each for each in descriptions if isinstance(each, Context)]
    utterances = [each for each in descriptions if isinstance(each, Utterance)]
    for context in transcribed.contexts_of(utterances):
        contexts.append(context)
        progress("computing features", len(contexts), len(utterances))
    return contexts


def _drop_unused_features(contexts: list[Context]) -> None:
    """Tones in English, say, only cost memory and time. In place, so that memory never doubles."""
    if not contexts:
        return
    used = np.any([context.values.any(axis=0) for context in contexts], axis=0)
    names = tuple(np.array(contexts[0].names)[used].tolist())
    for index, context in enumerate(contexts):
        values = np.ascontiguousarray(context.values[:, used])
        contexts[index] = dataclasses.replace(context, names=names, values=values)
