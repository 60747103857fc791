"""The options of `tts speak` that only subtitles take. Each is None unless it is given."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from morae.cli.arguments import RATE


def dubbing_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the keywords of `Voice.dub`, and the `video` of `dub_video`."""
    video = click.option(
        "--video",
        type=click.Path(path_type=Path),
        metavar="FILE",
        help="The film that the subtitles belong to. OUT is then that film, dubbed.",
    )
    max_rate = click.option(
        "--max-rate",
        type=RATE,
        metavar="X",
        help="A cue is faster only so as not to run into the next, and is listed. Default: 1.3.",
    )
    hold = click.option(
        "--hold-to-slots",
        is_flag=True,
        default=None,
        help="End every line with its cue, and never run on into the silence after it.",
    )
    descriptions = click.option(
        "--descriptions",
        is_flag=True,
        default=None,
        help="Speak descriptions of sounds and music, such as [door slams].",
    )
    return video(max_rate(hold(descriptions(command))))
