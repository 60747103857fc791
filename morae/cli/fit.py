"""`tts fit`."""

from typing import Any

import click

from morae.cli.bars import progress_bars
from morae.cli.corpus_options import corpus_options, output_option
from morae.cli.evaluate import fitting_options
from morae.cli.language_option import language_option
from morae.support.parallel import executor_for


@click.command("fit", short_help="Fit duration backends that any voice can speak with.")
@language_option(required=True)
@output_option("DIR", "Where each backend's file goes.")
@fitting_options(default_backends="pmt")
@corpus_options
def command(jobs: int, scheduler: str | None, **options: Any) -> None:
    """Fit duration backends to a corpus, and write each as one file.

    Labels (HTS or TextGrid) with their text are enough; a corpus without labels is aligned first.
    Give a file to 'tts speak --duration' or 'tts abtest make', with any voice of the language.

    \b
    Examples:
      tts fit ljspeech --lang en -o fitted --duration pmt,tree
      tts speak "Hello." --duration fitted/tree.onnx
    """
    from morae.evaluation.fitting import fit

    with executor_for(jobs, scheduler) as executor, progress_bars() as progress:
        paths = fit(executor=executor, progress=progress, **options)
    click.echo(f"Wrote {', '.join(map(str, paths))}")
