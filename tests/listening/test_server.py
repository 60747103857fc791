import contextlib
import http.client
import json
import signal
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
from listening.scripted import always, request, server_process, submission, write_beeps

from morae import listening
from morae.errors import MoraeError
from morae.listening.database import Database


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("test #1?")
    key = write_beeps(folder, 5)
    with listening.serve(folder, port=0) as server:
        yield folder, key, server.url


def stored(folder, key, prefix):
    return [one for one in Database(folder, key.test).answers() if one.listener.startswith(prefix)]


def one_by_one(whole):
    return [whole | {"answers": [item]} for item in whole["answers"]]


def test_it_serves_the_page_and_its_clips_on_localhost(served):
    folder, key, url = served
    assert url.startswith("http://127.0.0.1:")
    status, headers, page = request(url, "/")
    assert (status, headers["Content-Type"]) == (200, "text/html; charset=utf-8")
    assert key.test.encode() in page
    for clip in (key.volume_clip, *key.pair_of):
        assert request(url, f"/clips/{clip}")[2] == (folder / "page/clips" / clip).read_bytes()
    # Safari plays only what it can fetch in ranges.
    status, _, part = request(url, f"/clips/{key.volume_clip}", headers={"Range": "bytes=0-3"})
    assert (status, part) == (206, b"RIFF")
    for wrong in ("bytes=9999999-", "bytes=x"):
        assert request(url, f"/clips/{key.volume_clip}", headers={"Range": wrong})[0] == 416


@pytest.mark.parametrize(
    "path",
    [
        *("/key.json", "/../key.json", "/clips/../../key.json", "/clips/..%2f..%2fkey.json"),
        *("/answers", "/answers.sqlite", "/report/report.html", "/clips/", "/clips/stray.wav"),
    ],
)
def test_it_serves_nothing_else(served, path):
    folder, _, url = served
    (folder / "page/clips/stray.wav").write_text("private")
    assert request(url, path)[0] in (404, 405)


def test_a_repeated_submission_counts_once_and_the_first_stands(served):
    folder, key, url = served
    for choice in ("a", "a", "b"):
        status, _, reply = request(url, "/answers", submission(key, "again", always(choice)))
        assert (status, json.loads(reply)) == (200, {"stored": 10})
    assert [one.choice for one in stored(folder, key, "again")] == ["a"] * 10


@pytest.mark.parametrize(
    "change",
    [
        *({"format": 3}, {"format": True}, {"test": "other"}, {"answers": {}}, {"answers": [1]}),
        *({"listener": "bad id"}, {"listener": 7}, {"name": "x" * 81}, {"name": ["x"]}),
        *({"a": "0.wav"}, {"a": []}, {"b": "0.wav"}, {"choice": "c"}, {"choice": None}),
        *({"played": "aa"}, {"played": 3}, {"position": 0}, {"position": 10**30}),
        *({"seconds": -1}, {"seconds": float("nan")}, {"seconds": "4"}, {"seconds": 10**400}),
    ],
    ids=lambda change: next(iter(change)),
)
def test_a_malformed_submission_is_refused_whole(served, change):
    folder, key, url = served
    body = submission(key, "bad")
    (body if change.keys() <= body.keys() else body["answers"][-1]).update(change)
    status, _, reply = request(url, "/answers", body)
    assert status == 400
    assert json.loads(reply)["error"].startswith("the request ")
    assert not stored(folder, key, "bad")


def test_what_is_not_a_submission_is_refused(served):
    _, key, url = served
    for body in (b"", b"{", b"[]", b"\xff\xfe\xfd", b"[" * 100_000):
        assert request(url, "/answers", body)[0] == 400
    assert request(url, "/answers", submission(key, "x"), {"Content-Type": "text/plain"})[0] == 415
    assert request(url, "/answers", b"", {"Content-Length": "5000000"})[0] == 413


def test_a_name_is_stored_as_printable_text(served):
    folder, key, url = served
    request(url, "/answers", submission(key, "named", name="'); DROP TABLE answers\x1b\n\ud800 李"))
    assert stored(folder, key, "named")[0].name == "'); DROP TABLE answers 李"


def test_fifty_listeners_at_once_lose_nothing(served):
    folder, key, url = served
    together = threading.Barrier(50)

    def listen(number):
        together.wait()
        bodies = one_by_one(submission(key, f"crowd{number}"))
        return {request(url, "/answers", body)[0] for body in bodies}

    # Their browsers also hold idle connections open.
    with contextlib.ExitStack() as idle, ThreadPoolExecutor(50) as pool:
        for _ in range(100):
            connection = http.client.HTTPConnection(urlsplit(url).netloc)
            idle.enter_context(contextlib.closing(connection)).connect()
        assert list(pool.map(listen, range(50))) == [{200}] * 50
    assert len(stored(folder, key, "crowd")) == 500


def test_acknowledged_answers_survive_a_kill_in_the_middle_of_work(tmp_path):
    key = write_beeps(tmp_path, 10)
    acknowledged = []
    with server_process(tmp_path) as (process, url), ThreadPoolExecutor(8) as pool:

        def listen(number):
            with contextlib.suppress(OSError, http.client.HTTPException):
                for body in one_by_one(submission(key, f"l{number}")):
                    if request(url, "/answers", body)[0] == 200:
                        acknowledged.append((body["listener"], body["answers"][0]["a"]))
                    if len(acknowledged) >= 40:
                        process.kill()

        list(pool.map(listen, range(8)))
    assert 40 <= len(acknowledged) < 160
    assert set(acknowledged) <= {(one.listener, one.a) for one in stored(tmp_path, key, "l")}


def test_ctrl_c_stops_the_command_quietly(tmp_path, capfd):
    write_beeps(tmp_path, 1)
    with server_process(tmp_path) as (process, url):
        assert request(url, "/")[0] == 200
        process.send_signal(signal.SIGTERM)
        assert process.wait(30) == 0
    assert capfd.readouterr().err == ""


def test_it_serves_on_after_the_program_that_started_it_has_run_out(tmp_path):
    key = write_beeps(tmp_path, 1)
    program = (
        "import sys, threading; from morae import listening\n"
        "url = listening.serve(sys.argv[1], port=0).url\n"
        "tell = lambda: (threading.main_thread().join(), print(url, flush=True))\n"
        "threading.Thread(target=tell).start()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", program, tmp_path], stdout=subprocess.PIPE, text=True
    ) as host:
        try:
            url = host.stdout.readline().strip()
            assert request(url, f"/clips/{key.volume_clip}")[0] == 200
            assert request(url, "/answers", submission(key, "late"))[0] == 200
        finally:
            host.kill()


def test_nothing_is_acknowledged_once_the_test_is_replaced(tmp_path):
    key = write_beeps(tmp_path, 1)
    with listening.serve(tmp_path, port=0) as server:
        write_beeps(tmp_path, 2, force=True)
        assert request(server.url, "/answers", submission(key, "late"))[0] == 503
        listening.serve(tmp_path, port=0).close()
        assert request(server.url, "/answers", submission(key, "late"))[0] == 503


def test_what_cannot_be_served_is_explained(served, tmp_path):
    with pytest.raises(MoraeError, match=r"has no key\.json"):
        listening.serve(tmp_path, port=0)
    key = write_beeps(tmp_path, 1)
    with pytest.raises(MoraeError, match="in use; choose another --port"):
        listening.serve(tmp_path, port=urlsplit(served[2]).port)
    with contextlib.closing(sqlite3.connect(tmp_path / "answers.sqlite")) as connection:
        connection.execute("PRAGMA user_version = 2")
    with pytest.raises(MoraeError, match=r"format 2 .* upgrade Morae"):
        listening.serve(tmp_path, port=0)
    (tmp_path / "answers.sqlite").write_text("not a database" * 20)
    with pytest.raises(MoraeError, match=r"cannot use .*answers\.sqlite"):
        listening.serve(tmp_path, port=0)
    (tmp_path / "page/clips" / key.pairs[0].clips[0]).unlink()
    with pytest.raises(MoraeError, match="incomplete"):
        listening.serve(tmp_path, port=0)
