"""One context: a text that arrives in messages, and the replies that speak it."""

import asyncio
import math
import time
import unicodedata
from collections import deque
from collections.abc import Awaitable, Callable, Iterable, Iterator, Sequence
from typing import Any

from morae.output.timeline import TimedPhone, TimedWord
from morae.server.bodies import CartesiaBody, ContextMessage
from morae.server.catalog import Catalog
from morae.server.engine import ArrivingText, Engine
from morae.server.errors import RequestError
from morae.server.responses import in_base64
from morae.server.settings import STALL_SECONDS
from morae.server.synthesis import Part, SpeechRequest
from morae.voices.options import Options

Fields = dict[str, Any]

_ENCODINGS = {"pcm_s16le": "pcm", "pcm_f32le": "f32", "pcm_mulaw": "mulaw", "pcm_alaw": "alaw"}
_CHUNK_BYTES = 3 << 14  # clients limit the size of a message
_OPENING = ("Ps", "Pi")


def speech_request(
    text: str | Iterable[str], body: CartesiaBody, catalog: Catalog
) -> SpeechRequest:
    """Clients send `language` as English unless told otherwise, so it only chooses the voice."""
    voice, alias = catalog.choose_or_alias(body.voice_name, body.language)
    sound, manner = body.output_format, body.generation_config
    options = Options(
        rate=manner.speed,
        volume=20 * math.log10(manner.volume),
        input_format="markdown",
        first_clause=not isinstance(text, str),
    )
    return SpeechRequest(
        text,
        voice,
        options,
        alias=alias,
        format=_ENCODINGS[sound.encoding] if sound.container == "raw" else sound.container,
        sample_rate=sound.sample_rate,
        whole=sound.container == "wav",
        quick_start=True,
        may_be_silent=True,
    )


class Context:
    """Its first message chooses the voice, the sound and the times, and later ones add text."""

    def __init__(self, first: ContextMessage, engine: Engine) -> None:
        if first.output_format.container != "raw":
            raise RequestError("the socket sends raw sound only; use /tts/bytes for a file")
        self._first, self._engine = first, engine
        self._text = ArrivingText(engine.limits)
        # A text that comes whole is spoken in whole sentences, which sound best.
        text = self._text if first.continues or first.flush else first.transcript
        self._request = speech_request(text, first, engine.catalog)
        self.complete = False
        """Whether all the text has come."""
        self._transcript, self._quoted = "", 0
        self._flushes: deque[bool] = deque()
        """For each flush that is not yet done, whether the client asked for it."""
        self._flush_id = 1
        self._timers: list[asyncio.TimerHandle] = []

    def add(self, message: ContextMessage) -> None:
        if self.complete:
            if message.transcript.strip():
                raise RequestError("this context's text has ended; send the rest in a new one")
            return
        self._text.add(message.transcript)
        self._transcript += message.transcript
        self._stop_timers()
        if message.flush:
            self._flush(asked=True)
        if not message.continues:
            self.close()
            return
        loop, delay = asyncio.get_running_loop(), self._first.max_buffer_delay_ms / 1000
        self._timers.append(loop.call_later(STALL_SECONDS, self.close))
        if delay:
            self._timers.append(loop.call_later(delay, self._flush))
        elif message.transcript:
            self._flush()

    def close(self) -> None:
        """Take no more text."""
        self._stop_timers()
        self._text.end()
        self.complete = True

    def _flush(self, asked: bool = False) -> None:
        self._flushes.append(asked)
        self._text.flush()

    def _stop_timers(self) -> None:
        while self._timers:
            self._timers.pop().cancel()

    async def speak(self, send: Callable[[str, Fields], Awaitable[None]]) -> None:
        """Send every reply but the last."""
        try:
            async with self._engine.speaking(self._request) as parts:
                began = time.monotonic()
                async for part in parts:
                    for kind, fields in self._replies(part, time.monotonic() - began):
                        await send(kind, fields | {"flush_id": self._flush_id})
                    if part.flushed and self._flushes.popleft():
                        await send("flush_done", {"flush_done": True, "flush_id": self._flush_id})
                        self._flush_id += 1
                    began = time.monotonic()
        finally:
            self.close()

    def _replies(self, part: Part, seconds: float) -> Iterator[tuple[str, Fields]]:
        """Times go ahead of their sound, so that a client knows each word before it is heard."""
        if words := [word for timeline in part.timelines for word in timeline.words]:
            if self._first.add_timestamps:
                written = {"words": list(map(self._with_punctuation, words))}
                yield "timestamps", {"word_timestamps": written | _times(words)}
            if self._first.add_phoneme_timestamps:
                phones = [phone for word in words for phone in word.phones]
                symbols = {"phonemes": [phone.phone for phone in phones]}
                yield "phoneme_timestamps", {"phoneme_timestamps": symbols | _times(phones)}
        for start in range(0, len(part.audio), _CHUNK_BYTES):
            data = in_base64(part.audio[start : start + _CHUNK_BYTES])
            yield "chunk", {"data": data, "step_time": round(1000 * seconds, 1)}

    def _with_punctuation(self, word: TimedWord) -> str:
        """The word as it was sent. Clients rebuild from these what the agent has said."""
        text, (start, end) = self._transcript, word.span
        while start > self._quoted and _is_punctuation(text[start - 1]):
            start -= 1
        while (
            end < len(text)
            and _is_punctuation(text[end])
            and unicodedata.category(text[end]) not in _OPENING
        ):
            end += 1
        self._quoted = end
        return text[start:end]


def _is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] == "P" or character in "`~"


def _times(timed: Sequence[TimedWord | TimedPhone]) -> Fields:
    return {"start": [each.start for each in timed], "end": [each.end for each in timed]}
