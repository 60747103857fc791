"""Reading subtitle files so that each word keeps its place in the file."""

import re
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.limits import MAX_FIT_SECONDS
from morae.output.captions import NOTHING
from morae.support.textfile import read_text
from morae.voices.subtitles import other_formats, substation, time_lines
from morae.voices.subtitles.cues import Subtitle
from morae.voices.subtitles.repeats import without_repeats

__all__ = ["Subtitle", "begins_as_subtitles", "is_subtitles", "read_subtitles"]

_SUFFIXES = ".srt .vtt .sbv .ass .ssa .ttml .dfxp .smi .sami .sub".split()
_OPENING = re.compile(
    rb"\W*(?:WEBVTT\b|Script Info\]|SAMI>|(?:\d+\s+)?[\d:]{5,}[.,]\d+ *(?:--?>|,) *[\d:]{5,}[.,]\d)"
)
_OPENING_BYTES = 256


def begins_as_subtitles(content: bytes) -> bool:
    """Whether the bytes begin as only subtitles do."""
    return bool(_OPENING.match(content[:_OPENING_BYTES].replace(b"\0", b"")))


def is_subtitles(path: Path) -> bool:
    """Whether a file has the suffix of subtitles, or begins as only subtitles do."""
    if path.suffix.lower() in _SUFFIXES:
        return True
    try:
        if not path.is_file():  # what is read from a pipe cannot be put back
            return False
        with path.open("rb") as file:
            return begins_as_subtitles(file.read(_OPENING_BYTES))
    except OSError:
        return False


def read_subtitles(
    path: Path, encoding: str | None = None, lang: str | None = None
) -> tuple[list[Subtitle], str]:
    """The cues in order of time, and the file's text with all but their words blanked in place.

    The content, not the suffix, tells the format. `lang` helps to tell a legacy encoding.
    """
    content = read_text(path, encoding, lang)
    format = next((each for each in (substation, other_formats) if each.recognises(content)), None)
    cues, shown = (format or time_lines).read(content, str(path))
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
    cues = without_repeats(sorted(cues, key=lambda cue: cue.start), shown)
    spoken = [NOTHING] * len(shown)
    for cue in cues:
        for place in cue.places:
            spoken[place] = shown[place]
    return cues, "".join(spoken)
