"""Saying once what subtitles show more than once.

Rolling captions keep a line on the screen while the next one is added below it. Live captions and
karaoke show a line again for each word that is added or lit. Styled subtitles draw one line in
several layers. In other files a line that comes twice is said twice.
"""

from dataclasses import replace
from itertools import pairwise

from morae.subtitles.cues import Line, Subtitle

_LONGEST_GAP_SECONDS = 0.25  # between cues that follow on from each other
_FLASH_SECONDS = 0.1  # a cue this short is there for the eye alone
_LEAST_ROLLING = 2
_LEAST_LINGERING = 3
_MOST_CARRIED_LINES = 30
_MOST_PAINTED_LETTERS = 3  # that live captions add to a word at a time


def without_repeats(cues: list[Subtitle]) -> list[Subtitle]:
    """The cues, which are in order of time, with each line only where it first appears."""
    filled = [cue for cue in cues if _filled(cue)]
    empty = [cue for cue in cues if not _filled(cue)]
    filled = _unrolled(filled) if _rolls(filled) else _merged(filled)
    # Automatic captions without repeats roll too: each stays on the screen during the next.
    staggered = [one.start < two.start < one.end <= two.end for one, two in pairwise(filled)]
    if sum(staggered) >= max(_LEAST_LINGERING, 2 / 3 * len(staggered)):
        for one, two in pairwise(filled):
            one.end = min(one.end, two.start)
    return sorted(filled + empty, key=lambda cue: cue.start)


def _rolls(cues: list[Subtitle]) -> bool:
    """Whether carrying text over is this file's habit, and not a chance repetition."""

    def layout(cue: Subtitle) -> list[int]:
        """It differs where text is added, and where markup moves from word to word."""
        return [at - line.text.starts[0] for line in cue.lines for at in line.text.starts]

    carrying = [(one, two) for one, two in pairwise(cues) if _carried(one, two)]
    flashes = sum(_is_flash(two) for _, two in carrying)
    signs = sum(
        layout(one) != layout(two) or _letters(one) != _letters(two) or _is_flash(two)
        for one, two in carrying
    )
    return (signs >= _LEAST_ROLLING and 2 * signs >= len(cues)) or 4 * flashes >= len(cues)


def _unrolled(cues: list[Subtitle]) -> list[Subtitle]:
    kept = [replace(cue, lines=_filled(cue)) for cue in cues[:1]]
    for before, cue in pairwise(cues):
        carried, lines = _carried(before, cue), _filled(cue)
        if carried and len(_letters(before)[-1]) < len(_letters(cue)[carried - 1]):
            kept[-1].lines[-1] = lines[carried - 1]  # the line has grown
            kept[-1].end = cue.end
        if lines[carried:]:
            kept.append(replace(cue, lines=lines[carried:]))
        else:
            kept[-1].end = max(kept[-1].end, cue.end)
    return kept


def _carried(before: Subtitle, cue: Subtitle) -> int:
    """How many of a cue's first lines were the last ones before it. The last may have grown."""
    if cue.start - before.end > _LONGEST_GAP_SECONDS or not cue.lines[0].text:
        return 0
    old, new = _letters(before), _letters(cue)
    for count in range(min(len(old), len(new), _MOST_CARRIED_LINES), 0, -1):
        if old[-count:-1] == new[: count - 1] and new[count - 1].startswith(old[-1]):
            return count if _goes_on(before.lines[-1], cue.lines[count - 1]) else 0
    return 0


def _goes_on(old: Line, new: Line) -> bool:
    """Whether a line that begins with another's letters has its words too, unlike No, Nobody."""
    added = new.text.text[len(old.text) :]
    in_word = added[:1].islower() and old.text.text[-1].isalpha()
    return not in_word or len(added) <= _MOST_PAINTED_LETTERS


def _merged(cues: list[Subtitle]) -> list[Subtitle]:
    """One cue for a text that is shown twice at once, or in flashes one after another."""
    kept: list[Subtitle] = []
    latest: dict[str, Subtitle] = {}
    for cue in cues:
        same = latest.get(text := "".join(_letters(cue)))
        reach = _FLASH_SECONDS if same and (_is_flash(cue) or _is_flash(same)) else -_FLASH_SECONDS
        if same and cue.start < same.end + reach:
            same.end = max(same.end, cue.end)
        else:
            latest[text] = replace(cue, lines=_filled(cue))
            kept.append(latest[text])
    return kept


def _is_flash(cue: Subtitle) -> bool:
    return cue.end - cue.start <= _FLASH_SECONDS


def _filled(cue: Subtitle) -> list[Line]:
    return [line for line in cue.lines if line.text]


def _letters(cue: Subtitle) -> list[str]:
    return [line.text.text.replace(" ", "") for line in _filled(cue)]
