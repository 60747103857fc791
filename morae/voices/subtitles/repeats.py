"""Saying once what subtitles show more than once.

Rolling captions keep a line on the screen while the next one is added below it. Live captions and
karaoke show a line again for each word that is added or lit. Styled subtitles draw one line in
several layers. In other files a line that comes twice is said twice.
"""

from dataclasses import replace
from itertools import pairwise

from morae.voices.subtitles.cues import Subtitle

_LONGEST_GAP_SECONDS = 0.25  # between cues that follow on from each other
_FLASH_SECONDS = 0.1  # a cue this short is there for the eye alone
_LEAST_LINGERING = 3


def without_repeats(cues: list[Subtitle], shown: str) -> list[Subtitle]:
    """The cues, which are in order of time, with each line only where it first appears."""
    filled = [cue for cue in cues if cue.text(shown).strip()]
    empty = [cue for cue in cues if not cue.text(shown).strip()]
    filled = _unrolled(filled, shown) if _rolls(filled, shown) else _merged(filled, shown)
    # Automatic captions without repeats roll too: each stays on the screen during the next.
    staggered = [one.start < two.start < one.end <= two.end for one, two in pairwise(filled)]
    if sum(staggered) >= max(_LEAST_LINGERING, 2 / 3 * len(staggered)):
        filled = [replace(cue, lingers=True) for cue in filled]
    return sorted(filled + empty, key=lambda cue: cue.start)


def _rolls(cues: list[Subtitle], shown: str) -> bool:
    """Whether carrying text over is this file's habit, and not a chance repetition."""

    def written(cue: Subtitle) -> str:
        return shown[cue.places[0] : cue.places[-1]]

    carrying = [(one, two) for one, two in pairwise(cues) if _carried(one, two, shown)]
    signs = sum(written(one) != written(two) or _is_flash(two) for one, two in carrying)
    flashes = sum(_is_flash(two) for _, two in carrying)
    return 2 * signs > len(cues) - 1 or 4 * flashes > len(cues) - 1


def _unrolled(cues: list[Subtitle], shown: str) -> list[Subtitle]:
    kept = [replace(cue, lines=_filled(cue, shown)) for cue in cues[:1]]
    for before, cue in pairwise(cues):
        carried, lines = _carried(before, cue, shown), _filled(cue, shown)
        if carried and len(_lines(before, shown)[-1]) < len(_letters(lines[carried - 1], shown)):
            kept[-1].lines = [*kept[-1].lines[:-1], lines[carried - 1]]  # the line has grown
            kept[-1].end = cue.end
        if lines[carried:]:
            kept.append(replace(cue, lines=lines[carried:]))
        else:
            kept[-1].end = max(kept[-1].end, cue.end)
    return kept


def _carried(before: Subtitle, cue: Subtitle, shown: str) -> int:
    """How many of a cue's first lines were the last ones before it. The last may have grown."""
    if cue.start - before.end > _LONGEST_GAP_SECONDS or not cue.lines[0]:
        return 0
    old, new = _lines(before, shown), _lines(cue, shown)
    for count in range(min(len(old), len(new)), 0, -1):
        if old[-count:-1] == new[: count - 1] and new[count - 1].startswith(old[-1]):
            return count
    return 0


def _merged(cues: list[Subtitle], shown: str) -> list[Subtitle]:
    """One cue for a text that is shown twice at once, or in flashes one after another."""
    kept: list[Subtitle] = []
    latest: dict[str, Subtitle] = {}
    for cue in cues:
        same = latest.get(text := "".join(_lines(cue, shown)))
        reach = _FLASH_SECONDS if same and (_is_flash(cue) or _is_flash(same)) else -_FLASH_SECONDS
        if same and cue.start < same.end + reach:
            same.end = max(same.end, cue.end)
        else:
            latest[text] = replace(cue)
            kept.append(latest[text])
    return kept


def _is_flash(cue: Subtitle) -> bool:
    return cue.end - cue.start <= _FLASH_SECONDS


def _filled(cue: Subtitle, shown: str) -> list[list[int]]:
    return [line for line in cue.lines if _letters(line, shown)]


def _lines(cue: Subtitle, shown: str) -> list[str]:
    return [_letters(line, shown) for line in _filled(cue, shown)]


def _letters(line: list[int], shown: str) -> str:
    return "".join(shown[place] for place in line if not shown[place].isspace())
