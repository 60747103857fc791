"""`tts align`"""

from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from morae.cli.bars import progress_bars
from morae.cli.corpus_options import corpus_options, output_option
from morae.cli.language_option import language_option
from morae.errors import MoraeError


@click.command("align", short_help="Find the times of words and phones in recordings.")
@click.option(
    "--text",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="What the recording says, when one recording is given in place of a corpus.",
)
@language_option("A corpus needs it; a text shows its own.")
@output_option(
    "OUT", "With --text, a .TextGrid, .json, .srt, .vtt or .lab file. For a corpus, a folder."
)
@click.option("-v", "--voice", help="With --text, a voice of a language that has no built-in one.")
@click.option(
    "--lexicon",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="With --text, your own readings.",
)
@corpus_options
def command(corpus: Path, text: Path | None, **options: Any) -> None:
    """Find when each word is said, in one recording or in every recording of CORPUS.

    With --text, give one recording of any length in place of CORPUS. Nothing is trained, and the
    text may have slips. For a corpus the aligner learns from the corpus itself, so give it five
    minutes of speech or more; it writes a TextGrid for each recording.

    \b
    Examples:
      tts align talk.m4a --text talk.txt -o talk.srt
      tts align my_recordings --lang en -o textgrids
    """
    source_of = click.get_current_context().get_parameter_source
    for name in ("work", "jobs", "scheduler") if text else ("voice", "lexicon"):
        del options[name]
        if source_of(name) is not ParameterSource.DEFAULT:
            raise MoraeError(
                f"--{name} is only for {'a corpus' if text else '--text'}; leave it out"
            )
    if text:
        _align_recording(corpus, text, **options)
    else:
        _align_corpus(corpus, **options)


def _align_recording(audio: Path, text: Path, encoding: str | None, **options: Any) -> None:
    from morae.frontend.documents.document import read_document
    from morae.jobs.word_times import align_recording

    document = read_document(text, encoding=encoding, lang=options["lang"])
    with progress_bars() as progress:
        timeline = align_recording(audio, document, **options, progress=progress)
    click.echo(f"Wrote the times of {len(timeline.words)} words to {options['output']}.")


def _align_corpus(corpus: Path, jobs: int, scheduler: str | None, **options: Any) -> None:
    from morae.corpus.audio import READABLE, UNREADABLE
    from morae.support.parallel import executor_for

    if corpus.suffix.lower() in READABLE + UNREADABLE and corpus.is_file():
        raise MoraeError(f"{corpus} is one recording; give what it says with --text FILE")
    if options["lang"] is None:
        raise click.UsageError("Missing option '--lang'.")
    from morae.training.aligning import align

    with executor_for(jobs, scheduler) as executor, progress_bars() as progress:
        paths = align(corpus, **options, executor=executor, progress=progress)
    click.echo(f"Wrote {len(paths)} TextGrids to {options['output']}.")
