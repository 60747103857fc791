"""Telling what was meant by a mistyped command or by another program's flag."""

import difflib
import re
from collections.abc import Sequence

import click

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


def usage_message(error: click.UsageError) -> str:
    """The error on one line. Another synthesiser's flag is answered with ours."""
    if isinstance(error, click.NoSuchOption) and error.ctx and error.ctx.command.name == "speak":
        for ours, theirs in _OTHERS_FLAGS.items():
            if error.option_name in theirs.split():
                return f"No such option '{error.option_name}'; give {ours}."
    return " ".join(error.format_message().split())


def refuse_intended_command(
    ctx: click.Context, speak: click.Command, args: list[str], commands: Sequence[str]
) -> None:
    """Stop if the text that `speak` would find in `args` begins with something like a command."""
    lenient = click.Context(speak, ctx, "speak", ignore_unknown_options=True)
    text = speak.make_parser(lenient).parse_args(list(args))[0].get("text")
    word = text[0] if isinstance(text, tuple | list) and text else ""
    if word in commands:
        ctx.fail(f"Put the command first, as in '{ctx.info_name} {word} {args[0]} ...'.")
    if meant := _command_like(word.lower(), commands):
        ctx.fail(
            f"No such command '{word}'. Did you mean '{meant}'? "
            f"To say the word, use '{ctx.info_name} speak {word}'."
        )


def _command_like(word: str, commands: Sequence[str]) -> str | None:
    """The command that a word is a misspelling or the start of."""
    if not re.fullmatch("[a-z][a-z-]{3,}", word):
        return None
    close = difflib.get_close_matches(word, commands, n=1, cutoff=0.75)
    return next(iter(close or [name for name in commands if name.startswith(word)]), None)
