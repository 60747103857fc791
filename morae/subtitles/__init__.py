"""Reading subtitle files so that each word keeps its place in the file."""

from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.limits import MAX_FIT_SECONDS
from morae.subtitles import formats
from morae.subtitles.cues import Subtitle
from morae.subtitles.repeats import without_repeats
from morae.subtitles.runs import runs_of
from morae.subtitles.speakers import turns_of
from morae.support.parallel import collected_warnings
from morae.support.textfile import read_text

__all__ = ["Subtitle", "read_cues", "spoken_text"]


def read_cues(path: Path, encoding: str | None = None, lang: str | None = None) -> list[Subtitle]:
    """The cues in order of time. `lang` helps to tell a legacy encoding."""
    content = read_text(path, encoding, lang)
    try:
        cues = formats.read(content)
    except MoraeError as error:
        raise MoraeError(f"{path}: {error}") from error
    if not cues:
        raise MoraeError(
            f"{path} has no cues; give SRT, WebVTT, SBV, ASS or TTML, or name plain text .txt"
        )
    for cue in cues:
        if max(cue.start, cue.end) > MAX_FIT_SECONDS:
            raise MoraeError(
                f"{path}, {cue}: a track can last {MAX_FIT_SECONDS / 3600:g} hours; "
                "move the cue earlier"
            )
    return without_repeats(sorted(cues, key=lambda cue: cue.start))


def spoken_text(path: Path, encoding: str | None = None, lang: str | None = None) -> str:
    """What a dub of the file says, with a blank line after each speaker or finished cue."""
    with collected_warnings():  # they are given when the file is dubbed
        turns = turns_of(read_cues(path, encoding, lang))
    return "\n\n".join(run.text.text for run in runs_of(turns))
