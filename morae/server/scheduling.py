"""Deciding whose sentence is made next."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# A new request ranks as a stream that has this much sound left to play. So it goes ahead of
# streams that are comfortable, but does not make one that has begun run dry.
_NEWCOMER_SLACK_SECONDS = 0.5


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
        self._working: set[Stream] = set()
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
            self._working.discard(stream)
            if self._spare is stream:
                self._spare = None
            self._dispatch()

    def is_spare(self, stream: "Stream") -> bool:
        return self._spare is stream

    def is_alone(self, stream: "Stream") -> bool:
        with self._lock:
            return self._working == {stream} and not self._spare

    def _dispatch(self) -> None:
        newcomer = time.monotonic() + _NEWCOMER_SLACK_SECONDS
        while self._waiting:
            chosen = min(self._waiting, key=lambda stream: stream.runs_dry or newcomer)
            if len(self._working) < self._slots:
                self._working.add(chosen)
            elif not self._spare and (chosen.runs_dry or newcomer) <= newcomer:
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
            self.wake.wait()
        if self.cancelled:
            raise Cancelled
