"""TTML, SAMI, MicroDVD and MPL2, which pysubs2 reads."""

import re
from itertools import pairwise

from morae.errors import MoraeError
from morae.output.captions import NOTHING
from morae.voices.subtitles.cues import Subtitle, masked, without_markup
from morae.voices.subtitles.ttml_times import with_times_in_seconds

_SIGNATURES = {
    "ttml": re.compile(r"\A\s*<.*?www\.w3\.org/(?:ns/ttml|2006/\d+/ttaf1)", re.DOTALL),
    "sami": re.compile(r"\A\s*<.*?sync\s+start\s*=", re.DOTALL | re.IGNORECASE),
    "microdvd": re.compile(r"\A\s*\{\d+\} *\{\d+\}"),
    "mpl2": re.compile(r"\A\s*\[\d+\]\[\d+\]"),
}
_DRAFT_OF_TTML = re.compile(r"www\.w3\.org/2006/\d+/ttaf1")  # the namespace in older .dfxp files
_NOT_TEXT = re.compile(
    r"<(head|style)\b.*?</\1>|<!--.*?-->|<[^<>]*>|&#?\w+;"
    r"|^\{1\}\{1\}[\d.]+|\{[^{}]*\}|^\[\d+\]\[\d+\]",
    re.DOTALL | re.IGNORECASE | re.MULTILINE,
)
_FARTHEST_GAP = 20_000  # characters of markup between one letter and the next


def recognises(content: str) -> bool:
    """Whether this is one of the four formats."""
    return _format(content) is not None


def _format(content: str) -> str | None:
    return next((name for name, sign in _SIGNATURES.items() if sign.match(content)), None)


def read(content: str, name: str) -> tuple[list[Subtitle], str]:
    """The cues in the order of the file, and their text, each character in its place there."""
    events = _events(content, name)
    source = _NOT_TEXT.sub(masked, content)
    characters: list[str] = []
    stretches = []
    for _, _, text in events:
        first = len(characters)
        for character in without_markup(text).replace(NOTHING, ""):
            at = len(characters)
            if not character.isspace():
                characters += NOTHING * (source.find(character, at, at + _FARTHEST_GAP) - at)
            elif not characters or characters[-1].isspace():
                continue
            characters.append(character)
        stretches.append((first, len(characters)))
    shown = "".join(characters)
    cues = [Subtitle(number, start, end) for number, (start, end, _) in enumerate(events, 1)]
    for cue, stretch in zip(cues, stretches, strict=True):
        cue.add(shown, *stretch)
    return cues, shown


def _events(content: str, name: str) -> list[tuple[float, float, str]]:
    """The start, end and plain text of each cue."""
    import pysubs2

    format = _format(content)
    content = _DRAFT_OF_TTML.sub("www.w3.org/ns/ttml", content.lstrip())
    try:
        if format == "ttml":
            content = with_times_in_seconds(content)
        events = pysubs2.SSAFile.from_string(content, format_=format).events
    except pysubs2.exceptions.UnknownFPSError as error:
        raise MoraeError(
            f"{name} counts frames but gives no frame rate; add a first line such as {{1}}{{1}}25"
        ) from error
    except (SyntaxError, ValueError, LookupError, NotImplementedError) as error:
        raise MoraeError(f"cannot read {name} as {format}: {error}; convert it to SRT") from error
    if format == "sami":  # a cue lasts until the next one, but pysubs2 guesses at a shorter time
        for event, following in pairwise(events):
            event.end = max(event.end, following.start)
    return [(each.start / 1000, each.end / 1000, each.plaintext.strip()) for each in events]
