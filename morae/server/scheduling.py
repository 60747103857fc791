"""Deciding whose sentence is made next."""

import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")

# A new request ranks as a stream that has this much sound left to play: enough for that stream to
# have its turn in time, but less than a quick start gives. So in a crowd, first words come first.
_NEWCOMER_SLACK_SECONDS = 0.1
_SPARE_SLACK_SECONDS = 0.5


class Cancelled(Exception):
    """The client has gone, so its work stops."""


class Scheduler:
    """Lets `slots` threads work at once, choosing the one whose listener will run dry first.

    A sentence cannot be interrupted, so there is one spare slot for those who cannot wait: new
    requests, and streams that are about to run dry.
    """

    def __init__(self, slots: int) -> None:
        self._slots = slots
        self._lock = threading.Lock()
        self._waiting: list[Stream] = []
        self._working: dict[Stream, float] = {}
        """When each was given its slot."""
        self._spare: Stream | None = None

    def join_queue(self, stream: "Stream") -> None:
        with self._lock:
            self._waiting.append(stream)
            self._dispatch()

    def leave(self, stream: "Stream") -> None:
        """Give up a slot, or a place in the queue."""
        with self._lock:
            if stream in self._waiting:
                self._waiting.remove(stream)
            self._working.pop(stream, None)
            if self._spare is stream:
                self._spare = None
            self._dispatch()

    def reconsider(self) -> None:
        """Look at the queue again, since time has passed."""
        with self._lock:
            self._dispatch()

    @property
    def longest_turn(self) -> float:
        """The seconds for which a slot has been held."""
        with self._lock:
            now = time.monotonic()
            return now - min(self._working.values(), default=now)

    def is_spare(self, stream: "Stream") -> bool:
        return self._spare is stream

    def is_alone(self, stream: "Stream") -> bool:
        with self._lock:
            return self._working.keys() == {stream} and not self._spare

    def _dispatch(self) -> None:
        now = time.monotonic()
        newcomer = now + _NEWCOMER_SLACK_SECONDS
        while self._waiting:
            chosen = min(self._waiting, key=lambda stream: stream.runs_dry or newcomer)
            if len(self._working) < self._slots:
                self._working[chosen] = now
            elif not self._spare and (chosen.runs_dry or newcomer) <= now + _SPARE_SLACK_SECONDS:
                self._spare = chosen
            else:
                return
            self._waiting.remove(chosen)
            chosen.wake.set()


class Stream:
    """One request's dealings with the scheduler. Only `cancel` is for another thread to call."""

    def __init__(self, scheduler: Scheduler) -> None:
        self._scheduler = scheduler
        self.cancelled = False
        self.wake = threading.Event()
        self.runs_dry: float | None = None
        """When, by the monotonic clock, a listener will have heard all that has been made."""

    @property
    def in_spare_slot(self) -> bool:
        return self._scheduler.is_spare(self)

    @property
    def alone(self) -> bool:
        """Whether no other stream is working."""
        return self._scheduler.is_alone(self)

    def made(self, seconds: float) -> None:
        """Count more sound as being in the listener's hands."""
        self.runs_dry = max(self.runs_dry or 0, time.monotonic()) + seconds

    def cancel(self) -> None:
        """Make the turn that is awaited, or else the next, raise `Cancelled`."""
        self.cancelled = True
        self.wake.set()

    def check(self) -> None:
        if self.cancelled:
            raise Cancelled

    def in_turns(self, items: Iterator[Item]) -> Iterator[Item]:
        """Make each item in a turn of its own."""
        while True:
            with self.turn():
                if (item := next(items, None)) is None:
                    return
            yield item

    def giving_way(self, items: Iterable[Item]) -> Iterator[Item]:
        """Within a turn, go back in the queue after each item."""
        for item in items:
            yield item
            self._scheduler.leave(self)
            self._wait_for_slot()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Wait for a slot, and hold it through the block."""
        try:
            self._wait_for_slot()
            yield
        finally:
            self._scheduler.leave(self)

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Within a turn, let others work while the block waits for something."""
        self._scheduler.leave(self)
        yield
        self._wait_for_slot()

    def _wait_for_slot(self) -> None:
        self.wake.clear()
        if not self.cancelled:
            self._scheduler.join_queue(self)
            # It may run dry before anyone leaves a slot, and must then ask for the spare one.
            if self.runs_dry is not None:
                while (calm := self.runs_dry - _SPARE_SLACK_SECONDS - time.monotonic()) > 0:
                    if self.wake.wait(calm):
                        break
                self._scheduler.reconsider()
            self.wake.wait()
        self.check()
