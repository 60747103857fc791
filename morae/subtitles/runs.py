"""Finding the sentences that go on from one cue into the next."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from morae.frontend.normalization.mapped import Mapped
from morae.subtitles.speakers import Turn, joined

_LONGEST_GAP_SECONDS, _LONGEST_CUE_SECONDS = 1.5, 15
_CLOSING = "\"'”’»」』)） "
_ENDS = tuple(".!?。！？؟♪")
_BREAKS_OFF = ("...", "…", "-", "–", "—")
_GOES_ON = tuple(",，、،;；؛:：→➡⸺")
_STOP = re.compile(r"[^.][.。]$")
_LAST_DOTS, _FIRST_DOTS = re.compile(r"(?:\.\.\.|…)$"), re.compile(r"^(?:\.\.\.|…)")


@dataclass
class Run:
    """Turns of one speaker that are read as one text."""

    turns: list[Turn]
    text: Mapped
    offsets: list[int]
    """Where each turn begins in `text`."""


def runs_of(turns: Sequence[Turn]) -> Iterator[Run]:
    """The turns in order, together where a sentence goes on."""
    # Where sentences have no stops, as is usual in Chinese, a cue without one tells nothing.
    has_stops = 4 * sum(bool(_STOP.search(_ending(turn))) for turn in turns) >= len(turns)
    run = list(turns[:1])
    for before, turn in pairwise(turns):
        if _goes_on(before, turn, has_stops):
            if _LAST_DOTS.search(before.text.text) and _FIRST_DOTS.match(turn.text.text):
                # Dots on both sides only show the reader that there is more.
                run[-1] = replace(before, text=run[-1].text.sub(_LAST_DOTS, "").strip())
                turn = replace(turn, text=turn.text.sub(_FIRST_DOTS, "").strip())
            run.append(turn)
        else:
            yield _run(run)
            run = [turn]
    if run:
        yield _run(run)


def _goes_on(before: Turn, turn: Turn, has_stops: bool) -> bool:
    end = min(before.cue.end, before.cue.start + _LONGEST_CUE_SECONDS)
    if before.speaker != turn.speaker or turn.cue.start - end > _LONGEST_GAP_SECONDS:
        return False
    ending, text = _ending(before), turn.text.text
    if ending.endswith(_BREAKS_OFF):
        return text[0].islower() or bool(_FIRST_DOTS.match(text))
    if ending.endswith(_ENDS) or turn.cue.start <= before.cue.start:
        return False
    is_title = ending.isupper() and not text.isupper()
    return text[0].islower() or ending.endswith(_GOES_ON) or (has_stops and not is_title)


def _ending(turn: Turn) -> str:
    return turn.text.text.rstrip(_CLOSING)


def _run(turns: list[Turn]) -> Run:
    texts = [turn.text for turn in turns]
    for index, (text, following) in enumerate(pairwise(texts.copy())):
        # In Chinese and Japanese, a space would part the words that meet here.
        if text and not all(map(_is_wide, text.text[-1] + following.text[:1])):
            texts[index] = text + Mapped.inserted(" ", text.ends[-1])
    return Run(turns, joined(texts), [0, *accumulate(map(len, texts[:-1]))])


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in "WF"
