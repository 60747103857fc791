"""What a clone learns from: the speaker's sound, and the starting voice's where that is missing.

The starting voice gives the silences, which in a recording hold breath, noise and stray words, and
the upper band of a recording at 16 kHz.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import soxr
from scipy import signal

from morae.contours import smoothed
from morae.duration.backend import Example
from morae.frames import Frames
from morae.frontend.features.context import context_of
from morae.timing import Timing
from morae.training.cloning.listening import Sentence
from morae.training.preparation import trimmed
from morae.utterance import PhoneClass
from morae.vocoder.fitting import Clip
from morae.vocoder.widening import TRUSTED_SHARE, widened
from morae.voices.networks import Networks

_FADE_FRAMES = 6
_CROSSOVER_TAPS = 129


def at_voice_rate(sentences: Sequence[Sentence], rate: int, start: Networks) -> list[Sentence]:
    """Sentences that were analysed at `rate`, with the band above it filled in."""
    full_rate = start.manifest.sample_rate
    if rate == full_rate:
        return list(sentences)
    model = Frames(np.concatenate([f.values for f in start.frames([s.timing for s in sentences])]))
    low_pass = signal.firwin(_CROSSOVER_TAPS, TRUSTED_SHARE * rate, fs=full_rate)
    result = []
    for each, frames in zip(
        sentences, widened([s.frames for s in sentences], rate, model, full_rate), strict=True
    ):
        made, real = start.vocode(frames), soxr.resample(each.samples, rate, full_rate)
        samples = made + signal.fftconvolve(real - made, low_pass, "same")
        result.append(replace(each, frames=frames, samples=samples))
    return result


def examples_of(sentences: Sequence[Sentence], start: Networks) -> list[Example]:
    """For the acoustic model. A doubtful word keeps its place in the context, and has no frames."""
    examples = []
    for number, each in enumerate(sentences):
        utterance = each.timing.utterance
        states, frames = trimmed(each.timing, each.frames)
        context, lengths = context_of(utterance, start.manifest.phones), states.sum(axis=1)
        (own,) = start.frames([Timing(utterance, states)])
        silent = np.repeat(context.classes == PhoneClass.PAUSE, lengths)
        share = np.clip(2 * smoothed(silent, _FADE_FRAMES) - 1, 0, 1)
        frames.values[:, 2:] += share[:, None] * (own.values - frames.values)[:, 2:]
        frames.voicing[share > 0.5] = 0
        kept = Frames(frames.values[np.repeat(each.trusted, lengths)])
        if len(kept):
            examples.append(Example(str(number), context, states * each.trusted[:, None], kept))
    return examples


def clips_of(sentences: Sequence[Sentence]) -> list[Clip]:
    """For the vocoder, which needs no text."""
    return [(each.frames, each.samples.astype(np.float32)) for each in sentences]
