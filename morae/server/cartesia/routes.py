"""Cartesia's two routes, and the messages of a socket."""

import asyncio
from collections import deque
from contextlib import suppress
from typing import Any

from aiohttp import WSCloseCode, WSMsgType, web

from morae.server.bodies import CartesiaBody, ContextMessage, checked, json_object, read_body
from morae.server.cartesia.context import Context, speech_request
from morae.server.engine import Engine
from morae.server.errors import RequestError, as_request_error, log
from morae.server.responses import ENGINE, send_audio
from morae.server.settings import GRACE_SECONDS, STALL_SECONDS

SOCKET_PATH = "/tts/websocket"
SOCKETS = web.AppKey("sockets", set["_Socket"])
routes = web.RouteTableDef()

_LONGEST_ID = 200
_DROPPED_IDS_KEPT = 1000
_STOPPING = RequestError("the server is stopping; connect again", "server_stopping", 503)


@routes.post("/tts/bytes")
async def speech(request: web.Request) -> web.StreamResponse:
    body = await read_body(request, CartesiaBody)
    catalog = request.app[ENGINE].catalog
    return await send_audio(request, speech_request(body.transcript, body, catalog))


@routes.get(SOCKET_PATH)
async def websocket(request: web.Request) -> web.WebSocketResponse:
    # Compressing the sound would cost as much as making it.
    response = web.WebSocketResponse(max_msg_size=request.client_max_size, compress=False)
    if not response.can_prepare(request):
        raise RequestError("this route is a WebSocket; connect to it with ws://", "not_a_websocket")
    await response.prepare(request)
    request.app[SOCKETS].add(socket := _Socket(response, request))
    try:
        await socket.serve()
    finally:
        request.app[SOCKETS].remove(socket)
    return response


async def close_sockets(app: web.Application) -> None:
    await asyncio.gather(*(socket.close() for socket in app[SOCKETS]))


class _Socket:
    """A connection, which may have several contexts under way."""

    def __init__(self, response: web.WebSocketResponse, request: web.Request) -> None:
        self._response, self._transport = response, request.transport
        self._engine: Engine = request.app[ENGINE]
        self._contexts: dict[str, tuple[Context, asyncio.Task[None]]] = {}
        self._dropped: deque[str] = deque(maxlen=_DROPPED_IDS_KEPT)
        """Contexts that failed or were cancelled, whose later tokens must not start them again."""

    async def serve(self) -> None:
        try:
            while True:
                try:
                    message = await self._response.receive(STALL_SECONDS)
                except TimeoutError:
                    if any(context.complete for context, _ in self._contexts.values()):
                        continue
                    return
                if message.type not in (WSMsgType.TEXT, WSMsgType.BINARY):
                    return
                await self._take(message.data)
        finally:
            for name in list(self._contexts):
                self._drop(name)

    async def close(self) -> None:
        """A server that is stopping reads no more, so only texts that are whole can finish."""
        for name in [name for name, (each, _) in self._contexts.items() if not each.complete]:
            await self._fail(name, _STOPPING)
        if tasks := [task for _, task in self._contexts.values()]:
            await asyncio.wait(tasks, timeout=GRACE_SECONDS)
        await self._response.close(code=WSCloseCode.GOING_AWAY)

    async def _take(self, sent: str | bytes) -> None:
        name = None
        try:
            fields = json_object(sent)
            if not isinstance(given := fields.get("context_id"), str) or len(given) > _LONGEST_ID:
                message = f"context_id must be text of up to {_LONGEST_ID} characters; add it"
                raise RequestError(message, param="context_id")
            if (name := given) in self._dropped:
                return
            if fields.get("cancel") is True:
                self._drop(name)
                return
            fields["continues"] = fields.get("continue", False)
            self._add(name, checked(ContextMessage, fields))
        except Exception as error:
            await self._fail(name, error)

    def _add(self, name: str, message: ContextMessage) -> None:
        if name not in self._contexts:
            context = Context(message, self._engine)
            self._contexts[name] = context, asyncio.create_task(self._speak(name, context))
        self._contexts[name][0].add(message)

    async def _speak(self, name: str, context: Context) -> None:
        try:
            await context.speak(lambda kind, fields: self._send(name, kind, fields))
        except Exception as error:
            del self._contexts[name]
            await self._fail(name, error)
        else:
            del self._contexts[name]
            await self._send(name, "done", {"status_code": 200, "done": True})

    def _drop(self, name: str) -> None:
        self._dropped.append(name)
        if under_way := self._contexts.pop(name, None):
            context, task = under_way
            context.close()
            task.cancel()

    async def _fail(self, name: str | None, error: Exception) -> None:
        if name is not None:
            self._drop(name)
        refusal = as_request_error(error)
        log.info("refused %s: %d %s", SOCKET_PATH, refusal.status, refusal.code)
        # LiveKit would take an error that is `done` for a normal end.
        said = {"title": "Morae", "message": str(refusal), "error": str(refusal)}
        await self._send(
            name, "error", said | {"status_code": refusal.status, "error_code": refusal.code}
        )

    async def _send(self, name: str | None, kind: str, fields: dict[str, Any]) -> None:
        """A connection that has gone or stalled ends `serve`, which stops every context."""
        reply = {"type": kind, "context_id": name, "status_code": 206, "done": False} | fields
        with suppress(ConnectionError, TimeoutError):
            async with asyncio.timeout(STALL_SECONDS):
                await self._response.send_json(reply)
            return
        if self._transport:
            self._transport.abort()
