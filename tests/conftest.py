import functools
import logging
import os
import signal
import subprocess
import sys
import warnings
from importlib import resources

import pytest

import morae
from morae.cli import main

# Tests run side by side, and a model is the same to the bit only for one number of threads.
os.environ["OMP_NUM_THREADS"] = "1"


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
    # `tts serve` points the log at a standard error that is closed after this test.
    log = logging.getLogger("morae.server")
    monkeypatch.setattr(log, "handlers", [])
    monkeypatch.setattr(log, "propagate", True)

    def run(*arguments):
        with warnings.catch_warnings(), pytest.raises(SystemExit) as stop:
            warnings.simplefilter("always")
            main([str(each) for each in arguments])
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def english_corpus(english, tmp_path_factory):
    """Sentences said by the built-in voice, with their true times in `truth/`. Do not change it."""
    folder = tmp_path_factory.mktemp("recordings")
    text = resources.files("morae.listening").joinpath("sentences/en.txt").read_text("utf-8")
    rows = []
    for number, sentence in enumerate(text.splitlines()[:36]):
        speech = english.speak(f'<speak><break time="250ms"/>{sentence}</speak>', ssml=True)
        speech.save(folder / "wavs" / f"s{number:02}.wav")
        speech.save_timings(folder / "truth" / f"s{number:02}.TextGrid")
        rows.append(f"s{number:02}|{sentence}\n")
    (folder / "metadata.csv").write_text("".join(rows), "utf-8")
    return folder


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
