"""`train`: from a folder of recordings to a voice."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path
from typing import Any

from morae.corpus.layouts import read_corpus
from morae.duration.backend import Job
from morae.errors import MoraeError
from morae.files import check_outputs, check_writable
from morae.frames import NARROW_RATE
from morae.frontend.registry import language_code
from morae.support.progress import Progress, silent
from morae.support.store import Store
from morae.support.torch_device import torch_device
from morae.training import manifests, publishing
from morae.training.aligning import Workspace, usable_transcripts
from morae.training.analysis import survey
from morae.training.config import load_configs
from morae.training.fitting import (
    backends_named,
    data_fingerprint,
    fitted_acoustic,
    fitted_backend,
    fitted_vocoder,
)
from morae.training.preparation import prepare
from morae.training.report import TrainingReport, loudness_gain, write_report
from morae.training.selection import require_references, trustworthy
from morae.training.starting import starting_voice, voice_to_extend, with_pretrained_timing
from morae.voices import folder as folders

_ACOUSTIC, _VOCODER = "acoustic", "vocoder"


def train(
    corpus: str | Path,
    lang: str,
    output: str | Path,
    config: str | Path | Mapping[str, Any] | None = None,
    *,
    add: Sequence[str] = (),
    encoding: str | None = None,
    device: str = "auto",
    work: str | Path | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> TrainingReport:
    """Build a voice from recordings, and write a report beside it.

    Args:
        corpus: The folder of recordings and transcripts.
        lang: The code of their language.
        output: The voice's folder. One that exists is replaced only once the new one is whole.
        config: The settings, as a YAML file or as its contents.
        add: Backends to fit for the finished voice in `output`, leaving the rest as it is. The name
            `vocoder` gives it a learned vocoder, and `acoustic` a new acoustic model.
        encoding: The transcripts' encoding, if it is not to be detected.
        device: Where PyTorch trains: `auto`, `cpu` or `cuda`.
        work: The folder for finished steps, by default OUTPUT.work. With it, the same call resumes
            a run that was stopped.
        executor: Workers to share the aligning and the analysis, from `executor_for`.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    (settings, narrow), output = load_configs(config), Path(output).resolve()
    names = [n for n in add if n not in (_ACOUSTIC, _VOCODER)] if add else settings.backends
    backends_named(names, settings)  # finds a mistake in their settings before the long work
    fits_acoustic = not add or _ACOUSTIC in add
    fits_vocoder = _VOCODER in add if add else settings.vocoder.steps > 0
    if fits_vocoder and not settings.vocoder.steps:
        raise MoraeError("vocoder.steps is 0, so there is no vocoder to add; raise it")
    lang, device = language_code(lang), torch_device(device).type
    check_outputs([output, Path(f"{output}.html")], [Path(corpus)])
    publishing.claim(output)
    existing = voice_to_extend(output, lang) if add else None
    recordings, problems = read_corpus(Path(corpus), encoding, lang)
    workspace = Workspace(Store(Path(work or f"{output}.work").absolute()), executor, progress)
    check_writable(workspace.store.folder)

    transcripts = usable_transcripts(recordings, problems, lang, progress)
    require_references(settings, [item.recording.id for item in transcripts])
    seconds = sum(item.seconds for item in transcripts)
    backends = backends_named(names, with_pretrained_timing(settings, lang, seconds))
    rate = existing.sample_rate if existing else settings.sample_rate
    speaker = survey(transcripts, workspace.store, rate, settings.pitch_range, settings.denoise)
    settings, start = narrow if speaker.sample_rate == NARROW_RATE else settings, None
    if fits_acoustic or fits_vocoder:
        start = starting_voice(settings, lang, seconds, speaker.usual_pitch)
    timed = trustworthy(transcripts, problems, lang, settings, workspace)
    model = existing or (start.manifest if start and start.lends_inputs(lang, seconds) else None)
    phones, training, dev, test = prepare(timed, lang, model, speaker, workspace)
    require_references(settings, [example.id for example in training])

    job, data = Job(training, dev, device, settings.seed), data_fingerprint([*training, *dev])
    fitted = {name: fitted_backend(name, b, job, data, workspace) for name, b in backends.items()}
    graphs = publishing.backend_graphs(fitted)
    manifest = existing or manifests.blank(settings, output.name, lang, speaker.sample_rate, phones)
    manifest = replace(manifest, durations=tuple(dict.fromkeys((*manifest.durations, *fitted))))
    if fits_acoustic:
        pretrained = start.acoustic(training[0].context.names) if start else None
        fitted[_ACOUSTIC] = fitted_acoustic(settings, pretrained, job, data, workspace)
        graphs[folders.ACOUSTIC_GRAPH] = graph = fitted[_ACOUSTIC].graph
        manifest = manifests.measured(manifest, settings, training, start)
        manifest = replace(manifest, gain_db=loudness_gain(manifest, graph, dev))
    if fits_vocoder:
        borrowed = start.vocoder(speaker.sample_rate) if start else None
        fitted[_VOCODER] = fitted_vocoder(settings, borrowed, transcripts, speaker, job, workspace)
        graphs[folders.VOCODER_GRAPH] = fitted[_VOCODER].graph
        manifest = replace(manifest, learned_vocoder=True)

    publishing.write_voice(output, manifest, graphs, adds=bool(existing))
    curves = {name: each.details.get("curve") for name, each in fitted.items()}
    by_id = {item.id: item for item in timed}
    return write_report(output, training, [(by_id[e.id], e) for e in test], curves, problems)
