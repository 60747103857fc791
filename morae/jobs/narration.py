"""Speaking chosen chapters of a document: as one, or in sections that each go to a file."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from itertools import chain, pairwise

from morae.frontend.documents.chapters import in_sections
from morae.frontend.documents.document import Document
from morae.output.audio_files import Mastering
from morae.support.progress import Progress
from morae.utterance import Utterance
from morae.voices.options import Options
from morae.voices.saving import with_progress
from morae.voices.script import Script
from morae.voices.speech import Speech
from morae.voices.voice import Voice

_SECONDS_AT_ENDS = 1.0


@dataclass(frozen=True)
class Narration:
    """A document, and all that it takes to speak it."""

    voice: Voice
    document: Document
    chosen: Collection[int]
    """The indices of the chapters to speak."""
    options: Options
    mastering: Mastering
    executor: Executor | None
    progress: Progress

    @property
    def title(self) -> str:
        return self.document.title or self.document.name or self.document.chapters[0].title

    def whole(self, silent_ends: bool = True) -> Iterator[Speech]:
        """The chosen chapters, one after another."""
        script = self.voice.read(self.document.text, self.options)
        chapters = (own for _, own in in_sections(script, self._starts, self.chosen))
        if silent_ends:
            chapters = (_with_silent_ends(own) for own in chapters)
        return self.speak(script.of(utterance for own in chapters for utterance in own))

    def chapters(self, wanted: Collection[int]) -> Iterator[tuple[int, Script[Utterance]]]:
        """The index and sentences of each wanted chapter that has words.

        The text is read as one, so that markup, languages and warnings are as they are in `whole`.
        """
        script = self.voice.read(self.document.text, self.options)
        for index, own in in_sections(script, self._starts, wanted):
            yield index, script.of(_with_silent_ends(own))

    def pages(self, starts: Sequence[int]) -> Iterator[tuple[int, Script[Utterance]]]:
        """As `chapters`, for what the chosen chapters have on each page."""
        script = self.voice.read(self.document.text, self.options)
        chosen = (u for _, own in in_sections(script, self._starts, self.chosen) for u in own)
        for index, own in in_sections(chosen, starts, range(len(starts))):
            yield index, script.of(own)

    def speak(self, script: Script[Utterance]) -> Iterator[Speech]:
        """The speech of some of the sentences, timed from its own start."""
        voice, options = self.voice, self.options
        chunks = voice.render(voice.plan(script, options), options, executor=self.executor)
        return with_progress(chunks, len(self.document.text), self.progress)

    def chapter_at(self, place: int) -> int:
        return bisect_right(self.document.chapters, place, key=lambda each: each.start) - 1

    @property
    def _starts(self) -> list[int]:
        return [chapter.start for chapter in self.document.chapters]


def _with_silent_ends(utterances: Iterable[Utterance]) -> Iterator[Utterance]:
    """Breaks that markup asks for are kept if they are longer."""

    def at_least(seconds: float | None) -> float:
        return max(seconds or 0, _SECONDS_AT_ENDS)

    for index, (utterance, following) in enumerate(pairwise(chain(utterances, [None]))):
        assert utterance
        if not index or (not following and not utterance.words):
            utterance = replace(utterance, pause_before=at_least(utterance.pause_before))
        if not following and utterance.words:
            *words, last = utterance.words
            last = replace(last, pause_after=at_least(last.pause_after))
            utterance = replace(utterance, words=(*words, last))
        yield utterance
