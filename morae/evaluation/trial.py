"""Fitting one variant, and running it on the test set."""

import inspect
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from morae import __version__
from morae.acoustic.distortion import distortion
from morae.acoustic.mlpg import mlpg
from morae.duration.backend import Backend, Example, Fitted, Job
from morae.duration.model import DurationModel, graph_inputs
from morae.duration.pacing import share
from morae.errors import MoraeError
from morae.evaluation.dataset import Dataset
from morae.evaluation.metrics import rebinned
from morae.evaluation.plan import Variant
from morae.frames import Frames
from morae.support.runtime import Graph
from morae.support.store import fingerprint
from morae.timing import FRAME_SECONDS
from morae.training.aligning import Workspace
from morae.training.fitting import data_fingerprint, fitted_backend
from morae.training.preparation import narrowed
from morae.utterance import PhoneClass


@dataclass(frozen=True)
class Trial:
    fitted: Fitted
    predicted: np.ndarray
    """Milliseconds, for all test segments end to end."""
    probabilities: np.ndarray | None
    """[segments, 45], over Wei's bins."""
    told_rate: bool
    network_runs: int
    predicting_seconds: float
    distortion: dict[str, float] | None


class _Timed(Backend):
    """Puts the time that fitting takes in the details, which are kept with the model."""

    def __init__(self, backend: Backend) -> None:
        super().__init__(backend.settings)
        self._backend = backend

    def fit(self, job: Job) -> Fitted:
        clock, processor = time.monotonic(), time.process_time()
        fitted = self._backend.fit(job)
        times = {
            "training_seconds": time.monotonic() - clock,
            "training_cpu_seconds": time.process_time() - processor,
        }
        return replace(fitted, details=fitted.details | times)


def run_trial(
    variant: Variant, data: Dataset, seed: int, device: str, workspace: Workspace
) -> Trial:
    """Raises `MoraeError` if the variant cannot learn from this data."""
    features = variant.features(data.train[0].context.names)
    if not features:
        raise MoraeError("it is left with no features; take fewer groups away")
    train, dev = (_as_needed(part, variant.backend, features) for part in (data.train, data.dev))
    if not (train and dev):
        raise MoraeError("it learns from audio, which this corpus lacks")

    def progress(task: str, done: int, total: int) -> None:
        workspace.progress(
            task if variant.name == variant.kind else f"{variant.name}: {task}", done, total
        )

    fitted = fitted_backend(
        f"{variant.kind} {_code_fingerprint(variant.backend)} {device}",
        _Timed(variant.backend),
        Job(train, dev, device, seed),
        data_fingerprint(train + dev) + str(len(train)),
        replace(workspace, progress=progress),
    )
    model = DurationModel(fitted.graph, features)
    started = time.thread_time()
    predictions = [
        model.predict(each.context, each.states.sum(axis=1) if model.needs_lengths else None)
        for each in data.test
    ]
    seconds = time.thread_time() - started
    predicted = np.concatenate([each.means.sum(axis=1, dtype=np.float64) for each in predictions])
    if not np.isfinite(predicted).all():
        raise MoraeError("its predictions are not numbers; try a lower learning rate")
    probabilities = None
    if (edges := model.bin_edges) is not None:
        distributions = [each.distribution for each in predictions if each.distribution is not None]
        probabilities = np.vstack([rebinned(each, edges) for each in distributions])
    return Trial(
        fitted,
        1000 * FRAME_SECONDS * predicted,
        probabilities,
        model.needs_lengths,
        sum(model.network_runs(each.context) for each in data.test),
        seconds,
        _distortion(fitted.acoustic_graph, model, features, data.test),
    )


def _as_needed(
    examples: Sequence[Example], backend: Backend, features: tuple[str, ...]
) -> list[Example]:
    """Frames only for a backend that wants them, so that the others' models stay valid."""
    if backend.needs_audio:
        return [narrowed(each, features) for each in examples if each.frames is not None]
    return [narrowed(replace(each, frames=None), features) for each in examples]


def _code_fingerprint(backend: Backend) -> str:
    """So that whoever is writing a backend never sees the results of its last draft."""
    source = Path(inspect.getfile(type(backend)))
    return fingerprint(__version__, source.read_bytes() if source.is_file() else None)


def _distortion(
    graph: bytes | None, model: DurationModel, features: Sequence[str], test: Sequence[Example]
) -> dict[str, float] | None:
    """At the natural phone lengths, which the backend shares among its own states."""
    heard = [(each, each.frames) for each in test if each.frames is not None]
    if graph is None or not heard:
        return None
    outputs, made, spoken = Graph(graph), [], []
    for each, _ in heard:
        lengths, prediction = each.states.sum(axis=1), model.predict(each.context)
        gaussians = outputs(graph_inputs(each.context, features))
        states = share(lengths, prediction.means, prediction.variances)
        made.append(mlpg(gaussians["means"], gaussians["variances"], states).values)
        spoken.append(np.repeat(each.context.classes != PhoneClass.PAUSE, lengths))
    natural = Frames(np.vstack([frames.values for _, frames in heard]))
    return distortion(natural, Frames(np.vstack(made)), np.concatenate(spoken))
