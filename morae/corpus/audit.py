"""Finding recordings that do not say what their text says.

Two signs are added: phone lengths that a duration model finds improbable (Wei et al.), and
stretches where the sound fits some other phone far better than the aligned one, by the aligner's
own mixtures and by a recogniser of frames.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from morae.timing import FRAME_SECONDS, Timing

_MISFIT_FRAMES, _DOUBT_FRAMES = 40, 25
_MISFIT_WEIGHT = 0.3
_SURPRISE_PHONES = 3
_LENGTH_WEIGHT = 0.25


@dataclass(frozen=True)
class Suspect:
    """The stretch of a recording that matches its text least.

    A score counts robust standard deviations above the corpus's usual worst stretch.
    """

    id: str
    """The recording's id."""
    score: float
    """The two scores below, combined. Recordings are ranked by it."""
    length_score: float
    """How improbable the phones' lengths are."""
    fit_score: float
    """How much better the sound fits other phones than those of the text."""
    word: str
    """The word at fault, or the nearest one."""
    start: float
    """Where the stretch begins, in seconds."""
    end: float
    """Where it ends, in seconds."""


@dataclass(frozen=True)
class Evidence:
    id: str
    timing: Timing
    log_probabilities: np.ndarray
    """[segments]: of each one's length."""
    misfit: np.ndarray
    """[frames], as the aligner gives it."""
    doubt: np.ndarray
    """[frames], as the recogniser gives it."""


def rank_suspects(evidence: Sequence[Evidence]) -> list[Suspect]:
    """One for each recording, most suspect first."""
    surprises = _standardised([_surprise(item) for item in evidence])
    misfits = _standardised([_moving_mean(item.misfit, _MISFIT_FRAMES) for item in evidence])
    doubts = _standardised([_moving_mean(item.doubt, _DOUBT_FRAMES) for item in evidence])
    suspects = []
    for item, surprise, misfit, doubt in zip(evidence, surprises, misfits, doubts, strict=True):
        fit = _MISFIT_WEIGHT * misfit + (1 - _MISFIT_WEIGHT) * doubt
        combined = (1 - _LENGTH_WEIGHT) * fit + _LENGTH_WEIGHT * surprise
        worst = int(combined.argmax())
        word, start, end = _stretch_around(item.timing, worst)
        score, length, sound = (round(float(each.max()), 2) for each in (combined, surprise, fit))
        suspects.append(Suspect(item.id, score, length, sound, word, start, end))
    return sorted(suspects, key=lambda suspect: -suspect.score)


def _moving_mean(values: np.ndarray, width: int) -> np.ndarray:
    return np.convolve(values, np.ones(width) / width)[width // 2 :][: len(values)]


def _surprise(item: Evidence) -> np.ndarray:
    """[frames]. A pause may take any time without the text being wrong."""
    spoken = np.array([word >= 0 for _, word in item.timing.utterance.segments()])
    by_phone = _moving_mean(-item.log_probabilities * spoken, _SURPRISE_PHONES)
    return np.repeat(by_phone, item.timing.states.sum(axis=1))


def _standardised(tracks: list[np.ndarray]) -> list[np.ndarray]:
    """In robust standard deviations of the recordings' peaks, from their median."""
    peaks = np.array([track.max() for track in tracks])
    middle = np.median(peaks)
    spread = max(1.4826 * np.median(np.abs(peaks - middle)), 0.1 * abs(middle), 1e-6)
    return [(track - middle) / spread for track in tracks]


def _stretch_around(timing: Timing, frame: int) -> tuple[str, float, float]:
    owners = np.repeat([word for _, word in timing.utterance.segments()], timing.states.sum(axis=1))
    spoken = np.flatnonzero(owners >= 0)
    word = owners[spoken[np.abs(spoken - frame).argmin()]]
    own = np.flatnonzero(owners == word)
    start = min(own[0], max(frame - _MISFIT_FRAMES // 2, 0))
    end = max(own[-1] + 1, min(frame + _MISFIT_FRAMES // 2, len(owners)))
    seconds = (round(int(edge) * FRAME_SECONDS, 3) for edge in (start, end))
    return timing.utterance.words[word].text, next(seconds), next(seconds)
