"""Speaking one request, a sentence at a turn, in the request's own thread."""

import itertools
import re
import tempfile
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import numpy as np

from morae.frontend.documents.main_language import arriving_language, document_language
from morae.frontend.limits import RATE_RANGE
from morae.frontend.normalization.unspoken import NothingToSpeakError
from morae.output.audio_formats import format_named
from morae.output.encoding import encode, encode_to_file
from morae.output.timeline import Timeline, moved
from morae.server.catalog import Catalog
from morae.server.errors import RequestError
from morae.server.retiming import squeezed, with_word_lengths
from morae.server.scheduling import Stream
from morae.server.workers import Workers
from morae.support.parallel import collected_warnings
from morae.timing import Timing
from morae.voices.options import NATURAL, Options
from morae.voices.speech import Speech
from morae.voices.voice import performer_of

_BRIEF_SILENCE_SECONDS = 0.2
# Several times slower than prose in any language.
_GENEROUS_SECONDS_PER_CHARACTER = 0.4
_STATES_A_TIME = re.compile(r"\b(?:time|duration|value)\s*=")
_STATES_A_RATE = re.compile(r"\brate\s*=")
_FILE_BLOCK = 3 << 16  # bytes; a multiple of 3, so that the blocks' base64 can be joined


@dataclass(frozen=True)
class SpeechRequest:
    """What is to be spoken and how, whichever protocol asked for it."""

    text: str | Iterable[str]
    """The whole text, or its pieces as they arrive."""
    voice: str | None = None
    """A name in the catalog. With None, the text's language chooses."""
    options: Options = NATURAL
    engines: Mapping[str, str] = field(default_factory=dict)
    """Any of `duration`, `acoustic` and `vocoder`."""
    squeeze: float = 1.0
    """Speed beyond what the options' `rate` can give."""
    word_lengths: Mapping[int, float] = field(default_factory=dict)
    """Seconds for words, by where their spans start."""
    format: str = "pcm"
    sample_rate: int | None = None
    whole: bool = False
    """Whether the sound is to wait until it is a whole file, whose header gives its length."""
    quick_start: bool = False
    """Whether the first words of a long first sentence are made and sent ahead of the rest."""
    may_be_silent: bool = False
    """Whether a text with nothing to speak gets a brief silence rather than an error."""


@dataclass(frozen=True)
class Part:
    """The next bytes of sound, and what has become known since the part before."""

    audio: bytes
    timelines: list[Timeline]
    """Of sentences whose sound begins in this part or a later one."""
    warnings: list[str]
    voice: str
    sample_rate: int
    file_size: int | None
    """The bytes of all the parts, if the request was for a whole file."""


class Synthesis:
    """One request on its way from text to encoded sound."""

    def __init__(
        self,
        request: SpeechRequest,
        catalog: Catalog,
        workers: Workers,
        stream: Stream,
        most_seconds: float,
    ) -> None:
        self._request, self._workers, self._stream = request, workers, stream
        self._most_seconds = most_seconds
        self._text = request.text
        self._name = request.voice or catalog.default_for(self._language()) or catalog.first
        self._voice = catalog.load(self._name, **request.engines)
        self._timelines: list[Timeline] = []
        self._file_size: int | None = None

    def parts(self) -> Generator[Part, None, None]:
        """Anything that can be found wrong before the first sound is raised before any part."""
        request, voice_rate = self._request, self._voice.sample_rate
        with collected_warnings() as warnings:
            rate = format_named(request.format).rate_for(voice_rate, request.sample_rate)
            samples = self._samples()
            samples = itertools.chain([next(samples)], samples)
            blocks = (
                self._whole_file(samples, rate)
                if request.whole
                else encode(samples, voice_rate, request.format, to_rate=rate)
            )
            with closing(blocks):
                # The last, empty part brings whatever was found after the last sound was made.
                for block in itertools.chain(blocks, [b""]):
                    timelines, self._timelines = self._timelines, []
                    yield Part(block, timelines, warnings[:], self._name, rate, self._file_size)
                    warnings.clear()

    def _language(self) -> str | None:
        """The language of the text, or of as much as must arrive to show one."""
        input_format = self._request.options.text_format
        if isinstance(self._text, str):
            return document_language(self._text, input_format)
        lang, self._text = arriving_language(iter(self._text), input_format)
        return lang

    def _whole_file(self, samples: Iterable[np.ndarray], rate: int) -> Generator[bytes, None, None]:
        """By way of the disk, so that long speech takes no more memory than short."""
        with tempfile.TemporaryDirectory() as folder:
            path, audio_format = Path(folder, "speech"), format_named(self._request.format)
            encode_to_file(path, samples, self._voice.sample_rate, audio_format, rate, {})
            self._file_size = path.stat().st_size
            with path.open("rb") as file:
                yield from iter(partial(file.read, _FILE_BLOCK), b"")

    def _samples(self) -> Iterator[np.ndarray]:
        reached = 0.0
        try:
            for speech in self._sentences():
                self._timelines.append(moved(speech.timeline, reached))
                reached = self._timelines[-1].end
                self._stream.made(speech.duration)
                yield speech.samples
        except NothingToSpeakError:
            if not self._request.may_be_silent:
                raise
        if not reached and self._request.may_be_silent:
            yield np.zeros(round(_BRIEF_SILENCE_SECONDS * self._voice.sample_rate), np.float32)

    def _sentences(self) -> Iterator[Speech]:
        text = self._text if isinstance(self._text, str) else self._awaited(self._text)
        performer, options = performer_of(self._voice), self._request.options
        with self._stream.turn():
            planned, source = performer.plan(text, options)
        timings = self._retimed(planned)

        if self._must_plan_first():
            timings = iter(self._all_planned(timings))
        chunks: Iterator[Speech] = iter(())
        quick = self._request.quick_start
        while True:
            with self._stream.turn():
                if (speech := next(chunks, None)) is None:
                    if (timing := next(timings, None)) is None:
                        return
                    perform = partial(
                        performer.perform, [timing], options, source, quick_start=quick
                    )
                    # A worker only adds delay if all are busy, or if this core has nothing to do.
                    here = self._stream.in_spare_slot or self._stream.alone
                    chunks = perform(None) if here else self._workers.run(perform)
                    speech, quick = next(chunks), False
            yield speech

    def _awaited(self, pieces: Iterable[str]) -> Iterator[str]:
        pieces = iter(pieces)
        while True:
            with self._stream.aside():
                piece = next(pieces, None)
            if piece is None:
                return
            yield piece

    def _retimed(self, timings: Iterable[Timing]) -> Iterator[Timing]:
        request, total = self._request, 0.0
        for timing in timings:
            timing = with_word_lengths(squeezed(timing, request.squeeze), request.word_lengths)
            total += timing.seconds
            check_seconds(round(total, 3), self._most_seconds)
            yield timing

    def _must_plan_first(self) -> bool:
        """Whether the request may turn out to be wrong, which must be known before it is begun."""
        text, request = self._text, self._request
        if not isinstance(text, str):
            return False
        rate = RATE_RANGE[0] if _STATES_A_RATE.search(text) else request.options.rate
        may_be_long = len(text) * _GENEROUS_SECONDS_PER_CHARACTER / rate > self._most_seconds
        return bool(may_be_long or request.word_lengths or _STATES_A_TIME.search(text))

    def _all_planned(self, timings: Iterator[Timing]) -> list[Timing]:
        planned = []
        while True:
            with self._stream.turn():
                if (timing := next(timings, None)) is None:
                    break
            planned.append(timing)
        starts = {word.start for timing in planned for word in timing.utterance.words}
        if strays := self._request.word_lengths.keys() - starts:
            message = f"no word starts at character {min(strays)}; give the start of a word's span"
            raise RequestError(message, param="word_lengths")
        return planned


def check_seconds(seconds: float, most: float) -> None:
    if seconds > most:
        raise RequestError(
            f"the speech would take over {most:g} s, which is this server's limit; ask for less",
            "speech_too_long",
            413,
        )
