"""A job's utterances laid end to end, one row per segment."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from morae.duration.backend import Example, Job
from morae.errors import MoraeError
from morae.support.torch_device import torch_device
from morae.utterance import PhoneClass

CONSONANTS: tuple[int, ...] = (PhoneClass.CONSONANT, PhoneClass.GEMINATE)
VOWELS: tuple[int, ...] = (PhoneClass.SHORT_VOWEL, PhoneClass.LONG_VOWEL)
EDGE = len(PhoneClass)
"""A segment's kind is its `PhoneClass`, or this for the silence at either end of an utterance."""


def kinds_of(classes: Tensor) -> Tensor:
    """One utterance's classes, with `EDGE` for a pause that comes first or last."""
    position = torch.ones_like(classes).cumsum(0)
    outermost = (position == 1) | (position == position[-1])
    return torch.where(outermost & (classes == int(PhoneClass.PAUSE)), EDGE, classes)


class Table:
    """Examples laid end to end, with a row for each segment.

    It has `features`, `lengths` in frames, `states`, `kinds` as in `Sentence`, and `phones`.
    """

    def __init__(self, examples: Sequence[Example], columns: np.ndarray) -> None:
        self.examples = examples
        contexts = [example.context for example in examples]
        self.sizes = np.array([len(context.classes) for context in contexts])
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.utterances = np.repeat(np.arange(len(examples)), self.sizes)
        self.states = np.concatenate([example.states for example in examples])
        self.lengths = self.states.sum(axis=1).astype(np.float32)
        self.phones = np.concatenate([context.phones for context in contexts])
        self.kinds = torch.cat([kinds_of(torch.tensor(c.classes)) for c in contexts]).numpy()
        self.features = torch.empty(len(self.kinds), len(columns), dtype=torch.float16)
        for start, size, context in zip(self.starts, self.sizes, contexts, strict=True):
            self.features[start : start + size] = torch.from_numpy(context.values.take(columns, 1))

    @property
    def spoken(self) -> np.ndarray:
        """Whether each row is a phone, and not a pause or a silence."""
        return self.kinds < PhoneClass.PAUSE

    def features_at(self, rows: np.ndarray) -> Tensor:
        """The features of the `rows` with these indices."""
        return torch.from_numpy(self.features.numpy()[rows])


@dataclass(frozen=True)
class Data:
    """A job as tables, from `tabulate`."""

    job: Job
    """The job itself."""
    device: torch.device
    """Where to train."""
    columns: np.ndarray
    """Which of the contexts' features the tables hold."""
    train: Table
    """The rows to learn from."""
    dev: Table
    """The held-out rows."""

    @property
    def names(self) -> list[str]:
        """The names of the tables' features."""
        return [self.job.train[0].context.names[column] for column in self.columns]

    def tensor(self, values: np.ndarray | Tensor) -> Tensor:
        """The `values` as a tensor on `device`."""
        return torch.as_tensor(values).to(self.device)


def tabulate(job: Job, keep: Collection[str] = ()) -> Data:
    """Lay out a `job` as tables, without the features that never vary.

    Features named in `keep` stay in any case. If the job has no development data, a tenth of its
    training data is held out.
    """
    device = torch_device(job.device)
    train, dev = job.train, job.dev
    if not any((example.context.classes != PhoneClass.PAUSE).any() for example in train):
        raise MoraeError("there are no phones to learn durations from; give more utterances")
    if not dev:
        lent = len(train) // 10
        train, dev = (train[:-lent], train[-lent:]) if lent else (train, train)
    # A feature that never varies would keep its random weights, and upset speech that has it.
    lowest = np.min([example.context.values.min(axis=0) for example in train], axis=0)
    highest = np.max([example.context.values.max(axis=0) for example in train], axis=0)
    columns = np.flatnonzero((lowest < highest) | [name in keep for name in train[0].context.names])
    if not len(columns):
        raise MoraeError("no feature varies in the training data; keep more features")
    return Data(job, device, columns, Table(train, columns), Table(dev, columns))
