"""OpenAI's speech route, and what Open WebUI and Kokoro-FastAPI's clients expect beside it."""

from collections.abc import AsyncIterator
from functools import partial
from typing import Any

from aiohttp import web

from morae.output.audio_formats import format_named
from morae.server.aliases import USUAL
from morae.server.bodies import CaptionedBody, OpenAIBody, OpenAIFields, read_body
from morae.server.catalog import Catalog
from morae.server.languages import kokoro_language
from morae.server.responses import ENGINE, in_base64, json_line, send, send_audio
from morae.server.synthesis import Part, SpeechRequest
from morae.voices.options import Options

routes = web.RouteTableDef()

_SAMPLE_RATE = 24_000
_MODEL = {"id": "morae", "object": "model", "created": 0, "owned_by": "morae"}
# Clients read a line at a time, some of them with a limit on its length.
_SSE_AUDIO_BYTES = 3 << 13


@routes.post("/v1/audio/speech")
async def speech(request: web.Request) -> web.StreamResponse:
    body = await read_body(request, OpenAIBody)
    wanted = _speech_request(body, request.app[ENGINE].catalog)
    if body.stream_format == "sse":
        return await send(request, wanted, "text/event-stream", _events, framing=_event)
    return await send_audio(request, wanted)


@routes.post("/dev/captioned_speech")
async def captioned_speech(request: web.Request) -> web.StreamResponse:
    body = await read_body(request, CaptionedBody)
    wanted = _speech_request(body, request.app[ENGINE].catalog)
    captions = _caption_lines if body.stream else _captions_whole
    media_type = format_named(wanted.format).media_type
    lines = partial(captions, media_type, body.return_timestamps)
    return await send(request, wanted, "application/json", lines)


@routes.get("/v1/audio/voices")
async def voices(request: web.Request) -> web.Response:
    manifests = request.app[ENGINE].catalog.manifests
    listed = [{"id": name, "name": f"{name} ({m.language})"} for name, m in manifests.items()]
    if USUAL not in manifests:
        listed.insert(0, {"id": USUAL, "name": "The voice of the text's language"})
    return web.json_response({"voices": listed})


@routes.get("/v1/models")
@routes.get("/v1/audio/models")
async def models(_: web.Request) -> web.Response:
    """OpenAI's clients read `data`, and Open WebUI reads `models`."""
    return web.json_response({"object": "list", "data": [_MODEL], "models": [_MODEL]})


def _speech_request(body: OpenAIFields, catalog: Catalog) -> SpeechRequest:
    lang = kokoro_language(body.lang_code.lower()) or body.lang_code
    voice, alias = catalog.choose_or_alias(body.voice_name, lang)
    is_ssml = body.input.lstrip().startswith(("<speak", "<?xml"))
    return SpeechRequest(
        body.input,
        voice,
        Options(rate=body.speed, input_format="ssml" if is_ssml else "markdown"),
        lang=catalog.manifests[voice].language if voice and lang else None,
        alias=alias,
        format=body.response_format,
        sample_rate=_SAMPLE_RATE,
        # Many programs cannot read a FLAC file that does not give its length.
        whole=not body.stream or body.response_format == "flac",
        quick_start=True,
        may_be_silent=True,
    )


def _event(value: Any) -> bytes:
    return b"data: " + json_line(value) + b"\n"


async def _events(parts: AsyncIterator[Part]) -> AsyncIterator[bytes]:
    async for part in parts:
        for start in range(0, len(part.audio), _SSE_AUDIO_BYTES):
            audio = in_base64(part.audio[start : start + _SSE_AUDIO_BYTES])
            yield _event({"type": "speech.audio.delta", "audio": audio})
    usage = dict.fromkeys(("input_tokens", "output_tokens", "total_tokens"), 0)
    yield _event({"type": "speech.audio.done", "usage": usage})


def _timestamps(part: Part) -> list[dict[str, object]]:
    words = (word for timeline in part.timelines for word in timeline.words)
    return [{"word": w.text, "start_time": w.start, "end_time": w.end} for w in words]


async def _caption_lines(
    media_type: str, timed: bool, parts: AsyncIterator[Part]
) -> AsyncIterator[bytes]:
    async for part in parts:
        if part.audio or part.timelines:
            line = {"audio": in_base64(part.audio), "audio_format": media_type}
            yield json_line(line | {"timestamps": _timestamps(part) if timed else []})


async def _captions_whole(
    media_type: str, timed: bool, parts: AsyncIterator[Part]
) -> AsyncIterator[bytes]:
    """One object, written in pieces so that the sound is never all in memory."""
    timestamps = []
    yield b'{"audio":"'
    async for part in parts:
        timestamps += _timestamps(part)
        yield in_base64(part.audio).encode()
    rest = json_line({"audio_format": media_type, "timestamps": timestamps if timed else None})
    yield b'",' + rest.removeprefix(b"{")
