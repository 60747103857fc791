"""`tts clone`"""

from pathlib import Path

import click

from morae.cli.bars import progress_bars
from morae.cli.corpus_options import training_device
from morae.cli.language_option import language_option

_PATH = click.Path(path_type=Path)


@click.command("clone", short_help="Make a voice from half a minute of speech.")
@click.argument("recordings", nargs=-1, type=_PATH, metavar="AUDIO...")
@click.option("--script", is_flag=True, help="Print a passage to read aloud, and exit.")
@click.option("--text", type=_PATH, metavar="FILE", help="What was read, if not that passage.")
@click.option("--encoding", metavar="NAME", help="Of that file, where it cannot be told.")
@language_option("Default: that of the text.")
@click.option("-o", "--output", type=_PATH, metavar="VOICE", help="The voice's folder.")
@training_device
def command(
    recordings: tuple[Path, ...],
    script: bool,
    text: Path | None,
    encoding: str | None,
    lang: str | None,
    output: Path | None,
    device: str,
) -> None:
    """Make a voice that sounds like the speaker of AUDIO, who must have agreed to it.

    The recording needs no cutting, and may last from 20 seconds to a few minutes.

    \b
    Examples:
      tts clone --script
      tts clone me.m4a -o my_voice
      tts clone chapter.mp3 --text chapter.txt -o my_voice
    """
    if script:
        from morae.training.cloning.script import clone_script

        if recordings or text or output:
            raise click.UsageError(
                "--script only prints the passage; give it alone or with --lang."
            )
        click.echo(clone_script(lang), nl=False)
        return
    if not recordings or not output:
        raise click.UsageError("Give a recording and -o VOICE, or --script for a passage to read.")
    from morae.frontend.documents.document import read_document
    from morae.training.cloning.run import clone

    said = read_document(text, encoding=encoding, lang=lang).text if text else None
    with progress_bars() as progress:
        report = clone(recordings, output, said, lang=lang, device=device, progress=progress)
    for sentence in report.left_out[:5]:
        click.echo(f"Not heard: {' '.join(sentence.split())}", err=True)
    cleaned = ", with its noise taken out" * report.denoised
    click.echo(
        f"Learned from {report.seconds:.0f} s of speech{cleaned}, starting from {report.start}. "
        f"Sentences not heard: {len(report.left_out)}.\nVoice: {report.voice}"
    )
