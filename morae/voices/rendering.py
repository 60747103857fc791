"""From a sentence's timing to its sound."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from morae.errors import MoraeError
from morae.frames import Frames
from morae.timing import FRAME_SECONDS, MAX_PHONE_SECONDS, STATES, Timing, shared_out
from morae.voices import levels
from morae.voices.cast import Cast
from morae.voices.models import Models

# In frames. The networks only hear silences as long as those they were trained on.
_EDGE_RANGE = (8, 24)
_LONGEST_PAUSE = 60
_LONGEST_FADE = 8
_GLIDE = 3


class Sound(NamedTuple):
    samples: np.ndarray
    pitch: np.ndarray
    """Hertz in each frame, 0 where it is unvoiced."""


@dataclass(frozen=True)
class _Stretch:
    """Frames of the modelled sentence, and where they go in the real one."""

    start: int
    stop: int
    place: int
    silence_before: int
    silence_after: int


def render(cast: Cast, timings: Sequence[Timing], pitch: float, volume: float) -> list[Sound]:
    """Speak sentences in any languages and voices at the main voice's sample rate, as one batch."""
    sample_rate = cast.main.manifest.sample_rate
    sounds = [_silence(int(_checked(timing).states.sum()), sample_rate) for timing in timings]
    speakers = {i: cast.models_for(t.utterance) for i, t in enumerate(timings) if t.utterance.words}
    for speaker in dict.fromkeys(speakers.values()):
        own = [index for index, each in speakers.items() if each is speaker]
        modelled, layouts = zip(*(_shortened(timings[i]) for i in own), strict=True)
        for index, timing, layout, frames in zip(
            own, modelled, layouts, speaker.frames(modelled), strict=True
        ):
            sound = _vocoded(speaker, frames, timing, sample_rate, pitch, volume)
            _lay_out(sound, layout, sounds[index])
    return sounds


def render_opening(
    cast: Cast, timing: Timing, frames: int, look_ahead: int, pitch: float, volume: float
) -> Sound:
    """Nearly the sound of a sentence's first `frames` frames and of `look_ahead` more.

    It takes a fraction of the time of `render`. Its last few tenths of a second are poor.
    """
    speaker, sample_rate = cast.models_for(timing.utterance), cast.main.manifest.sample_rate
    modelled, layout = _shortened(_checked(timing))
    ends = np.cumsum(modelled.states.sum(axis=1))
    row = np.searchsorted(np.cumsum(timing.states.sum(axis=1)), frames)
    segments = min(int(np.searchsorted(ends, ends[row] + look_ahead)) + 1, len(ends) - 1)
    opening, length = speaker.opening_frames(modelled, segments), ends[segments - 1]
    states = modelled.states.copy()
    states[segments:] = 0
    states[-1, 0] = len(opening) - length
    sound = _vocoded(speaker, opening, replace(modelled, states=states), sample_rate, pitch, volume)
    layout = [replace(each, stop=min(each.stop, length)) for each in layout if each.start < length]
    reached = layout[-1].place + layout[-1].stop - layout[-1].start
    real = _silence(max(reached, frames + look_ahead), sample_rate)
    _lay_out(sound, layout, real)
    return real


def _silence(frames: int, sample_rate: int) -> Sound:
    hop = round(sample_rate * FRAME_SECONDS)
    return Sound(np.zeros(frames * hop, np.float32), np.zeros(frames, np.float32))


def _vocoded(
    speaker: Models, frames: Frames, timing: Timing, sample_rate: int, pitch: float, volume: float
) -> Sound:
    _shift_pitch(frames, timing, pitch)
    samples = _resampled(speaker.vocode(frames), speaker.manifest.sample_rate, sample_rate)
    samples = levels.limited(
        _at_volume(samples, timing, volume), round(sample_rate * FRAME_SECONDS)
    )
    hertz = np.exp(frames.log_f0) * ((frames.voicing > 0.5) & (_owners(timing) >= 0))
    return Sound(samples, hertz)


def _lay_out(modelled: Sound, layout: list[_Stretch], real: Sound) -> None:
    hop = len(real.samples) // len(real.pitch)
    for stretch in layout:
        end = stretch.place + stretch.stop - stretch.start
        real.pitch[stretch.place : end] = modelled.pitch[stretch.start : stretch.stop]
        placed = real.samples[stretch.place * hop : end * hop]
        placed[:] = modelled.samples[stretch.start * hop : stretch.stop * hop]
        levels.fade(placed, hop * min(max(stretch.silence_before, 1), _LONGEST_FADE))
        levels.fade(placed[::-1], hop * min(max(stretch.silence_after, 1), _LONGEST_FADE))


def frames_of(cast: Cast, timing: Timing, pitch: float) -> Frames:
    """A row for each frame of the timing. A long silence repeats its middle row."""
    if not _checked(timing).utterance.words:
        raise MoraeError("a break or mark alone has no frames; give a timing with words")
    modelled, stretches = _shortened(timing)
    (frames,) = cast.models_for(timing.utterance).frames([modelled])
    _shift_pitch(frames, modelled, pitch)
    rows = np.zeros(timing.states.sum(), np.int64)
    for each in stretches:
        rows[each.place : each.place + each.stop - each.start] = np.arange(each.start, each.stop)
    return Frames(frames.values[np.maximum.accumulate(rows)])


def _checked(timing: Timing) -> Timing:
    segments, states = timing.utterance.segments(), timing.states
    if states.shape != (len(segments), STATES) or states.dtype.kind != "i" or states.min() < 0:
        raise MoraeError(
            f"this timing needs {len(segments)} rows of {STATES} whole frame counts; "
            "edit it with with_phone() or with_word()"
        )
    for (phone, word), seconds in zip(segments, timing.phone_seconds.tolist(), strict=True):
        if word >= 0 and not 0 < seconds <= MAX_PHONE_SECONDS:
            raise MoraeError(
                f"the phone '{phone.symbol}' would take {seconds:.0f} s; "
                f"give it {FRAME_SECONDS} to {MAX_PHONE_SECONDS} s"
            )
    return timing


def _shortened(timing: Timing) -> tuple[Timing, list[_Stretch]]:
    """The timing with silences of familiar lengths, and how to lay its frames out again."""
    real = timing.states.sum(axis=1)
    pauses = np.array([word < 0 for _, word in timing.utterance.segments()])
    kept = np.where(pauses, np.minimum(real, _LONGEST_PAUSE), real)
    kept[[0, -1]] = real[[0, -1]].clip(*_EDGE_RANGE)
    states = timing.states.copy()
    for row in np.flatnonzero(kept != real):
        states[row] = shared_out(kept[row], np.ones(STATES))

    stretches = []
    kept_ends, real_ends = np.cumsum(kept), np.cumsum(real)
    before = min(kept[0], real[0])
    start, place = kept[0] - before, real[0] - before
    for row in np.flatnonzero(kept != real):
        if 0 < row < len(real) - 1:
            half = _LONGEST_PAUSE // 2
            stretches.append(_Stretch(start, kept_ends[row] - half, place, before, half))
            start, place, before = kept_ends[row] - half, real_ends[row] - half, half
    after = min(kept[-1], real[-1])
    stretches.append(_Stretch(start, kept_ends[-2] + after, place, before, after))
    return Timing(timing.utterance, states), stretches


def _shift_pitch(frames: Frames, timing: Timing, semitones: float) -> None:
    shifts = np.array([word.delivery.pitch + semitones for word in timing.utterance.words])
    if shifts.any():
        frames.log_f0[:] += levels.smoothed(_by_frame(timing, shifts), _GLIDE) * np.log(2) / 12


def _at_volume(samples: np.ndarray, timing: Timing, volume: float) -> np.ndarray:
    decibels = np.array([word.delivery.volume + volume for word in timing.utterance.words])
    if not decibels.any():
        return samples
    return levels.amplified(samples, levels.smoothed(_by_frame(timing, 10 ** (decibels / 20)), 1))


def _owners(timing: Timing) -> np.ndarray:
    """The word that each frame belongs to, or -1."""
    return np.repeat([word for _, word in timing.utterance.segments()], timing.states.sum(axis=1))


def _by_frame(timing: Timing, by_word: np.ndarray) -> np.ndarray:
    """Each word's value in its frames, and in the nearer half of a pause beside it."""
    owners = _owners(timing)
    spoken = np.flatnonzero(owners >= 0)
    return by_word[np.rint(np.interp(np.arange(len(owners)), spoken, owners[spoken])).astype(int)]


def _resampled(samples: np.ndarray, rate: int, new_rate: int) -> np.ndarray:
    if rate == new_rate:
        return samples
    import soxr

    return np.pad(soxr.resample(samples, rate, new_rate), (0, 1))[: len(samples) * new_rate // rate]
