"""From a corpus folder to timed recordings, and `align`, which writes them out."""

import tempfile
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.corpus.alignment.aligner import align_transcripts
from morae.corpus.alignment.lattice import pause_states
from morae.corpus.given import given_timing
from morae.corpus.layouts import read_corpus
from morae.corpus.problems import accept_losses
from morae.corpus.recording import Problem, Recording
from morae.corpus.transcripts import Transcript, read_transcripts
from morae.errors import MoraeWarning
from morae.files import check_outputs, check_writable
from morae.frontend.registry import analyzer_for, language_code
from morae.output.timeline import timeline_of
from morae.output.timing_files import write_timings
from morae.support.progress import Progress, silent
from morae.support.store import Store
from morae.timing import FRAME_SECONDS, STATES, Timing, shared_out

_ENOUGH_SECONDS = 120


@dataclass(frozen=True)
class Workspace:
    """Where long work is kept, who does it and who is told."""

    store: Store
    executor: Executor | None = None
    progress: Progress = silent


@dataclass(frozen=True)
class Timed:
    transcript: Transcript
    timing: Timing
    misfit: np.ndarray
    """As in `Aligned`; zero for a given alignment."""

    @property
    def id(self) -> str:
        return self.transcript.recording.id


def align(
    corpus: str | Path,
    lang: str,
    output: str | Path,
    *,
    encoding: str | None = None,
    work: str | Path | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> list[Path]:
    """Write a TextGrid of words and phones for each usable recording, and return their paths.

    Args:
        corpus: The folder of recordings and transcripts.
        lang: The code of their language.
        output: The folder for the TextGrids.
        encoding: The transcripts' encoding, if it is not to be detected.
        work: A folder in which to keep finished steps for a later run. By default none are kept.
        executor: Workers to share the aligning and the analysis, from `executor_for`.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    lang = language_code(lang)
    recordings, problems = read_corpus(Path(corpus), encoding, lang)
    grids = {each.id: Path(output) / f"{each.id}.TextGrid" for each in recordings}
    check_outputs(grids.values(), (each.labels for each in recordings))
    check_writable(Path(output))
    with scratch_store(work, executor) as store:
        workspace = Workspace(store, executor, progress)
        transcripts = usable_transcripts(recordings, problems, lang, progress)
        timed = own_timings(transcripts, problems, lang, workspace)
    paths = [grids[item.id] for item in timed]
    for path, item in zip(paths, timed, strict=True):
        write_timings(path, timeline_of(item.timing))
    return paths


@contextmanager
def scratch_store(work: str | Path | None, executor: Executor | None) -> Iterator[Store]:
    """The given work folder or a temporary one, which workers look for in the current folder."""
    if work is not None:
        check_writable(Path(work))
        yield Store(Path(work).absolute())
        return
    shared = Path.cwd() if type(executor).__module__.startswith("distributed") else None
    with tempfile.TemporaryDirectory(prefix=".morae-", dir=shared) as folder:
        yield Store(Path(folder))


def usable_transcripts(
    recordings: Sequence[Recording], problems: list[Problem], lang: str, progress: Progress
) -> list[Transcript]:
    """Check everything, add to `problems`, report them all together, and stop if too many."""
    transcripts, found = read_transcripts(recordings, analyzer_for(lang), progress)
    problems += found
    accept_losses(problems, len(transcripts))
    return transcripts


def own_timings(
    transcripts: Sequence[Transcript], problems: list[Problem], lang: str, workspace: Workspace
) -> list[Timed]:
    """Train the aligner and align. What cannot be aligned is reported and added to `problems`."""
    if (seconds := sum(item.seconds for item in transcripts)) < _ENOUGH_SECONDS:
        message = f"the aligner has only {seconds:.0f} s to learn from, so its times will be rough"
        warnings.warn(f"{message}; give it five minutes or more", MoraeWarning, stacklevel=2)
    results = align_transcripts(
        transcripts,
        analyzer_for(lang).inventory(item.utterance for item in transcripts),
        workspace.store,
        workspace.executor,
        workspace.progress,
    )
    fault = "it is too short to hold its text; check that the two belong together"
    outcomes = [
        Timed(item, result.timing, result.misfit)
        if result
        else Problem(item.recording.id, str(item.recording.audio), fault)
        for item, result in zip(transcripts, results, strict=True)
    ]
    return _sorted_out(outcomes, problems)


def given_timings(transcripts: Sequence[Transcript], problems: list[Problem]) -> list[Timed]:
    """As `own_timings`, from the corpus's labels. Without state times, states share equally."""
    return _sorted_out([_given(item) for item in transcripts], problems)


def _given(item: Transcript) -> Timed | Problem:
    given = given_timing(item.recording, item.utterance)
    if isinstance(given, Problem):
        return given
    frames = int(item.seconds / FRAME_SECONDS)
    lengths = np.append(given.lengths[:-1], frames - given.lengths[:-1].sum())
    if lengths[-1] < -STATES:
        fault = "it runs past the end of the recording; check that the two belong together"
        return Problem(item.recording.id, str(item.recording.labels), fault)
    weights = np.ones((len(lengths), STATES)) if given.states is None else given.states
    states = [
        pause_states(max(length, 1)) if word < 0 else shared_out(length, weight)
        for (_, word), length, weight in zip(
            given.utterance.segments(), lengths, weights, strict=True
        )
    ]
    timing = Timing(given.utterance, np.array(states, np.int64))
    return Timed(item, timing, np.zeros(timing.states.sum()))


def _sorted_out(outcomes: Sequence[Timed | Problem], problems: list[Problem]) -> list[Timed]:
    timed = [outcome for outcome in outcomes if isinstance(outcome, Timed)]
    found = [outcome for outcome in outcomes if isinstance(outcome, Problem)]
    accept_losses(found, len(timed))
    problems += found
    return timed
