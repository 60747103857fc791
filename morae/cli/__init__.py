"""The `tts` command: it parses, calls the API and prints."""

import atexit
import gc
import importlib
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

import click

from morae import __version__
from morae.cli.hints import refuse_intended_command, usage_message
from morae.errors import MoraeError, MoraeWarning
from morae.support.packages import missing_package

# Each is the `command` of a module here, imported only when it is asked for.
_COMMANDS = [
    *("speak", "analyze", "voices", "serve", "speechd"),
    *("clone", "train", "align", "audit", "evaluate", "fit", "abtest", "doctor"),
]
_OWN_FLAGS = ("-h", "--help", "--version")
_OBJECTS_PER_COLLECTION = 200_000


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        return importlib.import_module(f"{__name__}.{cmd_name}").command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args[:1] == ["help"] and all(each in _COMMANDS for each in args[1:2]):
            args = [*args[1:], "--help"]
        elif _names_no_command(args):
            speak = self.get_command(ctx, "speak")
            assert speak is not None
            refuse_intended_command(ctx, speak, args, _COMMANDS)
            args = ["speak", *args]
        return super().parse_args(ctx, args)


def _names_no_command(args: list[str]) -> bool:
    words = args[1:] if args[:1] == ["--"] else args
    return bool(words) and words[0] not in (*_COMMANDS, *_OWN_FLAGS)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="Morae")
def tts() -> None:
    """Offline speech in eleven languages, with exact timing.

    With no command, the arguments are those of 'tts speak'. The program is also installed as
    'morae'.

    \b
    Examples:
      tts "Hello there"
      tts speak "Hello, world." -o hello.wav
      tts analyze 'It costs $2.'
      tts --list-voices
      tts speak --help
    """


def _program() -> str:
    """The name that the command was called by."""
    return "morae" if Path(sys.argv[0]).stem == "morae" else "tts"


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    if issubclass(category, MoraeWarning):
        print(f"{_program()}: warning: {message}", file=sys.stderr)


def _fail(message: str, status: int = 1) -> NoReturn:
    print(f"{_program()}: {message}", file=sys.stderr)
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command and exit. A mistake of the user's ends in one line on standard error."""
    # Our matrices are small: BLAS threads only add start-up time and spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if arguments is None:  # the process is ours
        # Searching the imports for garbage, as they load and again at exit, slows a short run.
        gc.set_threshold(_OBJECTS_PER_COLLECTION)
        atexit.register(gc.freeze)
    # Unwind on `kill` as on Ctrl-C, so that draft files are removed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    warnings.showwarning = _show_warning
    try:
        sys.exit(tts.main(arguments, _program(), standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        print(error.format_message())
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else _program()
        _fail(f"{usage_message(error)} See '{command} --help'.", 2)
    except MoraeError as error:
        _fail(str(error))
    except ModuleNotFoundError as error:
        _fail(str(missing_package(error.name) if error.name else error))
    except click.Abort:
        _fail("interrupted", 130)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _fail(f"{place}{error.strerror or error}; check the path, its permissions and free space")
