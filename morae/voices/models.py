"""A voice folder's networks, and the built-in voices that stand in for other languages."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from morae import __version__
from morae.acoustic.accents import deepen_accents
from morae.acoustic.intonation import end_sentence
from morae.acoustic.mlpg import mlpg
from morae.acoustic.model import AcousticModel
from morae.acoustic.postfilter import sharpen
from morae.acoustic.voicing import voice_vowels
from morae.duration.model import DurationModel, Prediction
from morae.duration.state_outputs import StateOutputModel, StateOutputs
from morae.errors import MoraeError
from morae.frames import Frames
from morae.frontend.features.context import context_of
from morae.frontend.registry import language_for
from morae.support.runtime import check_device
from morae.support.settings import suggestion
from morae.timing import STATES, Timing
from morae.utterance import Prosody, Utterance
from morae.vocoder.learned import LearnedVocoder
from morae.vocoder.synthesis import ENGINES, synthesize
from morae.voices import folder as folders
from morae.voices import geminates, offglides

ACOUSTICS = ("lstm", "hsmm")
_GPU_BATCH = 16
# Both models need a sentence's context, one soon after the other.
_context_of = lru_cache(maxsize=2 * _GPU_BATCH)(context_of)


@dataclass(frozen=True)
class Setup:
    """Which models to speak with: all that another process needs in order to load them."""

    voice: str | Path
    duration: str | None = None
    acoustic: str = "lstm"
    vocoder: str | None = None
    device: str = "auto"

    def __post_init__(self) -> None:
        check_device(self.device)
        for kind, name, known in (
            ("acoustic model", self.acoustic, ACOUSTICS),
            ("vocoder", self.vocoder, ENGINES),
        ):
            if name not in (*known, None):
                raise MoraeError(f"unknown {kind} '{name}'; {suggestion(str(name), known)}")


class Models:
    """Safe to share between threads: nothing changes once it is loaded."""

    def __init__(self, setup: Setup) -> None:
        self.folder = folders.find_voice(setup.voice).absolute()
        self.manifest = folders.read_manifest(self.folder)
        self.duration = setup.duration or self._default_duration(setup.acoustic)
        # A built-in voice goes by its name, since another machine keeps it elsewhere.
        is_built_in = self.folder.parent == folders.BUILT_IN
        self.setup = replace(setup, voice=self.folder.name if is_built_in else self.folder)
        if self.duration not in self.manifest.durations:
            raise MoraeError(
                f"voice '{self.manifest.name}' has no duration backend '{self.duration}'; "
                + suggestion(self.duration, self.manifest.durations)
            )
        self.vocoder = self._chosen_vocoder()
        features = self.manifest.features
        self._files = [self.folder / folders.duration_graph(self.duration), self._acoustic_file()]
        self._durations = DurationModel(self._files[0], features, setup.device)
        self._acoustic = (
            AcousticModel(self._files[1], features, setup.device)
            if setup.acoustic == "lstm"
            else StateOutputModel(self._files[1], features, setup.device)
        )
        self._state_outputs = lru_cache(maxsize=2 * _GPU_BATCH)(self._run_state_model)
        # A batch rounds differently, so a CPU, which gains little from one, takes sentences singly.
        self.batch = _GPU_BATCH if self._acoustic.on_gpu else 1
        self._learned = None
        if self.vocoder == "learned":
            self._files.append(self.folder / folders.VOCODER_GRAPH)
            self._learned = LearnedVocoder(self._files[2], self.manifest.sample_rate, setup.device)
        self._others: dict[str, Models] = {}

    def _chosen_vocoder(self) -> str:
        has_learned = self.manifest.learned_vocoder
        if self.setup.vocoder == "learned" and not has_learned:
            raise MoraeError(
                f"voice '{self.manifest.name}' has no learned vocoder; use the vocoder 'batched', "
                "or give it one with 'tts train --add vocoder'"
            )
        return self.setup.vocoder or ("learned" if has_learned else "batched")

    def _default_duration(self, acoustic: str) -> str:
        default = self.manifest.default_duration
        return (
            next(iter(_with_state_outputs(self.folder)), default) if acoustic == "hsmm" else default
        )

    def _acoustic_file(self) -> Path:
        if self.setup.acoustic == "lstm":
            return self.folder / folders.ACOUSTIC_GRAPH
        if self.duration not in (able := _with_state_outputs(self.folder)):
            remedy = f"use the backend '{able[0]}'" if able else "train the voice with 'mdn-hsmm'"
            raise MoraeError(f"acoustic 'hsmm' does not go with '{self.duration}'; {remedy}")
        return self.folder / folders.state_output_graph(self.duration)

    @cached_property
    def fingerprint(self) -> str:
        """Differs whenever the same text might sound different."""
        digest = hashlib.sha256(f"{__version__} {self.duration} {self.vocoder}".encode())
        for path in (self.folder / folders.MANIFEST, *self._files):
            digest.update(path.read_bytes())
        return digest.hexdigest()

    @cached_property
    def _prosody(self) -> Prosody:
        return language_for(self.manifest.language).prosody

    def for_language(self, lang: str) -> "Models":
        """These models, or those of the language's built-in voice, set up as nearly alike."""
        if lang == self.manifest.language:
            return self
        if lang not in self._others:
            setup = replace(self.setup, voice=folders.best_voice(lang) or lang)
            if (
                setup.duration
                not in folders.read_manifest(folders.find_voice(setup.voice)).durations
            ):
                setup = replace(setup, duration=None)
            if setup.vocoder == "learned":
                setup = replace(setup, vocoder=None)
            self._others[lang] = Models(setup)
        return self._others[lang]

    def predict(self, utterance: Utterance) -> Prediction:
        if not utterance.words:
            return Prediction(np.zeros((2, STATES)), np.ones((2, STATES)))
        prosody = self._prosody
        prediction = geminates.lengthened(utterance, self._predict, prosody.geminate_floor)
        return offglides.shortened(prediction, utterance) if prosody.offglide else prediction

    def _predict(self, utterance: Utterance) -> Prediction:
        context = _context_of(utterance, self.manifest.phones)
        is_joint = isinstance(self._acoustic, StateOutputModel) and self._acoustic.gives_lengths
        with _running(self._files[is_joint]):
            joint = self._state_outputs(utterance).prediction if is_joint else None
            prediction = joint or self._durations.predict(context)
            _check_output(
                np.stack([prediction.means, prediction.variances]), 2, len(context.phones)
            )
        return prediction

    def _run_state_model(self, utterance: Utterance) -> StateOutputs:
        """One run gives a sentence's lengths and its sound, so the result is kept for a while."""
        assert isinstance(self._acoustic, StateOutputModel)
        return self._acoustic.run(_context_of(utterance, self.manifest.phones))

    def frames(self, timings: Sequence[Timing]) -> list[Frames]:
        """The vocoder's parameters for whole sentences."""
        sentences = list(map(self._corrected, self._predicted(timings), timings))
        if not self.manifest.learned_endings:
            for frames, timing in zip(sentences, timings, strict=True):
                end_sentence(frames, timing, self.manifest.pitch_hz, self._prosody)
        return sentences

    def opening_frames(self, timing: Timing, segments: int) -> Frames:
        """Nearly the frames of a sentence's first segments, without the work for the rest.

        The last few tenths of a second are poor, since the network cannot see past them.
        """
        states = timing.states.copy()
        states[segments:] = 0
        states[-1, 0] = 1  # the rules expect a frame after every phone
        opening = Timing(timing.utterance, states)
        return self._corrected(self._predicted([opening])[0], opening, self.manifest.pitch_hz)

    def _predicted(self, timings: Sequence[Timing]) -> list[Frames]:
        manifest = self.manifest
        contexts = [_context_of(timing.utterance, manifest.phones) for timing in timings]
        states = [timing.states for timing in timings]
        with _running(self._files[1]):
            if isinstance(self._acoustic, AcousticModel):
                predicted = self._acoustic.predict(contexts, states)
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
            for frames, timing in zip(predicted, timings, strict=True):
                _check_output(frames.values, timing.states.sum())
                voice_vowels(frames, timing)
        return predicted

    def _corrected(self, frames: Frames, timing: Timing, mean_hz: float | None = None) -> Frames:
        """The predicted frames after the post-filter and the rules that act inside a sentence."""
        manifest, prosody = self.manifest, self._prosody
        if prosody.offglide:
            offglides.join(frames, timing)
        is_learned = self._learned is not None
        frames = sharpen(frames, manifest.postfilter, manifest.sample_rate, is_learned, mean_hz)
        deepen_accents(frames, timing, prosody.accent_fall)
        return frames

    def vocode(self, frames: Frames) -> np.ndarray:
        """Samples at the loudness that all voices share."""
        if self._learned:
            with _running(self._files[2]):
                samples = self._learned.synthesize(frames, self.manifest.postfilter.breath)
        else:
            samples = synthesize(frames, self.manifest.sample_rate, self.vocoder)
        return samples * np.float32(10 ** (self.manifest.gain_db / 20))


@contextmanager
def _running(graph: Path) -> Iterator[None]:
    """A graph may load and still not be the one that its voice describes."""
    try:
        yield
    except MoraeError:  # a failing GPU or a missing package is not the file's fault
        raise
    except Exception as error:  # ONNX Runtime's exceptions share no narrower base
        raise MoraeError(
            f"{graph} is damaged or from another voice; copy or train the voice again"
        ) from error


def _check_output(values: np.ndarray, *sizes: int) -> None:
    if values.shape[: len(sizes)] != sizes or not np.isfinite(values).all():
        raise ValueError("the output has the wrong shape or is not finite")


def _with_state_outputs(folder: Path) -> list[str]:
    backends = folders.read_manifest(folder).durations
    return [name for name in backends if (folder / folders.state_output_graph(name)).is_file()]


@lru_cache(maxsize=16)
def on_worker(setup: Setup, fingerprint: str) -> Models:
    """The caller's models in a worker process, loaded once and checked to be the same."""
    try:
        models = Models(setup)
    except MoraeError as error:
        raise MoraeError(
            f"on a worker, {error} (every worker needs the voice at the same path)"
        ) from error
    if models.fingerprint != fingerprint:
        raise MoraeError(
            f"a worker has another version of Morae or of the voice '{setup.voice}'; "
            "install the same on every machine"
        )
    return models
