"""Making the module known to one user's speech-dispatcher."""

import os
import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from morae.errors import MoraeError
from morae.files import replacing, write_whole

NAME = "morae"
_SYSTEM_CONFIGURATION = Path("/etc/speech-dispatcher/speechd.conf")
_BEGIN, _END = "# Added by 'tts speechd install'", "# End of what Morae added"
_OUR_LINES = re.compile(f"^{re.escape(_BEGIN)}\n.*?^{re.escape(_END)}\n?", re.M | re.S)
_LISTS_MODULES = re.compile(r"^[ \t]*AddModule\b", re.M | re.I)
_UNDECODABLE = "surrogateescape"


def install(arguments: Sequence[str], default: bool) -> list[Path]:
    """Write the program that the daemon starts, and settings if they are needed.

    `arguments` go to `tts speechd run`, and `default` makes Morae the default module. The files
    that were written are returned.
    """
    if sys.platform in ("win32", "darwin"):
        raise MoraeError("speech-dispatcher is for Linux and BSD; here, use 'tts serve'")
    _data_home().mkdir(parents=True, exist_ok=True)  # the daemon's path to us passes through it
    command = shlex.join([sys.executable, "-P", "-m", "morae", "speechd", "run", *arguments])
    with replacing(_program()) as draft:
        draft.write_bytes(os.fsencode(f"#!/bin/sh\nexec {command}\n"))
        draft.chmod(0o755)

    own, system = _without_our_lines(), _read(_SYSTEM_CONFIGURATION)
    lines = []
    # One AddModule stops the daemon from finding modules by itself, which would take away the
    # user's other voices. So there is one only where the others are listed already.
    if _LISTS_MODULES.search(own or system):
        lines.append(f'AddModule "{NAME}" "sd_{NAME}" "{NAME}.conf"')
    if default:
        lines.append(f"DefaultModule {NAME}")
    if lines and not own and system:  # a user's file hides the system's
        lines.insert(0, f'Include "{_SYSTEM_CONFIGURATION}"')
    return [_program(), *_configure(own, lines)]


def uninstall() -> list[Path]:
    """Undo `install`, and return the files that were removed or changed."""
    found = [_program()] if _program().exists() else []
    _program().unlink(missing_ok=True)
    return [*found, *_configure(_without_our_lines(), [])]


def _configure(own: str, lines: list[str]) -> list[Path]:
    path, text = _configuration(), own
    if lines:
        ended = own if own.endswith("\n") or not own else f"{own}\n"
        text = ended + "".join(f"{line}\n" for line in (_BEGIN, *lines, _END))
    if text == _read(path):
        return []
    if text:
        write_whole(path.resolve(), text.encode(errors=_UNDECODABLE))
    else:
        path.unlink()
    return [path]


def _without_our_lines() -> str:
    return _OUR_LINES.sub("", _read(_configuration()))


def _read(path: Path) -> str:
    return path.read_bytes().decode(errors=_UNDECODABLE) if path.is_file() else ""


def _data_home() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")


def _program() -> Path:
    return _data_home().resolve().parent / "libexec/speech-dispatcher-modules" / f"sd_{NAME}"


def _configuration() -> Path:
    home = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config")
    return home / "speech-dispatcher/speechd.conf"
