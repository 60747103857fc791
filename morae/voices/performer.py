"""The two halves of speaking a text: planning its timings, and performing them."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import replace
from functools import cache, partial

from morae.duration.model import Prediction
from morae.errors import MoraeError
from morae.frontend.documents.formats import joined
from morae.frontend.documents.reading import read_utterances
from morae.frontend.documents.settings import OnMarkup, ReaderSettings
from morae.frontend.lexicon import Lexicon
from morae.output.captions import Source, captions_of
from morae.output.timeline import timeline_of
from morae.support.parallel import ordered_map
from morae.timing import FRAME_SECONDS, Timing
from morae.utterance import Utterance
from morae.voices.cast import Cast, cast_on_worker
from morae.voices.opening import Opening, cut_in, split
from morae.voices.options import Options
from morae.voices.planning import plan
from morae.voices.rendering import Sound, render
from morae.voices.speech import Speech

# Finished sound waits in memory, so few batches are given out for each worker.
_BATCHES_A_WORKER = 4
_MOST_WORKERS = 16


class Performer:
    """What a `Voice` works with. It keeps no state between calls, so threads may share it."""

    def __init__(self, cast: Cast, lexicon: Lexicon | None) -> None:
        self.cast, self.lexicon = cast, lexicon
        self._speakers = cache(cast.speakers)

    def read(
        self, text: str | Iterable[str], options: Options, on_markup: OnMarkup | None = None
    ) -> Iterator[Utterance]:
        """The sentences of a text, lazily."""
        manifest = self.cast.main.manifest
        return read_utterances(
            text,
            lang=manifest.language,
            input_format=options.text_format,
            lexicon=self.lexicon,
            settings=ReaderSettings(
                options.read_code, manifest.pitch_hz, self._speakers, on_markup
            ),
        )

    def predict(self, utterance: Utterance) -> Prediction:
        return self.cast.models_for(utterance).predict(utterance)

    def plan(self, text: str | Iterable[str], options: Options) -> tuple[Iterator[Timing], Source]:
        """The timing of each sentence, lazily, and the source that their spans refer to."""
        if isinstance(text, bytes) or not isinstance(text, Iterable):
            raise MoraeError(f"the text is {type(text).__name__}; give a string, or strings")
        if not isinstance(text, str) and (options.text_format == "ssml" or options.fit is not None):
            text = joined(text)
        source = Source(text if isinstance(text, str) else "")
        utterances = self.read(
            text if isinstance(text, str) else source.following(text), options, source.mask
        )
        return plan(utterances, self.predict, options, source), source

    def perform(
        self,
        timings: Iterable[Timing],
        options: Options,
        source: Source,
        executor: Executor | None = None,
        quick_start: bool = False,
    ) -> Iterator[Speech]:
        """The sound of each timing, with times that count from the start of the first.

        With `quick_start`, a long first sentence comes as two chunks, and the first is made here.
        """
        models, frame = self.cast.main, 0
        batches, to_render = itertools.tee(
            _batches(timings, 1 if source.arriving else models.batch)
        )
        sounds: Iterator[list[Sound]]
        if executor is None:
            sounds = (render(self.cast, each, options.pitch, options.volume) for each in to_render)
        else:
            work = partial(_render_on_worker, self.cast_for_workers(), options)
            workers = max(getattr(executor, "_max_workers", _MOST_WORKERS), 2)
            ahead = _BATCHES_A_WORKER * min(workers, _MOST_WORKERS)
            sounds = ordered_map(work, to_render, executor, ahead)
        flat = itertools.chain.from_iterable
        rendered, rate = flat(sounds), models.manifest.sample_rate
        for timing in flat(batches):
            timeline = timeline_of(timing, frame)
            captions = captions_of(timeline.words, source)
            timeline = replace(timeline, captions=captions, source=source.as_given)
            if quick_start and not frame and (cut := cut_in(timeline)):
                frames = round(cut / FRAME_SECONDS)
                opening = Opening(self.cast, timing, frames, options.pitch, options.volume)
                start, timeline = split(timeline, cut)
                samples, pitch = opening.sound
                yield Speech(samples, rate, pitch, start)
                samples, pitch = opening.rest(next(rendered))
            else:
                samples, pitch = next(rendered)
            frame += int(timing.states.sum())
            yield Speech(samples, rate, pitch, timeline)

    def cast_for_workers(self) -> Callable[[], Cast]:
        """A function that can be sent to another process, and gives the same cast there."""
        main = self.cast.main
        return partial(cast_on_worker, main.setup, main.fingerprint, self.cast.members)


def _batches(timings: Iterable[Timing], most: int) -> Iterator[list[Timing]]:
    """The first sentence goes alone, so that its sound does not wait for others."""
    timings, size = iter(timings), 1
    while batch := list(itertools.islice(timings, size)):
        yield batch
        size = most


def _render_on_worker(
    cast: Callable[[], Cast], options: Options, timings: list[Timing]
) -> list[Sound]:
    return render(cast(), timings, options.pitch, options.volume)
