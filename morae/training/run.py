"""`train`: from a folder of recordings to a voice."""

import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from morae.acoustic.postfilter import Postfilter
from morae.corpus.layouts import read_corpus
from morae.duration.backend import Backend, Example, Fitted, Job
from morae.duration.registry import create_backend
from morae.errors import MoraeError, MoraeWarning
from morae.files import check_writable, write_whole
from morae.frames import Frames
from morae.frontend.analyzer import analyzer_for
from morae.frontend.registry import language_code
from morae.support.progress import Progress, silent
from morae.support.store import Store
from morae.support.torch_device import torch_device
from morae.training import publishing
from morae.training.aligning import Workspace, usable_transcripts
from morae.training.analysis import survey
from morae.training.config import TrainingConfig, load_config
from morae.training.fitting import data_fingerprint, fitted_acoustic, fitted_backend, speech_of
from morae.training.preparation import examples_of, learnable_features, narrowed
from morae.training.report import TrainingReport, loudness_gain, write_report
from morae.training.selection import require_references, split, trustworthy
from morae.training.starting import starting_voice
from morae.voices import folder as folders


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
    """Build the voice folder `output`, or with `add`, fit only those backends for the voice there.

    `config` is a YAML file or its contents. Finished steps are kept in `work`, by default the
    folder OUTPUT.work, so the same call resumes a run that was stopped.
    """
    lang = language_code(lang)
    settings, output = load_config(config), Path(output).resolve()
    backends = _backends(add or settings.backends, settings)
    phones, device = analyzer_for(lang).phones, torch_device(device).type
    publishing.claim(output)
    existing = _voice_to_extend(output, lang) if add else None
    recordings, problems = read_corpus(Path(corpus), encoding, lang)
    store = Store(Path(work or f"{output}.work").absolute())
    check_writable(store.folder)
    workspace = Workspace(store, executor, progress)

    transcripts = usable_transcripts(recordings, problems, lang, progress)
    require_references(settings, [item.recording.id for item in transcripts])
    seconds = sum(item.seconds for item in transcripts)
    start = None if existing else starting_voice(settings, lang, seconds)
    model = existing or (start and start.manifest)
    timed = trustworthy(transcripts, problems, lang, settings, workspace)
    sample_rate = model.sample_rate if model else settings.sample_rate
    speaker = survey(transcripts, store, sample_rate, settings.pitch_range)
    phones = model.phones if model else phones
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
    if existing:
        acoustic = Fitted((output / folders.ACOUSTIC_GRAPH).read_bytes())
        manifest = replace(existing, durations=tuple(dict.fromkeys((*existing.durations, *fitted))))
    else:
        acoustic = fitted_acoustic(settings, start.graph if start else None, job, data, workspace)
        manifest = _manifest(settings, output.name, lang, speaker.sample_rate, phones, training)
        if start:
            origin = f"Adapted from the voice '{start.manifest.name}': {start.manifest.credit}"
            manifest = replace(manifest, credit=f"{manifest.credit} {origin}".strip())

    with publishing.drafting(output) as draft:
        if not existing:
            publishing.remove_backends(draft)
            write_whole(draft / folders.ACOUSTIC_GRAPH, acoustic.graph)
            manifest = replace(manifest, gain_db=loudness_gain(manifest, acoustic.graph, dev))
        for name, result in fitted.items():
            publishing.write_backend(draft, name, result)
        write_whole(draft / folders.MANIFEST, manifest.to_yaml())
    curves = {name: f.details.get("curve") for name, f in ({"acoustic": acoustic} | fitted).items()}
    by_id = {item.id: item for item in timed}
    return write_report(output, training, [(by_id[e.id], e) for e in test], curves, problems)


def _backends(names: Sequence[str], settings: TrainingConfig) -> dict[str, Backend]:
    """All that have settings are built, so that a mistake in any is found now."""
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


def _manifest(
    settings: TrainingConfig,
    name: str,
    lang: str,
    sample_rate: int,
    phones: tuple[str, ...],
    training: Sequence[Example],
) -> folders.Manifest:
    speech = [speech_of(each).values for each in training if settings.is_reference(each.id)]
    frames = Frames(np.concatenate(speech))
    mean_envelope = tuple(round(value, 4) for value in frames.envelope.mean(axis=0).tolist())
    return folders.Manifest(
        name=settings.name or name,
        language=lang,
        sample_rate=sample_rate,
        default_duration=settings.default_backend,
        durations=settings.backends,
        pitch_hz=round(float(np.exp(np.median(frames.log_f0[frames.voicing > 0.5]))), 1),
        gain_db=0.0,
        postfilter=Postfilter(**vars(settings.postfilter), mean_envelope=mean_envelope),
        phones=phones,
        features=training[0].context.names,
        description=settings.description,
        synthetic=settings.synthetic,
        credit=settings.credit,
        licence=settings.licence,
    )
