"""Sentence-final pitch, by rule, since few corpora hold enough questions to learn it from."""

import numpy as np

from morae.contours import SEMITONE
from morae.frames import Frames
from morae.timing import Timing
from morae.utterance import Prosody, SentenceKind, Utterance

_QUESTION_RISE = 6 * SEMITONE
_TONAL_QUESTION_RAISE = 3 * SEMITONE
_STATEMENT_END = -2.5 * SEMITONE
_LONGEST_TAIL_UNITS = 3
_SHORTEST_MOVE_FRAMES, _LONGEST_MOVE_FRAMES = 20, 90
_LONGEST_FALL_FRAMES = 40
_AUDIBLE_NEPERS = 4.5  # of log power: about 20 dB


def end_sentence(frames: Frames, timing: Timing, pitch_hz: float, prosody: Prosody) -> None:
    """Give a sentence the language's question tune or final fall, in place.

    `pitch_hz` is the speaker's median pitch.
    """
    asks = timing.utterance.kind is SentenceKind.YES_NO_QUESTION
    if not (prosody.question_tune if asks else prosody.final_fall):
        return
    start, end = _tail(frames, timing)
    if end <= start:
        return
    log_f0, usual = frames.log_f0, np.log(pitch_hz)
    if asks:  # a sentence that is already high must still be heard to rise
        usual = max(usual, np.median(log_f0[frames.voicing > 0.5]))
    time = np.arange(len(frames))
    way = np.clip((time - start) / (end - start), 0, 1)
    tone = timing.utterance.words[-1].units[-1].tone
    if not asks:
        log_f0 += min(0, usual + _STATEMENT_END - log_f0[end]) * way
    elif prosody.question_tune == "peak":
        _peak(log_f0, timing, usual, end)
    elif prosody.question_tune == "register" and tone != prosody.neutral_tone:
        approach = np.clip((time - start) / _LONGEST_MOVE_FRAMES + 1, 0, 1)
        log_f0 += _TONAL_QUESTION_RAISE * (approach + way / 3)
    else:
        peak = max(usual + _QUESTION_RISE, log_f0[start] + _QUESTION_RISE / 2)
        log_f0[start:] = log_f0[start] + (peak - log_f0[start]) * way[start:] ** 1.5


def _peak(log_f0: np.ndarray, timing: Timing, usual: float, end: int) -> None:
    """Rise through the last stressed syllable, and fall if any syllable follows it."""
    units = [unit for word in timing.utterance.words for unit in word.units]
    last = max((n for n, unit in enumerate(units) if unit.stress == 1), default=len(units) - 1)
    spoken = np.array([word >= 0 for _, word in timing.utterance.segments()])
    lengths = timing.states.sum(axis=1)
    ends = np.cumsum(lengths)[spoken]
    first, phones = sum(len(unit.phones) for unit in units[:last]), units[last].phones
    vowel = first + next((n for n, phone in enumerate(phones) if phone.is_vowel), 0)
    top = min(ends[vowel], end)
    start = max(min(ends[first] - lengths[spoken][first], top - _SHORTEST_MOVE_FRAMES), 0)
    peak = max(usual + _QUESTION_RISE, log_f0[start] + _QUESTION_RISE / 2)
    low = usual + _STATEMENT_END if last < len(units) - 1 else peak
    bottom = np.clip(end, top + _SHORTEST_MOVE_FRAMES, top + _LONGEST_FALL_FRAMES)
    time = np.arange(start, len(log_f0))
    log_f0[start:] = np.interp(time, (start, top, bottom), (log_f0[start], peak, low))


def _tail(frames: Frames, timing: Timing) -> tuple[int, int]:
    """The frames over which the last movement runs: up to the last that is voiced and heard."""
    ends = np.cumsum(timing.states.sum(axis=1))
    first, stop = ends[-2 - _tail_phones(timing.utterance)], ends[-2]
    voiced = np.flatnonzero(frames.voicing[:stop] > 0.5)
    if len(voiced) == 0:
        return 0, 0
    level = frames.envelope[voiced, 0]
    end = int(voiced[level > level[-_LONGEST_MOVE_FRAMES:].max() - _AUDIBLE_NEPERS][-1])
    start = np.clip(first, end - _LONGEST_MOVE_FRAMES, end - _SHORTEST_MOVE_FRAMES)
    return max(int(start), 0), end


def _tail_phones(utterance: Utterance) -> int:
    """How many phones lie from the last stress on; in a language of tones, in the last unit."""
    units = utterance.words[-1].units[-_LONGEST_TAIL_UNITS:]
    stressed = [index for index, unit in enumerate(units) if unit.stress == 1 and not unit.tone]
    return sum(len(unit.phones) for unit in units[stressed[-1] if stressed else -1 :])
