"""Spreading work over local processes or a Dask cluster."""

import itertools
import logging
import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from morae.errors import MoraeError, MoraeWarning
from morae.support.packages import naming_missing_packages

Item = TypeVar("Item")
Result = TypeVar("Result")

MAX_JOBS = 512
_CONNECT_SECONDS = 10
_FEEDER_SECONDS = 1
_WATCH_SECONDS = 0.5
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@contextmanager
def executor_for(jobs: int = 1, scheduler: str | None = None) -> Iterator[Executor | None]:
    """Start workers for a `with` block, to give as the `executor` of any function that takes one.

    Args:
        jobs: How many local processes to start. 0 starts one for each core. 1 starts none and
            gives `None`, which means that the work is done in this process.
        scheduler: The address of a Dask scheduler, such as `tcp://10.0.0.1:8786`, whose workers
            are used in place of local ones.
    """
    if not 0 <= jobs <= MAX_JOBS:
        raise MoraeError(f"cannot run {jobs} jobs; give 1 to {MAX_JOBS}, or 0 for one on each core")
    if scheduler is not None:
        with _cluster(scheduler) as executor:
            yield executor
    elif jobs == 1:
        yield None
    else:
        with _processes(jobs) as executor:
            yield executor


def ordered_map(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    executor: Executor | None = None,
    ahead: int = 256,
) -> Iterator[Result]:
    """`map` on the workers, with at most `ahead` items given out and not yet yielded.

    The workers' exceptions and `MoraeWarning`s reach the caller in the order of the items.
    """
    if executor is None:
        yield from map(function, items)
        return
    # A partial hides the item from Dask, which would search lists and tuples for tasks.
    calls = (partial(_call, function, item) for item in items)
    pending: deque[Future[tuple[Result, list[str]]]] = deque()
    try:
        pending.extend(map(executor.submit, itertools.islice(calls, ahead)))
        while pending:
            result, messages = pending.popleft().result()
            pending.extend(map(executor.submit, itertools.islice(calls, 1)))
            for message in messages:
                warnings.warn(message, MoraeWarning, stacklevel=2)
            yield result
    except BrokenExecutor as error:
        raise MoraeError(
            "a worker process was killed, perhaps for lack of memory; run again with fewer jobs"
        ) from error


def _call(function: Callable[[Item], Result], item: Item) -> tuple[Result, list[str]]:
    with collected_warnings() as messages:
        return function(item), messages


_collectors: dict[int, list[list[str]]] = {}
_collectors_lock = threading.Lock()
_diversions: list[warnings.catch_warnings] = []


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Gather this thread's `MoraeWarning`s. `catch_warnings` alone would mix up threads."""
    thread = threading.get_ident()
    messages: list[str] = []
    with _collectors_lock:
        if not _collectors:
            _divert_warnings()
        _collectors.setdefault(thread, []).append(messages)
    try:
        yield messages
    finally:
        with _collectors_lock:
            _collectors[thread].pop()
            if not _collectors[thread]:
                del _collectors[thread]
            if not _collectors:
                _diversions.pop().__exit__(None, None, None)


def _divert_warnings() -> None:
    _diversions.append(warnings.catch_warnings())
    _diversions[-1].__enter__()
    warnings.simplefilter("always", MoraeWarning)
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *rest: Any, **named: Any) -> None:
        collectors = _collectors.get(threading.get_ident())
        if collectors and issubclass(category, MoraeWarning):
            collectors[-1].append(str(message))
        else:
            usual(message, category, *rest, **named)

    warnings.showwarning = show


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    # loky neither forks a process that holds torch's threads nor runs the caller's script again.
    import loky
    from loky.backend import get_context

    watched, held = get_context().Pipe(duplex=False)
    earlier_threads = set(threading.enumerate())
    with watched, held:
        executor = loky.ProcessPoolExecutor(
            jobs or loky.cpu_count(),
            initializer=_follow_parent,
            initargs=(watched,),
            env=_ONE_THREAD,
        )
        over = threading.Event()
        watchdog = threading.Thread(target=_watch, args=(executor, held, over), daemon=True)
        watchdog.start()
        try:
            yield executor
        finally:
            executor.shutdown(kill_workers=True)
            over.set()
            watchdog.join()
            # It frees loky's semaphores, and leaves warnings of a leak if our exit cuts it off.
            for thread in set(threading.enumerate()) - earlier_threads:
                if thread.name == "QueueFeederThread":
                    thread.join(_FEEDER_SECONDS)


def _watch(executor: Any, held: Any, over: threading.Event) -> None:
    """Break the executor if a worker has died and loky has not noticed.

    loky waits for ever for the rest of a result that was half sent, unless every writing end of
    that pipe is closed. Closing `held` makes the other workers exit, and the last end is ours.
    """
    from multiprocessing.connection import wait

    workers, results = executor._processes, executor._result_queue
    dead: set[int] = set()
    while not over.wait(_WATCH_SECONDS):
        listed = workers.copy()
        if not dead.isdisjoint(listed):
            held.close()
            results._writer.close()
            return
        dead = {pid for pid, worker in listed.items() if wait([worker.sentinel], 0)}


def _follow_parent(pipe: Any) -> None:
    """Leave Ctrl-C to the parent, and exit once it is gone, however it went."""

    def wait() -> None:
        try:
            pipe.poll(None)
        finally:
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()


@contextmanager
def _silenced(logger: logging.Logger) -> Iterator[None]:
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    with naming_missing_packages():
        import distributed

    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise MoraeError(
            f"no Dask scheduler answers at '{address}'; start one with 'dask scheduler' "
            "and give its address as tcp://HOST:PORT"
        ) from error
    # Dask would log a traceback for each failure that is reported here in a line.
    with _silenced(logging.getLogger("distributed.client")), client:
        if not client.nthreads():
            message = f"the scheduler at {address} has no workers yet; waiting for one"
            warnings.warn(message, MoraeWarning, stacklevel=2)
        try:
            yield client.get_executor(pure=False)
        except distributed.KilledWorker as error:
            raise MoraeError(
                "one task killed several workers; give them more memory, and check that each "
                "has this version of Morae"
            ) from error
        except Exception as error:
            # What Dask raises depends on its version, and on when the scheduler went.
            if client.status == "running" and not isinstance(error, CancelledError):
                raise
            raise MoraeError(f"lost the scheduler at {address}; start it and run again") from error
