"""What a duration backend is given, and what it gives back."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from morae.context import Context
from morae.frames import Frames
from morae.support.progress import Progress, silent


@dataclass(frozen=True)
class Example:
    """One aligned utterance."""

    id: str
    """The recording's id."""
    context: Context
    """The features of its segments."""
    states: np.ndarray
    """int64 [segments, 5]: frames per state."""
    frames: Frames | None = None
    """Its sound, with as many frames as the states add up to, or None without audio."""


@dataclass(frozen=True)
class Job:
    """The data to fit to. All of its contexts have the same feature names."""

    train: Sequence[Example]
    """The examples to learn from."""
    dev: Sequence[Example]
    """Held-out examples, for early stopping and for choosing among models."""
    device: str = "cpu"
    """Where to train: `cpu` or `cuda`."""
    seed: int = 0
    """The seed for every random choice."""
    progress: Progress = silent
    """To be called with a task's name, the steps done and the steps in all."""
    checkpoints: Path | None = None
    """A folder that belongs to this backend, data and settings, and outlives a killed run."""


@dataclass(frozen=True)
class Fitted:
    """A trained duration model, ready to be stored in a voice."""

    graph: bytes
    """ONNX, with the signature that `DurationModel` describes."""
    acoustic_graph: bytes | None = None
    """ONNX with the same inputs, giving `means` and `variances` [segments, 5, columns] of
    `Frames.with_dynamics()` for each state. `StateOutputModel` runs it."""
    details: dict[str, Any] = field(default_factory=dict)
    """For reports, as JSON: `curve` is a list of [training loss, development loss]."""


class Backend(ABC):
    """One way to learn how long phones take."""

    Settings: ClassVar[type]
    """A dataclass with a default for every field. YAML fills it."""
    needs_audio: ClassVar[bool] = False
    """Whether `fit` needs `Example.frames`. If so, it is skipped on a corpus without audio."""

    def __init__(self, settings: Any) -> None:
        self.settings = settings

    def files(self) -> list[Path]:
        """The files that `fit` reads. A cached model is fitted again when one of them changes."""
        return []

    @abstractmethod
    def fit(self, job: Job) -> Fitted:
        """Learn from the examples of `job`. Raise `MoraeError` if they do not suit the method."""
