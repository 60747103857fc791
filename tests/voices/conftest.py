import subprocess
import sys

import pytest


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
