import functools
import signal
import subprocess
import sys
import warnings

import pytest

import morae
from morae.cli import main


@pytest.fixture(scope="session")
def load():
    return functools.cache(morae.Voice.load)


@pytest.fixture(scope="session")
def english(load):
    return load("en")


@pytest.fixture
def tts(tmp_path, monkeypatch, capsys):
    """Run the command in this process and an empty folder. Gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)

    def run(*arguments):
        with warnings.catch_warnings(), pytest.raises(SystemExit) as stop:
            warnings.simplefilter("always")
            main([str(each) for each in arguments])
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def start(tmp_path):
    """Start `tts speak` as a process of its own, with pipes for all three streams."""
    started = []

    def run(*arguments, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [sys.executable, "-m", "morae", "speak", *map(str, arguments)]
        started.append(subprocess.Popen(command, cwd=tmp_path, **pipes | options))
        return started[-1]

    yield run
    for process in started:
        process.kill()
        process.wait()
