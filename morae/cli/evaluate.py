"""`tts evaluate`."""

from collections.abc import Callable
from functools import reduce
from pathlib import Path
from typing import Any

import click

from morae.cli.bars import progress_bars
from morae.cli.corpus_options import corpus_options, output_option, training_device
from morae.cli.language_option import language_option
from morae.support.parallel import executor_for


def _names(_: click.Context, __: click.Parameter, value: str | None) -> list[str] | None:
    if value is None:
        return None
    if not (names := value.replace(",", " ").split()):
        raise click.BadParameter("give one name or more, separated by commas.")
    return names


def _counts(_: click.Context, __: click.Parameter, value: str | None) -> list[int] | None:
    if value is None:
        return None
    counts = [count.strip() for count in value.split(",")]
    if len(counts) != 3 or not all(count.isdecimal() and int(count) for count in counts):
        raise click.BadParameter("give three counts of utterances, such as 600,300,200.")
    return [int(count) for count in counts]


def fitting_options(default_backends: str) -> Callable[[Any], Any]:
    """What `evaluate` and `fit` have in common."""
    options = [
        click.option(
            "--duration",
            "backends",
            callback=_names,
            metavar="A,B,...",
            help="Backends, or variants named in --config. By default those in --config, "
            f"or else {default_backends}.",
        ),
        click.option(
            "--split",
            callback=_counts,
            metavar="TRAIN,DEV,TEST",
            help="Counts of utterances, in id order. By default 80%, 10% and 10%.",
        ),
        click.option(
            "--config",
            type=click.Path(path_type=Path),
            metavar="YAML",
            help="Backends' settings, named variants of them, the split and the seed.",
        ),
        click.option("--align", is_flag=True, help="Align the audio even though there are labels."),
        training_device,
    ]
    return lambda command: reduce(lambda inner, option: option(inner), reversed(options), command)


@click.command("evaluate", short_help="Train duration backends and compare them.")
@language_option(required=True)
@output_option("DIR", "Where results.json and report.html go.")
@fitting_options(default_backends="tree, pmt, elm-dt, class-dnn, merlin-dnn, binned and mdn-hsmm")
@click.option(
    "--ablate",
    callback=_names,
    metavar="GROUP,...",
    help="Train each backend again without each of these groups of features: phone, neighbours, "
    "stress, tone, pause, onset, position, word, sentence, or all.",
)
@click.option(
    "--seeds",
    type=click.IntRange(1, 100),
    metavar="N",
    help="Train each backend N times, so that the intervals allow for the luck of training. "
    "Use 3 or more to judge a small difference. Default: 1.",
)
@corpus_options
def command(output: Path, jobs: int, scheduler: str | None, **options: Any) -> None:
    """Train duration backends on one split of a corpus, and compare them.

    They are scored against the corpus's labels (HTS or TextGrid), which need no audio. A corpus
    without labels is aligned first. Models are kept in DIR/work, so running it again trains only
    what is new.

    RMSE and MAE are with the pauses where the speaker made them. "From text" is the RMSE when
    Morae places the pauses itself, as it does in speaking.

    \b
    Examples:
      tts evaluate my_recordings --lang en -o comparison
      tts evaluate jsut_labels --lang ja -o out --duration tree,pmt --split 4000,500,500
      tts evaluate my_recordings --lang en -o out --duration binned --ablate stress,pause
    """
    from morae.evaluation.run import REPORT, RESULTS, evaluate

    with executor_for(jobs, scheduler) as executor, progress_bars() as progress:
        results = evaluate(output=output, executor=executor, progress=progress, **options)
    rows = sorted(results["backends"].items(), key=lambda item: item[1]["rmse_ms"])
    width = max(len("backend"), *(len(name) for name, _ in rows))
    click.echo(f"{'backend':{width}}  RMSE ms      95% interval  MAE ms  from text")
    for name, each in rows:
        interval = "{:.2f} to {:.2f}".format(*each["intervals"]["rmse_ms"])
        note = "" if each["comparable"] else "  (told the true speaking rate)"
        from_text = f"{each['from_text']['rmse_ms']:.2f}" if each["from_text"] else "no text"
        figures = f"{each['rmse_ms']:7.2f}  {interval:>16}  {each['mae_ms']:6.2f}  {from_text:>9}"
        click.echo(f"{name:{width}}  {figures}{note}")
    click.echo(f"Wrote {output / RESULTS} and {output / REPORT}")
