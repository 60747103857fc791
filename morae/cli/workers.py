"""The options that choose where a command's work is done."""

from collections.abc import Callable
from typing import Any

import click


def worker_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add `--jobs` and `--scheduler`, the arguments of `morae.support.parallel.executor_for`."""
    jobs = click.option(
        "--jobs",
        type=int,
        default=1,
        show_default=True,
        metavar="N",
        help="Local processes to work with; 0 is one for each core.",
    )
    scheduler = click.option(
        "--scheduler",
        metavar="ADDRESS",
        help="Work on the Dask cluster at tcp://HOST:PORT instead.",
    )
    return jobs(scheduler(command))
