"""`tts speechd`."""

from functools import partial
from pathlib import Path

import click

from morae.cli.serve import voice_options


@click.group("speechd", short_help="Speak for Orca, Firefox and spd-say.")
def command() -> None:
    """Make Morae a voice of speech-dispatcher, which screen readers on Linux speak through.

    \b
    Examples:
      tts speechd install
      spd-say -o morae "Hello, world."
    """


@command.command()
@voice_options
@click.option("--default", is_flag=True, help="Also make Morae speak when no module is chosen.")
def install(voices: tuple[str, ...], lexicon: Path | None, default: bool) -> None:
    """Install the module for this user. The other modules stay."""
    from morae.server.catalog import Catalog
    from morae.server.speechd import installation
    from morae.voices.folder import built_in_voices

    Catalog(voices, lexicon)  # a mistake is better found now than by a silent screen reader
    arguments = [f"--voice={v if v in built_in_voices() else Path(v).absolute()}" for v in voices]
    arguments += [f"--lexicon={lexicon.resolve()}"] if lexicon else []
    for path in installation.install(arguments, default):
        click.echo(f"wrote {path}")
    click.echo(f"Log out and in again, and then try: spd-say -o {installation.NAME} hello")


@command.command()
def uninstall() -> None:
    """Take away what install wrote."""
    from morae.server.speechd import installation

    lines = [f"took Morae out of {path}" for path in installation.uninstall()]
    click.echo("\n".join(lines) or "The module is not installed.")


@command.command(hidden=True)
@voice_options
def run(voices: tuple[str, ...], lexicon: Path | None) -> None:
    """Be the module. speech-dispatcher starts this."""
    from morae.server.catalog import Catalog
    from morae.server.speechd.module import run_on_standard_streams

    run_on_standard_streams(partial(Catalog, voices, lexicon))
