"""What `train`, `align` and `audit` have in common."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from morae.cli.workers import worker_options


def corpus_options(command: Callable[..., Any]) -> Callable[..., Any]:
    corpus = click.argument("corpus", type=click.Path(path_type=Path))
    encoding = click.option(
        "--encoding", metavar="NAME", help="Of the corpus's text, where it cannot be told."
    )
    work = click.option(
        "--work",
        type=click.Path(path_type=Path),
        metavar="DIR",
        help="Keep finished steps in this folder, and use those that are there.",
    )
    return corpus(encoding(work(worker_options(command))))
