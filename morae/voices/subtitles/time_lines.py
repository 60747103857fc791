"""SRT, WebVTT, SBV and SubViewer, in which a line of times comes before each cue's text."""

import re
import warnings

from morae.errors import MoraeError, MoraeWarning
from morae.voices.subtitles.cues import Subtitle, clock_seconds, without_markup

# Machine translation and word processors leave these in time lines. Each stays one character.
_PLAIN = str.maketrans(
    "：，．،٫；－–—−＞" + "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u061c\t\xa0\u3000",
    ":,.,.;---->" + " " * 11,
)
_TIME = r"(?:(\d{1,4}) *: *)?(\d{1,3}) *: *(\d\d?)(?: *[.,:;] *(\d{1,9}))?(?!\d)"
_ARROW = r"[-=][-= ]{0,5}(?:>+|&gt;)|[>→⟶➔➜]"
_SETTING = "align|line|position|size|vertical|region|[ADLST]|[XYxy][12]"  # of a cue's placement
_TIMES = re.compile(
    rf" *(?:\d+[.)]? +)?[\[(]? *{_TIME} *(?:(?P<arrow>{_ARROW})|-+|,|~|to| ) *{_TIME}(?![:.,]\d)"
    rf"[\])]?(?: *(?:{_SETTING}):\S+)*"
)
_BROKEN_TIMES = re.compile(r"^ *-?\d+:.*-->|--> *-?\d+:\d|^ *-?\d+:\d+:\d+[.,]\d+ *(?:[-,>]|$)")
_LINE = re.compile(r"([^\r\n]*)(?:\r*\n|\r|$)")
_NUMBER = re.compile(r" *#?\d+[.)]? *")
_NOT_CUES = re.compile(r" *(?:WEBVTT|NOTE|STYLE|REGION)\b")


def read(content: str, name: str) -> tuple[list[Subtitle], str]:
    """The cues in the order of the file, and its text without markup."""
    shown, plain = without_markup(content), content.translate(_PLAIN)
    lines = list(_LINE.finditer(plain))
    is_webvtt = plain.lstrip().startswith("WEBVTT")
    cues: list[Subtitle] = []
    in_cue = in_note = False
    before_cues = None
    for index, line in enumerate(lines):
        text = line[1]
        if times := _times(text, in_cue or in_note):
            start, end = clock_seconds(*times.groups()[:4]), clock_seconds(*times.groups()[5:])
            cues.append(Subtitle(len(cues) + 1, start, end))
            in_cue, in_note = True, False
            if text[times.end() :].strip() and not is_webvtt:
                cues[-1].add(shown, line.start() + times.end(), line.end(1) + 1)
        elif text.isspace() and in_cue and not cues[-1].lines:
            cues[-1].lines.append([])  # rolling captions begin so when nothing is carried over
        elif not text.strip():
            in_cue = in_note = False
        elif _BROKEN_TIMES.search(text) and ("-->" in text or not (in_cue or in_note)):
            raise MoraeError(
                f"{name}, line {index + 1}: cannot read these times; "
                "write them as 00:01:02,500 --> 00:01:04,000"
            )
        elif in_note or (is_webvtt and not in_cue and _NOT_CUES.match(text)):
            in_note = True
        elif _is_label(lines[index : index + 4], in_cue, cues, is_webvtt):
            continue
        elif cues:
            cues[-1].add(shown, line.start(), line.end(1) + 1)
        elif not (is_webvtt or text.startswith("[")):  # SubViewer's heading is in brackets
            before_cues = before_cues or index + 1
    if cues and before_cues:
        message = f"{name}, line {before_cues}: what comes before the first cue is not spoken"
        warnings.warn(message, MoraeWarning, stacklevel=1)
    return cues, shown


def _times(text: str, in_text: bool) -> re.Match[str] | None:
    """The times of a time line. Among lines of text, "9:30 -> 10:00" is not one."""
    times = _TIMES.match(text)
    if times is None or times["arrow"] == "-->":
        return times
    is_marked = times["arrow"] or (times[4] and times[9])  # by an arrow or by two fractions
    if in_text:
        return times if is_marked and times[1] and times[6] else None  # with hours as well
    return times if is_marked or not text[times.end() :].strip() else None


def _is_label(
    lines: list[re.Match[str]], in_cue: bool, cues: list[Subtitle], is_webvtt: bool
) -> bool:
    """Whether the first of `lines` is the number or name of a cue that follows."""
    text, *following = (line[1] for line in lines)
    is_number = bool(_NUMBER.fullmatch(text))
    awaits_text = bool(cues) and not any(cues[-1].lines)
    if following and _times(following[0], in_cue):
        return is_number or (not in_cue and (is_webvtt or not awaits_text))
    next_filled = next((each for each in following if each.strip()), "")
    return is_number and not (in_cue or awaits_text) and bool(_times(next_filled, in_cue))
