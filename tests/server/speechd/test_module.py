import os
import re
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path

import numpy as np
import pytest
from server.dispatcher import dispatcher
from server.serving import pcm_of, quickly

from morae.server.catalog import Catalog
from morae.server.speechd import playback
from morae.server.speechd.module import Module

LONG = "This goes on for a while. " * 200


class Pipes:
    """The daemon's end of the module's pipes."""

    def __init__(self, commands, replies):
        self.commands, self.replies = commands, replies

    def send(self, *lines):
        self.commands.write("".join(f"{line}\n" for line in lines).encode())
        self.commands.flush()

    def until(self, *endings):
        lines = [self.replies.readline()]
        while not lines[-1].startswith(endings):
            lines.append(self.replies.readline())
            assert lines[-1]
        return lines


@pytest.fixture
def pipes():
    (commands, to_module), (from_module, replies) = os.pipe(), os.pipe()
    with (
        os.fdopen(commands, "rb") as commands,
        os.fdopen(replies, "wb") as replies,
        os.fdopen(to_module, "wb") as to_module,
        os.fdopen(from_module, "rb") as from_module,
    ):
        thread = threading.Thread(target=Module(commands, replies, lambda: Catalog(["en"])).run)
        thread.start()
        pipes = Pipes(to_module, from_module)
        pipes.send("INIT")
        pipes.until(b"299 ")
        yield pipes
        pipes.send("QUIT")
        pipes.until(b"210 ")
        thread.join()


def sound_in(lines):
    escaped = b"".join(line[10:-1] for line in lines if line.startswith(b"705-AUDIO\0"))
    return re.sub(rb"(?s)\x7d(.)", lambda found: bytes([found[1][0] ^ 0x20]), escaped)


def test_the_sound_is_the_voices_and_marks_fall_where_their_words_start(
    pipes, english, monkeypatch
):
    monkeypatch.setattr(playback, "_LEAD_SECONDS", 60)
    text = '<speak>Open <mark name="a"/>the\n.NET file <mark name="c"/>once again. '
    text += '<mark name="b"/>Done.</speak>'
    pipes.send("SPEAK", text.replace("\n.", "\n.."), ".")
    lines = pipes.until(b"702 ")
    speech, sound = quickly(english, text, ssml=True), sound_in(lines)
    assert pcm_of(speech).endswith(sound)
    assert np.abs(speech.samples[: -len(sound) // 2]).max() < 0.05
    for mark in speech.marks:
        left = len(sound_in(lines[lines.index(f"700-{mark.name}\n".encode()) :]))
        assert left / 2 / speech.sample_rate == pytest.approx(speech.duration - mark.time)


def test_a_pause_goes_back_to_the_last_sentence_begun(pipes):
    pipes.send("SPEAK", f'<speak>Go.<mark name="__spd_0"/> {LONG}</speak>', ".")
    pipes.until(b"700 ")
    pipes.send("PAUSE")
    assert pipes.until(b"702 ", b"704 ")[-3:] == [
        b"700-__spd_0\n",
        b"700 INDEX MARK\n",
        b"704 PAUSE\n",
    ]


def test_each_message_has_one_ending(pipes):
    pipes.send("SPEAK", "<speak>...</speak>", ".")
    assert pipes.until(b"702 ")[-2:] == [b"701 BEGIN\n", b"702 END\n"]
    pipes.send("STOP", "LIST VOICES en-GB", "LIST VOICES fr", "NONSENSE")
    listed = b"200 OK VOICE LIST SENT\n"
    assert pipes.until(b"300 ")[:-1] == [b"200-en\ten\tnone\n", listed, listed]


@pytest.fixture(scope="module")
def client():
    if not shutil.which("speech-dispatcher"):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("speech-dispatcher is not installed")
    # A socket's path must be short.
    with (
        tempfile.TemporaryDirectory() as home,
        dispatcher(Path(home), "--voice", "en", "--voice", "zh") as connected,
    ):
        connected.ask("SET self OUTPUT_MODULE morae")
        connected.ask("SET self RATE 100")
        yield connected


def test_the_daemon_finds_the_installed_module_and_its_voices(client):
    assert "morae" in client.ask("LIST OUTPUT_MODULES")
    assert client.ask("LIST SYNTHESIS_VOICES") == ["en\ten\tnone", "zh\tzh\tnone"]


def test_the_daemon_reports_marks_in_order(client):
    client.ask("SET self SSML_MODE on")
    client.speak('<speak><mark name="0:3"/>One, <mark name="5:9"/>two. <mark name="x"/>Go</speak>')
    client.ask("SET self SSML_MODE off")
    assert [client.event() for _ in range(5)] == ["begin", "mark 0:3", "mark 5:9", "mark x", "end"]


def test_the_daemon_stops_a_message_and_speaks_the_next(client):
    for _ in range(3):
        client.speak(LONG)
        assert client.event() == "begin"
        client.ask("CANCEL self")
        assert client.event() == "cancel"
    for command in ("CHAR a", "CHAR space", "CHAR <", "KEY control_f5", "SOUND_ICON new-mail"):
        client.ask(command)
        assert [client.event(), client.event()] == ["begin", "end"]


def test_spd_say(client):
    command = ["spd-say", "--wait", "-o", "morae", "-l", "zh-CN", "-r", "90", "-m", "all", "1 < 2."]
    subprocess.run(command, env=client.environment, check=True, timeout=60)
