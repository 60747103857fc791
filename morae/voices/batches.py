"""Passing several sentences through one stage before the next.

A stage that runs many times in a row finds its weights and its code in the processor's cache.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from morae.errors import MoraeError

Sentence = TypeVar("Sentence")

BATCH = 16
"""The most sentences in a batch."""
_MOST_SECONDS = 20  # a player's buffer must last while the next batch is made


def batches(
    sentences: Iterable[Sentence], most: int, seconds_of: Callable[[Sentence], float]
) -> Iterator[list[Sentence]]:
    """They start with one sentence and double, so that no sound waits long for what follows it."""
    batch: list[Sentence] = []
    size, seconds = 1, 0.0
    try:
        for sentence in sentences:
            batch.append(sentence)
            seconds += seconds_of(sentence)
            if len(batch) == size or seconds > _MOST_SECONDS:
                yield batch
                batch, size, seconds = [], min(2 * size, most), 0.0
    except MoraeError:
        yield from filter(None, [batch])  # what came before a mistake is still spoken
        raise
    yield from filter(None, [batch])
