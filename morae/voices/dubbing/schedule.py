"""When each line of a dub starts and how long it takes. Times and lengths are in frames."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from morae.subtitles import Subtitle
from morae.timing import FRAME_SECONDS

_BREATH, _LEAST_GAP = 24, 6  # between lines, up to the greatest rate and beyond it
_TURN_GAP = 40  # between the lines of an exchange
_SLOPPY_OVERLAP = 50  # of cues that are meant to follow each other
_FASTEST_IN_OVERLAP = 2.0
# The ratio by which the rates of neighbours may differ, and its growth with each frame between.
_STEP, _STEP_GROWTH = 1.12, 0.15 * FRAME_SECONDS


@dataclass
class Line:
    """What one voice says in one cue."""

    cue: Subtitle
    role: Hashable
    """Lines of different roles can be heard at once."""
    natural: int
    shortest: int
    longest: int = 0
    """If its phrase goes on in the next line, how far it can be stretched to reach that."""
    start: int = field(init=False)
    length: int = field(init=False)

    def __post_init__(self) -> None:
        self.start, self.length = self.due, self.natural

    @property
    def due(self) -> int:
        return math.ceil(round(self.cue.start / FRAME_SECONDS, 3))

    @property
    def slot_end(self) -> int:
        return frames_in(self.cue.end)

    @property
    def end(self) -> int:
        return self.start + self.length

    @property
    def rate(self) -> float:
        return self.natural / self.length


def frames_in(seconds: float) -> int:
    """The whole frames that have passed by then."""
    return math.floor(round(seconds / FRAME_SECONDS, 3))


def schedule(lines: Sequence[Line], max_rate: float, hold_to_slots: bool, until: float) -> None:
    """Set the start and length of each line. They are in the order of their cues."""
    followers = [_follower(lines, index) for index in range(len(lines))]
    deadlines = [until if each is None else each.due for each in followers]
    _share_slots(lines, deadlines, max_rate, hold_to_slots)
    for line, follower in zip(lines, followers, strict=True):
        room = (until if follower is None else follower.start) - line.start
        slot = line.slot_end - line.start if hold_to_slots else math.inf
        if line.longest and room <= min(line.longest, slot):
            length = room
        else:
            unhurried = min(math.ceil(line.natural / max_rate), room - _LEAST_GAP)
            length = min(line.natural, slot, max(room - _BREATH, unhurried))
        line.length = int(max(length, line.shortest))
        if follower:
            follower.start = max(follower.start, line.end)
    _smooth(lines, max_rate)


def _follower(lines: Sequence[Line], index: int) -> Line | None:
    """The next line that this one must not run into. Others may speak at once, as their cues do."""
    line = lines[index]
    for later in map(lines.__getitem__, range(index + 1, len(lines))):
        if later.role == line.role or later.cue is line.cue or not _overlap(line, later):
            return later
    return None


def _overlap(line: Line, later: Line) -> bool:
    return later.due < line.slot_end - _SLOPPY_OVERLAP


def _share_slots(
    lines: Sequence[Line], deadlines: Sequence[float], max_rate: float, hold_to_slots: bool
) -> None:
    """Give starts to the later lines of an exchange, and to those that an earlier one delays."""
    first = natural = shortest = 0
    for index, (line, deadline) in enumerate(zip(lines, deadlines, strict=True)):
        start = lines[first].due
        natural, shortest = natural + line.natural, shortest + line.shortest
        room = deadline - start
        if index + 1 < len(lines) and (later := lines[index + 1]).due == deadline:
            is_blurred = _overlap(line, later) and natural > _FASTEST_IN_OVERLAP * room
            if shortest > room or is_blurred:
                natural += _TURN_GAP
                continue
        slot = line.slot_end - start
        room = min(room, slot) if hold_to_slots else room
        # An exchange spreads over its slot. A line that keeps another cue waiting hurries.
        wanted = max(natural, slot) if line.due == start else natural / max_rate
        scale, reached = min(wanted, room - _LEAST_GAP) / natural, 0
        for each in lines[first : index + 1]:
            each.start = max(each.start, start + round(reached * scale))
            reached += each.natural + _TURN_GAP
        first, natural, shortest = index + 1, 0, 0


def _smooth(lines: Sequence[Line], max_rate: float) -> None:
    """Speed up the neighbours of a fast line, by less and less."""
    silences = [max(later.start - line.end, 0) for line, later in pairwise(lines)]
    # Speeding up a line whose phrase goes straight on would open a gap in that phrase.
    steps = list(zip(lines, lines[1:], silences, strict=False))
    bound = {id(line) for line, _, silence in steps if line.longest and not silence}
    for source, line, silence in steps + [(b, a, silence) for a, b, silence in reversed(steps)]:
        rate = min(source.rate / (_STEP + _STEP_GROWTH * silence), max_rate)
        if rate > max(line.rate, 1) and id(line) not in bound:
            line.length = max(math.ceil(line.natural / rate), line.shortest)
