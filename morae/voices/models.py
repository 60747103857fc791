"""One speaker's models: the networks, and the rules that correct what they predict."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from morae.acoustic.accents import deepen_accents
from morae.acoustic.emphasis import with_room_for_accents
from morae.acoustic.intonation import end_sentence
from morae.acoustic.postfilter import sharpen
from morae.acoustic.voicing import voice_vowels
from morae.duration.model import Prediction
from morae.frames import Frames
from morae.frontend.registry import language_for
from morae.timing import STATES, Timing
from morae.utterance import Boundary, Prosody, SentenceKind, Utterance
from morae.voices import geminates, offglides
from morae.voices.engines import Setup
from morae.voices.networks import Networks

_BRIEFEST = 40  # frames
_SEQUEL_WORDS, _SEQUEL_PHONES, _SEQUEL_STATE_FRAMES = 6, 4, 3


class Models:
    """Safe to share between threads: nothing changes once it is loaded."""

    def __init__(self, setup: Setup) -> None:
        self.networks = Networks(setup)
        self.manifest = self.networks.manifest

    @cached_property
    def _prosody(self) -> Prosody:
        return language_for(self.manifest.language).prosody

    def predict(self, utterance: Utterance) -> Prediction:
        """The mean and variance of each state's length."""
        if not utterance.words:
            return Prediction(np.zeros((2, STATES)), np.ones((2, STATES)))
        if _is_open(utterance):
            whole, rows = self.predict(_with_sequel(utterance)), len(utterance.segments())
            return Prediction(whole.means[:rows], whole.variances[:rows])
        prosody = self._prosody
        prediction = geminates.lengthened(utterance, self.networks.predict, prosody.geminate_floor)
        if prosody.offglide:
            prediction = offglides.shortened(prediction, utterance)
        return replace(prediction, means=with_room_for_accents(prediction.means, utterance))

    def frames(self, timings: Sequence[Timing]) -> list[Frames]:
        """The vocoder's parameters for whole sentences."""
        sentences = list(map(self._corrected, self._predicted(timings), timings))
        for frames, timing in zip(sentences, timings, strict=True):
            if not (self.manifest.learned_endings or _is_open(timing.utterance)):
                end_sentence(frames, timing, self.manifest.pitch_hz, self._prosody)
        return sentences

    def opening_frames(self, opening: Timing) -> Frames:
        """Nearly the frames of a sentence's first segments, from a timing that gives no others any.

        The last few tenths of a second are poor, since the network cannot see past them.
        """
        return self._corrected(self._predicted([opening])[0], opening, self.manifest.pitch_hz)

    def vocode(self, frames: Frames) -> np.ndarray:
        """Samples at the loudness that all voices share."""
        return self.networks.vocode(frames) * np.float32(10 ** (self.manifest.gain_db / 20))

    def _predicted(self, timings: Sequence[Timing]) -> list[Frames]:
        """The networks take a very brief sentence for a noise, so they are given it more slowly."""
        heard = [_timed_sequel(t) if _is_open(t.utterance) else t for t in timings]
        steps = [math.ceil(_BRIEFEST / t.states[t.owners >= 0].sum()) for t in timings]
        slowed = [replace(t, states=t.states * step) for t, step in zip(heard, steps, strict=True)]
        return [
            Frames(frames.values[step // 2 :: step][: timing.states.sum()])
            for frames, step, timing in zip(
                self.networks.frames(slowed), steps, timings, strict=True
            )
        ]

    def _corrected(self, frames: Frames, timing: Timing, mean_hz: float | None = None) -> Frames:
        """The predicted frames after the post-filter and the rules that act inside a sentence."""
        manifest, prosody = self.manifest, self._prosody
        voice_vowels(frames, timing)
        if prosody.offglide:
            offglides.join(frames, timing)
        is_learned = self.networks.vocoder == "learned"
        frames = sharpen(frames, manifest.postfilter, manifest.sample_rate, is_learned, mean_hz)
        deepen_accents(frames, timing, prosody.accent_fall)
        return frames


def _is_open(utterance: Utterance) -> bool:
    """A question or a cry keeps its tune even where the sentence goes on, with "she asked"."""
    return utterance.continues and utterance.kind is SentenceKind.STATEMENT


def _with_sequel(clause: Utterance) -> Utterance:
    """An unfinished sentence, with a comma and its own last words in place of what is to come.

    The networks know only whole sentences, and would otherwise bring this one to a close.
    """
    *others, last = clause.words
    last = replace(last, boundary=Boundary.PAUSE, punctuated=True)
    words = (*others, last, *clause.words[-_SEQUEL_WORDS:])
    return replace(clause, words=words, continues=False)


def _timed_sequel(clause: Timing) -> Timing:
    """The same for a timing. Only the sequel's first phones get frames, which are thrown away."""
    utterance = _with_sequel(clause.utterance)
    sequel = np.zeros((len(utterance.segments()) - len(clause.states), STATES), np.int64)
    sequel[:_SEQUEL_PHONES] = _SEQUEL_STATE_FRAMES
    return Timing(utterance, np.vstack([clause.states, sequel]))
