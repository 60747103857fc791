"""Loading the graphs of a voice's folder, and running them."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from morae import __version__
from morae.acoustic.mlpg import mlpg
from morae.acoustic.model import AcousticModel
from morae.context import Context
from morae.duration.backend_file import description_of, with_states_of
from morae.duration.model import DurationModel, Prediction
from morae.duration.state_outputs import StateOutputModel, StateOutputs
from morae.errors import MoraeError
from morae.frames import Frames
from morae.frontend.features.context import context_of
from morae.timing import Timing
from morae.utterance import Utterance
from morae.vocoder.learned import LearnedVocoder
from morae.vocoder.synthesis import synthesize
from morae.voices import folder as folders
from morae.voices.batches import BATCH
from morae.voices.engines import Setup
from morae.voices.graphs import find_graph, read_graph


class Networks:
    """Safe to share between threads: nothing changes once it is loaded."""

    def __init__(self, setup: Setup) -> None:
        self.folder = folder = folders.find_voice(setup.voice).absolute()
        self.manifest = manifest = folders.read_manifest(folder)
        self.duration = setup.backend_of(folder, manifest)
        self.vocoder = setup.vocoder_of(manifest)
        features, device = manifest.features, setup.device

        self._files: dict[str, str] = {}

        def graph(role: str, name: str) -> Path | bytes:
            self._files[role] = name
            return find_graph(folder, manifest, name)

        durations = graph("duration", folders.duration_graph(self.duration))
        self._durations = DurationModel(durations, features, device)
        self._acoustic: AcousticModel | StateOutputModel
        if setup.acoustic == "lstm":
            acoustic = graph("acoustic", folders.ACOUSTIC_GRAPH)
            self._acoustic = AcousticModel(acoustic, features, device, quantise=True)
        else:
            acoustic = graph("acoustic", folders.state_output_graph(self.duration))
            self._acoustic = StateOutputModel(acoustic, features, device)
        self._learned = None
        if self.vocoder == "learned":
            vocoder = graph("vocoder", folders.VOCODER_GRAPH)
            self._learned = LearnedVocoder(vocoder, manifest.sample_rate, device, quantise=True)

        self._guest = None
        if path := setup.backend_file:
            description = description_of(path)
            if description.language != manifest.language:
                raise MoraeError(
                    f"{path} times {description.language}, and the voice '{manifest.name}' speaks "
                    f"{manifest.language}; give a voice of the backend's language"
                )
            model = DurationModel(path, description.features, device)
            self._guest = path, model, description.phones

        self._state_outputs = lru_cache(maxsize=3 * BATCH)(self._run_state_model)
        # A batch rounds differently, so a CPU, which gains little from one, takes sentences singly.
        self.batch = BATCH if self._acoustic.on_gpu else 1

    @cached_property
    def fingerprint(self) -> str:
        """Differs whenever the same text might sound different."""
        digest = hashlib.sha256(f"{__version__} {self.duration} {self.vocoder}".encode())
        digest.update((self.folder / folders.MANIFEST).read_bytes())
        for name in self._files.values():
            digest.update(read_graph(self.folder, self.manifest, name))
        if self._guest:
            digest.update(self._guest[0].read_bytes())
        return digest.hexdigest()

    def context(self, utterance: Utterance) -> Context:
        """The features that the voice reads. They are kept a while, as each model needs them."""
        return _context_of(utterance, self.manifest.phones, self.manifest.features)

    def predict(self, utterance: Utterance) -> Prediction:
        """The lengths of the voice's own backend at its tempo, or those of a backend's file."""
        context = self.context(utterance)
        is_joint = isinstance(self._acoustic, StateOutputModel) and self._acoustic.gives_lengths
        with _running(self.folder, self._files["acoustic" if is_joint else "duration"]):
            joint = self._state_outputs(utterance).prediction if is_joint else None
            prediction = joint or self._durations.predict(context)
            _check_prediction(prediction, context)
        if self._guest:
            path, model, phones = self._guest
            with _running(path):
                _check_prediction(lengths := model.predict(context_of(utterance, phones)), context)
            return with_states_of(prediction, lengths)
        if (tempo := self.manifest.tempo) != 1:
            return Prediction(prediction.means / tempo, prediction.variances / tempo**2)
        return prediction

    def frames(self, timings: Sequence[Timing]) -> list[Frames]:
        """The acoustic model's frames."""
        contexts = [self.context(timing.utterance) for timing in timings]
        states = [timing.states for timing in timings]
        with _running(self.folder, self._files["acoustic"]):
            if isinstance(self._acoustic, AcousticModel):
                predicted = self._acoustic.predict(contexts, states, self.batch)
            else:
                outputs = [
                    self._state_outputs(timing.utterance)
                    if self._acoustic.gives_lengths
                    else self._acoustic.run(context, timing.states)
                    for timing, context in zip(timings, contexts, strict=True)
                ]
                predicted = [
                    mlpg(*output.gaussians(each))
                    for output, each in zip(outputs, states, strict=True)
                ]
            for frames, each in zip(predicted, states, strict=True):
                _check_output(frames.values, each.sum())
        return predicted

    def vocode(self, frames: Frames) -> np.ndarray:
        """The vocoder's samples."""
        if not self._learned:
            return synthesize(frames, self.manifest.sample_rate, self.vocoder)
        with _running(self.folder, self._files["vocoder"]):
            return self._learned.synthesize(frames, self.manifest.postfilter.breath)

    def _run_state_model(self, utterance: Utterance) -> StateOutputs:
        """One run gives a sentence's lengths and its sound, so the result is kept for a while."""
        assert isinstance(self._acoustic, StateOutputModel)
        return self._acoustic.run(self.context(utterance))


@lru_cache(maxsize=3 * BATCH)
def _context_of(utterance: Utterance, phones: tuple[str, ...], names: tuple[str, ...]) -> Context:
    context = context_of(utterance, phones)
    return replace(context, names=names, values=context.select(names))


@contextmanager
def _running(*graph: Path | str) -> Iterator[None]:
    """A graph may load and still not be the one that its voice describes."""
    try:
        yield
    except MoraeError:  # a failing GPU or a missing package is not the file's fault
        raise
    except Exception as error:  # ONNX Runtime's exceptions share no narrower base
        raise MoraeError(
            f"{Path(*graph)} is damaged or from another voice; copy or train the voice again"
        ) from error


def _check_prediction(prediction: Prediction, context: Context) -> None:
    _check_output(np.array([prediction.means, prediction.variances]), 2, len(context.phones))


def _check_output(values: np.ndarray, *sizes: int) -> None:
    if values.shape[: len(sizes)] != sizes or not np.isfinite(values).all():
        raise ValueError("the output has the wrong shape or is not finite")
