"""The Wyoming protocol, through which Home Assistant speaks.

An event is a line of JSON, which may announce more JSON and then a payload of bytes.
"""

import asyncio
import json
from typing import Any

from morae import __version__
from morae.server.catalog import Catalog
from morae.server.engine import ArrivingText, Engine
from morae.server.errors import RequestError, as_request_error, log
from morae.server.languages import facts_of
from morae.server.settings import STALL_SECONDS
from morae.server.synthesis import SpeechRequest
from morae.voices.options import Options

_CHUNK_BYTES = 4096
Data = dict[str, Any]


class WyomingServer:
    """Answers `describe`, `synthesize` and streamed text on a TCP port."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._connections: dict[asyncio.Task[Any], _Connection] = {}

    async def listen(self, host: str, port: int) -> int:
        """Start, and return the port, which the system chooses if `port` is 0."""
        most = self._engine.limits.body_bytes
        self._server = await asyncio.start_server(self._serve, host, port, limit=most)
        return self._server.sockets[0].getsockname()[1]

    async def close(self, grace_seconds: float) -> None:
        """Stop listening, and give speech that has begun this long to finish."""
        self._server.close()
        for task, connection in self._connections.items():
            connection.closing = True
            if not connection.speaking:
                task.cancel()
        try:
            if self._connections:
                await asyncio.wait(self._connections, timeout=grace_seconds)
        finally:
            for task in self._connections:
                task.cancel()

    async def _serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        task = asyncio.current_task()
        assert task is not None
        connection = self._connections[task] = _Connection(self._engine, reader, writer)
        try:
            await connection.serve()
            writer.close()
            async with asyncio.timeout(STALL_SECONDS):
                await writer.wait_closed()
        except (ConnectionError, EOFError, TimeoutError, asyncio.CancelledError):
            writer.transport.abort()
        finally:
            del self._connections[task]


class _Connection:
    def __init__(
        self, engine: Engine, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        self._engine, self._reader, self._writer = engine, reader, writer
        self.speaking = self.closing = False

    async def serve(self) -> None:
        """An error ends the connection, as Home Assistant would otherwise wait on for sound."""
        try:
            while not self.closing:
                await self._answer(*await self._read())
        except (ConnectionError, EOFError, TimeoutError):
            raise
        except Exception as error:
            refusal = as_request_error(error)
            log.info("refused a Wyoming request: %s", refusal.code)
            await self._write("error", {"text": str(refusal), "code": refusal.code})

    async def _answer(self, kind: str, data: Data) -> None:
        if kind == "describe":
            await self._write("info", _info(self._engine.catalog))
        elif kind == "ping":
            await self._write("pong", {"text": data.get("text")})
        elif kind in ("synthesize", "synthesize-start"):
            self.speaking = True
            if kind == "synthesize":
                await self._speak(_text_of(data), data)
            else:
                await self._speak_arriving(data)
            self.speaking = False

    async def _speak(self, text: str | ArrivingText, data: Data) -> None:
        options = Options(
            ssml=data.get("text_format") == "ssml", first_clause=not isinstance(text, str)
        )
        voice = _voice_of(data, self._engine.catalog)
        request = SpeechRequest(text, voice, options, quick_start=True, may_be_silent=True)
        sound = None
        async with self._engine.speaking(request) as parts:
            async for part in parts:
                if sound is None:
                    sound = {"rate": part.sample_rate, "width": 2, "channels": 1}
                    await self._write("audio-start", sound)
                for start in range(0, len(part.audio), _CHUNK_BYTES):
                    await self._write(
                        "audio-chunk", sound, part.audio[start : start + _CHUNK_BYTES]
                    )
        await self._write("audio-stop", {})

    async def _speak_arriving(self, data: Data) -> None:
        text = ArrivingText(self._engine.limits)
        try:
            async with asyncio.TaskGroup() as tasks:
                tasks.create_task(self._speak(text, data))
                # Home Assistant also sends the whole text as a `synthesize`, which is passed over.
                while (event := await self._read())[0] != "synthesize-stop":
                    if event[0] == "synthesize-chunk":
                        text.add(_text_of(event[1]))
                text.end()
        except ExceptionGroup as errors:
            raise errors.exceptions[0] from None
        await self._write("synthesize-stopped", {})

    async def _read(self) -> tuple[str, Data]:
        try:
            async with asyncio.timeout(STALL_SECONDS):
                header = json.loads(await self._reader.readuntil())
                data = header.get("data") or {}
                if more := await self._read_announced(header.get("data_length")):
                    data |= json.loads(more)
                await self._read_announced(header.get("payload_length"))
                return header["type"], dict(data)
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            raise RequestError("this is not a Wyoming event; check the port", "bad_event") from None
        except asyncio.LimitOverrunError:
            raise _too_large() from None

    async def _read_announced(self, length: int | None) -> bytes:
        if (length or 0) > self._engine.limits.body_bytes:
            raise _too_large()
        return await self._reader.readexactly(length or 0)

    async def _write(self, kind: str, data: Data, payload: bytes = b"") -> None:
        header = {"type": kind, "data": data} | (
            {"payload_length": len(payload)} if payload else {}
        )
        self._writer.write(json.dumps(header).encode() + b"\n" + payload)
        async with asyncio.timeout(STALL_SECONDS):
            await self._writer.drain()


def _too_large() -> RequestError:
    return RequestError("the event is too large; send the text in parts", "request_too_large")


def _text_of(data: Data) -> str:
    if not isinstance(text := data.get("text"), str):
        raise RequestError("the event has no 'text'; add it", "bad_event")
    return text


def _voice_of(data: Data, catalog: Catalog) -> str | None:
    voice = data.get("voice") or {}
    if not isinstance(voice, dict):
        raise RequestError("'voice' must be an object, such as {\"name\": ...}", "bad_event")
    if name := voice.get("name"):
        return catalog.choose(str(name)[:100], None)
    return catalog.choose(None, str(voice.get("language") or "")[:100] or None)


def _tags(lang: str) -> list[str]:
    """Home Assistant refuses a language that is not listed just as its user wrote it."""
    base = lang.partition("-")[0]
    return [base, *(f"{base}-{region}" for region in facts_of(lang).regions)]


def _info(catalog: Catalog) -> Data:
    def described(name: str, description: str, credit: str) -> Data:
        about = {"description": description, "attribution": {"name": credit, "url": ""}}
        return {"name": name, "installed": True, "version": __version__} | about

    voices = []
    for name, manifest in catalog.manifests.items():
        # Home Assistant sorts a language's voices by description, and takes the first.
        alike = [n for n, each in catalog.manifests.items() if each.language == manifest.language]
        rank = str(alike.index(name) + 1).zfill(len(str(len(alike))))
        shown = f"{rank}. {name}: {manifest.description}".removesuffix(": ")
        tags = {"languages": _tags(manifest.language)}
        voices.append(described(name, shown, manifest.credit or name) | tags)
    program = described("Morae", "Fast offline text to speech", "Morae")
    return {"tts": [program | {"voices": voices, "supports_synthesize_streaming": True}]}
