"""Sending a request's parts over HTTP as they are made."""

import asyncio
import base64
import json
from collections.abc import AsyncIterator, Callable
from typing import Any
from urllib.parse import quote

from aiohttp import web

from morae.output.audio_formats import format_named
from morae.server.engine import Engine
from morae.server.errors import as_request_error, log
from morae.server.settings import STALL_SECONDS
from morae.server.synthesis import Part, SpeechRequest

ENGINE = web.AppKey("engine", Engine)
JSON_LINES = "application/x-ndjson"
_WRITE_BYTES = 1 << 16
_WARNING_CHARACTERS = 1500  # proxies allow as little as 4 KB for all the headers

Body = Callable[[AsyncIterator[Part]], AsyncIterator[bytes]]
"""Turns a request's parts into a response's bytes."""


async def send_audio(request: web.Request, speech: SpeechRequest) -> web.StreamResponse:
    """Respond with the sound alone."""

    async def body(parts: AsyncIterator[Part]) -> AsyncIterator[bytes]:
        async for part in parts:
            yield part.audio

    media_type = format_named(speech.format).media_type
    return await send(request, speech, media_type, body, sized=True)


async def send(
    request: web.Request,
    speech: SpeechRequest,
    media_type: str,
    body: Body,
    *,
    sized: bool = False,
    framing: Callable[[Any], bytes] | None = None,
) -> web.StreamResponse:
    """Respond once there is sound, so that an error before then gets its own status.

    After that, an error is sent as a last event in `framing` if there is one, and the connection
    is cut short so that the response cannot be taken for whole.
    """
    async with request.app[ENGINE].speaking(speech) as parts:
        first = await anext(parts)
        response = web.StreamResponse(headers=_headers(first) | {"Content-Type": media_type})
        if sized:
            response.content_length = first.file_size
        try:
            await response.prepare(request)
            try:
                async for data in body(_chained(first, parts)):
                    await _write(response, data)
            except (ConnectionError, TimeoutError):
                raise
            except Exception as error:
                refusal = as_request_error(error)
                log.info("cut short %s: %s", request.path, refusal.code)
                if framing:
                    await _write(response, framing({"type": "error", "error": refusal.to_json()}))
                if request.transport:
                    request.transport.close()
        except (ConnectionError, TimeoutError):
            if request.transport:
                request.transport.abort()
    return response


def _headers(first: Part) -> dict[str, str]:
    headers = {
        "Cache-Control": "no-store",
        "X-Accel-Buffering": "no",
        "Morae-Voice": quote(first.voice, errors="replace"),
        "Morae-Sample-Rate": str(first.sample_rate),
    }
    return headers | warning_header(first.warnings)


def warning_header(warnings: list[str]) -> dict[str, str]:
    encoded = quote("\n".join(warnings), " ',;:()", errors="replace")
    return {"Morae-Warnings": encoded[:_WARNING_CHARACTERS].strip()} if warnings else {}


async def _chained(first: Part, rest: AsyncIterator[Part]) -> AsyncIterator[Part]:
    yield first
    async for part in rest:
        yield part


async def _write(response: web.StreamResponse, data: bytes) -> None:
    for start in range(0, len(data), _WRITE_BYTES):
        async with asyncio.timeout(STALL_SECONDS):
            await response.write(data[start : start + _WRITE_BYTES])


def json_line(value: Any) -> bytes:
    # In ASCII, since some clients split lines at Unicode's own line separators too.
    return json.dumps(value, separators=(",", ":")).encode() + b"\n"


def in_base64(audio: bytes) -> str:
    return base64.b64encode(audio).decode()
