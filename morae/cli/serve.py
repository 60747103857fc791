"""`tts serve`."""

import logging
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from morae.server.settings import Limits, Settings

if TYPE_CHECKING:
    from morae.server.running import Addresses

_PORT = click.IntRange(0, 65535)


def voice_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the parameters `voices` and `lexicon`, which say what a server speaks with."""
    voices = click.option(
        "--voice",
        "voices",
        multiple=True,
        metavar="NAME|DIR",
        help="A voice to offer; give it once for each. Default: every built-in voice.",
    )
    lexicon = click.option(
        "--lexicon",
        type=click.Path(path_type=Path, readable=False),
        metavar="FILE",
        help="Your own readings, for every request.",
    )
    return voices(lexicon(command))


@click.command("serve", short_help="Speak for other programs, voice agents and a page.")
@click.option(
    "--host",
    default=Settings.host,
    show_default=True,
    help="The address to listen on; 0.0.0.0 lets other machines in.",
)
@click.option("--port", type=_PORT, default=Settings.port, show_default=True, metavar="N")
@click.option("--wyoming", metavar="[HOST:]PORT", help="Also answer Home Assistant on this port.")
@voice_options
@click.option(
    "--api-key",
    envvar="MORAE_API_KEY",
    show_envvar=True,
    metavar="KEY",
    help="Speak only for clients that send this key.",
)
@click.option(
    "--allow-origin",
    "origins",
    multiple=True,
    metavar="URL",
    help="Let the pages of this site use the server; * is any site.",
)
@click.option(
    "--jobs",
    type=int,
    default=Settings.jobs,
    show_default=True,
    metavar="N",
    help="Cores to speak with; 0 is all of them.",
)
@click.option(
    "--max-characters",
    type=click.IntRange(1),
    default=Limits.characters,
    show_default=True,
    metavar="N",
    help="The longest text of a request.",
)
@click.option(
    "--max-seconds",
    type=click.IntRange(1),
    default=int(Limits.seconds),
    show_default=True,
    metavar="N",
    help="The most speech that a request may ask for.",
)
@click.option(
    "--max-requests",
    type=click.IntRange(1),
    default=Limits.requests,
    show_default=True,
    metavar="N",
    help="How many may be under way or waiting; more are refused.",
)
def command(
    wyoming: str | None, max_characters: int, max_seconds: int, max_requests: int, **flags: Any
) -> None:
    """Speak over HTTP, for clients of OpenAI's and Cartesia's speech routes and for a page at /.

    \b
    Examples:
      tts serve
      tts serve --voice my_voice --voice zh --jobs 2
      tts serve --host 0.0.0.0 --wyoming 10200
    """
    from morae.server.errors import log
    from morae.server.running import serve

    if flags["api_key"] is not None and not flags["api_key"].strip():
        raise click.UsageError("--api-key is empty; give a key, or leave the flag out.")
    if wyoming is not None:
        host, _, port = wyoming.rpartition(":")
        if not (port.isdecimal() and int(port) <= 65535):
            raise click.UsageError(f"--wyoming cannot be '{wyoming}'; give a port such as 10200.")
        flags |= {"wyoming_host": host.strip("[]") or None, "wyoming_port": int(port)}
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("tts: %(message)s"))
    log.handlers, log.propagate = [handler], False
    log.setLevel(logging.INFO)
    serve(Settings(**flags, limits=Limits(max_characters, max_seconds, max_requests)), _announce)


def _announce(addresses: "Addresses") -> None:
    click.echo(f"Morae is at {addresses.http}/ and OpenAI's base URL is {addresses.http}/v1")
    if addresses.wyoming:
        click.echo(f"Wyoming is at {addresses.wyoming}")
