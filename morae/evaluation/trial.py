"""Fitting one variant, and running it on the test set."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from morae.context import Context
from morae.duration.backend import Backend, Example, Fitted, Job
from morae.duration.model import DurationModel
from morae.duration.state_outputs import StateOutputModel
from morae.errors import MoraeError
from morae.evaluation.code_fingerprint import code_fingerprint
from morae.evaluation.dataset import Dataset
from morae.evaluation.metrics import rebinned
from morae.evaluation.plan import Variant
from morae.evaluation.sound import SoundScores, score_sound
from morae.timing import FRAME_SECONDS
from morae.training.aligning import Workspace
from morae.training.fitting import data_fingerprint, fitted_backend
from morae.training.preparation import narrowed
from morae.utterance import PhoneClass


@dataclass(frozen=True)
class Trial:
    """One training run of a variant, and what it predicts for the test set."""

    fitted: Fitted
    predicted: np.ndarray
    """Milliseconds, for all test segments end to end."""
    from_text: np.ndarray
    """The same with the pauses of the text. It is NaN for pauses, and where there is no text."""
    probabilities: np.ndarray | None
    """The probability of each of Wei's bins, as [segments, 45], if the backend has them."""
    told_rate: bool
    network_runs: int
    predicting_seconds: float
    sound: SoundScores | None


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


def fit_variant(
    variant: Variant,
    train: Sequence[Example],
    dev: Sequence[Example],
    seed: int,
    device: str,
    workspace: Workspace,
) -> tuple[Fitted, tuple[str, ...]]:
    """The fitted backend, and the names of the features that it reads."""
    features = variant.features(train[0].context.names)
    if not features:
        raise MoraeError("it is left with no features; take fewer groups away")
    train, dev = (_as_needed(part, variant.backend, features) for part in (train, dev))
    if not (train and dev):
        raise MoraeError("it learns from audio, which this corpus lacks")

    def progress(task: str, done: int, total: int) -> None:
        workspace.progress(
            task if variant.name == variant.kind else f"{variant.name}: {task}", done, total
        )

    fitted = fitted_backend(
        f"{variant.kind} {code_fingerprint(variant.backend)} {device}",
        _Timed(variant.backend),
        Job(train, dev, device, seed),
        data_fingerprint([*train, *dev]) + str(len(train)),
        replace(workspace, progress=progress),
    )
    return fitted, features


def run_trial(
    variant: Variant, data: Dataset, seed: int, device: str, workspace: Workspace
) -> Trial:
    """Fit the variant with one seed and test it. Raises `MoraeError` if it cannot be fitted."""
    fitted, features = fit_variant(variant, data.train, data.dev, seed, device, workspace)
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
    if fitted.acoustic_graph:
        outputs = StateOutputModel(fitted.acoustic_graph, features)
        sound, runs = score_sound(outputs, model, data.test)
    else:
        sound, runs = None, sum(model.network_runs(each.context) for each in data.test)
    from_text = [_from_text(model, each, data.from_text.get(each.id)) for each in data.test]
    return Trial(
        fitted,
        1000 * FRAME_SECONDS * predicted,
        1000 * FRAME_SECONDS * np.concatenate(from_text),
        probabilities,
        model.needs_lengths,
        runs,
        seconds,
        sound,
    )


def _from_text(model: DurationModel, example: Example, context: Context | None) -> np.ndarray:
    """The frames of the example's phones when it has the pauses of `context`."""
    frames = np.full(len(example.states), np.nan)
    if context is not None:
        recorded, own = (each.classes != PhoneClass.PAUSE for each in (example.context, context))
        told = np.zeros(len(own))
        told[own] = example.states.sum(axis=1)[recorded] * model.needs_lengths
        frames[recorded] = model.predict(context, told).means.sum(axis=1)[own]
    return frames


def _as_needed(
    examples: Sequence[Example], backend: Backend, features: tuple[str, ...]
) -> list[Example]:
    """Frames only for a backend that wants them, so that the others' models stay valid."""
    if backend.needs_audio:
        return [narrowed(each, features) for each in examples if each.frames is not None]
    return [narrowed(replace(each, frames=None), features) for each in examples]
