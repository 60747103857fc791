"""`train`: from a folder of recordings to a voice."""

import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path
from typing import Any

from morae.corpus.layouts import read_corpus
from morae.duration.backend import Backend, Example, Fitted, Job
from morae.duration.registry import create_backend
from morae.errors import MoraeError, MoraeWarning
from morae.files import check_writable, write_whole
from morae.frontend.analyzer import analyzer_for
from morae.frontend.registry import language_code
from morae.support.progress import Progress, silent
from morae.support.store import Store
from morae.support.torch_device import torch_device
from morae.training import manifests, publishing
from morae.training.aligning import Workspace, usable_transcripts
from morae.training.analysis import survey
from morae.training.config import TrainingConfig, load_config
from morae.training.fitting import (
    data_fingerprint,
    fitted_acoustic,
    fitted_backend,
    fitted_vocoder,
)
from morae.training.preparation import examples_of, learnable_features, narrowed
from morae.training.report import TrainingReport, loudness_gain, write_report
from morae.training.selection import require_references, split, trustworthy
from morae.training.starting import starting_voice, with_pretrained_timing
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
    settings, output = load_config(config), Path(output).resolve()
    names = [n for n in add if n not in (_ACOUSTIC, _VOCODER)] if add else settings.backends
    _backends(names, settings)  # finds a mistake in their settings before the long work
    fits_acoustic = not add or _ACOUSTIC in add
    if _VOCODER in add and not settings.vocoder.steps:
        raise MoraeError("vocoder.steps is 0, so there is no vocoder to add; raise it")
    lang = language_code(lang)
    analyzer, device = analyzer_for(lang), torch_device(device).type
    publishing.claim(output)
    existing = _voice_to_extend(output, lang) if add else None
    recordings, problems = read_corpus(Path(corpus), encoding, lang)
    store = Store(Path(work or f"{output}.work").absolute())
    check_writable(store.folder)
    workspace = Workspace(store, executor, progress)

    transcripts = usable_transcripts(recordings, problems, lang, progress)
    require_references(settings, [item.recording.id for item in transcripts])
    seconds = sum(item.seconds for item in transcripts)
    backends = _backends(names, with_pretrained_timing(settings, lang, seconds))
    start = starting_voice(settings, lang, seconds) if fits_acoustic or _VOCODER in add else None
    model = existing or (start.manifest if start and start.lends_inputs(lang, seconds) else None)
    timed = trustworthy(transcripts, problems, lang, settings, workspace)
    sample_rate = existing.sample_rate if existing else settings.sample_rate
    speaker = survey(transcripts, store, sample_rate, settings.pitch_range, settings.denoise)
    phones = model.phones if model else analyzer.inventory(t.utterance for t in transcripts)
    examples = examples_of(timed, phones, speaker, workspace)
    training, dev, test = split(examples)
    require_references(settings, [example.id for example in training])
    features = model.features if model else learnable_features(training)
    training, dev = ([narrowed(each, features) for each in part] for part in (training, dev))
    if not model:
        _warn_of_missing_phones(training, phones)

    job = Job(training, dev, device, settings.seed)
    data = data_fingerprint([*training, *dev])
    fitted = {name: fitted_backend(name, b, job, data, workspace) for name, b in backends.items()}
    if existing and not fits_acoustic:
        acoustic, manifest = Fitted((output / folders.ACOUSTIC_GRAPH).read_bytes()), existing
    else:
        acoustic = fitted_acoustic(
            settings, start.acoustic(features) if start else None, job, data, workspace
        )
        blank = existing or manifests.blank(
            settings, output.name, lang, speaker.sample_rate, phones
        )
        manifest = manifests.measured(blank, settings, training, start)
        manifest = replace(manifest, gain_db=loudness_gain(manifest, acoustic.graph, dev))
    manifest = replace(manifest, durations=tuple(dict.fromkeys((*manifest.durations, *fitted))))
    vocoder = None
    if _VOCODER in add or (settings.vocoder.steps and not existing):
        is_alike = start and start.manifest.sample_rate == speaker.sample_rate
        borrowed = start.vocoder_graph if start and is_alike else None
        vocoder = fitted_vocoder(settings, borrowed, transcripts, speaker, job, workspace)
        manifest = replace(manifest, learned_vocoder=True)

    with publishing.drafting(output) as draft:
        if not existing:
            publishing.remove_models(draft)
        write_whole(draft / folders.ACOUSTIC_GRAPH, acoustic.graph)
        if vocoder:
            write_whole(draft / folders.VOCODER_GRAPH, vocoder.graph)
        for name, result in fitted.items():
            publishing.write_backend(draft, name, result)
        write_whole(draft / folders.MANIFEST, manifest.to_yaml())
    models = {"acoustic": acoustic, _VOCODER: vocoder, **fitted}
    curves = {name: each.details.get("curve") for name, each in models.items() if each}
    by_id = {item.id: item for item in timed}
    return write_report(output, training, [(by_id[e.id], e) for e in test], curves, problems)


def _backends(names: Sequence[str], settings: TrainingConfig) -> dict[str, Backend]:
    """The named backends. All that have settings are built, so that any mistake is found."""
    built = {
        name: create_backend(name, settings.durations.get(name), f"durations.{name}")
        for name in (*names, *settings.durations)
    }
    return {name: built[name] for name in names}


def _voice_to_extend(output: Path, lang: str) -> folders.Manifest:
    manifest = folders.read_manifest(output)
    if manifest.language != lang:
        raise MoraeError(f"{output} speaks '{manifest.language}'; give --lang {manifest.language}")
    return manifest


def _warn_of_missing_phones(training: Sequence[Example], phones: Sequence[str]) -> None:
    heard = {phone for example in training for phone in example.context.phones}
    if missing := [phone for phone in phones if phone not in heard]:
        message = f"no recording has the sounds {' '.join(missing)}, so the voice will guess them"
        warnings.warn(f"{message}; record some words that do", MoraeWarning, stacklevel=2)
