"""The processes behind `--jobs`."""

import itertools
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack
from typing import TypeVar

from morae.errors import MoraeError
from morae.server.errors import log
from morae.support.parallel import executor_for

Result = TypeVar("Result")


class Workers:
    """Processes that turn timings into sound, and are started again if one of them is killed.

    With one job there are none, and the work is done by the calling thread.
    """

    def __init__(self, jobs: int) -> None:
        if jobs == 0:
            import loky

            jobs = loky.cpu_count()
        self.jobs = jobs
        self._lock = threading.Lock()
        self._stack = ExitStack()
        self._executor = self._stack.enter_context(executor_for(jobs))

    def run(self, work: Callable[..., Iterator[Result]]) -> Iterator[Result]:
        """What `work` yields with the executor. If that breaks, the rest is made without it."""
        executor, given = self._executor, 0
        try:
            for result in work(executor=executor):
                yield result
                given += 1
            return
        except MoraeError as error:
            if not isinstance(error.__cause__, BrokenExecutor):
                raise
        with self._lock:
            if self._executor is executor:
                log.warning("a worker process was killed; starting new ones")
                self._executor = None
                self._stack.close()
                self._executor = self._stack.enter_context(executor_for(self.jobs))
        yield from itertools.islice(work(executor=None), given, None)

    def close(self) -> None:
        with self._lock:
            self._executor = None
            self._stack.close()
