"""The manual's samples are run as written, a page at a time, beside a folder `my_recordings`.

A `console` block shows a server, a transcript or hours of work, so its commands are only parsed.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from morae.cli import tts as commands

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
PAGES = [README, ROOT / "NOTICE.md", *sorted((ROOT / "docs").rglob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def blocks(page, *kinds):
    found = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
    return [(kind, code) for kind, code in found if kind in kinds]


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "sh", "python")], ids=str)
def test_samples_run(page, english_corpus, tmp_path):
    shutil.copytree(english_corpus, tmp_path / "my_recordings", ignore=lambda *_: ["truth"])
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for kind, code in blocks(page, "sh", "python"):
        runner = ["bash", "-euo", "pipefail"] if kind == "sh" else [sys.executable]
        done = subprocess.run(
            [*runner, "-c", code],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, code + done.stderr


def test_shown_commands_exist():
    lines = [
        line[2:]
        for page in PAGES
        for _, code in blocks(page, "console")
        for line in code.replace("\\\n", "").splitlines()
        if line.startswith("$ ")
    ]
    assert len(lines) > 20
    for line in lines:
        program, *words = shlex.split(line, comments=True)
        assert all((ROOT / w).exists() for w in words if w.startswith(("recipes/", "benchmarks/")))
        flags = {word for word in words if word.startswith("--")}
        if program == "make":
            assert f"\n{words[0]}:" in (ROOT / "Makefile").read_text(), line
        elif program == "python" and words[0].startswith("benchmarks/"):
            script = (ROOT / words[0]).read_text("utf-8")
            if "add_engine_options(parser)" in script:
                script += (ROOT / "benchmarks/engines.py").read_text("utf-8")
            assert all(f'"{flag}"' in script for flag in flags), line
        elif program == "tts":
            command = commands
            while hasattr(command, "get_command"):
                command = command.get_command(None, words.pop(0))
            assert flags <= {flag for option in command.params for flag in option.opts}, line


@every_page
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]+`", "", page.read_text("utf-8"))
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    text = README.read_text("utf-8")
    assert [page for page in PAGES[1:] if f"({page.relative_to(ROOT)})" not in text] == []


def test_yaml_samples_are_yaml():
    samples = [code for page in PAGES for _, code in blocks(page, "yaml")]
    assert samples and all(isinstance(yaml.safe_load(code), dict) for code in samples)
