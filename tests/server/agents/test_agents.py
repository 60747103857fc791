"""The real clients, in the environment that requirements.txt describes."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from server.agents.clients import TEXT
from server.serving import serving

QUIET = ("ORT_DISABLE_TELEMETRY", "HF_HUB_OFFLINE", "DO_NOT_TRACK")


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    if not (python := os.environ.get("MORAE_AGENTS_PYTHON")):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("set MORAE_AGENTS_PYTHON to a Python that has this folder's requirements.txt")
    home = str(tmp_path_factory.mktemp("home"))
    environment = dict.fromkeys(QUIET, "1") | {"OTEL_SDK_DISABLED": "true", "HOME": home}

    def run(client):
        script = Path(__file__).with_name("clients.py")
        command = [python, script, client, f"127.0.0.1:{server.port}", "s3cret"]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stderr
        server.wait_for_requests(0)
        return json.loads(done.stdout)

    with serving(api_key="s3cret") as server:
        yield run


@pytest.fixture(scope="module")
def about_right(english):
    return pytest.approx(english.speak(TEXT).duration, rel=0.15)


def test_pipecat(run, about_right):
    found = run("pipecat")
    for mode in ("sentences", "tokens"):
        assert found[mode] == {"seconds": about_right, "words": TEXT.split(), "errors": []}
    after = found["interrupted"]
    assert after["words"][-len(TEXT.split()) :] == TEXT.split() and not after["errors"]


def test_livekit(run, about_right):
    found = run("livekit")
    assert found["tokens"]["seconds"] == about_right and found["bytes"]["seconds"] == about_right
    # With the space before each word, which it keeps only while it finds them in what it sent.
    assert "".join(found["tokens"]["words"]) == TEXT
    assert "Greek" in found["error"]


def test_cartesia(run, about_right):
    found = run("cartesia")
    for name in ("tokens", "second"):
        assert (found[name]["seconds"], found[name]["words"]) == (about_right, TEXT.split())
        assert found[name]["last"]["type"] == "done"
    assert found["bytes"]["seconds"] == about_right
    assert "Greek" in found["wrong"]["last"]["message"]
