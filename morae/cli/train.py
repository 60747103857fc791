"""`tts train`"""

from pathlib import Path
from typing import Any

import click

from morae.cli.bars import progress_bars
from morae.cli.corpus_options import corpus_options, output_option, training_device
from morae.cli.language_option import language_option


@click.command("train", short_help="Build a voice from recordings.")
@language_option(required=True)
@output_option(
    "VOICE", "The voice's folder. The report is VOICE.html, and finished steps go in VOICE.work."
)
@click.option("--config", type=click.Path(path_type=Path), metavar="YAML", help="Settings.")
@click.option(
    "--add",
    metavar="PART",
    multiple=True,
    help="Fit only this part of the finished VOICE: a duration backend, 'vocoder' or 'acoustic'. "
    "May be repeated.",
)
@training_device
@corpus_options
def command(jobs: int, scheduler: str | None, **arguments: Any) -> None:
    """Build a voice from the recordings and text in CORPUS.

    If it is stopped, the same command goes on where it was.

    \b
    Examples:
      tts train my_recordings --lang en -o my_voice
      tts train my_recordings --lang en -o my_voice --config settings.yaml --jobs 2
      tts train my_recordings --lang en -o my_voice --add elm-dt
      tts train my_recordings --lang en -o my_voice --add vocoder
    """
    from morae.support.parallel import executor_for
    from morae.training.run import train

    with executor_for(jobs, scheduler) as executor, progress_bars() as progress:
        report = train(**arguments, executor=executor, progress=progress)
    lengths = ", ".join(f"{name} {ms:.1f}" for name, ms in report.duration_rmse_ms.items())
    click.echo(
        f"Learned from {report.minutes:.1f} minutes; recordings left out: {len(report.left_out)}.\n"
        f"On held-out sentences: mel-cepstral distortion {report.mcd_db:.2f} dB, "
        f"F0 error {report.f0_rmse_hz:.1f} Hz, voicing error {report.voicing_error:.1%}.\n"
        f"Phone length RMSE in ms: {lengths}.\n"
        f"Voice: {report.voice}\nReport and samples: {report.page}"
    )
