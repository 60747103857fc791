"""Admitting requests, and carrying their sound from their threads to the event loop."""

import asyncio
import math
import queue
import threading
from collections.abc import AsyncIterator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from functools import partial

from morae.errors import MoraeError
from morae.frontend.documents.main_language import document_language
from morae.server.catalog import Catalog
from morae.server.errors import RequestError
from morae.server.languages import facts_of
from morae.server.scheduling import Scheduler, Stream
from morae.server.settings import STUCK_SECONDS, Limits
from morae.server.synthesis import Part, SpeechRequest, Synthesis, check_seconds
from morae.server.workers import Workers
from morae.voices.options import Options


class Engine:
    """What all of a server's protocols speak through. It is used from one event loop.

    Each request has a thread, which makes a part only when the one before has been sent. So a
    slow client takes neither time nor memory from the others.
    """

    def __init__(self, catalog: Catalog, limits: Limits, jobs: int = 1) -> None:
        self.catalog, self.limits = catalog, limits
        self._workers = Workers(jobs)
        self._scheduler = Scheduler(self._workers.jobs)
        self._threads = ThreadPoolExecutor(limits.requests, "request")
        self._under_way: set[_Job] = set()

    @property
    def requests(self) -> int:
        """How many are under way or waiting."""
        return len(self._under_way)

    @property
    def stuck(self) -> bool:
        """Whether a sentence has been in the making for far longer than any should."""
        return self._scheduler.longest_turn > STUCK_SECONDS

    @asynccontextmanager
    async def speaking(self, request: SpeechRequest) -> AsyncIterator[AsyncIterator[Part]]:
        """Give the request's parts as they are made. Leaving the block stops its work."""
        self._admit(request)
        job = _Job(Stream(self._scheduler))
        self._under_way.add(job)
        work = asyncio.wrap_future(self._threads.submit(self._work, request, job))
        work.add_done_callback(lambda _: self._finish(job, work))
        try:
            yield job.parts()
        finally:
            job.cancel()
            if isinstance(request.text, ArrivingText):
                request.text.end()

    def _admit(self, request: SpeechRequest) -> None:
        if isinstance(request.text, str):
            check_characters(len(request.text), self.limits)
        check_seconds(request.options.fit or 0, self.limits.seconds)
        if self.requests >= self.limits.requests:
            message = f"the server has {self.requests} requests, its limit; try again in a moment"
            raise RequestError(message, "server_busy", 503)

    def _work(self, request: SpeechRequest, job: "_Job") -> None:
        seconds = self.limits.seconds
        Synthesis(request, self.catalog, self._workers, job.stream, seconds, job.hand_over).run()

    def _finish(self, job: "_Job", work: "asyncio.Future[None]") -> None:
        self._under_way.remove(job)
        job.finish(work.exception())

    async def warm_up(self) -> None:
        """Load the expected voices and whatever tells languages apart, so that no request waits."""

        def say_sample(name: str) -> None:
            text, stream = self.catalog.sample(name), Stream(self._scheduler)
            # As OpenAI's route would, so that its reader, resampler and encoder are loaded too.
            options = Options(input_format="markdown")
            request = SpeechRequest(
                text, name, options, format="mp3", sample_rate=24_000, quick_start=True
            )
            Synthesis(request, self.catalog, self._workers, stream, math.inf, lambda _: None).run()
            if self._workers.jobs > 1:
                voice = self.catalog.load(name)
                sentences = "\n\n".join([text] * self._workers.jobs)
                list(self._workers.run(partial(voice.stream, sentences)))

        def load_classifier() -> None:
            with suppress(MoraeError):
                document_language(facts_of("de").sample)

        await asyncio.wrap_future(self._threads.submit(load_classifier))
        for name in self.catalog.expected:
            await asyncio.wrap_future(self._threads.submit(say_sample, name))

    async def close(self) -> None:
        """Stop whatever is still under way, and wait for its thread."""
        for job in self._under_way:
            job.cancel()
        await asyncio.to_thread(self._threads.shutdown)
        self._workers.close()


class _Job:
    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self._loop = asyncio.get_running_loop()
        self._made: asyncio.Queue[Part | BaseException | None] = asyncio.Queue()
        self._sent = threading.Semaphore(0)

    def hand_over(self, part: Part) -> None:
        """In the request's thread: pass on a part, and wait until it has been sent."""
        if not self.stream.cancelled:
            self._loop.call_soon_threadsafe(self._made.put_nowait, part)
            self._sent.acquire()
        self.stream.check()

    def finish(self, error: BaseException | None) -> None:
        if not self.stream.cancelled:
            self._made.put_nowait(error)

    def cancel(self) -> None:
        self.stream.cancel()
        self._sent.release()

    async def parts(self) -> AsyncIterator[Part]:
        while (made := await self._made.get()) is not None:
            if isinstance(made, BaseException):
                raise made
            yield made
            self._sent.release()


class ArrivingText:
    """Text that the event loop adds to while a request's thread reads it."""

    def __init__(self, limits: Limits) -> None:
        self._limits, self._characters = limits, 0
        self._pieces: queue.SimpleQueue[str | None] = queue.SimpleQueue()

    def add(self, piece: str) -> None:
        self._characters += len(piece)
        check_characters(self._characters, self._limits)
        if piece:
            self._pieces.put(piece)

    def flush(self) -> None:
        """Have all that has come spoken now, though more may follow."""
        self._pieces.put("")

    def end(self) -> None:
        self._pieces.put(None)

    def __iter__(self) -> Iterator[str]:
        return iter(self._pieces.get, None)


def check_characters(characters: int, limits: Limits) -> None:
    if characters > limits.characters:
        raise RequestError(
            f"the text is over {limits.characters:,} characters, which is this server's limit; "
            "send it in parts",
            "text_too_long",
            413,
        )
