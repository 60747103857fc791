"""The samples in each release's manual still run, a page at a time and in this process."""

import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import click
import pytest
from release import recorded

from morae import cli

MANUAL = {
    f"{release.name}/{page}": samples
    for release in recorded.RELEASES
    for page, samples in recorded.read(release / "manual.json").items()
}
ROOT = Path(__file__).parents[2]
TODAY = "".join(
    page.read_text("utf-8") for page in (ROOT / "README.md", *ROOT.glob("docs/**/*.md"))
)
PAGES_THAT_TRAIN = [page for page in MANUAL if page.endswith(("/training", "/evaluating"))]
# The shell writes a sample's files and expands its words, and only notes each call of `tts`.
NOTE_CALLS = r"""
tts() {
  call=$(mktemp -d .calls/XXXXXX)
  printf '%s\0' "$@" > "$call/arguments"; cat > "$call/input"; echo "$call" >> .calls/order
}
"""

pytestmark = pytest.mark.filterwarnings("ignore::morae.MoraeWarning")


def is_still_shown(samples):
    """Then tests/test_docs.py runs them."""
    return all(code in TODAY for kind, code in samples if kind != "console")


def calls_in(script, folder):
    """The arguments of each call of `tts` in a shell script, and a file that holds its input."""
    shutil.rmtree(folder / ".calls", ignore_errors=True)
    (folder / ".calls").mkdir()
    command = ["bash", "-euo", "pipefail", "-c", NOTE_CALLS + script]
    subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, check=True)
    for call in (folder / ".calls/order").read_text().split():
        arguments = (folder / call / "arguments").read_text("utf-8").split("\0")[:-1]
        yield arguments, folder / call / "input"


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[recorded.slow] if page in PAGES_THAT_TRAIN else [])
        for page, samples in MANUAL.items()
        if not is_still_shown(samples)
    ],
)
def test_samples_run(page, request, tmp_path, monkeypatch, capfdbinary):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    if page in PAGES_THAT_TRAIN:
        corpus = request.getfixturevalue("english_corpus")
        shutil.copytree(corpus, "my_recordings", ignore=lambda *_: ["truth"])
    for kind, code in MANUAL[page]:
        if kind == "python":
            exec(code, {"__name__": "__main__"})
        for arguments, given in calls_in(code, tmp_path) if kind == "sh" else ():
            with given.open(encoding="utf-8") as stdin, pytest.raises(SystemExit) as stop:
                monkeypatch.setattr(sys, "stdin", stdin)
                cli.main(arguments)
            assert stop.value.code == 0, (arguments, capfdbinary.readouterr().err)


def test_commands_that_serve_or_train_still_parse(tmp_path):
    lines = []
    for page, samples in MANUAL.items():
        for kind, code in samples:
            if kind == "console":
                shown = code.replace("\\\n", "").splitlines()
                lines += [shlex.split(line)[2:] for line in shown if line.startswith("$ tts ")]
            elif kind == "sh" and page in PAGES_THAT_TRAIN:
                lines += [arguments for arguments, _ in calls_in(code, tmp_path)]
    assert len(lines) > 10
    for words in lines:
        command = cli.tts
        while isinstance(command, click.Group):
            command = command.get_command(click.Context(command), words.pop(0))
        _, left_over, _ = command.make_parser(click.Context(command)).parse_args(words)
        assert left_over == []
