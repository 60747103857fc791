"""`tts speak`."""

from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from morae.cli.source import text_options
from morae.cli.workers import worker_options

_PATH = click.Path(path_type=Path)


@click.command("speak", short_help="Speak text, a book or subtitles.")
@text_options
@click.option(
    "-o",
    "--output",
    type=_PATH,
    metavar="OUT",
    help="A .wav, .flac, .ogg or .mp3 file; - for WAV on standard output; a folder with --lines. "
    "Without it the speech is played.",
)
@click.option(
    "--voice", metavar="NAME|DIR", help="Default: the built-in voice of the text's language."
)
@click.option("--duration", metavar="BACKEND", help="The duration model; see 'tts voices'.")
@click.option(
    "--rate", default=1.0, metavar="X", help="Speed, from 0.25 to 3; 2 halves the length."
)
@click.option("--fit", type=float, metavar="SECONDS", help="Make the speech exactly this long.")
@click.option(
    "--pacing",
    metavar="variance|uniform",
    help="What gives under --rate and --fit: the phones that vary most (default), or all alike.",
)
@click.option("--pitch", default=0.0, metavar="SEMITONES", help="From -12 to 12.")
@click.option("--volume", default=0.0, metavar="DB", help="From -60 to 20; peaks never clip.")
@click.option(
    "--timings",
    type=_PATH,
    metavar="FILE",
    help="Write word and phone times as .json, .TextGrid, .lab, .srt or .vtt.",
)
@click.option(
    "--plot",
    type=_PATH,
    metavar="FILE",
    help="Draw spectrogram, pitch and phones as .png, .svg or .pdf.",
)
@click.option("--format", metavar="wav|flac|ogg|mp3", help="Of the files that --lines writes.")
@worker_options
@click.option("--device", metavar="auto|cpu|cuda", help="Default: auto, a GPU if there is one.")
@click.option(
    "--acoustic",
    metavar="lstm|hsmm",
    help="The frame-level LSTM (default), or the MDN-HSMM's own state outputs.",
)
@click.option(
    "--vocoder", metavar="batched|pyworld", help="Morae's WORLD synthesis (default), or pyworld's."
)
def command(**arguments: Any) -> int:
    """Speak TEXT, a file or standard input. A .srt or .vtt file is dubbed to its own times.

    With --lines, each line goes to OUT/0001.wav, OUT/0002.wav, ... and a rerun skips those that
    are finished. --timings and --plot then name only a format, for files beside the audio.

    \b
    Examples:
      tts speak "Hello, world." -o hello.wav
      tts speak "你好，世界。" --fit 1.5 --timings hello.json -o hello.wav
      tts speak -f book.txt --rate 1.2 -o book.ogg
      tts speak -f film.srt -o track.wav
      tts speak -f prompts.txt --lines --jobs 2 --timings json -o prompts
      echo "Spoken as it arrives." | tts speak -o - | aplay
    """
    from morae.cli.speaking import Request, run
    from morae.voices.options import Options

    def given(*names: str) -> dict[str, Any]:
        return {name: value for name in names if (value := arguments.pop(name)) is not None}

    options = Options(**given(*(field.name for field in fields(Options))))
    loading = given("duration", "acoustic", "vocoder", "device")
    return run(Request(**arguments), options, loading)
