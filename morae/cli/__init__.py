"""The `tts` command: it parses, calls the API and prints."""

import importlib
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

import click

from morae import __version__
from morae.errors import MoraeError, MoraeWarning

# Each is the `command` of a module here, imported only when it is asked for.
_COMMANDS = ("speak", "analyze", "voices", "train", "align", "audit", "evaluate", "abtest")
_EXTRAS = {"torch": "train", "onnx": "train", "numba": "train", "distributed": "cluster"}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        return importlib.import_module(f"{__name__}.{cmd_name}").command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="Morae")
def tts() -> None:
    """Offline speech in English, Mandarin, Japanese and Arabic, with exact timing.

    \b
    Examples:
      tts speak "Hello, world." -o hello.wav
      tts analyze 'It costs $2.'
      tts speak --help
    """


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    if issubclass(category, MoraeWarning):
        print(f"tts: warning: {message}", file=sys.stderr)


def _fail(message: str, status: int = 1) -> NoReturn:
    print(f"tts: {message}", file=sys.stderr)
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> None:
    # Our matrices are small: BLAS threads only add start-up time and spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Unwind on `kill` as on Ctrl-C, so that draft files are removed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    warnings.showwarning = _show_warning
    try:
        sys.exit(tts.main(arguments, "tts", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        print(error.format_message())
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "tts"
        _fail(f"{' '.join(error.format_message().split())} See '{command} --help'.", 2)
    except MoraeError as error:
        _fail(str(error))
    except ModuleNotFoundError as error:
        if (extra := _EXTRAS.get(error.name or "")) is None:
            raise
        _fail(f"this needs {error.name}; in Morae's folder run: pip install '.[{extra}]'")
    except click.Abort:
        _fail("interrupted", 130)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _fail(f"{place}{error.strerror or error}; check the path, its permissions and free space")
