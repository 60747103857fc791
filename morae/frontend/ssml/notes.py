"""What markup asks for, kept by place in the source until the words there have been read."""

import math
from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile
from operator import itemgetter

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.documents.settings import Speaker
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.registry import analyzer_for
from morae.frontend.scripts import WIDE, scripts_of
from morae.frontend.sentences import SentenceText
from morae.frontend.ssml.full_forms import in_full
from morae.frontend.ssml.phonemes import reading_of
from morae.utterance import Boundary, Delivery, Utterance, Word


@dataclass(frozen=True, slots=True)
class Style:
    """What an element passes on to its content."""

    delivery: Delivery = field(default_factory=Delivery)
    lang: str | None = None
    document_lang: str | None = None
    """Named on `speak`; unlike `lang`, it gives way to a sentence in another script."""
    in_sentence: bool = False
    voice: Speaker | None = None


@dataclass(frozen=True, slots=True)
class Stretch:
    """The content of `say-as`, `phoneme` or `sub`, which is never cut."""

    override: Override
    """With offsets into the source, and with a reading that has not been checked."""
    alphabet: str | None
    line: int


class Notes:
    def __init__(self) -> None:
        self.styles: list[tuple[int, Style]] = [(-1, Style())]
        self.stretches: deque[Stretch] = deque()
        self.points: deque[tuple[int, float | str]] = deque()
        """A break's seconds or a mark's name."""

    def style_at(self, place: int) -> Style:
        return self.styles[self._index(place)][1]

    def _index(self, place: int) -> int:
        return bisect_right(self.styles, place, key=itemgetter(0)) - 1

    def keeps_together(self, text: Mapped, index: int) -> bool:
        place = text.starts[index]
        following = text.starts[index + 1] if index + 1 < len(text) else math.inf
        for stretch in self.stretches:
            if stretch.override.start > place:
                break
            if following < stretch.override.end:
                return True
        return self.style_at(place).in_sentence and text.text[index] in ".!?。؟۔…"

    def overrides(self, text: Mapped, lang: str) -> list[Override]:
        """Those of the sentence `text`, which must be the next."""
        found = []
        for stretch in takewhile(lambda s: s.override.start < text.ends[-1], self.stretches):
            override = stretch.override
            start = bisect_left(text.starts, override.start)
            end = bisect_left(text.starts, override.end)
            start += text.text.startswith(" ", start)
            end -= text.text.endswith(" ", start, end)
            if start < end and (override.reading or override.say_as):
                found.append(replace(_checked(stretch, lang), start=start, end=end))
        return found

    def part_words(self, text: Mapped, utterances: list[Utterance]) -> Mapped:
        """The text with a space wherever the style changes inside a word of Han or kana.

        A space at every tag would also change sandhi and readings.
        """
        places = {
            bisect_left(text.starts, place)
            for utterance in utterances
            for word in utterance.words
            for place, _ in self.styles[self._index(word.start) + 1 : self._index(word.end - 1) + 1]
        }
        for place in sorted(places, reverse=True):
            if place < len(text) and not scripts_of(text.text[place - 1 : place + 1]).strip(WIDE):
                text = text[:place] + Mapped.inserted(" ", text.starts[place]) + text[place:]
        return text

    def annotate(self, utterances: list[Utterance], sentence: SentenceText) -> list[Utterance]:
        """Give a sentence's utterances their deliveries, breaks and marks, and forget those."""
        followers = [*(u.words[0].start for u in utterances[1:]), sentence.following]
        annotated = list(map(self._annotate, utterances, followers))
        del self.styles[: self._index(sentence.text.starts[-1])]
        while self.stretches and self.stretches[0].override.end <= sentence.text.ends[-1]:
            self.stretches.popleft()
        return annotated

    def remainder(self, lang: str) -> Iterator[Utterance]:
        """The breaks and marks that no word follows."""
        while self.points:
            pause = self._take_breaks(math.inf)
            marks = []
            while self.points and isinstance(name := self.points[0][1], str):
                marks.append((name, 0))
                self.points.popleft()
            yield Utterance(lang, (), pause_before=pause, marks=tuple(marks))

    def _annotate(self, utterance: Utterance, following: float) -> Utterance:
        words = [replace(w, delivery=self.style_at(w.start).delivery) for w in utterance.words]
        words = list(in_full(words, utterance.lang, self._is_spelled_out))
        pauses: dict[int, float] = {}
        marks = []
        for place, point in self._take_points(words[-1].start, following):
            index = bisect_left(words, place, key=lambda word: word.start)
            if isinstance(point, str):
                marks.append((point, index))
            else:
                pauses[index] = pauses.get(index, 0.0) + point
        for index, pause in pauses.items():
            if index:
                word = words[index - 1]
                boundary = Boundary.PAUSE if pause else min(word.boundary, Boundary.WORD)
                if index == len(words):
                    boundary = word.boundary
                words[index - 1] = replace(word, pause_after=pause, boundary=boundary)
        voice = self.style_at(words[0].start).voice
        return replace(
            utterance,
            words=tuple(words),
            pause_before=pauses.get(0),
            marks=tuple(marks),
            voice=voice.name if voice and voice.lang == utterance.lang else None,
        )

    def _is_spelled_out(self, word: Word) -> bool:
        near = takewhile(lambda stretch: stretch.override.start < word.end, self.stretches)
        return any(word.start < stretch.override.end for stretch in near)

    def _take_points(self, last_word: int, following: float) -> list[tuple[int, float | str]]:
        """Those up to the last word, and the breaks after it with the marks before them.

        Any other mark between two sentences belongs to the start of the second.
        """
        taken = []
        while self.points and self.points[0][0] <= last_word:
            taken.append(self.points.popleft())
        marks = 0
        for place, point in self.points:
            if place >= following or not isinstance(point, str):
                break
            marks += 1
        breaks = marks < len(self.points) and self.points[marks][0] < following
        if breaks or following == math.inf:
            taken += [self.points.popleft() for _ in range(marks)]
            if (pause := self._take_breaks(following)) is not None:
                taken.append((last_word + 1, pause))
        return taken

    def _take_breaks(self, before: float) -> float | None:
        total = None
        while self.points and self.points[0][0] < before:
            if isinstance(pause := self.points[0][1], str):
                break
            total = (total or 0.0) + pause
            self.points.popleft()
        return total


def _checked(stretch: Stretch, lang: str) -> Override:
    """The stretch's override, with any reading in the language's own notation."""
    if not (written := stretch.override.reading):
        return stretch.override
    try:
        reading, accent = reading_of(written, stretch.alphabet, analyzer_for(lang))
    except MoraeError as error:
        raise MoraeError(f"SSML line {stretch.line}: <phoneme>: {error}") from error
    return replace(stretch.override, reading=reading, accent=accent)
