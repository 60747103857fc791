"""`audit`: which recordings of a corpus are likeliest not to match their text."""

from collections.abc import Sequence
from concurrent.futures import Executor
from pathlib import Path

import numpy as np

from morae.corpus.alignment.aligner import stored_cepstra
from morae.corpus.audio import read_audio
from morae.corpus.audit import Evidence, Suspect, rank_suspects
from morae.corpus.layouts import read_corpus
from morae.corpus.recogniser import doubts
from morae.corpus.recording import Problem, Recording
from morae.duration.backend import Example, Job
from morae.duration.model import DurationModel
from morae.duration.registry import create_backend
from morae.errors import MoraeError
from morae.files import check_outputs, check_writable, write_whole
from morae.frontend.features.context import context_of
from morae.frontend.identification import text_language
from morae.frontend.registry import analyzer_for, language_code
from morae.support import pages
from morae.support.progress import Progress, silent
from morae.support.store import Arrays, fingerprint
from morae.training.aligning import (
    Timed,
    Workspace,
    own_timings,
    scratch_store,
    usable_transcripts,
)
from morae.training.fitting import data_fingerprint, fitted_backend
from morae.voices import folder as folders
from morae.voices.graphs import find_graph

_BACKEND = "binned"
_CLIPS_PLAYED = 60
_MARGIN_SECONDS = 0.6
_PLAYBACK_RATE = 16_000


def audit(
    corpus: str | Path,
    lang: str | None = None,
    *,
    voice: str | Path | None = None,
    report: str | Path | None = None,
    encoding: str | None = None,
    work: str | Path | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> list[Suspect]:
    """Rank the usable recordings by how badly they match their text, the worst first.

    Args:
        corpus: The folder of recordings and transcripts.
        lang: The code of their language. By default `voice` or the transcripts tell it.
        voice: A voice whose `binned` backend judges the lengths. By default one is fitted to the
            corpus.
        report: An HTML file to write, which plays each doubtful stretch.
        encoding: The transcripts' encoding, if it is not to be detected.
        work: A folder in which to keep finished steps for a later run. By default none are kept.
        executor: Workers to share the aligning and the analysis, from `executor_for`.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    lang = lang and language_code(lang)
    model = None
    if voice is not None:
        model, lang = _model_of(voice, lang)
    recordings, problems = read_corpus(Path(corpus), encoding, lang)
    lang = lang or _language_of(recordings)
    if report is not None:
        files = (path for path in Path(corpus).rglob("*") if path.suffix.lower() != ".html")
        check_outputs([report], [Path(corpus), *files])
        check_writable(Path(report).parent)
    with scratch_store(work, executor) as store:
        workspace = Workspace(store, executor, progress)
        transcripts = usable_transcripts(recordings, problems, lang, progress)
        timed = own_timings(transcripts, problems, lang, workspace)
        suspects = find_suspects(timed, lang, workspace, model)
    if report is not None:
        write_whole(Path(report), _page(Path(corpus).resolve().name, suspects, timed, problems))
    return suspects


def find_suspects(
    timed: Sequence[Timed], lang: str, workspace: Workspace, model: DurationModel | None = None
) -> list[Suspect]:
    phones = analyzer_for(lang).inventory(item.transcript.utterance for item in timed)
    examples = [
        Example(t.id, context_of(t.timing.utterance, phones), t.timing.states) for t in timed
    ]
    if model is None:
        train = [example for index, example in enumerate(examples) if index % 10 != 1]
        job = Job(train, examples[1::10] or train)
        data = data_fingerprint(examples)
        fitted = fitted_backend(_BACKEND, create_backend(_BACKEND), job, data, workspace)
        model = DurationModel(fitted.graph, examples[0].context.names)
    lengths = [model.log_probabilities(e.context, e.states.sum(axis=1)) for e in examples]
    signs = zip(timed, lengths, _doubts(timed, phones, workspace), strict=True)
    return rank_suspects([Evidence(t.id, t.timing, odds, t.misfit, d) for t, odds, d in signs])


def _doubts(
    timed: Sequence[Timed], phones: Sequence[str], workspace: Workspace
) -> list[np.ndarray]:
    store, timings = workspace.store, [item.timing for item in timed]

    def compute() -> Arrays:
        sounds = [stored_cepstra(store, t.transcript.audio, t.transcript.digest) for t in timed]
        return {"doubts": np.concatenate(doubts(sounds, timings, phones, workspace.progress))}

    inputs = (x for t in timed for x in (t.transcript.digest, t.timing.phones, t.timing.states))
    joined = store.remember("doubts", fingerprint(phones, *inputs), compute)["doubts"]
    return np.split(joined, np.cumsum([timing.states.sum() for timing in timings])[:-1])


def _model_of(voice: str | Path, lang: str | None) -> tuple[DurationModel, str]:
    folder = folders.find_voice(voice)
    manifest = folders.read_manifest(folder)
    if lang not in (None, manifest.language):
        raise MoraeError(f"voice '{voice}' speaks '{manifest.language}'; leave out --lang {lang}")
    if _BACKEND not in manifest.durations:
        raise MoraeError(f"voice '{voice}' has no '{_BACKEND}' backend; leave out --voice")
    graph = find_graph(folder, manifest, folders.duration_graph(_BACKEND))
    return DurationModel(graph, manifest.features), manifest.language


def _language_of(recordings: Sequence[Recording]) -> str:
    lang = text_language("\n".join(recording.text for recording in recordings))
    if lang is None:
        raise MoraeError("cannot tell the corpus's language from its text; give --lang")
    return lang


def _page(
    name: str, suspects: Sequence[Suspect], timed: Sequence[Timed], problems: Sequence[Problem]
) -> str:
    by_id = {item.id: item for item in timed}
    rows = []
    for rank, suspect in enumerate(suspects[:_CLIPS_PLAYED], 1):
        transcript = by_id[suspect.id].transcript
        samples, rate = read_audio(transcript.audio, _PLAYBACK_RATE)
        start = max(0, round((suspect.start - _MARGIN_SECONDS) * rate))
        stretch = samples[start : round((suspect.end + _MARGIN_SECONDS) * rate)]
        scores = (f"{s:.1f}" for s in (suspect.score, suspect.fit_score, suspect.length_score))
        where = f"{suspect.start:.2f}–{suspect.end:.2f} s"
        word, player = pages.tag("mark", suspect.word), pages.audio(stretch, rate)
        rows.append([rank, suspect.id, *scores, word, where, player, transcript.recording.text])
    header = ["", "Recording", "Score", "Fit", "Lengths", "Word", "Time", "Listen", "Text"]
    return pages.page(
        f"Audit of {name}",
        pages.tag(
            "p",
            f"The {len(rows)} most suspect of {len(suspects)} recordings. A score says how far the "
            "worst stretch stands out from this corpus's usual, in standard deviations: by how "
            "badly its sound fits its phones, and by how improbable their lengths are. Listen from "
            "the top, and stop when the clips match their text.",
        ),
        pages.table(header, rows),
        *problem_section(problems),
    )


def problem_section(problems: Sequence[Problem]) -> list[pages.Html]:
    rows = [[p.where, "left out" if p.skipped else "kept", p.message] for p in problems]
    listing = pages.table(["Where", "", "What"], rows) if rows else pages.tag("p", "None.")
    return [pages.tag("h2", "Problems in the corpus"), listing]
