"""What pysubs2 lacks for SRT, WebVTT, SBV and SubViewer, in which times come before each text.

It passes over a time line that is typed loosely, and takes notes and the names of cues for text.
"""

import re
import warnings
from collections.abc import Iterator

from morae.errors import MoraeError, MoraeWarning
from morae.output.timing_files import clock
from morae.subtitles.cues import BLANK_LINE, Mend, clock_seconds

# Machine translation and word processors leave these in time lines. Each stays one character.
_PLAIN = str.maketrans(
    "：，．،٫；－–—−＞" + "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u061c\t\xa0\u3000\0",
    ":,.,.;---->" + " " * 12,
)
_TIME = r"(?:(\d{1,4}) *+: *+)?(\d{1,3}) *+: *+(\d\d?)(?: *+[.,:;] *+(\d{1,9}))?(?!\d)"
_ARROW = r"[-=][-= ]{0,5}(?:>+|&gt;)|[>→⟶➔➜]"
_SETTING = "align|line|position|size|vertical|region|[ADLST]|[XYxy][12]"  # of a cue's placement
_TIMES = re.compile(
    rf" *+(?:\d{{1,9}}[.)]? ++)?[\[(]? *+{_TIME} *+(?:(?P<arrow>{_ARROW})|-+|,|~|to)? *+{_TIME}"
    rf"(?![:.,]\d)[\])]?(?: *+(?:{_SETTING}):\S+)*"
)
_BROKEN_TIMES = re.compile(r"^ *-?\d+:.*-->|--> *-?\d+:\d|^ *-?\d+:\d+:\d+[.,]\d+ *(?:[-,>]|$)")
_LINE = re.compile(r"(.*)\n?")
_NUMBER = re.compile(r" *#?\d+[.)]? *")
_NOT_CUES = re.compile(r" *(?:WEBVTT|NOTE|STYLE|REGION)\b")
_LATEST_SECONDS = 99 * 3600  # pysubs2 reads two digits of hours


def mends(content: str) -> Iterator[Mend]:
    """Leave only the cues, as SRT."""
    plain = content.translate(_PLAIN)
    lines = list(_LINE.finditer(plain))
    is_webvtt = plain.lstrip().startswith("WEBVTT")
    has_cues = in_cue = in_note = awaits_text = False
    before_cues = 0
    for index, line in enumerate(lines):
        text = line[1]
        if times := _times(text, in_cue or in_note):
            has_cues, in_cue, in_note = True, True, False
            awaits_text = is_webvtt or not text[times.end() :].strip()
            start, end = (
                clock(min(clock_seconds(*digits), _LATEST_SECONDS))
                for digits in (times.groups()[:4], times.groups()[5:])
            )
            stop = line.end() if awaits_text else line.start() + times.end()
            yield line.start(), stop, f"\n0\n{start} --> {end}\n"
        elif not text.strip():
            # Rolling captions begin with a line of spaces when nothing is carried over.
            is_first = in_cue and awaits_text and bool(text)
            yield *line.span(), BLANK_LINE * is_first
            in_cue, in_note = is_first, False
        elif _BROKEN_TIMES.search(text) and ("-->" in text or not (in_cue or in_note)):
            raise MoraeError(
                f"line {index + 1}: cannot read these times; "
                "write them as 00:01:02,500 --> 00:01:04,000"
            )
        elif in_note or (is_webvtt and not in_cue and _NOT_CUES.match(text)):
            in_note = True
            yield *line.span(), ""
        elif _is_label(lines[index : index + 4], in_cue, awaits_text, is_webvtt):
            yield *line.span(), ""
        elif has_cues:
            awaits_text = False
        else:
            yield *line.span(), ""
            if not (is_webvtt or text.startswith("[")):  # SubViewer's heading is in brackets
                before_cues = before_cues or index + 1
    yield len(content), len(content), "\n0\n"  # pysubs2 takes a last line of digits for a number
    if has_cues and before_cues:
        message = f"line {before_cues}: what comes before the first cue is not spoken"
        warnings.warn(message, MoraeWarning, stacklevel=1)


def _times(text: str, in_text: bool) -> re.Match[str] | None:
    """The times of a time line. Among lines of text, "9:30 -> 10:00" is not one."""
    times = _TIMES.match(text)
    if times is None or times["arrow"] == "-->":
        return times
    is_marked = times["arrow"] or (times[4] and times[9])  # by an arrow or by two fractions
    if in_text:  # it needs hours as well, or Whisper's brackets
        is_sure = (times[1] and times[6]) or (times["arrow"] and times[4] and text[0] == "[")
        return times if is_marked and is_sure else None
    return times if is_marked or not text[times.end() :].strip() else None


def _is_label(lines: list[re.Match[str]], in_cue: bool, awaits_text: bool, is_webvtt: bool) -> bool:
    """Whether the first of `lines` is the number or name of a cue that follows."""
    text, *following = (line[1] for line in lines)
    is_number = bool(_NUMBER.fullmatch(text))
    if following and _times(following[0], in_cue):
        return is_number or (not in_cue and (is_webvtt or not awaits_text))
    next_filled = next((each for each in following if each.strip()), "")
    return is_number and not (in_cue or awaits_text) and bool(_times(next_filled, in_cue))
