"""Fitting models through the work folder, so that none is fitted twice."""

import json
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from morae.acoustic.fitting import Sample, fit_acoustic
from morae.acoustic.recording_conditions import differences
from morae.duration.backend import Backend, Example, Fitted, Job
from morae.frames import Frames
from morae.support.store import Arrays, fingerprint
from morae.training.aligning import Workspace
from morae.training.config import TrainingConfig
from morae.utterance import PhoneClass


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
    key = fingerprint(name, backend.settings, data, job.seed)

    def compute() -> Arrays:
        folder = workspace.store.path("checkpoints", key)
        folder.mkdir(parents=True, exist_ok=True)
        return _packed(backend.fit(replace(job, checkpoints=folder, progress=workspace.progress)))

    return _unpacked(workspace.store.remember("models", key, compute))


def fitted_acoustic(
    config: TrainingConfig, start: bytes | None, job: Job, data: str, workspace: Workspace
) -> Fitted:
    settings, examples = config.acoustic, [*job.train, *job.dev]
    chosen = [config.is_reference(each.id) for each in examples] if config.sound_like else []
    key = fingerprint("acoustic", settings, start, data, job.seed, *chosen)

    def compute() -> Arrays:
        checkpoint = workspace.store.path("checkpoints", f"{key}.pt")
        samples = _samples(examples)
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


def speech_of(example: Example) -> Frames:
    """Its frames, without the pauses."""
    assert example.frames is not None
    spoken = np.repeat(example.context.classes != PhoneClass.PAUSE, example.states.sum(axis=1))
    return Frames(example.frames.values[spoken])


def _samples(examples: Sequence[Example]) -> list[Sample]:
    return [
        Sample(e.context.values, e.states, e.context.classes != PhoneClass.PAUSE, e.frames)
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
