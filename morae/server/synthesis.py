"""Speaking one request, a sentence at a turn, in the request's own thread."""

import itertools
import re
import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import numpy as np

from morae.frontend.limits import RATE_RANGE
from morae.frontend.normalization.unspoken import NothingToSpeakError
from morae.output.audio_formats import format_named
from morae.output.encoding import encode, encode_to_file
from morae.output.timeline import Timeline, moved
from morae.server.aliases import Alias
from morae.server.catalog import Catalog
from morae.server.errors import RequestError
from morae.server.scheduling import Stream
from morae.server.workers import Workers
from morae.support.parallel import collected_warnings
from morae.timing import Timing
from morae.voices.choice import choose_voice
from morae.voices.options import NATURAL, Options
from morae.voices.speech import Speech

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
    lang: str | None = None
    """The text's language, if the client stated it."""
    alias: Alias | None = None
    """Chooses among the voices of the language that `voice` or the text has chosen."""
    engines: Mapping[str, str] = field(default_factory=dict)
    """Any of `duration`, `acoustic` and `vocoder`."""
    sentence_at: int | None = None
    """Where a word starts, if only its sentence is wanted."""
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
    flushed: bool
    """Whether all has been sent that came before an empty piece of the text."""


class Synthesis:
    """One request on its way from text to encoded sound, whose parts go to `send`."""

    def __init__(
        self,
        request: SpeechRequest,
        catalog: Catalog,
        workers: Workers,
        stream: Stream,
        most_seconds: float,
        send: Callable[[Part], None],
    ) -> None:
        self._request, self._workers, self._stream = request, workers, stream
        self._most_seconds, self._send_part = most_seconds, send
        name, self._text = choose_voice(
            request.text, request.voice, None, request.options.text_format, catalog.manifests
        )
        self._name = request.alias.among(catalog.cast_of(str(name))) if request.alias else str(name)
        self._voice = catalog.load(self._name, **request.engines)
        audio_format = format_named(request.format)
        self._rate = audio_format.rate_for(self._voice.sample_rate, request.sample_rate)
        self._timelines: list[Timeline] = []
        self._file_size: int | None = None

    def run(self) -> None:
        """Anything that can be found wrong before the first sound is raised before any part."""
        with collected_warnings() as self._warnings:
            samples = self._samples()
            samples = itertools.chain([next(samples)], samples)
            blocks = (
                self._whole_file(samples)
                if self._request.whole
                else encode(
                    samples, self._voice.sample_rate, self._request.format, to_rate=self._rate
                )
            )
            with closing(blocks):
                for block in blocks:
                    self._send(block)
            self._send()  # whatever was found after the last sound was made

    def _send(self, audio: bytes = b"", flushed: bool = False) -> None:
        found = self._timelines[:], self._warnings[:]
        self._timelines.clear()
        self._warnings.clear()
        self._send_part(Part(audio, *found, self._name, self._rate, self._file_size, flushed))

    def _whole_file(self, samples: Iterable[np.ndarray]) -> Generator[bytes, None, None]:
        """By way of the disk, so that long speech takes no more memory than short."""
        with tempfile.TemporaryDirectory() as folder:
            path, audio_format = Path(folder, "speech"), format_named(self._request.format)
            encode_to_file(path, samples, self._voice.sample_rate, audio_format, self._rate, {})
            self._file_size = path.stat().st_size
            with path.open("rb") as file:
                yield from iter(partial(file.read, _FILE_BLOCK), b"")

    def _samples(self) -> Iterator[np.ndarray]:
        reached = 0.0
        try:
            for speech in self._stream.in_turns(self._chunks()):
                self._timelines.append(moved(speech.timeline, reached))
                reached = self._timelines[-1].end
                self._stream.made(speech.duration)
                yield speech.samples
        except NothingToSpeakError:
            if not self._request.may_be_silent:
                raise
        if not reached and self._request.may_be_silent:
            yield np.zeros(round(_BRIEF_SILENCE_SECONDS * self._voice.sample_rate), np.float32)

    def _chunks(self) -> Iterator[Speech]:
        """`Voice.stream`, with a look at each sentence between its stages."""
        request, voice, stream = self._request, self._voice, self._stream
        text = self._text if isinstance(self._text, str) else self._awaited(self._text)
        script = voice.plan(voice.read(text, request.options, request.lang), request.options)
        timings: Iterable[Timing] = self._within_limit(script)
        if request.sentence_at is not None:
            timings = [_sentence_at(request.sentence_at, stream.giving_way(timings))]
        elif self._must_plan_first():
            timings = list(stream.giving_way(timings))
        for number, timing in enumerate(timings):
            stream.check()
            quick = request.quick_start and not number
            render = partial(voice.render, script.of([timing]), request.options, quick_start=quick)
            # A worker only adds delay if all are busy, or if this core has nothing to do.
            yield from (
                render() if stream.in_spare_slot or stream.alone else self._workers.run(render)
            )

    def _awaited(self, pieces: Iterable[str]) -> Iterator[str]:
        pieces, piece = iter(pieces), None
        while True:
            with self._stream.aside():
                if piece == "":
                    self._send(flushed=True)
                piece = next(pieces, None)
            if piece is None:
                return
            yield piece

    def _within_limit(self, timings: Iterable[Timing]) -> Iterator[Timing]:
        total = 0.0
        for timing in timings:
            total += timing.seconds
            check_seconds(round(total, 3), self._most_seconds)
            yield timing

    def _must_plan_first(self) -> bool:
        """Whether the request may turn out to be wrong, which must be known before it is begun."""
        text, options = self._text, self._request.options
        if not isinstance(text, str):
            return False
        rate = RATE_RANGE[0] if _STATES_A_RATE.search(text) else options.rate
        may_be_long = len(text) * _GENEROUS_SECONDS_PER_CHARACTER / rate > self._most_seconds
        names_words = options.word_lengths or options.word_pitches
        return bool(may_be_long or names_words or _STATES_A_TIME.search(text))


def _sentence_at(start: int, timings: Iterable[Timing]) -> Timing:
    for timing in timings:
        if any(word.start == start for word in timing.utterance.words):
            return timing
    message = f"no word starts at character {start}; give the start of a word's span"
    raise RequestError(message, param="sentence_at")


def check_seconds(seconds: float, most: float) -> None:
    if seconds > most:
        raise RequestError(
            f"the speech would take over {most:g} s, which is this server's limit; ask for less",
            "speech_too_long",
            413,
        )
