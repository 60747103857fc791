"""What the commands that read a corpus or train a network have in common."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from morae.cli.workers import worker_options
from morae.support.runtime import DEVICES

training_device = click.option(
    "--device", type=click.Choice(DEVICES), default="auto", show_default=True, help="To train on."
)


def output_option(metavar: str, about: str) -> Callable[[Any], Any]:
    path = click.Path(path_type=Path)
    return click.option("-o", "--output", required=True, type=path, metavar=metavar, help=about)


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
