"""`tts voices`."""

import dataclasses
import json
import textwrap

import click

from morae.voices.folder import Manifest, best_voice, built_in_voices, find_voice, read_manifest

_INTERNAL = ("features", "phones", "gain_db", "postfilter")


@click.command("voices")
@click.argument("voices", nargs=-1, metavar="[NAME|DIR]...")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each voice.")
def command(voices: tuple[str, ...], as_json: bool) -> None:
    """List the built-in voices, or describe those given.

    \b
    Examples:
      tts voices
      tts voices my_voice --json
    """
    manifests = {name: read_manifest(find_voice(name)) for name in voices or built_in_voices()}
    if not as_json:
        click.echo("\n\n".join(_described(*each) for each in manifests.items()))
        return
    for name, manifest in manifests.items():
        fields = {k: v for k, v in dataclasses.asdict(manifest).items() if k not in _INTERNAL}
        click.echo(json.dumps({"voice": name, "default": _is_default(name, manifest)} | fields))


def _is_default(name: str, manifest: Manifest) -> bool:
    return name == best_voice(manifest.language)


def _described(name: str, manifest: Manifest) -> str:
    source = "synthetic speech" if manifest.synthetic else "recorded speech"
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
