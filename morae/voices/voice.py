"""The `Voice`, and the one way from text to samples, which `Voice.stream` follows:

    text ─ read ─▶ Utterance ─ plan ─▶ Timing ─ render ─▶ Speech

`read` is the front end. `plan` runs the duration model and paces its lengths. `render` runs the
acoustic model and the vocoder. Each takes one sentence at a time, or a few of a whole text.
"""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path
from typing import Any, overload

import numpy as np

from morae.duration.model import Prediction
from morae.errors import MoraeError
from morae.frames import Frames
from morae.frontend.dialogue import DIALOGUE
from morae.frontend.documents.formats import joined
from morae.frontend.documents.settings import ReaderSettings, Speaker
from morae.frontend.lexicon import Lexicon
from morae.frontend.pipeline import read_utterances
from morae.frontend.registry import closest_language
from morae.output.captions import Source
from morae.output.levels import limited
from morae.output.timeline import Timeline, split
from morae.timing import FRAME_SECONDS, Timing
from morae.utterance import Utterance
from morae.voices import planning
from morae.voices.batches import BATCH, batches
from morae.voices.cast import Cast
from morae.voices.choice import choose_voice
from morae.voices.chunking import chunks_of, parts_of
from morae.voices.engines import Setup
from morae.voices.keywords import suggests_keywords
from morae.voices.opening import LOOK_AHEAD, cut_in, seamed
from morae.voices.options import NATURAL, Options
from morae.voices.rendering import Renderer, Sound
from morae.voices.script import Script, captioned_timeline, checking_words
from morae.voices.speech import Speech

_WORD_SECONDS = 0.3


class Voice:
    """A speaker and one choice of its models. Make one with `load`; threads may share it.

    Its stages are `analyze`, `predict`, `time`, `frames` and `vocode`. A voice can be pickled for
    a worker, which loads it from the same files.

    Attributes:
        folder: Where the voice's files are.
        manifest: What its `voice.yaml` says.
        lang: The code of its language.
        sample_rate: The rate of its speech, in hertz.
        duration: The name of the duration backend that it was loaded with.
        lexicon: The readings that it was loaded with, if any.
        cast: The `cast` that it was loaded with: a built-in name or a folder for each name.
        inputs: The user's files that it was loaded with, which no output may replace.
    """

    def __init__(
        self, cast: Cast, lexicon: Lexicon | None = None, lang_given: bool = False
    ) -> None:
        self._cast, self._lang_given = cast, lang_given
        guest = cast.setup.backend_file
        self.lexicon = lexicon
        self.inputs = tuple(filter(None, (lexicon.path if lexicon else None, guest)))
        self.cast = dict(cast.members or ())
        self.folder = cast.main.networks.folder
        self.manifest = cast.main.manifest
        self.lang = self.manifest.language
        self.sample_rate = self.manifest.sample_rate
        self.duration = guest.stem if guest else cast.main.networks.duration

    @classmethod
    @suggests_keywords
    def load(
        cls,
        voice: str | Path | None = None,
        *,
        lang: str | None = None,
        duration: str | Path | None = None,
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
            duration: One of the voice's duration backends, or a file from `fit`. By default it
                is the one that the voice names.
            acoustic: `lstm` for the frame-level network, or `hsmm` for the state outputs of the
                MDN-HSMM.
            vocoder: `learned`, `batched` or `pyworld`. By default it is the voice's learned
                stage if it has one, and otherwise `batched`.
            device: `auto`, `cpu` or `cuda`.
            lexicon: Your own readings, as a file or a `Lexicon`.
            cast: The other voices that SSML's `<voice name="…">` may choose, or those of the
                speakers in subtitles: a built-in name or a folder for each name. By default they
                are the built-in voices. The name `dialogue` speaks quotations.
        """
        voice, _ = choose_voice(voice=voice, lang=lang)
        voices = Cast(Setup(voice, duration, acoustic, vocoder, device), cast)
        spoken = voices.main.manifest.language
        if lang and not closest_language(lang, [spoken]):
            raise MoraeError(
                f"the voice '{voice}' speaks {spoken}, not {lang}; give only a voice or a language"
            )
        if isinstance(lexicon, str | Path):
            lexicon = Lexicon.load(lexicon, spoken)
        return cls(voices, lexicon, lang_given=bool(lang))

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
        """Give the samples of `speak` a sentence at a time, and a minute at most.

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
        utterances = self.read(text, options)
        if not (quick_start or utterances.source.arriving):
            utterances = utterances.of(self._read_ahead(utterances))
        timings = self.plan(utterances, options)
        return self.render(timings, options, executor=executor, quick_start=quick_start)

    def _read_ahead(self, utterances: Iterable[Utterance]) -> Iterator[Utterance]:
        """The same sentences, which are read and given their features a batch at a time."""
        for batch in batches(utterances, BATCH, lambda each: len(each.words) * _WORD_SECONDS):
            for utterance in batch:
                if utterance.words:
                    self._cast.models_for(utterance).networks.context(utterance)
            yield from batch

    def read(
        self, text: str | Iterable[str], options: Options = NATURAL, lang: str | None = None
    ) -> Script[Utterance]:
        """Turn text into sentences of words and phones, each when it is asked for.

        Args:
            text: As for `stream`.
            options: How to read it.
            lang: The text's language, if it is known for certain.
        """
        if isinstance(text, bytes) or not isinstance(text, Iterable):
            raise MoraeError(f"the text is {type(text).__name__}; give a string, or strings")
        if not isinstance(text, str) and (options.text_format == "ssml" or options.fit is not None):
            text = joined(text)
        source = Source(text if isinstance(text, str) else "")
        utterances = read_utterances(
            text if isinstance(text, str) else source.following(text),
            lang=lang or (self.lang if self._lang_given else None),
            hint=self.lang,
            input_format=options.text_format,
            lexicon=self.lexicon,
            settings=ReaderSettings(
                read_code=options.read_code,
                pitch_hz=self.manifest.pitch_hz,
                speakers=self.speakers,
                on_markup=source.mask,
                first_clause=options.first_clause,
                dialogue=DIALOGUE in self.cast,
            ),
        )
        return Script(checking_words(utterances, options), source)

    def plan(self, script: Script[Utterance], options: Options = NATURAL) -> Script[Timing]:
        """Decide how long each phone takes, for each sentence when it is asked for.

        Args:
            script: The sentences, from `read`.
            options: How to say them.
        """
        if options.like is not None:
            from morae.voices.imitation import imitate

            return script.of(imitate(self, list(script), options))
        return script.of(planning.plan(script, self.predict, options, script.source))

    def render(
        self,
        script: Script[Timing],
        options: Options = NATURAL,
        *,
        executor: Executor | None = None,
        quick_start: bool = False,
    ) -> Iterator[Speech]:
        """Turn timings into sound, with times that count from the start of the first.

        Args:
            script: The timings, from `plan`.
            options: Its `pitch` and `volume` apply.
            executor: As for `stream`.
            quick_start: As for `stream`.
        """
        renderer = Renderer(self._cast, options.pitch, options.volume)
        timings, to_render = itertools.tee(part for each in script for part in parts_of(each))
        # Small batches share the work more evenly among workers, and keep a listener supplied.
        batch = self._cast.main.networks.batch if executor or quick_start else BATCH
        batch = 1 if script.source.arriving else batch
        sounds = renderer.sounds(to_render, batch, executor)
        like = (Path(options.like).absolute(),) if isinstance(options.like, str | Path) else ()
        start = 0

        def speech(sound: Sound, chunk: Timeline) -> Speech:
            first, stop = (round(each / FRAME_SECONDS) - start for each in (chunk.start, chunk.end))
            samples, pitch = sound.between(first, stop)
            return Speech(samples, self.sample_rate, pitch, chunk, self.inputs + like)

        for timing in timings:
            timeline = captioned_timeline(timing, start, script.source)
            frames = int(timing.states.sum())
            if quick_start and not start and (cut := cut_in(timing, timeline)):
                cut_frame = round(cut / FRAME_SECONDS)
                opening = renderer.opening(timing, cut_frame, LOOK_AHEAD, executor)
                first_words, timeline = split(timeline, cut)
                yield speech(opening, first_words)
                sound = seamed(opening, next(sounds), cut_frame, frames)
            else:
                sound = next(sounds)
            for chunk in chunks_of(timeline):
                yield speech(sound, chunk)
            start += frames

    def dub(
        self,
        subtitles: str | Path,
        options: Options = NATURAL,
        *,
        encoding: str | None = None,
        executor: Executor | None = None,
        max_rate: float = 1.3,
        hold_to_slots: bool = False,
        descriptions: bool = False,
        until: float | None = None,
        **changes: Any,
    ) -> Iterator[Speech]:
        """Stream one track for a subtitle file, warning of cues that are too fast or late.

        Each speaker gets a voice of their own, which the `cast` of `load` may choose.

        Args:
            subtitles: The file.
            options: How to say it. `fit`, `ssml` and `like` cannot be used.
            encoding: The file's encoding, if it cannot be told from the content.
            executor: Workers that make the sound, as from `executor_for`.
            max_rate: The speed that a line exceeds only so as not to run into the next.
            hold_to_slots: Whether each line must end with its cue. Otherwise it may run on into
                the silence that follows.
            descriptions: Whether descriptions of sounds and music are spoken.
            until: The second at which the film ends, so that the last line ends by then.
            **changes: Fields of `Options`, which replace those in `options`.
        """
        from morae.voices.dubbing import plan_dub, render_dub

        options = replace(options, **changes)
        plan = plan_dub(
            self,
            Path(subtitles),
            options,
            encoding=encoding,
            max_rate=max_rate,
            hold_to_slots=hold_to_slots,
            descriptions=descriptions,
            until=until,
        )
        return render_dub(self, plan, options, executor)

    def analyze(self, text: str, ssml: bool = False, **changes: Any) -> list[Utterance]:
        """Give the sentences of a text, each with its words and phones.

        Args:
            text: Plain text, Markdown, HTML or SSML.
            ssml: Whether the text must be read as SSML.
            **changes: `input_format` and `read_code`, as in `Options`.
        """
        return list(self.read(text, Options(ssml=ssml, **changes)))

    def predict(self, utterance: Utterance) -> Prediction:
        """Give the backend's mean and variance for the length of each state of each phone.

        Args:
            utterance: A sentence from `analyze`.
        """
        return self._cast.models_for(utterance).predict(utterance)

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
            return self.time([text], options)[0]
        script = self.read(text, options) if isinstance(text, str) else Script(text)
        return list(self.plan(script, options))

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
        renderer = Renderer(self._cast, Options(pitch=pitch).pitch)
        return Frames(np.concatenate([renderer.frames(part).values for part in parts_of(timing)]))

    def vocode(self, frames: Frames) -> np.ndarray:
        """Give samples at `sample_rate`, as float32 within ±1.

        Args:
            frames: Those of a sentence that this voice speaks itself, in its own language.
        """
        samples = self._cast.main.vocode(frames)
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
        return Speech.join(self.render(Script(timings), options))

    def speakers(self) -> list[Speaker]:
        """The `name`, `lang` and `pitch_hz` of this voice, and then of the others in its cast."""
        return list(self._cast.speakers)

    @property
    def fingerprint(self) -> str:
        """Differs whenever the same sentences might sound different."""
        return self._cast.fingerprint

    def __repr__(self) -> str:
        return f"<Voice '{self.manifest.name}': {self.lang}, {self.duration}>"
