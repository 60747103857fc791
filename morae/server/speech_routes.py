"""Morae's own routes: sound, sound with its times, and timing files."""

import asyncio
from collections.abc import AsyncIterator
from dataclasses import asdict, fields
from functools import partial
from typing import Any

from aiohttp import web

from morae.output.timeline import Timeline, joined
from morae.output.timing_files import TIMING_FORMATS, json_lists
from morae.output.visemes import mouth_shapes
from morae.server.bodies import (
    EventsBody,
    PlainOptions,
    Speaking,
    SpeechBody,
    TimingsBody,
    read_body,
)
from morae.server.catalog import Catalog
from morae.server.errors import RequestError
from morae.server.responses import (
    ENGINE,
    JSON_LINES,
    in_base64,
    json_line,
    send,
    send_audio,
    warning_header,
)
from morae.server.synthesis import Part, SpeechRequest
from morae.voices.options import Options

routes = web.RouteTableDef()


@routes.post("/speech")
async def speech(request: web.Request) -> web.StreamResponse:
    body = await read_body(request, SpeechBody)
    wanted = _speech_request(
        body,
        request.app[ENGINE].catalog,
        format=body.format,
        sample_rate=body.sample_rate,
        whole=not body.stream,
        quick_start=body.quick_start,
    )
    return await send_audio(request, wanted)


@routes.post("/speech/events")
async def events(request: web.Request) -> web.StreamResponse:
    body = await read_body(request, EventsBody)
    wanted = _speech_request(
        body,
        request.app[ENGINE].catalog,
        format=body.format,
        sample_rate=body.sample_rate,
        quick_start=body.quick_start,
        sentence_at=body.sentence_at,
    )
    lines = partial(_event_lines, body.format, body.mouth_shapes)
    return await send(request, wanted, JSON_LINES, lines, framing=json_line)


@routes.post("/speech/timings")
async def timings(request: web.Request) -> web.Response:
    body = await read_body(request, TimingsBody)
    engine, timing_format = request.app[ENGINE], TIMING_FORMATS[body.format]
    timelines, warnings = [], []
    async with engine.speaking(_speech_request(body, engine.catalog)) as parts:
        async for part in parts:
            timelines += part.timelines
            warnings += part.warnings
    content = await asyncio.to_thread(lambda: timing_format.encode(joined(timelines)))
    return web.Response(
        body=content,
        content_type=timing_format.media_type,
        charset="utf-8",
        headers=warning_header(warnings),
    )


@routes.get("/voices")
async def voices(request: web.Request) -> web.Response:
    catalog = request.app[ENGINE].catalog
    shown = ("language", "sample_rate", "description", "durations", "default_duration")
    listed = [
        {"name": name, "default": catalog.default_for(manifest.language) == name}
        | {key: getattr(manifest, key) for key in (*shown, "synthetic", "credit", "licence")}
        | {"sample_text": catalog.sample(name)}
        for name, manifest in catalog.manifests.items()
    ]
    return web.json_response({"voices": listed})


def _speech_request(body: Speaking, catalog: Catalog, **sound: Any) -> SpeechRequest:
    if body.word_lengths and body.fit is not None:
        message = "word_lengths would change the length that fit sets; give only one of them"
        raise RequestError(message, param="word_lengths")
    options = Options(
        word_lengths={each.at: each.seconds for each in body.word_lengths},
        word_pitches={each.at: each.semitones for each in body.word_pitches},
        like=body.recording,
        borrow=body.borrow,
        **{field.name: getattr(body, field.name) for field in fields(PlainOptions)},
    )
    voice = catalog.choose(body.voice, body.lang)
    engines = {"duration": body.duration, "acoustic": body.acoustic, "vocoder": body.vocoder}
    return SpeechRequest(
        body.text,
        voice,
        options,
        lang=catalog.manifests[voice].language if voice and body.lang else None,
        engines={name: given for name, given in engines.items() if given is not None},
        **sound,
    )


async def _event_lines(
    audio_format: str, shape_set: str | None, parts: AsyncIterator[Part]
) -> AsyncIterator[bytes]:
    duration, started = 0.0, False
    async for part in parts:
        found: list[dict[str, Any]] = []
        if not started:
            sound = {"format": audio_format, "sample_rate": part.sample_rate}
            found.append({"type": "start", "voice": part.voice} | sound)
            started = True
        found += [{"type": "warning", "message": message} for message in part.warnings]
        for timeline in part.timelines:
            found.append(_sentence_event(timeline, shape_set))
            duration = timeline.end
        if part.audio:
            found.append({"type": "audio", "audio": in_base64(part.audio)})
        yield b"".join(map(json_line, found))
    yield json_line({"type": "done", "duration": duration})


def _sentence_event(timeline: Timeline, shape_set: str | None) -> dict[str, Any]:
    event: dict[str, Any] = {"type": "sentence", "start": timeline.start, "end": timeline.end}
    event |= json_lists(timeline)
    if shape_set:
        event["mouth_shapes"] = list(map(asdict, mouth_shapes(timeline.visemes, shape_set)))
    return event
