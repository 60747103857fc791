"""Fitting models through the work folder, so that none is fitted twice."""

import json
from collections.abc import Sequence
from dataclasses import astuple, replace

import numpy as np

from morae.acoustic.batches import Sample
from morae.acoustic.fitting import Pretrained, fit_acoustic
from morae.acoustic.recording_conditions import differences
from morae.corpus.transcripts import Transcript
from morae.duration.backend import Backend, Example, Fitted, Job
from morae.duration.registry import create_backend
from morae.frames import Frames
from morae.support.progress import silent
from morae.support.store import Arrays, fingerprint
from morae.training.aligning import Workspace
from morae.training.analysis import Speaker, analyze_all, samples_of
from morae.training.config import TrainingConfig
from morae.utterance import PhoneClass
from morae.vocoder.fitting import Clip, fit_vocoder

_VOCODER_SECONDS = 3600
_VOCODER_DEV_RECORDINGS = 20


def backends_named(names: Sequence[str], config: TrainingConfig) -> dict[str, Backend]:
    """All that have settings are built too, so that any mistake in those is found."""
    built = {
        name: create_backend(name, config.durations.get(name), f"durations.{name}")
        for name in (*names, *config.durations)
    }
    return {name: built[name] for name in names}


def data_fingerprint(examples: Sequence[Example]) -> str:
    parts: list[object] = [examples[0].context.names]
    for each in examples:
        sound = each.frames.values[::50] if each.frames else None
        parts += [each.context.values, each.context.words, each.states, sound]
    return fingerprint(*parts)


def fitted_backend(
    name: str, backend: Backend, job: Job, data: str, workspace: Workspace
) -> Fitted:
    """`data` is the fingerprint of the job's examples."""
    files = (path.read_bytes() for path in backend.files())
    key = fingerprint(name, backend.settings, data, job.seed, *files)

    def compute() -> Arrays:
        folder = workspace.store.path("checkpoints", key)
        folder.mkdir(parents=True, exist_ok=True)
        return _packed(backend.fit(replace(job, checkpoints=folder, progress=workspace.progress)))

    return _unpacked(workspace.store.remember("models", key, compute))


def fitted_acoustic(
    config: TrainingConfig, start: Pretrained | None, job: Job, data: str, workspace: Workspace
) -> Fitted:
    settings, examples = config.acoustic, [*job.train, *job.dev]
    chosen = [config.is_reference(each.id) for each in examples] if config.sound_like else []
    key = fingerprint(
        "acoustic", settings, data, job.seed, *chosen, *(astuple(start) if start else ())
    )

    def compute() -> Arrays:
        checkpoint = workspace.store.path("checkpoints", f"{key}.pt")
        samples = samples_from(examples, examples[0].context.names)
        if chosen:
            rows = differences([speech_of(each) for each in examples], chosen).tolist()
            samples = [
                replace(s, conditions=tuple(row)) for s, row in zip(samples, rows, strict=True)
            ]
        train, dev = samples[: len(job.train)], samples[len(job.train) :]
        graph, curve = fit_acoustic(
            train, dev, settings, checkpoint, start, job.device, job.seed, workspace.progress
        )
        return _packed(Fitted(graph, details={"curve": curve}))

    return _unpacked(workspace.store.remember("models", key, compute))


def fitted_vocoder(
    config: TrainingConfig,
    start: bytes | None,
    recordings: Sequence[Transcript],
    speaker: Speaker,
    job: Job,
    workspace: Workspace,
) -> Fitted:
    """It learns from those of the job's recordings that the voice is to sound like."""
    store, by_id = workspace.store, {item.recording.id: item for item in recordings}
    train = [by_id[each.id] for each in job.train if config.is_reference(each.id)]
    # No run gets through more than this, and all of it is held in memory.
    train = train[: np.searchsorted(np.cumsum([t.seconds for t in train]), _VOCODER_SECONDS) + 1]
    dev = [by_id[each.id] for each in job.dev[:_VOCODER_DEV_RECORDINGS]]
    digests = [item.digest for item in (*train, *dev)]
    key = fingerprint("vocoder", config.vocoder, start, speaker, digests, job.seed)

    def clips(items: Sequence[Transcript]) -> list[Clip]:
        return [
            (frames, samples_of(speaker, store, item.audio, item.digest).astype(np.float32))
            for item, frames in zip(
                items, analyze_all(items, speaker, store, None, silent), strict=True
            )
        ]

    def compute() -> Arrays:
        checkpoint = store.path("checkpoints", f"{key}.pt")
        graph, curve = fit_vocoder(
            clips(train),
            clips(dev),
            speaker.sample_rate,
            config.vocoder,
            checkpoint,
            start,
            job.device,
            job.seed,
            workspace.progress,
        )
        return _packed(Fitted(graph, details={"curve": curve}))

    return _unpacked(store.remember("models", key, compute))


def speech_of(example: Example) -> Frames:
    """Its frames, without the pauses."""
    assert example.frames is not None
    spoken = np.repeat(example.context.classes != PhoneClass.PAUSE, example.states.sum(axis=1))
    return Frames(example.frames.values[spoken])


def samples_from(examples: Sequence[Example], features: Sequence[str]) -> list[Sample]:
    return [
        Sample(
            e.context.select(features), e.states, e.context.classes != PhoneClass.PAUSE, e.frames
        )
        for e in examples
        if e.frames
    ]


def _packed(fitted: Fitted) -> Arrays:
    parts = {
        "graph": fitted.graph,
        "acoustic_graph": fitted.acoustic_graph or b"",
        "details": json.dumps(fitted.details).encode(),
    }
    return {name: np.frombuffer(content, np.uint8) for name, content in parts.items()}


def _unpacked(arrays: Arrays) -> Fitted:
    return Fitted(
        arrays["graph"].tobytes(),
        arrays["acoustic_graph"].tobytes() or None,
        json.loads(arrays["details"].tobytes()),
    )
