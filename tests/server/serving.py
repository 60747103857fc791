"""Servers on loopback for the tests: in a thread of this process, or as a process of their own."""

import asyncio
import http.client
import json
import queue
import re
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

import numpy as np

from morae import Speech
from morae.server.running import running
from morae.server.settings import Settings

TIMEOUT = 60


class Server:
    def __init__(self, url, wyoming=None):
        self.url, self.wyoming, self.port = url, wyoming, urlsplit(url).port

    def open(self, path, body=None, headers=None, method=None):
        """Send a request, and return its response with the body still to be read."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=TIMEOUT)
        data = body if isinstance(body, bytes | None) else json.dumps(body).encode()
        headers = {"Connection": "close"} | (headers or {})
        connection.request(method or ("GET" if body is None else "POST"), path, data, headers)
        return connection.getresponse()

    def read(self, path, body=None, **options):
        with self.open(path, body, **options) as response:
            content = response.read()
        assert response.status == 200, content
        return content

    def json(self, path, body=None):
        return json.loads(self.read(path, body))

    def lines(self, path, body):
        return [json.loads(line) for line in self.read(path, body).splitlines()]

    def refusal(self, path, body=None, **options):
        """The error object, with its status added."""
        with self.open(path, body, **options) as response:
            assert response.status >= 400
            return json.loads(response.read())["error"] | {"status": response.status}

    def wait_for_requests(self, count):
        wait_until(lambda: self.json("/health")["requests"] == count)


def wait_until(condition):
    deadline = time.monotonic() + TIMEOUT
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def quickly(voice, text, **options):
    """The speech that a quick start gives."""
    return Speech.join(voice.stream(text, quick_start=True, **options))


def pcm_of(speech):
    return np.rint(speech.samples * 32767).astype("<i2").tobytes()


@contextmanager
def serving(**settings):
    started, stop = queue.SimpleQueue(), threading.Event()

    async def run():
        chosen = Settings(**{"port": 0, "wyoming_port": 0, "voices": ("en",)} | settings)
        try:
            async with running(chosen, warm=False) as addresses:
                started.put(Server(*addresses))
                await asyncio.to_thread(stop.wait)
        except Exception as error:
            started.put(error)

    thread = threading.Thread(target=asyncio.run, args=(run(),), daemon=True)
    thread.start()
    try:
        if isinstance(server := started.get(timeout=TIMEOUT), Exception):
            raise server
        yield server
    finally:
        stop.set()
        thread.join(TIMEOUT)
    assert not thread.is_alive() and started.empty()


@contextmanager
def server_process(*flags, **options):
    """`tts serve` itself, with Wyoming. The process is the server's `process`."""
    command = [sys.executable, "-m", "morae", "serve", "--port", "0", "--wyoming", "0", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            said = process.stdout.readline() + process.stdout.readline()
            server = Server(*(re.search(rf"{s}://[\d.:]+", said)[0] for s in ("http", "tcp")))
            server.process = process
            yield server
        finally:
            process.kill()
