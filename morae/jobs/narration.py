"""Speaking a document: as one, or in sections that each go to a file of their own."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import groupby

from morae.frontend.documents.document import Document
from morae.output.captions import Source
from morae.support.progress import Progress
from morae.utterance import Utterance
from morae.voices.options import Options
from morae.voices.planning import plan
from morae.voices.speech import Speech
from morae.voices.voice import Voice, performer_of


@dataclass(frozen=True)
class Narration:
    """A document, and all that it takes to speak it."""

    voice: Voice
    document: Document
    options: Options
    sample_rate: int | None
    executor: Executor | None
    progress: Progress

    @property
    def title(self) -> str:
        return self.document.title or self.document.name or self.document.chapters[0].title

    def whole(self) -> Iterator[Speech]:
        chunks = self.voice.stream(self.document.text, self.options, executor=self.executor)
        return self._reporting(chunks)

    def sections(
        self, starts: Sequence[int], wanted: Collection[int]
    ) -> Iterator[tuple[int, Iterator[Speech]]]:
        """The index and speech of each wanted section that has words, timed from its own start.

        The text is read as one, so that markup, languages and warnings are as they are in `whole`.
        """
        performer, source = performer_of(self.voice), Source(self.document.text)
        index = 0

        def section_of(utterance: Utterance) -> int:
            return bisect_right(starts, utterance.words[0].start) - 1 if utterance.words else index

        utterances = performer.read(self.document.text, self.options, source.mask)
        for index, own in groupby(utterances if wanted else (), section_of):
            if index > max(wanted):
                return
            if index in wanted:
                timings = plan(own, performer.predict, self.options)
                chunks = performer.perform(timings, self.options, source, self.executor)
                yield index, self._reporting(chunks)

    def _reporting(self, chunks: Iterable[Speech]) -> Iterator[Speech]:
        for chunk in chunks:
            if chunk.words:
                self.progress("speaking", chunk.words[-1].span[1], len(self.document.text))
            yield chunk
