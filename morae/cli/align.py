"""`tts align`"""

from pathlib import Path
from typing import Any

import click

from morae.cli.bars import progress_bars
from morae.cli.corpus_options import corpus_options
from morae.cli.language_option import language_option


@click.command("align", short_help="Find the times of words and phones in recordings.")
@language_option(required=True)
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="The folder for the TextGrids.",
)
@corpus_options
def command(output: Path, jobs: int, scheduler: str | None, **arguments: Any) -> None:
    """Write a TextGrid of words and phones for each recording in CORPUS.

    The aligner learns from CORPUS itself, so give it five minutes of speech or more.

    \b
    Example:
      tts align my_recordings --lang en -o textgrids
    """
    from morae.support.parallel import executor_for
    from morae.training.aligning import align

    with executor_for(jobs, scheduler) as executor, progress_bars() as progress:
        paths = align(**arguments, output=output, executor=executor, progress=progress)
    click.echo(f"Wrote {len(paths)} TextGrids to {output}.")
