"""`tts audit`"""

import dataclasses
import json
from pathlib import Path
from typing import Any

import click

from morae.cli.bars import progress_bars
from morae.cli.corpus_options import corpus_options
from morae.cli.language_option import language_option

_SHOWN = 20


@click.command("audit", short_help="Find recordings that do not match their text.")
@language_option("By default the script decides.")
@click.option(
    "--voice",
    metavar="NAME|DIR",
    help="Judge lengths by this voice's binned backend, not by one fitted to CORPUS.",
)
@click.option("--json", "as_json", is_flag=True, help="Print one object for each recording.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path, dir_okay=False),
    metavar="HTML",
    help="The report that plays each suspect stretch.  [default: audit.html; none with --json]",
)
@corpus_options
def command(
    as_json: bool, output: Path | None, jobs: int, scheduler: str | None, **arguments: Any
) -> None:
    """Rank the recordings in CORPUS, most suspect first, with the word and time in doubt.

    \b
    Examples:
      tts audit my_recordings
      tts audit my_recordings --voice en --json
    """
    from morae.support.parallel import executor_for
    from morae.training.auditing import audit

    report = output or (None if as_json else Path("audit.html"))
    with executor_for(jobs, scheduler) as executor, progress_bars() as progress:
        suspects = audit(**arguments, report=report, executor=executor, progress=progress)
    if as_json:
        for suspect in suspects:
            click.echo(json.dumps(dataclasses.asdict(suspect), ensure_ascii=False))
        return
    width = max(len(suspect.id) for suspect in suspects[:_SHOWN])
    click.echo(f"{'id':{width}}  score  seconds      word")
    for each in suspects[:_SHOWN]:
        times = f"{each.start:.2f}-{each.end:.2f}"
        click.echo(f"{each.id:{width}}  {each.score:5.1f}  {times:11}  {each.word}")
    click.echo(f"Listen to them in {report}.")
