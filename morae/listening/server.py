"""Serving a test's page and collecting its answers."""

import asyncio
import logging
import os
import socket
import threading
from concurrent import futures
from contextlib import suppress
from pathlib import Path
from typing import Self

from aiohttp import web

from morae.errors import MoraeError
from morae.listening.answers import parse_answers
from morae.listening.database import Database
from morae.listening.key import read_key
from morae.listening.page import CLIPS, INDEX, PAGE_FOLDER, collecting

LARGEST_REQUEST = 256 << 10
_PATIENCE_SECONDS = 30


def create_app(folder: Path) -> web.Application:
    """The handlers use no pool of threads, since Python stops those when the main thread ends."""
    key = read_key(folder)
    index, clips = folder / PAGE_FOLDER / INDEX, (folder / PAGE_FOLDER / CLIPS).resolve()
    page = index.read_bytes() if index.is_file() else b""
    if key.test.encode() not in page or not all((clips / c).is_file() for c in key.pair_of):
        raise MoraeError(f"{index.parent} is incomplete or from another test; restore it")
    database = Database(folder, key.test)
    database.create()

    async def give_page(_: web.Request) -> web.Response:
        headers = {"Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-cache"}
        return web.Response(body=collecting(page), headers=headers)

    async def give_clip(request: web.Request) -> web.Response:
        name = request.match_info["name"]
        if name not in (*key.pair_of, key.volume_clip) or not (clips / name).is_file():
            raise web.HTTPNotFound
        return _sound(request, (clips / name).read_bytes())

    async def take_answers(request: web.Request) -> web.Response:
        # Another site's page cannot send this type without a consent that we never give.
        if request.content_type != "application/json":
            return _refusal(415, "send application/json")
        if (request.content_length or 0) > LARGEST_REQUEST:
            return _refusal(413, "the request is too large")
        try:
            body = await asyncio.wait_for(request.read(), _PATIENCE_SECONDS)
            answers = parse_answers(body, key, "the request")
        except MoraeError as error:
            return _refusal(400, str(error))
        try:
            database.add(answers)
        except MoraeError as error:
            logging.getLogger(__name__).error("%s", error)
            return _refusal(503, "the answers could not be stored")
        return web.json_response({"stored": len(answers)})

    async def forbid_sniffing(_: web.Request, response: web.StreamResponse) -> None:
        response.headers["X-Content-Type-Options"] = "nosniff"

    app = web.Application(client_max_size=LARGEST_REQUEST)
    app.router.add_get("/", give_page)
    app.router.add_get(f"/{INDEX}", give_page)
    app.router.add_get(f"/{CLIPS}/{{name}}", give_clip)
    app.router.add_post("/answers", take_answers)
    app.on_response_prepare.append(forbid_sniffing)
    return app


def _refusal(status: int, reason: str) -> web.Response:
    return web.json_response({"error": reason}, status=status)


def _sound(request: web.Request, wav: bytes) -> web.Response:
    """Safari plays only what it can fetch in ranges."""
    headers = {"Accept-Ranges": "bytes", "Cache-Control": "max-age=86400"}
    if is_part := "Range" in request.headers:
        try:
            span = range(len(wav))[request.http_range]
            headers["Content-Range"] = f"bytes {span[0]}-{span[-1]}/{len(wav)}"
        except (ValueError, IndexError):
            raise web.HTTPRequestRangeNotSatisfiable from None
        wav = wav[request.http_range]
    status = 206 if is_part else 200
    return web.Response(body=wav, status=status, content_type="audio/wav", headers=headers)


class Server:
    """A test that is being served at `url`, until it is closed."""

    def __init__(self, app: web.Application, listening: socket.socket) -> None:
        host, port = listening.getsockname()[:2]
        if host in ("0.0.0.0", "::"):
            host = socket.gethostname()
        self.url = f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
        self._closed: futures.Future[None] = futures.Future()
        serving = self._serve(app, listening)
        self._thread = threading.Thread(target=asyncio.run, args=(serving,), name="listening test")
        self._thread.start()

    async def _serve(self, app: web.Application, listening: socket.socket) -> None:
        runner = web.AppRunner(
            app,
            access_log=None,
            logger=logging.Logger("unused", logging.CRITICAL),  # it would quote bad requests
            keepalive_timeout=_PATIENCE_SECONDS,
            shutdown_timeout=1,
        )
        await runner.setup()
        await web.SockSite(runner, listening, backlog=1024).start()
        await asyncio.wrap_future(self._closed)
        await runner.cleanup()

    def wait(self) -> None:
        """Block until another thread closes the server, or until Ctrl-C."""
        while not self._closed.done():
            futures.wait([self._closed], 0.5)  # without a timeout, Windows ignores Ctrl-C

    def close(self) -> None:
        """Stop serving. Leaving a `with` block does this too."""
        with suppress(futures.InvalidStateError):
            self._closed.set_result(None)
        self._thread.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def serve(folder: str | Path, *, host: str = "127.0.0.1", port: int = 8000) -> Server:
    """Start to serve a test in the background, and collect its answers.

    Args:
        folder: The test. Answers go to `answers.sqlite` there, and are acknowledged once they
            are on disk.
        host: The address to listen on. `0.0.0.0` lets other machines in.
        port: The port to listen on. 0 takes any free port.
    """
    if not 0 <= port <= 65_535:
        raise MoraeError(f"there is no port {port}; give one from 0 to 65535")
    app = create_app(Path(folder))
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listening = socket.create_server((host, port), family=family)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else "unknown host"
        raise MoraeError(
            f"cannot listen on {host} port {port}: {reason}; choose another --port or --host"
        ) from error
    return Server(app, listening)
