"""Learning from recordings made in different conditions, to sound like some of them.

In training the network is told how each recording differs from the chosen ones in pitch, colour
and noise, so it need not average those away. In speaking the difference is always zero.
"""

from collections.abc import Sequence

import numpy as np

from morae.frames import Frames

_COLOUR_COEFFICIENTS = 12
_QUIET_SHARE = 0.05


def differences(speech: Sequence[Frames], chosen: Sequence[bool]) -> np.ndarray:
    """[recordings, measures] in standard units, from each recording's frames without its pauses."""
    measures = np.array([_measures(frames) for frames in speech])
    centred = measures - np.median(measures[np.array(chosen)], axis=0)
    return (centred / (2 * measures.std(axis=0) + 1e-6)).astype(np.float32)


def _measures(frames: Frames) -> np.ndarray:
    colour = frames.envelope[:, :_COLOUR_COEFFICIENTS].mean(axis=0)
    floor = np.quantile(frames.envelope[:, 0], _QUIET_SHARE)
    return np.array([frames.log_f0.mean(), frames.aperiodicity.mean(), floor, *colour])
