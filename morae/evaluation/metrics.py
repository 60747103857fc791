"""How close predicted lengths are to natural ones. All lengths are in milliseconds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from morae.context import Context
from morae.duration.backends.binned import EDGES
from morae.timing import FRAME_SECONDS
from morae.utterance import PhoneClass

_FRAME_MS = 1000 * FRAME_SECONDS
BEST_SHARE = 0.9
_LEAST_PROBABILITY = 1e-12


@dataclass(frozen=True)
class Reference:
    """The natural length, class and utterance of every test segment, laid end to end."""

    natural: np.ndarray
    classes: np.ndarray
    utterances: np.ndarray
    units: np.ndarray
    """Each segment's syllable or mora, numbered through the whole test set."""
    inner: np.ndarray
    """False for the silence before and after an utterance, which is never scored."""

    @classmethod
    def of(cls, contexts: Sequence[Context], natural: Sequence[np.ndarray]) -> "Reference":
        sizes = [len(lengths) for lengths in natural]
        firsts = np.cumsum([0, *sizes[:-1]])
        inner = np.ones(sum(sizes), bool)
        inner[firsts] = inner[firsts - 1] = False
        return cls(
            np.concatenate(natural),
            np.concatenate([context.classes for context in contexts]),
            np.repeat(np.arange(len(sizes)), sizes),
            np.concatenate([context.units for context in contexts]) + np.repeat(firsts, sizes),
            inner,
        )

    @property
    def spoken(self) -> np.ndarray:
        return self.classes != PhoneClass.PAUSE

    def by_class(self) -> dict[str, np.ndarray]:
        masks = {kind.name.lower(): self.inner & (self.classes == kind) for kind in PhoneClass}
        return {name: mask for name, mask in masks.items() if mask.any()}


def scores(
    reference: Reference, predicted: np.ndarray, probabilities: np.ndarray | None
) -> dict[str, Any]:
    """Every measure. Those that name no class are over the phones, without the pauses."""
    spoken = reference.spoken
    natural, guessed = reference.natural[spoken], predicted[spoken]
    best, worst = np.split(
        np.argsort(abs(guessed - natural), kind="stable"), [round(BEST_SHARE * len(natural))]
    )
    frames_off = abs(_frames(guessed) - _frames(natural))
    return {
        **errors(natural, guessed),
        "with_pauses": errors(reference.natural[reference.inner], predicted[reference.inner]),
        "classes": {
            name: errors(reference.natural[mask], predicted[mask])
            for name, mask in reference.by_class().items()
        },
        "best_90": errors(natural[best], guessed[best]),
        "worst_10": errors(natural[worst], guessed[worst]),
        "within_frames": {
            str(count): float(np.mean(frames_off <= count)) for count in (1, 2, 3, 4)
        },
        **_bin_scores(natural, guessed, None if probabilities is None else probabilities[spoken]),
        "syllable_sd_ms": unit_spread(reference, predicted),
    }


def errors(natural: np.ndarray, predicted: np.ndarray) -> dict[str, Any]:
    """The count, RMSE, MAE and correlation. An undefined one is None."""
    gaps = predicted - natural
    if not len(gaps):
        return {"count": 0, "rmse_ms": None, "mae_ms": None, "correlation": None}
    varies = min(natural.std(), predicted.std()) > 1e-6
    return {
        "count": len(gaps),
        "rmse_ms": float(np.sqrt(np.mean(gaps**2))),
        "mae_ms": float(np.mean(abs(gaps))),
        "correlation": float(np.corrcoef(natural, predicted)[0, 1]) if varies else None,
    }


def unit_spread(reference: Reference, lengths: np.ndarray) -> float:
    """The standard deviation of an utterance's syllables or moras, averaged (Wang et al.)."""
    spoken = reference.spoken
    _, firsts, units = np.unique(reference.units[spoken], return_index=True, return_inverse=True)
    totals, owners = np.bincount(units, lengths[spoken]), reference.utterances[spoken][firsts]
    return float(
        np.mean([each.std() for each in np.split(totals, np.flatnonzero(np.diff(owners)) + 1)])
    )


def rebinned(distribution: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """A distribution over bins with inner `edges` in frames, as one over Wei's 45 bins.

    Each bin's probability is spread evenly over the whole numbers of frames that it holds.
    """
    frames = np.arange(1, int(max(edges[-1], EDGES[-1])) + 2)
    source = np.searchsorted(edges, frames, side="right")
    shares = np.zeros((distribution.shape[1], len(EDGES) + 1))
    np.add.at(shares, (source, _bins(frames)), 1 / np.bincount(source)[source])
    return distribution @ shares


def _frames(lengths: np.ndarray) -> np.ndarray:
    return np.rint(lengths / _FRAME_MS)


def _bins(frames: np.ndarray) -> np.ndarray:
    return np.searchsorted(EDGES, frames, side="right")


def bins_off(
    natural: np.ndarray, predicted: np.ndarray, probabilities: np.ndarray | None
) -> np.ndarray:
    """How many of Wei's bins lie between each true length and the likeliest bin.

    Without a distribution, the likeliest bin is that of the prediction.
    """
    chosen = _bins(predicted / _FRAME_MS) if probabilities is None else probabilities.argmax(axis=1)
    return abs(chosen - _bins(_frames(natural)))


def _bin_scores(
    natural: np.ndarray, predicted: np.ndarray, probabilities: np.ndarray | None
) -> dict[str, Any]:
    off, likelihood = bins_off(natural, predicted, probabilities), None
    if probabilities is not None:
        of_truth = probabilities[np.arange(len(natural)), _bins(_frames(natural))]
        likelihood = float(np.log(of_truth + _LEAST_PROBABILITY).mean())
    return {
        "precision": float(np.mean(off == 0)),
        "precision_3": float(np.mean(off <= 1)),
        "log_likelihood": likelihood,
    }
