"""The manual's samples that need a server. They are in `py` blocks and `curl` lines."""

import json
import re
import shlex
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"
TEXT = "".join((DOCS / name).read_text("utf-8") for name in ("serving.md", "lip-sync.md"))
ADDRESS = "http://127.0.0.1:8800"
PROGRAMS = re.findall(r"^```py\n(.*?)^```", TEXT, re.M | re.S)
COMMANDS = re.findall(r"^\$ (curl .*)", TEXT.replace("\\\n", ""), re.M)


def test_the_programs_run(server, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for program in PROGRAMS:
        assert ADDRESS in program
        exec(program.replace(ADDRESS, server.url), {})
    assert (tmp_path / "hello.mp3").stat().st_size > 1000
    assert " $2\n" in capsys.readouterr().out


@pytest.mark.parametrize("command", COMMANDS)
def test_the_requests_are_answered(server, command):
    words = shlex.split(command)
    assert server.read(words[1].removeprefix(ADDRESS), json.loads(words[words.index("-d") + 1]))
