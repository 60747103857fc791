"""The option `--lang`, which takes regional tags and lists the installed languages in its help."""

from collections.abc import Callable
from typing import Any

import click

from morae.frontend.registry import languages


class _LanguageOption(click.Option):
    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        # Looking for plug-ins takes time, so it is left until the help is shown.
        record = super().get_help_record(ctx)
        listed = (
            f"The language: {', '.join(languages())}, a tag such as en-US, "
            "or with the extra espeak any that eSpeak NG knows."
        )
        return record and (record[0], f"{listed} {record[1]}".strip())


def _code(_context: click.Context, _option: click.Parameter, tag: str | None) -> str | None:
    from morae.voices.catalogue import language_named

    return None if tag is None else language_named(tag)


def language_option(help: str = "", required: bool = False) -> Callable[[Any], Any]:
    """Add the parameter `lang`, as a language's code. `help` follows the list of languages."""
    return click.option(
        "--lang",
        cls=_LanguageOption,
        metavar="L",
        required=required,
        help=help,
        callback=_code,
    )
