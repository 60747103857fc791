"""`tts speak`: its flags and help. `speaking` does the work."""

from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from morae.cli.arguments import (
    BITRATE,
    DECIBELS,
    LUFS,
    RATE,
    SAMPLE_RATE,
    SECONDS,
    SEMITONES,
    cast_of,
)
from morae.cli.dubbing import dubbing_options
from morae.cli.sections import SectionedCommand
from morae.cli.source import TextFlags, text_options
from morae.cli.workers import worker_options

_PATH = click.Path(path_type=Path)
_SECTIONS = {
    "Text": ["file", "input_format", "ssml", "read_code", "encoding", "lexicon", "lines"],
    "Voice": ["voice", "lang", "cast", "list_voices", "pitch", "volume"],
    "Timing": ["rate", "fit", "pacing", "variation", "seed", "like", "duration"],
    "Output": ["output", "format", "sample_rate", "bitrate", "loudness", "timings", "plot"],
    "Books": ["chapters", "title", "author", "cover"],
    "Dubbing": ["video", "max_rate", "hold_to_slots", "descriptions"],
    "Engines": ["acoustic", "vocoder", "device", "jobs", "scheduler"],
}


def _list_voices(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from morae.cli import voices

        ctx.invoke(voices.command, voices=())
        ctx.exit()


def _voice(ctx: click.Context, parameter: click.Parameter, name: str | None) -> str | None:
    _list_voices(ctx, parameter, name == "?")  # as in macOS's say
    return name


@click.command(
    "speak", SectionedCommand, sections=_SECTIONS, short_help="Speak text, a book or subtitles."
)
@text_options
@click.option(
    "-v",
    "--voice",
    callback=_voice,
    metavar="NAME|DIR",
    help="A built-in voice or a voice's folder. Default: the best voice of the text's language.",
)
@click.option(
    "--cast",
    multiple=True,
    callback=cast_of,
    metavar="NAME=VOICE",
    help="A voice for a speaker in subtitles (* for all others), for SSML's <voice name>, or "
    "with the name 'dialogue' for quotations. Repeat it for more.",
)
@click.option(
    "--list-voices",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_list_voices,
    help="List the built-in voices and exit.",
)
@click.option("--pitch", type=SEMITONES, default=0.0, metavar="SEMITONES", help="From -12 to 12.")
@click.option(
    "--volume", type=DECIBELS, default=0.0, metavar="DB", help="From -60 to 20; peaks never clip."
)
@click.option(
    "--rate",
    "--speed",
    "rate",
    type=RATE,
    default=1.0,
    metavar="X",
    help="From 0.25 to 4, as in 1.5, 1.5x or +50%; 2 halves the length.",
)
@click.option(
    "--fit",
    type=SECONDS,
    metavar="SECONDS",
    help="Make the speech exactly this long, as in 3, 3s, 1500ms or 1:30.",
)
@click.option(
    "--pacing",
    metavar="variance|uniform",
    help="What gives under --rate and --fit: the phones that vary most (default), or all alike.",
)
@click.option(
    "--variation",
    type=float,
    metavar="X",
    help="From 0 (default) to 1: vary lengths and each phrase's rate, for a less even rhythm.",
)
@click.option(
    "--seed",
    type=int,
    metavar="N",
    help="Another number gives another take under --variation. Default: 0.",
)
@click.option(
    "--like",
    type=_PATH,
    metavar="RECORDING",
    help="Take the rhythm, pauses, melody and loudness from this recording of the same text.",
)
@click.option("--duration", metavar="BACKEND", help="The duration model; see 'tts voices'.")
@click.option(
    "-o",
    "--output",
    type=_PATH,
    metavar="OUT",
    help="A file, whose suffix names its format; - for standard output; a folder with --lines. "
    "With -f, a book: .m4b, a read-along .epub, or a folder of chapters. "
    "Without it the speech is played.",
)
@click.option(
    "--output-format",
    "--format",
    "format",
    metavar="F",
    help="wav, flac, ogg, mp3, opus, m4a, aac, pcm, f32, or the telephone's mulaw or alaw. "
    "Default: the suffix of OUT, or else wav.",
)
@click.option(
    "--sample-rate",
    type=SAMPLE_RATE,
    metavar="HZ",
    help="From 8000 to 96000. Default: the voice's.",
)
@click.option("--bitrate", type=BITRATE, metavar="KBITS", help="For mp3, opus, m4a, aac and m4b.")
@click.option(
    "--loudness",
    type=LUFS,
    metavar="LUFS",
    help="The level of each file, from -40 to -12, with a ceiling on true peaks.",
)
@click.option("--title", metavar="TEXT", help="In place of the one that the document states.")
@click.option("--author", metavar="TEXT", help="Likewise.")
@click.option("--cover", type=_PATH, metavar="FILE", help="A JPEG, PNG, GIF or WebP picture.")
@click.option(
    "--timings",
    type=_PATH,
    metavar="FILE",
    help="Write word and phone times as .json, .TextGrid, .lab, .srt or .vtt, or mouth "
    "shapes as .visemes, .rhubarb, .tsv or .marks.",
)
@click.option(
    "--plot",
    type=_PATH,
    metavar="FILE",
    help="Draw spectrogram, pitch and phones as .png, .svg or .pdf.",
)
@click.option(
    "--acoustic",
    metavar="lstm|hsmm",
    help="The frame-level LSTM (default), or the MDN-HSMM's own state outputs.",
)
@click.option(
    "--vocoder",
    metavar="learned|batched|pyworld",
    help="The voice's learned stage (the default, if it has one), Morae's plain WORLD synthesis, "
    "or pyworld's.",
)
@click.option("--device", metavar="auto|cpu|cuda", help="Default: auto, a GPU if there is one.")
@dubbing_options
@worker_options
def command(**arguments: Any) -> int:
    """Speak TEXT, a file or standard input. A subtitle file is dubbed to its own times.

    With --lines, each line goes to OUT/0001.wav, OUT/0002.wav, ... and a rerun skips those that
    are finished. --timings and --plot then name only a format, for files beside the audio.

    \b
    Examples:
      tts speak "Hello, world." -o hello.wav
      tts speak "你好，世界。" --fit 1.5s --timings hello.json -o hello.wav
      tts speak -f book.epub --loudness -19 -o book.m4b
      tts speak -f film.srt --sample-rate 48000 -o track.wav
      tts speak -f prompts.txt --lines --jobs 2 --timings json -o prompts
      echo "Spoken as it arrives." | tts speak -o - | aplay
    """
    from morae.cli.speaking import Request, run
    from morae.output.audio_files import Mastering
    from morae.voices.options import Options

    def given(*names: str) -> dict[str, Any]:
        return {name: value for name in names if (value := arguments.pop(name, None)) is not None}

    source = TextFlags.taken_from(arguments)
    options = Options(**given(*(field.name for field in fields(Options))))
    mastering = Mastering(**given(*(field.name for field in fields(Mastering))))
    loading = given("duration", "acoustic", "vocoder", "device", "cast")
    credits = given("title", "author", "cover")
    dubbing = given(*_SECTIONS["Dubbing"])
    return run(Request(source, options, mastering, loading, credits, dubbing, **arguments))
