"""Random variation in lengths, so that a long text does not keep an even beat."""

import zlib

import numpy as np

from morae.utterance import Boundary, Utterance

# Neighbouring phones do not vary independently in speech, so each gets only part of its spread.
_SEGMENT_SHARE = 0.5
_MOST_RELATIVE_SPREAD = 0.5
_MOST_DEVIATIONS = 2.0


def varied(
    utterance: Utterance, means: np.ndarray, variances: np.ndarray, amount: float, seed: int
) -> np.ndarray:
    """Draw a length in frames for each of the utterance's segments, and a rate for each phrase.

    The draws depend only on the seed, the words and their place in the text. So a sentence is the
    same whether it is streamed, spoken with others, or spoken by a worker.

    Args:
        utterance: The sentence.
        means: The expected length of each segment.
        variances: The variance of each length.
        amount: A factor from 0 to 1 on every standard deviation.
        seed: Chooses the draws.
    """
    said = " ".join(word.spoken for word in utterance.words).encode(errors="replace")
    random = np.random.default_rng([seed, utterance.words[0].start, zlib.crc32(said)])
    lengths = _drawn(means, amount * _SEGMENT_SHARE * np.sqrt(variances), random)

    owners = np.array([word for _, word in utterance.segments()])
    spoken = owners >= 0
    ends_phrase = [word.boundary >= Boundary.PHRASE for word in utterance.words]
    phrases = np.cumsum([0, *ends_phrase[:-1]])[owners[spoken]]
    expected, variance, drawn = (
        np.bincount(phrases, each[spoken]) for each in (means, variances, lengths)
    )
    lengths[spoken] *= (_drawn(expected, amount * np.sqrt(variance), random) / drawn)[phrases]
    return lengths


def _drawn(means: np.ndarray, spreads: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Log-normal lengths with these means and standard deviations, without the far tails."""
    relative = np.minimum(spreads / np.maximum(means, 1), _MOST_RELATIVE_SPREAD)
    sigma = np.sqrt(np.log1p(relative**2))
    normal = random.standard_normal(len(means)).clip(-_MOST_DEVIATIONS, _MOST_DEVIATIONS)
    return means * np.exp(sigma * normal - sigma**2 / 2)
