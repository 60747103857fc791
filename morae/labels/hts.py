"""Label files with one segment a line: HTK's and HTS's, and Festvox's."""

import math
import re
from collections.abc import Iterator

from morae.errors import MoraeError
from morae.labels.intervals import TOLERANCE, Interval

_UNITS_PER_SECOND = 10_000_000
_STATE = re.compile(r"(.*)\[(\d+)\]")
_CENTRE_PHONE = re.compile(r"[^-]*-([^-+]+)\+")
_FESTVOX_HEADER_LINES = 10


def parse_lab(content: str, name: str) -> tuple[Interval, ...]:
    """The phones of a label file, with the lines of each one's states joined."""
    phones: list[Interval] = []
    last_state = math.inf
    for number, start, end, label in _rows(content, name):
        if not 0 <= start <= end < math.inf or (phones and start < phones[-1].end - TOLERANCE):
            raise MoraeError(f"{name} line {number}: the times run backwards; put them in order")
        numbered = _STATE.fullmatch(label)
        label, state = (numbered[1], int(numbered[2])) if numbered else (label, math.inf)
        previous = phones[-1] if phones else None
        if numbered and previous and state > last_state and label in _labels_of(previous):
            states = (*previous.states, end - previous.end)
            phones[-1] = Interval(previous.start, end, previous.text, previous.context, states)
        else:
            centre = _CENTRE_PHONE.match(label)
            text, context = (centre[1], label) if centre else (label, "")
            phones.append(Interval(start, end, text, context, (end - start,) if numbered else ()))
        last_state = state
    return tuple(phones)


def _labels_of(phone: Interval) -> tuple[str, str]:
    return phone.context, phone.text


def _rows(content: str, name: str) -> Iterator[tuple[int, float, float, str]]:
    """(line number, start, end, label), in seconds."""
    lines = [(n, line.split()) for n, line in enumerate(content.splitlines(), 1) if line.strip()]
    header = [fields for _, fields in lines[:_FESTVOX_HEADER_LINES]]
    is_festvox = ["#"] in header
    if is_festvox:
        lines = lines[header.index(["#"]) + 1 :]
    rows, end = [], 0.0
    for number, fields in lines:
        try:
            # Festvox gives only the end, followed by a colour for its display.
            start, end = (end, float(fields[0])) if is_festvox else map(float, fields[:2])
            rows.append((number, start, end, fields[2]))
        except (ValueError, IndexError):
            raise MoraeError(
                f"{name} line {number}: expected a start, an end and a label; "
                "give labels with times, as an aligner writes them"
            ) from None
    # HTK counts in 100 ns. Julius, Audacity and Festvox write seconds, and no clip lasts a day.
    scale = _UNITS_PER_SECOND if end > 86_400 else 1
    return ((number, start / scale, end / scale, label) for number, start, end, label in rows)
