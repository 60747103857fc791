"""Serving a test's page and collecting its answers."""

import logging
import os
import socket
import threading
from pathlib import Path
from typing import Any, Self

import flask
import waitress
from waitress import wasyncore
from werkzeug.exceptions import HTTPException

from morae.errors import MoraeError
from morae.listening.answers import parse_answers
from morae.listening.database import Database
from morae.listening.key import read_key
from morae.listening.page import CLIPS, INDEX, PAGE_FOLDER, collecting

LARGEST_REQUEST = 256 << 10


def create_app(folder: Path) -> flask.Flask:
    key = read_key(folder)
    index, clips = folder / PAGE_FOLDER / INDEX, (folder / PAGE_FOLDER / CLIPS).resolve()
    page = index.read_bytes() if index.is_file() else b""
    if key.test.encode() not in page or not all((clips / c).is_file() for c in key.pair_of):
        raise MoraeError(f"{index.parent} is incomplete or from another test; restore it")
    database = Database(folder, key.test)
    database.create()
    app = flask.Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST

    @app.get("/")
    @app.get(f"/{INDEX}")
    def give_page() -> flask.Response:
        return flask.Response(collecting(page), headers={"Cache-Control": "no-cache"})

    @app.get(f"/{CLIPS}/<name>")
    def give_clip(name: str) -> flask.Response:
        if name not in key.pair_of and name != key.volume_clip:
            flask.abort(404)
        return flask.send_from_directory(clips, name, mimetype="audio/wav", max_age=86_400)

    @app.post("/answers")
    def take_answers() -> dict[str, int]:
        # Another site's page cannot send this type without a consent that we never give.
        if flask.request.mimetype != "application/json":
            flask.abort(415, "send application/json")
        try:
            answers = parse_answers(flask.request.get_data(), key, "the request")
        except MoraeError as error:
            flask.abort(400, str(error))
        try:
            database.add(answers)
        except MoraeError as error:
            app.logger.error("%s", error)
            flask.abort(503, "the answers could not be stored; send them again later")
        return {"stored": len(answers)}

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> tuple[dict[str, str | None], int]:
        return {"error": error.description}, error.code or 500

    @app.after_request
    def forbid_sniffing(response: flask.Response) -> flask.Response:
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response

    return app


class Server:
    """A test that is being served at `url`, until it is closed."""

    def __init__(self, app: flask.Flask, listening: socket.socket) -> None:
        host, port = listening.getsockname()[:2]
        if host in ("0.0.0.0", "::"):
            host = socket.gethostname()
        self.url = f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
        # Requests that queue for a moment are no news.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._channels: dict[int, Any] = {}
        self._server = waitress.create_server(
            app,
            map=self._channels,
            sockets=[listening],
            threads=8,
            connection_limit=500,  # a browser keeps up to six open
            channel_timeout=30,
            max_request_body_size=LARGEST_REQUEST,
            max_request_header_size=32 << 10,
        )
        self._closed = threading.Event()
        self._thread = threading.Thread(target=self._server.run, name="listening test")
        self._thread.start()

    def wait(self) -> None:
        """Block until another thread closes the server, or until Ctrl-C."""
        while not self._closed.wait(0.5):  # without a timeout, Windows ignores Ctrl-C
            pass

    def close(self) -> None:
        """Stop serving. Leaving a `with` block does this too."""
        if self._closed.is_set():
            return
        self._closed.set()
        self._server.task_dispatcher.shutdown()
        self._server.trigger.pull_trigger(lambda: wasyncore.close_all(self._channels))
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
