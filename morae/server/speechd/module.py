"""The module's side of speech-dispatcher's protocol: commands in, replies and events out."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import IO

from morae.errors import MoraeError
from morae.server.catalog import Catalog
from morae.server.speechd.messages import speech_for
from morae.server.speechd.playback import Playback

_MESSAGES = ("SPEAK", "CHAR", "KEY", "SOUND_ICON")
_SWITCH_SECONDS = 0.001


def run_on_standard_streams(load_catalog: Callable[[], Catalog]) -> None:
    """Answer the daemon that started this process, until it says to quit or goes away."""
    sys.setswitchinterval(_SWITCH_SECONDS)  # so that a stop does not wait for synthesis
    with suppress(BrokenPipeError), os.fdopen(os.dup(1), "wb") as replies:
        os.dup2(2, 1)  # whatever a library prints must go to the log, not to the daemon
        Module(sys.stdin.buffer, replies, load_catalog).run()


class Module:
    """It stays in memory between messages, and sends its sound back for the daemon to play."""

    def __init__(
        self, commands: IO[bytes], replies: IO[bytes], load_catalog: Callable[[], Catalog]
    ) -> None:
        self._lines = (line.decode(errors="replace").removesuffix("\n") for line in commands)
        self._replies, self._writing = replies, threading.Lock()
        self._load_catalog = load_catalog
        self._settings: dict[str, str] = {}
        self._playback: Playback | None = None

    def run(self) -> None:
        if next(self._lines, None) != "INIT":
            raise MoraeError("this is for speech-dispatcher to start; run 'tts speechd install'")
        try:
            self._catalog = self._load_catalog()
        except MoraeError as error:
            self._reply(f"399-{error}", "399 ERR CANT INIT MODULE")
            return
        self._reply("299-Morae", "299 OK LOADED SUCCESSFULLY")
        threading.Thread(target=self._warm_up, daemon=True).start()
        for command in self._lines:
            if command == "QUIT":
                break
            self._answer(command)
        self._stop()
        self._reply("210 OK QUIT")

    def _warm_up(self) -> None:
        """Only the voice of the user's language, since the module runs even if it is not chosen."""
        catalog = self._catalog
        name = catalog.default_for(os.environ.get("LANG", "").partition(".")[0]) or catalog.first
        list(speech_for("SPEAK", catalog.sample(name), {"synthesis_voice": name}, catalog))
        gc.freeze()

    def _answer(self, command: str) -> None:
        if command in _MESSAGES:
            self._reply("202 OK RECEIVING MESSAGE")
            text = "\n".join(line.removeprefix(".") for line in self._block())
            self._stop()
            self._reply("200 OK SPEAKING")
            sentences = speech_for(command, text, self._settings, self._catalog)
            self._playback = Playback(sentences, self._send)
        elif command in ("STOP", "PAUSE"):
            self._stop(pausing=command == "PAUSE")
        elif command == "SET":
            self._reply("203 OK RECEIVING SETTINGS")
            self._settings = self._settings | self._assignments()
            self._reply("203 OK SETTINGS RECEIVED")
        elif command == "AUDIO":
            self._reply("207 OK RECEIVING AUDIO SETTINGS")
            if self._assignments().get("audio_output_method") == "server":
                self._reply("203 OK AUDIO INITIALIZED")
            else:
                self._reply("300-Morae needs speech-dispatcher 0.11 or later", "300 MODULE ERROR")
        elif command == "LOGLEVEL":
            self._reply("207 OK RECEIVING LOGLEVEL SETTINGS")
            self._assignments()
            self._reply("203 OK LOGLEVEL SET")
        elif command.startswith("LIST VOICES"):
            self._list_voices(*command.split()[2:3])
        elif command.startswith("DEBUG"):
            self._reply("200 OK DEBUGGING")
        else:
            self._reply("300 ERR UNKNOWN COMMAND")

    def _list_voices(self, lang: str | None = None) -> None:
        manifests = self._catalog.manifests
        default = self._catalog.default_for(lang)
        wanted = manifests[default].language if default else lang
        rows = [
            f"200-{name}\t{manifest.language}\tnone"
            for name, manifest in manifests.items()
            if wanted in (None, manifest.language)
        ]
        self._reply(*rows, "200 OK VOICE LIST SENT")

    def _block(self) -> Iterator[str]:
        return iter(lambda: next(self._lines, "."), ".")

    def _assignments(self) -> dict[str, str]:
        return {name: value for name, _, value in (line.partition("=") for line in self._block())}

    def _stop(self, pausing: bool = False) -> None:
        if self._playback:
            self._playback.stop(pausing)
            self._playback = None

    def _reply(self, *lines: str) -> None:
        self._send("".join(f"{line}\n" for line in lines).encode(errors="replace"))

    def _send(self, data: bytes) -> None:
        # If the daemon has gone, the end of its commands follows and ends the module.
        with self._writing, suppress(BrokenPipeError):
            self._replies.write(data)
            self._replies.flush()
