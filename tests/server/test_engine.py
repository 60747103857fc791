import http.client
import json
import os
import signal
import socket
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from server.serving import pcm_of, quickly, server_process, serving, wait_until

from morae import Voice
from morae.server import engine, responses, synthesis
from morae.server.scheduling import Stream
from morae.server.settings import Limits

# Silence costs nothing to make, and this much of it fills any socket's buffers.
LONG = {"text": "<speak>" + '<s>Go.</s><break time="100s"/>' * 15 + "</speak>", "format": "pcm"}


@pytest.fixture(scope="module")
def small():
    with serving(limits=Limits(characters=600, seconds=1600, requests=2)) as server:
        yield server


@pytest.fixture
def made(monkeypatch):
    """The length of each sentence that is made."""
    lengths, usual = [], Stream.made
    monkeypatch.setattr(Stream, "made", lambda self, s: (lengths.append(s), usual(self, s)))
    return lengths


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ({"text": "a" * 601}, "text_too_long"),
        ({"text": "a" * 4_080_000}, "request_too_large"),
        ({"text": "Hi.", "fit": 1601}, "speech_too_long"),
        ({"text": "<speak>One. Two." + '<break time="600s"/>' * 3 + "</speak>"}, "speech_too_long"),
        ({"text": '<speak>A. <prosody duration="2000s">B.</prosody></speak>'}, "speech_too_long"),
    ],
)
def test_too_much_is_refused_before_any_sound_is_made(small, made, body, code):
    refusal = small.refusal("/speech", body)
    assert (refusal["status"], refusal["code"], made) == (413, code, [])


def test_slow_speech_counts_against_the_limit(made):
    with serving(limits=Limits(seconds=10)) as server:
        refusal = server.refusal("/speech", {"text": "Hello there. " * 6, "rate": 0.25})
    assert (refusal["code"], made) == ("speech_too_long", [])


def test_an_error_after_the_sound_began_cannot_pass_for_the_end(monkeypatch):
    monkeypatch.setattr(synthesis, "_GENEROUS_SECONDS_PER_CHARACTER", 0)
    with serving(limits=Limits(seconds=2)) as server:
        for path in ("/speech", "/speech/events"):
            with pytest.raises(http.client.IncompleteRead) as caught:
                server.read(path, {"text": "Hello there. " * 6})
    assert json.loads(caught.value.partial.splitlines()[-1])["error"]["code"] == "speech_too_long"


def test_slow_clients_hold_nobody_up_and_those_who_leave_stop_their_work(small, made):
    with small.open("/speech", LONG):
        assert small.read("/speech", {"text": "Hi."})
        small.wait_for_requests(1)
        with small.open("/speech", LONG), small.open("/speech", {"text": "Hi."}) as third:
            assert (third.status, third.headers["Retry-After"]) == (503, "1")
    small.wait_for_requests(0)
    assert len(made) < 15


def test_a_client_that_leaves_while_waiting_for_a_whole_file_stops_its_work(server, made):
    body = json.dumps({"text": "Hello there. " * 300, "stream": False}).encode()
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        head = b"POST /speech HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n" % len(body)
        connection.sendall(head + body)
        wait_until(lambda: made)
    server.wait_for_requests(0)
    assert len(made) < 300


def test_a_client_that_stalls_is_dropped(small, monkeypatch):
    monkeypatch.setattr(responses, "STALL_SECONDS", 0.2)
    with small.open("/speech", LONG) as response:
        small.wait_for_requests(0)
        with pytest.raises((http.client.IncompleteRead, ConnectionError)):
            response.read()


def test_health_says_when_a_sentence_is_stuck(small, monkeypatch):
    freed = threading.Event()
    monkeypatch.setattr(engine, "STUCK_SECONDS", 0)
    monkeypatch.setattr(Voice, "predict", lambda *_: freed.wait(60) and 1 / 0)

    def health():
        with small.open("/health") as response:
            return response.status, json.load(response)["status"]

    assert health() == (200, "ok")
    with ThreadPoolExecutor(1) as threads:
        threads.submit(small.refusal, "/speech", {"text": "Hi."})
        wait_until(lambda: health() == (503, "stuck"))
        freed.set()
    assert health() == (200, "ok")


def test_requests_at_once_get_what_they_would_alone(server, english):
    texts = [f"Number {number}. Yes." for number in range(8)]
    with ThreadPoolExecutor(8) as threads:
        sounds = threads.map(lambda t: server.read("/speech", {"text": t, "format": "pcm"}), texts)
    assert list(sounds) == [pcm_of(english.speak(text)) for text in texts]


def test_the_command_with_jobs_gives_the_same_sound_and_finishes_on_sigterm(english):
    environment = os.environ | {"MORAE_API_KEY": "k"}
    key = {"Authorization": "Bearer k"}
    flags = ("--voice", "en", "--jobs", "2")
    with server_process(*flags, env=environment, stderr=subprocess.PIPE) as server:
        body = {
            "text": "One is the first of the numbers. Two.",
            "format": "pcm",
            "quick_start": True,
        }
        assert server.refusal("/speech", body)["status"] == 401
        with ThreadPoolExecutor(4) as threads:
            sounds = set(threads.map(lambda _: server.read("/speech", body, headers=key), range(4)))
        assert sounds == {pcm_of(quickly(english, body["text"]))}

        with server.open("/speech", LONG, key) as response:
            server.process.send_signal(signal.SIGTERM)
            wait_until(lambda: is_closed(server.port))
            assert len(response.read()) > 1500 * 2 * english.sample_rate
        assert server.process.wait(60) == 0
        assert "Traceback" not in server.process.stderr.read()


def test_a_second_signal_does_not_wait_for_requests():
    with server_process("--voice", "en") as server, server.open("/speech", LONG) as response:
        server.process.send_signal(signal.SIGINT)
        wait_until(lambda: is_closed(server.port))
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(25) == 0
        with pytest.raises((http.client.IncompleteRead, ConnectionError)):
            response.read()


def is_closed(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) != 0


def test_mistakes_in_the_command_get_one_line(tts, server):
    for flags, said in (
        (["--wyoming", "soon"], "give a port"),
        (["--api-key", ""], "is empty"),
        (["--voice", "nobody"], "nobody"),
        (["--voice", "en", "--port", server.port], "give another --port"),
    ):
        status, _, error = tts("serve", *flags)
        assert status in (1, 2) and said in error and error.count("\n") == 1
