"""Frames of a narrow-band recording as frames at a higher sample rate.

Resampled audio would leave the upper band empty, and the coded envelope would spend itself on the
cliff. So the recording is analysed at its own rate, and the upper band is guessed from the lower,
by a linear regression that is fitted on wide-band speech.
"""

from collections.abc import Sequence

import numpy as np

from morae.frames import Frames
from morae.support.spectra import envelope_basis, mel_knots

_KNOTS, _FFT_SIZE = 96, 2048
TRUSTED_SHARE = 0.45  # of the sample rate: recorders' filters have begun to cut above it
_SEAM_KNOTS = 3
_RIDGE = 0.05


def widened(
    sentences: Sequence[Frames], sample_rate: int, model: Frames, model_rate: int
) -> list[Frames]:
    """One speaker's frames at `model_rate`, with an upper band like that of the speech `model`."""
    hertz = mel_knots(_KNOTS, model_rate, _FFT_SIZE)[0]
    known = int((hertz < TRUSTED_SHARE * sample_rate).sum())
    basis = _basis_at(hertz, model_rate)
    narrow = Frames(np.concatenate([each.values for each in sentences]))
    bands = narrow.aperiodicity.shape[1]
    # The same power lies in a smaller share of the bins.
    lower = narrow.envelope @ _basis_at(hertz[:known], sample_rate)
    lower += np.log(model_rate / sample_rate) / 2
    model_lower, model_upper = np.hsplit(model.envelope @ basis, [known])

    def clues(spectra: np.ndarray, frames: Frames) -> np.ndarray:
        values = np.column_stack([spectra, 4 * frames.voicing, frames.aperiodicity[:, :bands] / 4])
        return values - values.mean(axis=0)  # without the colour of the voice and the microphone

    x = clues(model_lower, model)
    y = np.hstack([model_upper - _seam(model_lower), model.aperiodicity[:, bands:]])
    weights = np.linalg.solve(x.T @ x + _RIDGE * len(x) * np.eye(x.shape[1]), x.T @ y)
    guess = clues(lower, narrow) @ weights + y.mean(axis=0)
    upper, upper_bands = np.hsplit(guess, [_KNOTS - known])
    envelope = np.hstack([lower, upper + _seam(lower)]) @ np.linalg.pinv(basis)
    upper_bands = np.minimum(upper_bands, 0) * narrow.voicing[:, None]
    values = np.hstack([narrow.values[:, :2], envelope, narrow.aperiodicity, upper_bands])
    ends = np.cumsum([len(each) for each in sentences])[:-1]
    return [Frames(each) for each in np.split(values.astype(np.float32), ends)]


def _basis_at(hertz: np.ndarray, sample_rate: int) -> np.ndarray:
    bins = np.fft.rfftfreq(_FFT_SIZE, 1 / sample_rate)
    return np.array([np.interp(hertz, bins, row) for row in envelope_basis(sample_rate, _FFT_SIZE)])


def _seam(lower: np.ndarray) -> np.ndarray:
    return lower[:, -_SEAM_KNOTS:].mean(axis=1, keepdims=True)
