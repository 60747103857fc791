"""`tts abtest`: blind listening tests."""

import shlex
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from morae.cli.bars import progress_bars
from morae.cli.language_option import language_option

if TYPE_CHECKING:
    from morae.listening.results import Results
    from morae.listening.tables import TextTable

_PATH = click.Path(path_type=Path)


@click.group("abtest")
def command() -> None:
    """Run a blind A/B listening test of backends, vocoders, voices or other synthesisers.

    \b
    Examples:
      tts abtest make pmt tree -o rhythm
      tts abtest serve rhythm
      tts abtest report rhythm
    """


@command.command(short_help="Speak the sentences, and write a test's page and key.")
@click.argument("backends", nargs=-1, required=True, metavar="A B [C]...")
@click.option("-o", "--output", required=True, type=_PATH, metavar="DIR", help="A new folder.")
@click.option(
    "-f",
    "--file",
    "sentences",
    type=_PATH,
    metavar="FILE",
    help="Sentences to choose from, one on each line.  [default: built-in ones]",
)
@click.option("--encoding", metavar="NAME", help="The file's encoding.  [default: detected]")
@language_option("[default: that of the voices or the sentences]")
@click.option("--voice", metavar="NAME|DIR", help="The voice whose backends or vocoders to use.")
@click.option("--pairs", default=20, show_default=True, help="Sentences for each comparison.")
@click.option(
    "--select",
    "selection",
    type=click.Choice(["largest", "random"]),
    default="largest",
    show_default=True,
    help="Keep the sentences with the largest difference in one phone's length, or random ones. "
    "Only backends can be compared by the largest.",
)
@click.option("--seed", default=0, show_default=True, help="For random choices and ties.")
@click.option("--checks", default=0, show_default=True, help="Attention checks per listener.")
@click.option("--per-listener", type=int, help="Give each listener at most this many pairs.")
@click.option(
    "--sample-rate", type=int, metavar="HZ", help="For all clips.  [default: the lowest of them]"
)
@click.option("--force", is_flag=True, help="Replace a test in DIR, unless it holds answers.")
def make(
    backends: tuple[str, ...], output: Path, lang: str | None, voice: str | None, **options: Any
) -> None:
    """Have each system speak the same sentences, and write a test's page and key.

    A, B and C are each a duration backend, a vocoder, a voice, or a folder of clips from any
    synthesiser. Every two are compared. A folder holds one clip for each line of FILE, in order,
    or has transcripts. Listeners may be given DIR/page, but never DIR/key.json.

    \b
    Examples:
      tts abtest make pmt tree -o rhythm
      tts abtest make pmt elm-dt -f sentences.txt --lang zh --select random -o zh
      tts abtest make pmt binned tree --per-listener 20 --checks 2 -o three
      tts abtest make batched pyworld --voice ja -o vocoders
      tts abtest make en-sarah piper_clips/ -f sentences.txt -o piper
    """
    from morae import listening
    from morae.listening import key, page, tables

    if lang and voice:
        raise click.UsageError("Give --lang or --voice, not both.")
    with progress_bars() as progress:
        made = listening.make(
            backends, output, voice=voice, lang=lang, progress=progress, **options
        )
    click.echo(tables.method(made))
    click.echo(f"For listeners: {output / page.PAGE_FOLDER / page.INDEX}")
    click.echo(f"Keep private:  {output / key.KEY}")
    click.echo(f"Next:          tts abtest serve {shlex.quote(str(output))}")


@command.command()
@click.argument("folder", type=_PATH, metavar="DIR")
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="The address to listen on; 0.0.0.0 lets other machines in.",
)
@click.option("--port", default=8000, show_default=True, help="0 takes any free port.")
def serve(folder: Path, host: str, port: int) -> None:
    """Serve a test's page and collect its answers, until Ctrl-C.

    The answers go to DIR/answers.sqlite. The server can be stopped and started at any time.

    \b
    Examples:
      tts abtest serve rhythm
      tts abtest serve rhythm --host 0.0.0.0 --port 8080
    """
    from morae import listening

    with suppress(KeyboardInterrupt), listening.serve(folder, host=host, port=port) as server:
        click.echo(f"Serving {folder} at {server.url} (Ctrl-C stops it)")
        server.wait()


@command.command()
@click.argument("folder", type=_PATH, metavar="DIR")
@click.argument("answers", nargs=-1, type=_PATH)
@click.option(
    "-o", "--output", type=_PATH, metavar="OUT", help="Where to write.  [default: DIR/report]"
)
@click.option(
    "--exclude",
    multiple=True,
    metavar="LISTENER",
    help="Leave out a listener, by id or name. May be repeated.",
)
@click.option("--keep-inattentive", is_flag=True, help="Count those who failed attention checks.")
def report(folder: Path, answers: tuple[Path, ...], output: Path | None, **options: Any) -> None:
    """Sum up a test's answers, here and as HTML and CSV.

    ANSWERS are files that listeners saved, or folders of them. They are merged with what the
    server collected, and an answer that comes twice counts once. They are kept with the report,
    so later reports in that place count them too.

    \b
    Examples:
      tts abtest report rhythm
      tts abtest report rhythm returned/ --exclude pilot
    """
    from morae import listening
    from morae.listening.reporting import HTML_REPORT, REPORT_FOLDER

    output = output or folder / REPORT_FOLDER
    _print_results(listening.report(folder, answers, output=output, **options))
    click.echo(
        f"\nWrote {output / HTML_REPORT}, with results by sentence, and CSV files beside it."
    )


def _print_results(results: "Results") -> None:
    from morae.listening import tables

    click.echo(f"{tables.method(results.key)}\n{tables.turnout(results)}")
    for comparison in results.comparisons:
        verdict = tables.verdict(results, comparison)
        click.secho(f"\n{tables.title(comparison)}\n{verdict}", bold=True)
        if comparison.listeners:
            _print_table(tables.shares(comparison))
            _print_table(tables.tests(comparison, len(results.comparisons)))
    if results.listeners:
        _print_table(tables.listeners(results))
    if lines := tables.reliability(results):
        click.echo("\n".join(["", *lines]))


def _print_table(table: "TextTable") -> None:
    from rich import console, text
    from rich import table as layout

    grid = layout.Table(box=None, padding=(0, 0, 0, 2))
    for heading in table.header:
        grid.add_column(text.Text(heading), overflow="fold")
    for row in table.rows:
        grid.add_row(*map(text.Text, row))
    terminal = console.Console()
    terminal.width = terminal.width if terminal.is_terminal else 200
    terminal.print("", grid)
