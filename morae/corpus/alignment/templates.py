"""Models that need no training: a voice's own speech, moved towards the recorded speaker."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from morae.corpus.alignment import mfcc
from morae.corpus.alignment.hearing import Conditions, noise_in
from morae.timing import Timing

_WARPS = 1.07 ** np.arange(-6, 7)
_SURVEY_BLOCKS, _SURVEY_FRAMES, _SURVEY_STEP, _SURVEY_LEVEL = 10, 400, 4, 0.05
_PRIOR_FRAMES = 2000
_SPREAD_PRIOR_FRAMES = 400
# Between two speakers, the envelope's broad shape agrees better than its detail or its changes.
_SPREAD = np.outer([0.25, 0.35, 0.5], np.arange(1, 14) ** 0.65).ravel().astype(np.float32)
_RIVAL_SHARE = 0.04
_BANK_FRAMES = 300


@dataclass(frozen=True)
class Template:
    """A sentence as a voice says it."""

    timing: Timing
    powers: np.ndarray
    """[frames, bands]"""


@dataclass(frozen=True)
class Speaker:
    """What is known of how the speaker's sound differs from the voice's."""

    bank: np.ndarray
    """[frames, bands]: a sample of the voice's speech, which stands for any words at all."""
    warp: float = 1.0
    """How many times as high the speaker's formants are."""
    spread: np.ndarray = field(default_factory=lambda: _SPREAD)
    """How far observations lie from their models, in each dimension."""
    mapping: np.ndarray = field(default_factory=lambda: _identity())
    """[40, 39]: an affine map from the voice's observations to the speaker's."""

    @classmethod
    def surveyed(cls, powers: np.ndarray, templates: Sequence[Template]) -> "Speaker":
        """With the warp that brings the voice's sounds nearest to those of a recording."""
        bank = np.concatenate([each.powers[each.timing.frame_owners >= 0] for each in templates])
        blocks = np.split(powers, range(_SURVEY_FRAMES, len(powers), _SURVEY_FRAMES))
        sample = np.concatenate(blocks[:: math.ceil(len(blocks) / _SURVEY_BLOCKS)])
        conditions = Conditions(sample, noise_in(sample))
        speech = conditions.observed[conditions.levels > _SURVEY_LEVEL][::_SURVEY_STEP]

        def misfit(speaker: Speaker) -> float:
            return float(np.log(speaker._from_bank(conditions, speech).min(axis=1)).sum())

        return min((cls(bank, warp) for warp in _WARPS), key=misfit)

    def modelled(self, conditions: Conditions, powers: np.ndarray) -> np.ndarray:
        """[frames, 39]: the voice's speech, warped, as it would be observed in these conditions."""
        return conditions.modelled(np.exp(np.log(powers + 1e-20) @ _warping(self.warp)))

    def adapted(self, modelled: np.ndarray, observed: np.ndarray) -> "Speaker":
        """From pairs of aligned frames, by a regression that leans towards changing nothing.

        This is maximum likelihood linear regression (Leggetter and Woodland 1995) with one class.
        """
        inputs = np.column_stack([modelled, np.ones(len(modelled))])
        prior = np.diag(_PRIOR_FRAMES * np.mean(inputs**2, axis=0))
        mapping = np.linalg.solve(
            inputs.T @ inputs + prior, inputs.T @ observed + prior @ _identity()
        )
        trust = len(inputs) / (len(inputs) + _SPREAD_PRIOR_FRAMES)
        spread = _SPREAD * ((observed - inputs @ mapping).std(axis=0) / _SPREAD) ** trust
        return replace(self, spread=spread.astype(np.float32), mapping=mapping.astype(np.float32))

    def distances(self, observed: np.ndarray, modelled: np.ndarray) -> np.ndarray:
        """[frames, models]: the negative log likelihood, less a constant."""
        means = (modelled @ self.mapping[:-1] + self.mapping[-1]) / self.spread
        observed = observed / self.spread
        distances = observed @ -means.T
        distances += np.vecdot(means, means) / 2
        distances += np.vecdot(observed, observed)[:, None] / 2
        return np.maximum(distances, 1e-3, out=distances)

    def rivals(self, conditions: Conditions, observed: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each frame's distance from silence, and from the sounds that other words might offer.

        The second is the on-line garbage model of Bourlard, D'hoore and Boite (1994).
        """
        distances = self._from_bank(conditions, observed)
        rank = int(_RIVAL_SHARE * distances.shape[1])
        other = np.partition(distances, rank, axis=1)[:, rank]
        apart = (observed - conditions.silence) / self.spread
        return np.vecdot(apart, apart) / 2 + 1e-3, other

    def _from_bank(self, conditions: Conditions, observed: np.ndarray) -> np.ndarray:
        bank = self.modelled(conditions, self.bank)[:: max(1, len(self.bank) // _BANK_FRAMES)]
        return self.distances(observed, bank)


@cache
def _warping(warp: float) -> np.ndarray:
    rows = [np.interp(mfcc.BAND_HZ / warp, mfcc.BAND_HZ, row) for row in np.eye(mfcc.BANDS)]
    return np.array(rows, np.float32)


def _identity() -> np.ndarray:
    return np.eye(mfcc.DIMENSIONS + 1, mfcc.DIMENSIONS, dtype=np.float32)
