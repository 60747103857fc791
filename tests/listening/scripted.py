"""Tests whose clips are beeps, and scripted answers to them."""

import http.client
import itertools
import json
import subprocess
import sys
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

import numpy as np

from morae.listening.assembly import SpokenPair, assemble
from morae.listening.folder import write_test
from morae.listening.key import Design, Difference

RATE = 16_000
BACKENDS = ("quick-one", "slow-one")


def beep(hertz, seconds=0.3, level=0.1):
    return level * np.sin(2 * np.pi * hertz * np.arange(int(seconds * RATE)) / RATE)


def write_beeps(folder, texts=3, *, backends=BACKENDS, language="en", force=False, **options):
    """Each backend's beeps are longer and louder than those of the one before."""
    texts = [f"Sentence {n}." for n in range(texts)] if isinstance(texts, int) else texts
    spoken = [
        SpokenPair(
            text,
            two,
            tuple(beep(300 + 9 * n, 0.3 + 0.15 * i, 0.05 * 3**i) for i in map(backends.index, two)),
            Difference(40 + 5 * n, "AA1", text.split()[0]),
        )
        for two in itertools.combinations(backends, 2)
        for n, text in enumerate(texts)
    ]
    spares = [(f"Spare {n}.", beep(900 + 9 * n)) for n in range(3)]
    design = Design("beeper", language, backends, "largest", 987654321, len(texts), "0.1.0")
    key, clips = assemble(design, spoken, spares, RATE, **options)
    write_test(folder, key, clips, force)
    return key


def preferring(backend):
    """A listener who always picks `backend`, has no view on others, and passes checks."""

    def decide(pair, a, b):
        if not pair.is_check and backend not in pair.backends:
            return "none"
        return "a" if a == pair.clips[0 if pair.is_check else pair.backends.index(backend)] else "b"

    return decide


def always(choice):
    return lambda pair, a, b: choice


def submission(key, listener, decide=always("a"), name="", subset=1):  # noqa: B008
    trials = [(pair, *pair.clips[::step]) for step in (1, -1) for pair in key.subsets[subset]]
    answers = [
        {"position": n, "a": a, "b": b, "choice": decide(pair, a, b), "played": "ab", "seconds": 4}
        for n, (pair, a, b) in enumerate(trials, 1)
    ]
    return {"format": 1, "test": key.test, "listener": listener, "name": name, "answers": answers}


def save_all(folder, submissions):
    folder.mkdir(exist_ok=True)
    for number, content in enumerate(submissions):
        (folder / f"{number}.json").write_text(json.dumps(content))
    return folder


def request(url, path, body=None, headers=None):
    """(status, headers, content). The path is sent as it is written."""
    address = urlsplit(url)
    with closing(http.client.HTTPConnection(address.hostname, address.port, 30)) as connection:
        body = json.dumps(body) if isinstance(body, dict) else body
        headers = {"Content-Type": "application/json"} | (headers or {})
        connection.request("GET" if body is None else "POST", path, body, headers)
        response = connection.getresponse()
        return response.status, response.headers, response.read()


@contextmanager
def server_process(folder, port=0):
    """`tts abtest serve` and its address. It is killed at the end, with no time to tidy up."""
    command = [sys.executable, "-m", "morae", "abtest", "serve", str(folder), "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, process.stdout.readline().split(" at ")[1].split()[0]
        finally:
            process.kill()
