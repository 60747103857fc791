"""`tts voices`."""

import dataclasses
import json
import textwrap
from pathlib import Path

import click

from morae.errors import MoraeError
from morae.frontend.registry import lacks_extra
from morae.voices.folder import Manifest, best_voice, built_in_voices, find_voice, read_manifest

_INTERNAL = ("features", "phones", "gain_db", "postfilter", "differs_from")


@click.command("voices")
@click.argument("voices", nargs=-1, metavar="[NAME|DIR]...")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each voice.")
@click.option(
    "--copy",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Write the voice to this folder, with all the networks that it shares with others.",
)
def command(voices: tuple[str, ...], as_json: bool, copy: Path | None) -> None:
    """List the built-in voices, or describe those given.

    \b
    Examples:
      tts voices
      tts voices en-michael
      tts voices my_voice --json
    """
    if copy:
        _copy(voices, copy.resolve())
        return
    manifests = {name: read_manifest(find_voice(name)) for name in voices or built_in_voices()}
    if as_json:
        for name, manifest in manifests.items():
            fields = {k: v for k, v in dataclasses.asdict(manifest).items() if k not in _INTERNAL}
            click.echo(json.dumps({"voice": name, "default": _is_default(name, manifest)} | fields))
    elif voices:
        click.echo("\n\n".join(_described(*each) for each in manifests.items()))
    else:
        width = max(map(len, manifests))
        for name, each in manifests.items():
            mark = " (default)" * _is_default(name, each) + " *" * lacks_extra(each.language)
            click.echo(f"{name:<{width}}  {_source(each):<9}  {each.description}{mark}")
        click.echo(
            "\nThe second column is the kind of speech that a voice learned from. "
            "'tts voices NAME' gives more."
        )
        if any(lacks_extra(each.language) for each in manifests.values()):
            click.echo("* To speak with it, run: pip install 'morae[espeak]'")


def _copy(voices: tuple[str, ...], output: Path) -> None:
    from morae.training import publishing
    from morae.voices.graphs import read_graphs

    if len(voices) != 1:
        raise click.UsageError("--copy takes one voice; give its name or folder.")
    folder = find_voice(voices[0])
    manifest = read_manifest(folder)
    if output.is_dir() and any(output.iterdir()):
        raise MoraeError(f"{output} is not empty; give a new folder")
    publishing.claim(output)
    publishing.write_voice(output, manifest, read_graphs(folder, manifest))


def _is_default(name: str, manifest: Manifest) -> bool:
    return name == best_voice(manifest.language)


def _source(manifest: Manifest) -> str:
    return "synthetic" if manifest.synthetic else "recorded"


def _described(name: str, manifest: Manifest) -> str:
    source = f"{_source(manifest)} speech" + ", as a clone" * manifest.cloned
    backends = ", ".join(
        f"{each} (default)" if each == manifest.default_duration else each
        for each in manifest.durations
    )
    rows = {
        "about": manifest.description,
        "backends": backends,
        "credit": manifest.credit,
        "licence": manifest.licence,
    }
    language = manifest.language + (" (its default voice)" if _is_default(name, manifest) else "")
    lines = [f"{name}: language {language}, {manifest.sample_rate} Hz, learned from {source}"]
    for label, text in rows.items():
        lines += textwrap.wrap(
            text, 100, initial_indent=f"  {label:<10}", subsequent_indent=" " * 12
        )
    return "\n".join(lines)
