"""Giving predicted frames the pitch that markup, options and edits ask for."""

import numpy as np

from morae.acoustic.emphasis import emphasise
from morae.contours import SEMITONE, Contour, smoothed
from morae.frames import Frames
from morae.timing import HERTZ_RANGE, Timing

# In frames.
_GLIDE = 3
_POINT_REACH = 40


def direct_melody(frames: Frames, timing: Timing, usual_hz: float, semitones: float) -> None:
    """Change the pitch in place. `usual_hz` is the speaker's median, and `semitones` shifts all."""
    log_f0, contours = frames.log_f0, timing.contours
    deliveries = [word.delivery for word in timing.utterance.words]
    if contours.melody:
        log_f0[:] = contours.melody.at(timing.places)
    else:
        emphasise(frames, timing)
    if any(each.range != 1 for each in deliveries):
        widths = smoothed(timing.by_frame([each.range for each in deliveries]), _GLIDE)
        log_f0 += (widths - 1) * (log_f0 - np.log(usual_hz))
    if any(each.pitch for each in deliveries):
        log_f0 += SEMITONE * smoothed(timing.by_frame([each.pitch for each in deliveries]), _GLIDE)
    if contours.shift:
        log_f0 += SEMITONE * smoothed(contours.shift.at(timing.places), _GLIDE)
    if contours.points:
        _bend(log_f0, timing.places, contours.points)
    log_f0 += SEMITONE * semitones
    log_f0.clip(*np.log(HERTZ_RANGE).tolist(), out=log_f0)


def _bend(log_f0: np.ndarray, places: np.ndarray, points: Contour) -> None:
    """Take the melody through each point. The change fades out where no other point is near."""
    here = (points.places >= np.floor(places[0])) & (points.places <= np.ceil(places[-1]))
    time = np.arange(len(log_f0))
    if len(at := np.rint(np.interp(points.places[here], places, time)).astype(int)):
        change = np.interp(time, at, points.values[here] - log_f0[at])
        apart = np.diff(at) > 2 * _POINT_REACH
        rests = np.r_[at[np.r_[True, apart]] - _POINT_REACH, at[np.r_[apart, True]] + _POINT_REACH]
        order = np.argsort(knots := np.r_[at, rests])
        share = np.interp(time, knots[order], order < len(at))
        log_f0 += change * np.sin(share * np.pi / 2) ** 2
