"""Progress on standard error: bars on a terminal, occasional lines in a log."""

import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from morae.support.progress import Progress

_SECONDS_BETWEEN_LINES = 30


@contextmanager
def progress_bars() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield _log_lines()
        return
    from rich import console, progress

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(elapsed_when_finished=True),
    )
    tasks: dict[str, progress.TaskID] = {}
    with progress.Progress(*columns, console=console.Console(stderr=True)) as bars:

        def show(task: str, done: int, total: int) -> None:
            if task not in tasks:
                tasks[task] = bars.add_task(task)
            elif done < bars.tasks[tasks[task]].completed:
                bars.reset(tasks[task])
            bars.update(tasks[task], completed=done, total=total)

        yield show


def _log_lines() -> Progress:
    starts: dict[str, tuple[float, int]] = {}
    reached: dict[str, int] = {}
    last_line = time.monotonic()

    def show(task: str, done: int, total: int) -> None:
        nonlocal last_line
        now = time.monotonic()
        if done < reached.get(task, math.inf):  # new, or begun again for another model
            starts[task] = now, done
        reached[task] = done
        since, done_then = starts[task]
        if now - last_line >= _SECONDS_BETWEEN_LINES and done > done_then:
            left = (now - since) * (total - done) / (done - done_then)
            print(f"{task}: {done} of {total}, {left:.0f} s left", file=sys.stderr, flush=True)
            last_line = now

    return show
