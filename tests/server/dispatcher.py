"""The real speech-dispatcher, on a socket of its own, with only our module and no sound."""

import os
import socket
import subprocess
import sys
import time
from collections import deque
from contextlib import closing, contextmanager

TIMEOUT = 60
_EVENTS = {"700": "mark", "701": "begin", "702": "end", "703": "cancel", "704": "pause"}


class Client:
    """A client in SSIP, the protocol that Orca and Firefox speak to the daemon."""

    def __init__(self, path, environment):
        self.environment = environment
        self._socket = socket.socket(socket.AF_UNIX)
        self._socket.settimeout(TIMEOUT)
        self._socket.connect(str(path))
        self._lines = self._socket.makefile("r", encoding="utf-8")
        self._events = deque()
        self.ask("SET self CLIENT_NAME test:morae:main")
        self.ask("SET self NOTIFICATION all on")

    def _read(self):
        lines = [self._lines.readline().rstrip("\n")]
        while lines[-1][3] == "-":
            lines.append(self._lines.readline().rstrip("\n"))
        code, data = lines[-1][:3], [line[4:] for line in lines[:-1]]
        if code[0] == "7":
            self._events.append(" ".join([_EVENTS.get(code, code), *data[2:]]))
        return code, data

    def ask(self, command):
        self._socket.sendall(f"{command}\r\n".encode())
        while (reply := self._read())[0][0] == "7":
            pass
        assert reply[0][0] == "2", (command, reply)
        return reply[1]

    def speak(self, text):
        self.ask("SPEAK")
        self.ask(f"{text}\r\n.")

    def event(self):
        """The next event, such as "begin" or "mark NAME"."""
        while not self._events:
            self._read()
        return self._events.popleft()

    def close(self):
        self._lines.close()
        self._socket.close()


@contextmanager
def dispatcher(home, *install_flags):
    """Install the module for a user whose home is the empty folder `home`, and connect."""
    configuration, modules = home / ".config/speech-dispatcher", home / "no-other-modules"
    address = home / "socket"
    for folder in (configuration, modules):
        folder.mkdir(parents=True)
    (configuration / "speechd.conf").write_text(
        'AudioOutputMethod "libao"\nDisableAutoSpawn\n'
        'SymbolsPreproc "char"\nSymbolsPreprocFile "symbols.dic"\n'
    )
    (home / ".libao").write_text("default_driver=null\n")
    environment = {name: value for name, value in os.environ.items() if name[:4] != "XDG_"}
    environment |= {"HOME": str(home), "XDG_RUNTIME_DIR": str(home)}
    environment |= {"SPEECHD_ADDRESS": f"unix_socket:{address}"}
    install = [sys.executable, "-m", "morae", "speechd", "install", *install_flags]
    subprocess.run(install, env=environment, check=True, capture_output=True)
    command = ["speech-dispatcher", "-s", "-t", "0", "-c", "unix_socket", "-S", address]
    command += ["-C", configuration, "-m", modules]
    quiet = dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
    with subprocess.Popen(command, env=environment, **quiet) as daemon:
        try:
            deadline = time.monotonic() + TIMEOUT
            while not address.exists():
                assert daemon.poll() is None and time.monotonic() < deadline
                time.sleep(0.02)
            with closing(Client(address, environment)) as client:
                yield client
        finally:
            daemon.kill()
