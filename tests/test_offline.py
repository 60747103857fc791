"""Nothing reports to anyone. ONNX Runtime keeps quiet by itself where it sees the variables of a CI
service, so these programs get an empty environment, in a network namespace with no way out."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import morae

CUT_OFF = ["unshare", "--map-root-user", "--net"]
SPEAK = "import morae; morae.speak('Hello.')"


@pytest.fixture
def files_left_by(tmp_path):
    if not shutil.which("unshare") or subprocess.run([*CUT_OFF, "true"]).returncode:
        pytest.skip("a network namespace cannot be made")

    def run(*arguments, **variables):
        (home := tmp_path / "home").mkdir(exist_ok=True)
        root = Path(morae.__file__).parents[1]
        given = {"PATH": os.defpath, "PYTHONPATH": root, "HOME": home, "TMPDIR": home} | variables
        subprocess.run([*CUT_OFF, sys.executable, *arguments], env=given, cwd=tmp_path, check=True)
        return [path.name for path in home.rglob("*") if path.is_file()]

    return run


@pytest.mark.parametrize(
    "arguments",
    [("-c", SPEAK), ("-m", "morae", "speak", "Hello. Hello.", "--jobs", "2", "-o", "hello.wav")],
    ids=["python", "command with workers"],
)
def test_speaking_leaves_no_identifier_and_no_events(arguments, files_left_by):
    assert files_left_by(*arguments) == []


def test_the_users_own_choice_stands(files_left_by):
    """This also shows that the test above would see the runtime's files."""
    assert "deviceid" in files_left_by("-c", SPEAK, ORT_DISABLE_TELEMETRY="0")


def test_a_runtime_that_was_imported_first_is_told_to_stop(files_left_by):
    spy = (
        "import onnxruntime as runtime; calls, real = [], runtime.disable_telemetry_events\n"
        "runtime.disable_telemetry_events = lambda: calls.append(real())\n"
    )
    files_left_by("-c", f"{spy}{SPEAK}; assert calls")


def test_japanese_workers_leave_nothing_where_the_cache_cannot_be_written(files_left_by):
    arguments = ("-m", "morae", "speak", "猫です。犬です。", "--jobs", "2", "-o", "pets.wav")
    assert files_left_by(*arguments, XDG_CACHE_HOME=os.devnull) == []
