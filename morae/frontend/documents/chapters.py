"""Dividing a document into chapters, and choosing among them."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import TYPE_CHECKING

from morae.errors import MoraeError
from morae.frontend.documents.contents import Chapter, Entry
from morae.frontend.documents.outline import Outline
from morae.frontend.documents.plain_headings import ENDS_SENTENCE, LONGEST_HEADING
from morae.frontend.documents.publishers_pages import CONTENTS, publishers_stretches
from morae.frontend.normalization.unspoken import warn
from morae.utterance import Utterance

if TYPE_CHECKING:
    from morae.frontend.documents.document import Document

_LONGEST_CHAPTER = 100_000
"""In characters, which is about two hours. A longer one is divided at the next level, and so is one
of a fifth of that which is most of its book."""
_SHORT_REMAINDER = 30_000
_MOST_TITLE_LINES, _MOST_TITLE_HEADINGS = 20, 6
# Seconds for a letter of each script, pauses included, as the default voices speak.
_PACES = {"[\u3400-\u9fff]": 0.235, "[\u3041-\u30ff]": 0.175, "[\u0621-\u064a]": 0.112}
_LETTER_SECONDS = 0.079


def chapters_of(document: "Document") -> tuple[Chapter, ...]:
    """Chapters that cover the whole text. Each has something to speak, if the document has."""
    outline = Outline(document.text, document.input_format)
    lines, name = outline.lines, document.title or document.name
    parts = list(_parts(document, outline))
    if len(parts) < 2:
        heading = outline.title_at(0) if lines and lines[0].level else ""
        title = heading or (parts[0][1] if parts else "") or name
        return (Chapter(title, 0, len(document.text), _seconds(outline.texts)),)
    chapters: list[Chapter] = []
    for number, ((first, title, left_out), (stop, *_)) in enumerate(
        pairwise([*parts, (len(lines), "", False)]), 1
    ):
        start = lines[first].start if number > 1 else 0
        end = lines[stop].start if stop < len(lines) else len(document.text)
        is_first = all(each.left_out for each in chapters)
        title = title or f"{name} {'' if is_first else number}".strip()
        chapters.append(Chapter(title, start, end, _seconds(outline.texts[first:stop]), left_out))
    return tuple(chapters)


def _parts(document: "Document", outline: Outline) -> Iterator[tuple[int, str, bool]]:
    """Each chapter's first line, its title if it has one, and whether it is the publisher's."""
    lines, texts = outline.lines, outline.texts
    publishers = _publishers_lines(document, outline)
    inner = {index for first, (stop, _) in publishers.items() for index in range(first + 1, stop)}
    headings = [Entry(line.level, "", line.start) for line in lines if line.level]
    entries = document.contents if len(document.contents) > 1 else headings
    own = [
        e for e in entries if (i := outline.index_at(e.start)) not in inner and i not in publishers
    ]
    titles = {outline.index_at(entry.start): entry.title for entry in _outer(own, outline)}
    listed = {outline.index_at(entry.start): entry.title for entry in document.contents}
    cuts = {0, len(lines), *titles, *publishers, *(stop for stop, _ in publishers.values())}
    front = next((first for first, (_, name) in publishers.items() if name == CONTENTS), 0)
    front = front if sum(index < front for index in titles) < _MOST_TITLE_HEADINGS else 0
    waiting = None
    for first, stop in pairwise(sorted(cuts)):
        heading = outline.title_at(first) if lines[first].level else ""
        if first in publishers:
            if waiting:
                yield waiting[0], "", False
            title = listed.get(first) or publishers[first][1] or heading or "Publisher's page"
            yield first, title, True
            waiting = None
        elif any(re.search(r"\w", text) for text in texts[first:stop]):
            part = (waiting[0] if waiting else first), titles.get(first) or heading, False
            is_front = first not in titles or first < front
            is_bare = _is_title_page(texts[first:stop]) if is_front else stop - first == 1
            # A title or a part's heading is heard at the start of the chapter that follows it.
            waiting = part if is_bare and not titles.get(first) else None
            if not waiting:
                yield part
    if waiting and (waiting[0] == 0 or publishers):
        yield waiting


def _is_title_page(texts: Sequence[str]) -> bool:
    return len(texts) <= _MOST_TITLE_LINES and not any(
        len(text) > LONGEST_HEADING or (ENDS_SENTENCE.search(text) and not text.isupper())
        for text in texts
    )


def _publishers_lines(document: "Document", outline: Outline) -> dict[int, tuple[int, str]]:
    """By the first line of each of the publisher's parts: the line after it, and its name."""
    stretches = publishers_stretches(document.text, outline)
    stretches += [(start, end, "") for start, end in document.publishers_pages]
    found: dict[int, tuple[int, str]] = {}
    reached = 0
    for start, end, name in sorted(stretches, key=lambda each: (each[0], -each[1])):
        first = max(outline.index_at(start), reached)
        if first < (stop := bisect_right(outline.lines, end, key=lambda line: line.end)):
            found[first], reached = (stop, name), stop
    is_all = sum(stop - first for first, (stop, _) in found.items()) == len(outline.lines)
    return {} if is_all else found


def _outer(entries: Sequence[Entry], outline: Outline) -> list[Entry]:
    """The fewest levels of entries that give several chapters, none of them very long."""
    lengths = [0, *accumulate(line.end - line.start for line in outline.lines)]
    chosen: list[Entry] = []
    for level in sorted({max(entry.level, 1) for entry in entries}):
        chosen = [entry for entry in entries if entry.level <= level]
        firsts = {outline.index_at(entry.start) for entry in chosen}
        sizes = [lengths[b] - lengths[a] for a, b in pairwise([0, *sorted(firsts), -1])]
        has_peers = sum(max(entry.level, 1) == level for entry in chosen) > 1
        longest = min(_LONGEST_CHAPTER, max(0.7 * lengths[-1], _LONGEST_CHAPTER / 5))
        if len(chosen) > 1 and has_peers and max(sizes) <= longest:
            break
    return chosen


def _seconds(texts: Sequence[str]) -> float:
    letters, seconds = "".join(re.sub(r"\W+", "", text) for text in texts), 0.0
    for script, pace in _PACES.items():
        letters, count = re.subn(script, "", letters)
        seconds += count * pace
    return round(seconds + len(letters) * _LETTER_SECONDS, 1)


def choose_chapters(chapters: Sequence[Chapter], wanted: str | Iterable[int] | None) -> set[int]:
    """The indices of chapters given by their numbers, as in `3-5,9`, or by `all`.

    By default the publisher's are left out, with a warning.
    """
    count = len(chapters)
    if wanted is None:
        if titles := [chapter.title[:40] for chapter in chapters if chapter.left_out]:
            listed = ", ".join(titles[:6]) + ", …" * (len(titles) > 6)
            warn(f"left out the publisher's pages ({listed}); to hear them, add --chapters all")
        return {index for index, chapter in enumerate(chapters) if not chapter.left_out}
    text = (
        ",".join(map(str, wanted))
        if isinstance(wanted, Iterable) and not isinstance(wanted, str)
        else str(wanted)
    )
    if text.strip().lower() == "all":
        return set(range(count))
    chosen: set[int] = set()
    for part in re.split(r"[,，、;\s]+", re.sub(r"\s*[-–—]\s*", "-", text).strip(", ")):
        if not (found := re.fullmatch(r"(\d{1,9})(?:(-)(\d{1,9})?)?", part)):
            raise MoraeError(
                f"cannot read the chapters {text[:40]!r}; give 3-5,9 or the like, or all"
            )
        first = int(found[1])
        last = int(found[3] or count) if found[2] else first
        if not 1 <= first <= last <= count:
            raise MoraeError(
                f"cannot choose chapters {part}: they run from 1 to {count}; "
                "see them with 'tts analyze --list-chapters'"
            )
        chosen.update(range(first - 1, last))
    return chosen


def in_sections(
    utterances: Iterable[Utterance], starts: Sequence[int], wanted: Collection[int]
) -> Iterator[tuple[int, Iterator[Utterance]]]:
    """The index and sentences of each wanted section of a text, given where each one starts."""
    index, last = 0, max(wanted, default=-1)

    def section_of(utterance: Utterance) -> int:
        return bisect_right(starts, utterance.words[0].start) - 1 if utterance.words else index

    for index, own in groupby(utterances if wanted else (), section_of):
        # Some warnings come only at the end of a text, so a short remainder is read too.
        if index > last and starts[-1] - starts[index] > _SHORT_REMAINDER:
            return
        if index in wanted:
            yield index, own
