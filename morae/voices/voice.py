"""The `Voice`: text to speech in one call, or one stage at a time."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, overload

import numpy as np

from morae.duration.model import Prediction
from morae.errors import MoraeError
from morae.frames import Frames
from morae.frontend.lexicon import Lexicon
from morae.frontend.registry import DEFAULT_LANGUAGE, closest_language, language_code
from morae.output.captions import Source
from morae.timing import Timing
from morae.utterance import Utterance
from morae.voices.cast import Cast
from morae.voices.catalogue import language_named, voice_named
from morae.voices.folder import best_voice
from morae.voices.keywords import suggests_keywords
from morae.voices.levels import limited
from morae.voices.models import Models, Setup
from morae.voices.options import NATURAL, Options
from morae.voices.performer import Performer
from morae.voices.planning import plan
from morae.voices.rendering import frames_of
from morae.voices.speech import Speech


class Voice:
    """A speaker and one choice of its models. Make one with `load`; threads may share it.

    The stages are `analyze`, `predict`, `time`, `frames` and `vocode`.

    Attributes:
        folder: Where the voice's files are.
        manifest: What its `voice.yaml` says.
        lang: The code of its language.
        sample_rate: The rate of its speech, in hertz.
        duration: The name of the duration backend that it was loaded with.
    """

    def __init__(self, models: Models | Cast, lexicon: Lexicon | None = None) -> None:
        cast = models if isinstance(models, Cast) else Cast(models)
        self._models = cast.main
        self._performer = Performer(cast, lexicon)
        self.folder = cast.main.folder
        self.manifest = cast.main.manifest
        self.lang = self.manifest.language
        self.sample_rate = self.manifest.sample_rate
        self.duration = cast.main.duration

    @classmethod
    @suggests_keywords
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
        cast: Mapping[str, str | Path] | None = None,
    ) -> "Voice":
        """Load a voice.

        Args:
            voice: A built-in voice's name or a voice's folder. Without it, the best built-in
                voice of `lang` is loaded.
            lang: The language that the voice must speak, as a code or a tag such as `en-US`. It
                is English if neither this nor `voice` is given.
            duration: The duration backend, by default the one that the voice names.
            acoustic: `lstm` for the frame-level network, or `hsmm` for the state outputs of the
                MDN-HSMM.
            vocoder: `learned`, `batched` or `pyworld`. By default it is the voice's learned
                stage if it has one, and otherwise `batched`.
            device: `auto`, `cpu` or `cuda`.
            lexicon: Your own readings, as a file or a `Lexicon`.
            cast: The other voices that SSML's `<voice name="…">` may choose: a built-in name or a
                folder for each name. By default they are the built-in voices.
        """
        voice = _best_voice(lang or DEFAULT_LANGUAGE) if voice is None else voice_named(voice)
        models = Models(Setup(voice, duration, acoustic, vocoder, device))
        spoken = models.manifest.language
        if lang and not closest_language(lang, [spoken]):
            raise MoraeError(
                f"the voice '{voice}' speaks {spoken}, not {lang}; give only a voice or a language"
            )
        if isinstance(lexicon, str | Path):
            lexicon = Lexicon.load(lexicon, spoken)
        return cls(Cast(models, cast), lexicon)

    def speak(self, text: str, options: Options = NATURAL, **changes: Any) -> Speech:
        """Speak a whole text.

        Args:
            text: What to say: plain text, Markdown, HTML or SSML.
            options: How to read and say it.
            **changes: Fields of `Options`, which replace those in `options`.
        """
        return Speech.join(self.stream(text, options, **changes))

    def stream(
        self,
        text: str | Iterable[str],
        options: Options = NATURAL,
        *,
        executor: Executor | None = None,
        quick_start: bool = False,
        **changes: Any,
    ) -> Iterator[Speech]:
        """Give the samples of `speak` a sentence at a time.

        Args:
            text: A string, or pieces of one that may still be arriving and may end anywhere. An
                empty piece says that the writer has paused, so a line that has ended is spoken.
            options: How to read and say it.
            executor: Workers that make the sound, as from `executor_for`.
            quick_start: Whether a first sentence of over 1.5 seconds comes as two chunks, so that
                its first words can be played sooner. All times stay as they are, but the samples
                of about the first half second differ a little from those of `speak`.
            **changes: Fields of `Options`, which replace those in `options`.
        """
        options = replace(options, **changes)
        timings, source = self._performer.plan(text, options)
        return self._performer.perform(timings, options, source, executor, quick_start)

    def dub(
        self,
        subtitles: str | Path,
        options: Options = NATURAL,
        *,
        encoding: str | None = None,
        executor: Executor | None = None,
        **changes: Any,
    ) -> Iterator[Speech]:
        """Stream one track for a subtitle file, warning of cues that cannot keep to their times.

        Args:
            subtitles: The file.
            options: How to say it. `fit` and `ssml` cannot be used.
            encoding: The file's encoding, if it cannot be told from the content.
            executor: Workers that make the sound, as from `executor_for`.
            **changes: Fields of `Options`, which replace those in `options`.
        """
        from morae.voices.dubbing import dub
        from morae.voices.subtitles import read_subtitles

        options = replace(options, **changes)
        if options.fit is not None or options.text_format == "ssml":
            raise MoraeError("subtitles carry their own times and markup; leave out fit and ssml")
        cues, shown = read_subtitles(Path(subtitles), encoding, self.lang)
        timings = dub(
            cues, shown, partial(self.analyze, input_format="text"), self.predict, options
        )
        return self._performer.perform(timings, options, Source(shown), executor)

    def analyze(self, text: str, ssml: bool = False, **changes: Any) -> list[Utterance]:
        """Give the sentences of a text, each with its words and phones.

        Args:
            text: Plain text, Markdown, HTML or SSML.
            ssml: Whether the text must be read as SSML.
            **changes: `input_format` and `read_code`, as in `Options`.
        """
        return list(self._performer.read(text, Options(ssml=ssml, **changes)))

    def predict(self, utterance: Utterance) -> Prediction:
        """Give the backend's mean and variance for the length of each state of each phone.

        Args:
            utterance: A sentence from `analyze`.
        """
        return self._performer.predict(utterance)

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
        """Decide how long each phone takes, in one `Timing` for each sentence.

        Args:
            text: A text, or its sentences from `analyze`. One sentence alone gives one `Timing`
                and not a list.
            options: How to say it. `rate`, `fit` and `pacing` change the lengths.
            **changes: Fields of `Options`, which replace those in `options`.
        """
        options = replace(options, **changes)
        if isinstance(text, Utterance):
            return next(plan([text], self.predict, options))
        utterances = self._performer.read(text, options) if isinstance(text, str) else text
        return list(plan(utterances, self.predict, options))

    def read_timing(self, text: str, labels: str | Path) -> list[Timing]:
        """Take the timing of a text from a file.

        Args:
            text: What the labels are of.
            labels: A TextGrid or an HTS label file.
        """
        from morae.voices.imported_timings import timings_from

        return timings_from(Path(labels), self.analyze(text), self.predict)

    @suggests_keywords
    def frames(self, timing: Timing, *, pitch: float = 0.0) -> Frames:
        """Give the vocoder's parameters for every 5 ms of a sentence.

        Args:
            timing: The sentence, from `time` or `read_timing`.
            pitch: A shift in semitones.
        """
        return frames_of(self._performer.cast, timing, Options(pitch=pitch).pitch)

    def vocode(self, frames: Frames) -> np.ndarray:
        """Give samples at `sample_rate`, as float32 within ±1.

        Args:
            frames: Those of a sentence that this voice speaks itself, in its own language.
        """
        samples = self._models.vocode(frames)
        return limited(samples, len(samples) // max(len(frames), 1))

    @suggests_keywords
    def synthesize(
        self, timing: Timing | Iterable[Timing], *, pitch: float = 0.0, volume: float = 0.0
    ) -> Speech:
        """Speak sentences exactly as long as their timings say.

        Args:
            timing: One timing or several, from `time` or `read_timing`, edited or not.
            pitch: A shift in semitones.
            volume: A change in decibels.
        """
        timings = [timing] if isinstance(timing, Timing) else timing
        options = Options(pitch=pitch, volume=volume)
        return Speech.join(self._performer.perform(timings, options, Source()))

    def __repr__(self) -> str:
        return f"<Voice '{self.manifest.name}': {self.lang}, {self.duration}>"


def performer_of(voice: Voice) -> Performer:
    """For the parts of Morae that work between a voice's stages."""
    return voice._performer


def _best_voice(lang: str) -> str:
    if (voice := best_voice(code := language_code(language_named(lang)))) is None:
        raise MoraeError(f"no built-in voice speaks '{code}'; train one and give it as the voice")
    return voice
