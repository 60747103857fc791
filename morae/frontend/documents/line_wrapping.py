"""Telling a line end that means something from one that only wraps a paragraph."""

import re
import unicodedata
from collections.abc import Iterator

from morae.frontend.normalization.cleaning import PARAGRAPH, clean_mapped, has_emoji
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.scripts import FUNCTION_WORDS, WIDE, scripts_of

BREAK = "\n"
"""Ends a sentence, as `PARAGRAPH` ends a paragraph."""

_LONGEST_WRAPPED = 130
_SHORT_COLUMNS, _FULL_COLUMNS = 20, 55
_NEVER_LAST = FUNCTION_WORDS | {"في", "من", "إلى", "على", "عن", "مع", "أن"}
_HYPHENATED = re.compile(r"[A-Za-z]-$")
_LINE = re.compile(f"([^\n{PARAGRAPH}]*)([\n{PARAGRAPH}]?)")
_RULE = re.compile(r"[-=_*~#>—─ ]*")
_INDENT = re.compile(r"^(?: |>+ )+")
_BULLET = re.compile(r"(?:#{1,6}|[-*+–]) (?:\[[ x]\] )?|([•‣◦▪■□●○◆◇▶►·・※])(?!\1|\[#) ?")
_NUMBERING = re.compile(
    r"(?!\(\d{2,5}\) ?\d{3,4}[-. ]\d{3,4})"  # a telephone number's area code
    r"\(?(\d{1,3}|[a-z])(?:[.)] |[.)、](?=[^ -~]))|\(?([A-Z])\) |\(?[一二三四五六七八九十]+[、)]"
)
_BARE_NUMBER = re.compile(r" ?\d{1,3}\.")
_ENDS_SENTENCE = re.compile(r"[.!?。؟…][\"'”’)」』]*$")
_ENDS_LATIN_SENTENCE = re.compile(r"[.!?][\"'”’)]*$")
_HAS_SENTENCE = re.compile(r"[!?。؟]|\.(?: |$)")

_PAST_MARKER = re.compile(r"[^\W\d_一二三四五六七八九十]{2}")


class LineFlow:
    """Text whose line ends may matter, cleaned and joined up as by SSML's `Flow`."""

    def __init__(self) -> None:
        self.met_emoji = False
        self._joiner = LineJoiner()
        self._raw, self._joined = Mapped(), Mapped()

    def add(self, text: Mapped) -> None:
        self._raw.extend(text)

    def part(self, place: int, firmly: bool) -> None:
        """Keep a word from spanning a tag."""
        if firmly or (self._raw.text[-1:].isascii() and self._raw.text[-1:].isalnum()):
            self.add(Mapped.inserted(" ", place))

    def end(self, ending: str, place: int) -> None:
        """End the sentence or the paragraph, whatever the lines look like."""
        self._join(final=True)
        self._joined.extend(Mapped.inserted(ending, place))
        self._joiner = LineJoiner(after_text=ending == BREAK)

    def take(self, final: bool = False) -> Mapped:
        self._join(final)
        joined, self._joined = self._joined, Mapped()
        return joined

    def pause(self, place: int, flush: bool) -> Mapped:
        """The writer has paused, so a line that has ended is not going on.

        With `flush`, the start of a line is not held back either.
        """
        return self.take(flush) + Mapped.inserted(BREAK * self._joiner.between_lines, place)

    def _join(self, final: bool) -> None:
        self.met_emoji = self.met_emoji or has_emoji(self._raw.text)
        self._joined.extend(self._joiner.feed(clean_mapped(self._raw), final))
        self._raw = Mapped()


class LineJoiner:
    """Joins the lines of cleaned text, leaving `BREAK` and `PARAGRAPH` where a reader stops.

    The start of each line is held until there is enough of it to judge the line end before it.
    """

    def __init__(self, after_text: bool = False) -> None:
        self._after_text = after_text
        """Whether it starts in the middle of a line, so that the first line end follows text."""
        self._held = Mapped()
        self._line = ""
        """The line that was passed on last."""
        self._at_start = True
        self._previous_columns = 0
        """The width of the line before that, if it was wrapped."""
        self._follows_break = False
        self._marker = ""
        self._hyphen = Mapped()
        """Held back from the end of the last line."""

    def feed(self, text: Mapped, final: bool = False) -> Mapped:
        text, self._held = self._held + text, Mapped()
        result = Mapped()
        for match in _LINE.finditer(text.text):
            line, ending = text[slice(*match.span(1))], match[2]
            if self._at_start:
                enough = (
                    len(line) > _LONGEST_WRAPPED
                    or (_HAS_SENTENCE.search(line.text) and not _BARE_NUMBER.fullmatch(line.text))
                    or (not self._line and _PAST_MARKER.search(line.text))
                )
                if not (ending or enough or (final and line.text.strip())):
                    self._held = line
                    break
                after_text, self._after_text = self._after_text, False
                if after_text and ending == "\n" and not line.text.strip():
                    continue
                if ending and _RULE.fullmatch(line.text):
                    line, ending = Mapped(), PARAGRAPH
                else:
                    line = self._start_line(line)
            else:
                self._line = self._line[-2 * _LONGEST_WRAPPED :] + line.text
            if ending:
                line = line[: len(line.text.rstrip())]
                if _HYPHENATED.search(line.text):
                    line, self._hyphen = line[:-1], line[-1:]
            result.extend(line)
            if ending and _ENDS_LATIN_SENTENCE.search(self._line.rstrip()):
                # Passed on at once, so that the sentence is seen to be finished.
                result.extend(Mapped.inserted(" ", text.starts[match.start(2)]))
            self._at_start = bool(ending)
            if ending == PARAGRAPH or (ending and self._ends_paragraph()):
                result.extend(Mapped.inserted(PARAGRAPH, text.starts[match.start(2)]))
                self._line, self._marker, self._hyphen = "", "", Mapped()
            if not ending:
                break
        return result

    @property
    def between_lines(self) -> bool:
        return self._at_start and not self._held.text.strip()

    def _ends_paragraph(self) -> bool:
        unwrapped = len(self._line) > _LONGEST_WRAPPED and _ENDS_SENTENCE.search(
            self._line.rstrip()
        )
        return bool(unwrapped) or self._marker.startswith("#")

    def _start_line(self, line: Mapped) -> Mapped:
        """The line without its bullet, after whatever parts it from the line before."""
        place, before = line.starts[0], self._line.strip()
        line = line.sub(_INDENT, "")
        marker = ""
        if bullet := _BULLET.match(line.text):
            marker, line = bullet[0], line[bullet.end() :]
        elif (number := _NUMBERING.match(line.text)) and self._may_start_item(before, number[1]):
            marker = number[0]
            line = line.edit(_as_spoken(number))
        if not before:
            joint = ""
        elif marker or self._stops(before, line.text.strip()):
            joint = BREAK
        else:
            joint = wrapping_space(before, line.text)
        self._previous_columns = columns(before) if before and joint != BREAK else 0
        self._follows_break = joint == BREAK
        self._marker = marker or ("" if joint == BREAK else self._marker)
        self._line = line.text
        hyphen, self._hyphen = self._hyphen, Mapped()
        if hyphen and is_one_word(before, line.text):
            hyphen = Mapped()
        return hyphen + Mapped.inserted(joint, place) + line

    def _may_start_item(self, before: str, number: str | None) -> bool:
        """A wrapped sentence can also put a number and a full stop at the start of a line."""
        if not before or self._marker or before.endswith(":") or _ENDS_SENTENCE.search(before):
            return True
        if before.split()[-1] in _NEVER_LAST or before[-1] in ",、":
            return False
        return number in (None, "1", "a") or columns(before) < _SHORT_COLUMNS

    def _stops(self, before: str, after: str) -> bool:
        """Whether `before` is a heading or an item, and not the start of what `after` goes on."""
        words = before.split()
        if not after or before[-1] in ",;、،؛-—(“「" or _ENDS_SENTENCE.search(before):
            return False
        if words[-1] in _NEVER_LAST or after[0] in ",.!?;:、。)」』”":
            return False
        first_line, both_bare = not self._previous_columns, not _HAS_SENTENCE.search(after)
        if after[0].islower():
            return first_line and both_bare and len(words) <= 2 and after.count(" ") <= 1
        if len(before) > _LONGEST_WRAPPED:
            return True
        # A wrapped line ends only because the next word does not fit on it.
        next_word = after.split()[0]
        width, next_width = columns(before), columns(after)
        needed = width + (2 if scripts_of(after[0]) in WIDE else 1 + columns(next_word))
        if needed <= 0.9 * min(max(next_width, self._previous_columns), 80):
            return True
        if width >= _FULL_COLUMNS or not first_line:
            return width < _FULL_COLUMNS and _opens_sentence(after)
        if width < _SHORT_COLUMNS and (both_bare or self._follows_break):
            return width != next_width or width < _SHORT_COLUMNS / 2
        titled = all(not word[0].islower() or word in FUNCTION_WORDS for word in words)
        titled = titled and before[0].isupper() and not _HAS_SENTENCE.search(before)
        return _opens_sentence(after) or (titled and next_word.istitle() and next_word != "I")


def _opens_sentence(text: str) -> bool:
    word = text.split()[0]
    return word.istitle() and word != "I" and word.lower() in FUNCTION_WORDS and not text.isupper()


def is_one_word(before: str, after: str) -> bool:
    """Whether the hyphen that ends `before` is only there because the line ended."""
    from morae.frontend.english.g2p.dictionary import look_up

    halves = re.search(r"([A-Za-z]+)-\n([a-z]+)", f"{before[-40:].split()[-1]}\n{after[:40]}")
    return bool(halves and look_up((halves[1] + halves[2]).lower()))


def _as_spoken(number: re.Match[str]) -> Iterator[tuple[int, int, str]]:
    """Changes that turn `(a)` into `A,`, which neither ends a sentence nor is the article."""
    for index, char in enumerate(number[0].rstrip()):
        yield index, index + 1, {"(": "", ")": ", ", ".": ", "}.get(char, char.upper())


def wrapping_space(before: str, after: str) -> str:
    """What a line end inside a paragraph stands for."""
    edges = before[-1:] + after[:1]
    hyphenated = before.endswith("-") and before[-2:-1].isalpha()
    unspaced = any(script in WIDE for script in scripts_of(edges)) or "ー" in edges
    return "" if hyphenated or unspaced else " "


def columns(text: str) -> int:
    """How wide the text is on a terminal."""
    if text.isascii():
        return len(text)
    return sum(
        1 + (unicodedata.east_asian_width(char) in "WF")
        for char in text
        if unicodedata.category(char) not in ("Mn", "Me", "Cf")
    )
