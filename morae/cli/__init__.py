"""The `tts` command: it parses, calls the API and prints."""

import difflib
import importlib
import os
import re
import signal
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

import click

from morae import __version__
from morae.errors import MoraeError, MoraeWarning

# Each is the `command` of a module here, imported only when it is asked for.
_COMMANDS = ("speak", "analyze", "voices", "train", "align", "audit", "evaluate", "abtest")
_EXTRAS = {"torch": "train", "onnx": "train", "numba": "train", "distributed": "cluster"}
_OWN_FLAGS = ("-h", "--help", "--version")
# The flags of say, espeak, piper and edge-tts, and what does the same in `tts speak`.
_OTHERS_FLAGS = {
    "-o FILE": "-w --write-media --output-file --output_file --out_path",
    "-o -": "--stdout",
    "-o - --output-format pcm": "--output-raw --output_raw",
    "-f FILE": "-i --input-file --input_file",
    "--output-format": "--file-format --data-format",
    "--timings FILE.srt": "--write-subtitles",
    "--rate": "-r -s --length-scale --length_scale",
    "--pitch": "-p",
    "--volume": "-a",
    "--voice": "--model --speaker",
    "--list-voices": "-l --voices",
    "the text, with no flag before it": "-t --text",
}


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
        elif args and args[0].partition("=")[0] not in (*_COMMANDS, *_OWN_FLAGS):
            # `tts -- speak` has always been the command.
            if not (args[0] == "--" and args[1:] and args[1] in _COMMANDS):
                self._refuse_intended_command(ctx, args)
                args = ["speak", *args]
        return super().parse_args(ctx, args)

    def _refuse_intended_command(self, ctx: click.Context, args: list[str]) -> None:
        """Stop if the words to be spoken begin with what looks like a command."""
        speak = self.get_command(ctx, "speak")
        assert speak is not None
        lenient = click.Context(speak, ctx, "speak", ignore_unknown_options=True)
        text = speak.make_parser(lenient).parse_args(list(args))[0].get("text")
        word = text[0] if isinstance(text, tuple | list) and text else text
        if word in _COMMANDS:
            ctx.fail(f"Put the command first, as in '{ctx.info_name} {word} {args[0]} ...'.")
        if isinstance(word, str) and (meant := _command_like(word)):
            ctx.fail(
                f"No such command '{word}'. Did you mean '{meant}'? "
                f"To say the word, use '{ctx.info_name} speak {word}'."
            )


def _command_like(word: str) -> str | None:
    """The command that a word is a misspelling or the start of."""
    if not re.fullmatch("[a-z-]{4,}", word := word.lower()):
        return None
    close = difflib.get_close_matches(word, _COMMANDS, n=1, cutoff=0.75)
    return next(iter(close or [name for name in _COMMANDS if name.startswith(word)]), None)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="Morae")
def tts() -> None:
    """Offline speech in English, Mandarin, Japanese and Arabic, with exact timing.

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


def _usage_message(error: click.UsageError) -> str:
    message = " ".join(error.format_message().split())
    if isinstance(error, click.NoSuchOption) and error.ctx and error.ctx.command.name == "speak":
        for ours, theirs in _OTHERS_FLAGS.items():
            if error.option_name in theirs.split():
                message = f"No such option '{error.option_name}'; give {ours}."
    return f"{message} See '{error.ctx.command_path if error.ctx else _program()} --help'."


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command and exit. A mistake of the user's ends in one line on standard error."""
    # Our matrices are small: BLAS threads only add start-up time and spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Unwind on `kill` as on Ctrl-C, so that draft files are removed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    warnings.showwarning = _show_warning
    try:
        sys.exit(tts.main(arguments, _program(), standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        print(error.format_message())
    except click.UsageError as error:
        _fail(_usage_message(error), 2)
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
