"""The `Voice`: text to speech in one call, or one stage at a time."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, overload

import numpy as np

from morae.duration.model import Prediction
from morae.errors import MoraeError
from morae.frames import Frames
from morae.frontend.analyzer import analyzer_for
from morae.frontend.documents.reading import read_utterances
from morae.frontend.lexicon import Lexicon
from morae.output.captions import Source, captions_of
from morae.output.timeline import timeline_of
from morae.support.parallel import ordered_map
from morae.timing import Timing
from morae.utterance import Utterance
from morae.voices.folder import best_voice
from morae.voices.levels import limited
from morae.voices.models import Models, Setup, on_worker
from morae.voices.options import NATURAL, Options
from morae.voices.planning import plan
from morae.voices.rendering import Sound, frames_of, render
from morae.voices.speech import Speech

_BATCHES_AHEAD = 64


class Voice:
    """A speaker and one choice of its models. Make one with `load`; threads may share it.

    The stages are `analyze`, `predict`, `time`, `frames` and `vocode`.
    """

    def __init__(self, models: Models, lexicon: Lexicon | None = None) -> None:
        self._models = models
        self._lexicon = lexicon
        self.folder = models.folder
        self.manifest = models.manifest
        self.lang = models.manifest.language
        self.sample_rate = models.manifest.sample_rate
        self.duration = models.duration

    @classmethod
    def load(
        cls,
        voice: str | Path | None = None,
        *,
        lang: str | None = None,
        duration: str | None = None,
        acoustic: str = "lstm",
        vocoder: str | None = None,
        device: str = "auto",
        lexicon: str | Path | Lexicon | None = None,
    ) -> "Voice":
        """Load a voice.

        Args:
            voice: A built-in voice's name or a voice's folder. Without it, the best built-in
                voice of `lang` is loaded.
            lang: The language that the voice must speak. It is English if neither this nor
                `voice` is given.
            duration: The duration backend, by default the one that the voice names.
            acoustic: `lstm` for the frame-level network, or `hsmm` for the state outputs of the
                MDN-HSMM.
            vocoder: `learned`, `batched` or `pyworld`. By default it is the voice's learned
                stage if it has one, and otherwise `batched`.
            device: `auto`, `cpu` or `cuda`.
            lexicon: Your own readings, as a file or a `Lexicon`.
        """
        if voice is None and (voice := best_voice(lang or "en")) is None:
            analyzer_for(lang)
            raise MoraeError(
                f"no built-in voice speaks '{lang}'; train one and give it as the voice"
            )
        models = Models(Setup(voice, duration, acoustic, vocoder or "batched", device))
        if lang not in (None, spoken := models.manifest.language):
            raise MoraeError(
                f"the voice '{voice}' speaks {spoken}, not {lang}; give only a voice or a language"
            )
        if isinstance(lexicon, str | Path):
            lexicon = Lexicon.load(lexicon, models.manifest.language)
        return cls(models, lexicon)

    def speak(self, text: str, options: Options = NATURAL, **changes: Any) -> Speech:
        """Speak the whole text. The keywords are the fields of `Options`."""
        return Speech.join(self.stream(text, options, **changes))

    def stream(
        self,
        text: str | Iterable[str],
        options: Options = NATURAL,
        *,
        executor: Executor | None = None,
        **changes: Any,
    ) -> Iterator[Speech]:
        """The samples of `speak`, a sentence at a time. The text may still be arriving."""
        options = replace(options, **changes)
        if isinstance(text, bytes) or not isinstance(text, Iterable):
            raise MoraeError(f"the text is {type(text).__name__}; give a string, or strings")
        if not isinstance(text, str) and (options.ssml or options.fit is not None):
            text = "".join(text)
        source = Source(text if isinstance(text, str) else "", options.ssml)
        utterances = self._read(
            text if isinstance(text, str) else source.following(text), options.ssml
        )
        return self._perform(
            plan(utterances, self.predict, options, source), options, source, executor
        )

    def dub(
        self,
        subtitles: str | Path,
        options: Options = NATURAL,
        *,
        encoding: str | None = None,
        executor: Executor | None = None,
        **changes: Any,
    ) -> Iterator[Speech]:
        """Stream one track for an SRT or WebVTT file, warning of cues that cannot keep to it."""
        from morae.voices.dubbing import dub
        from morae.voices.subtitles import read_subtitles

        options = replace(options, **changes)
        if options.fit is not None or options.ssml:
            raise MoraeError("subtitles carry their own times and markup; leave out fit and ssml")
        cues, shown = read_subtitles(Path(subtitles), encoding, self.lang)
        timings = dub(cues, shown, self.analyze, self.predict, options)
        return self._perform(timings, options, Source(shown), executor)

    def analyze(self, text: str, ssml: bool = False) -> list[Utterance]:
        """The sentences, each with its words and phones."""
        return list(self._read(text, ssml))

    def predict(self, utterance: Utterance) -> Prediction:
        """The backend's mean and variance for each state's length."""
        return self._models.for_language(utterance.lang).predict(utterance)

    @overload
    def time(self, text: Utterance, options: Options = ..., **changes: Any) -> Timing: ...
    @overload
    def time(
        self, text: str | Sequence[Utterance], options: Options = ..., **changes: Any
    ) -> list[Timing]: ...
    def time(
        self,
        text: str | Utterance | Sequence[Utterance],
        options: Options = NATURAL,
        **changes: Any,
    ) -> Timing | list[Timing]:
        """How long each phone takes at a `rate` or under a `fit`: one `Timing` for a sentence."""
        options = replace(options, **changes)
        if isinstance(text, Utterance):
            return next(plan([text], self.predict, options))
        utterances = self._read(text, options.ssml) if isinstance(text, str) else text
        return list(plan(utterances, self.predict, options))

    def read_timing(self, text: str, labels: str | Path) -> list[Timing]:
        """The timing of `text` as a TextGrid or an HTS label file gives it."""
        from morae.voices.imported_timings import timings_from

        return timings_from(Path(labels), self.analyze(text), self.predict)

    def frames(self, timing: Timing, *, pitch: float = 0.0) -> Frames:
        """The vocoder's parameters for every 5 ms of a timing."""
        return frames_of(self._models, timing, Options(pitch=pitch).pitch)

    def vocode(self, frames: Frames) -> np.ndarray:
        """Samples for frames in this voice's own language."""
        samples = self._models.vocode(frames)
        return limited(samples, len(samples) // max(len(frames), 1))

    def synthesize(
        self, timing: Timing | Iterable[Timing], *, pitch: float = 0.0, volume: float = 0.0
    ) -> Speech:
        """Speak one timing or several, exactly as long as they say."""
        timings = [timing] if isinstance(timing, Timing) else timing
        return Speech.join(self._perform(timings, Options(pitch=pitch, volume=volume), Source()))

    def _read(self, text: str | Iterable[str], ssml: bool) -> Iterator[Utterance]:
        return read_utterances(
            text, lang=self.lang, ssml=ssml, lexicon=self._lexicon, pitch_hz=self.manifest.pitch_hz
        )

    def _perform(
        self,
        timings: Iterable[Timing],
        options: Options,
        source: Source,
        executor: Executor | None = None,
    ) -> Iterator[Speech]:
        models, frame = self._models, 0
        batches, to_render = itertools.tee(
            _batches(timings, 1 if source.arriving else models.batch)
        )
        sounds: Iterator[list[Sound]]
        if executor is None:
            sounds = (render(models, batch, options.pitch, options.volume) for batch in to_render)
        else:
            work = partial(_render_on_worker, models.setup, models.fingerprint, options)
            sounds = ordered_map(work, to_render, executor, _BATCHES_AHEAD)
        flat = itertools.chain.from_iterable
        for sound, timing in zip(flat(sounds), flat(batches), strict=True):
            timeline = timeline_of(timing, frame)
            timeline = replace(timeline, captions=captions_of(timeline.words, source))
            frame += len(sound.pitch)
            yield Speech(sound.samples, self.sample_rate, sound.pitch, timeline)

    def __repr__(self) -> str:
        return f"<Voice '{self.manifest.name}': {self.lang}, {self.duration}>"


def _batches(timings: Iterable[Timing], most: int) -> Iterator[list[Timing]]:
    """The first sentence goes alone, so that its sound does not wait for others."""
    timings, size = iter(timings), 1
    while batch := list(itertools.islice(timings, size)):
        yield batch
        size = most


def _render_on_worker(
    setup: Setup, fingerprint: str, options: Options, timings: list[Timing]
) -> list[Sound]:
    return render(on_worker(setup, fingerprint), timings, options.pitch, options.volume)
