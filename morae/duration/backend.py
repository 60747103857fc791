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
    context: Context
    states: np.ndarray
    """int64 [segments, 5]: frames per state."""
    frames: Frames | None = None
    """As many as the states add up to, where there is audio."""


@dataclass(frozen=True)
class Job:
    """The data to fit to. All of its contexts have the same feature names."""

    train: Sequence[Example]
    dev: Sequence[Example]
    """For early stopping and choosing among models."""
    device: str = "cpu"
    seed: int = 0
    progress: Progress = silent
    checkpoints: Path | None = None
    """A folder that belongs to this backend, data and settings, and outlives a killed run."""


@dataclass(frozen=True)
class Fitted:
    graph: bytes
    """ONNX, with the signature that `DurationModel` describes."""
    acoustic_graph: bytes | None = None
    """ONNX with the same inputs, giving `means` and `variances` [segments, 5, columns] of
    `Frames.with_dynamics()` for each state."""
    details: dict[str, Any] = field(default_factory=dict)
    """For reports, as JSON: `curve` is a list of [training loss, development loss]."""


class Backend(ABC):
    """One way to learn how long phones take."""

    Settings: ClassVar[type]
    """A dataclass with a default for every field. YAML fills it."""
    needs_audio: ClassVar[bool] = False

    def __init__(self, settings: Any) -> None:
        self.settings = settings

    @abstractmethod
    def fit(self, job: Job) -> Fitted: ...
