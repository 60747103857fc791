"""How far predicted frames are from natural ones."""

import numpy as np

from morae.frames import Frames


def distortion(natural: Frames, predicted: Frames, mask: np.ndarray) -> dict[str, float]:
    """Over the frames where `mask` is true.

    `mcd_db` is the root mean square difference of the log spectra on the mel scale, level aside,
    averaged over frames: the quantity that mel-cepstral distortion stands for. WORLD's
    coefficients are scaled so that this is 10 / ln 10 · √Σ Δc², from the first coefficient on.
    """
    gap = (natural.envelope - predicted.envelope)[mask, 1:]
    was_voiced, is_voiced = natural.voicing[mask] > 0.5, predicted.voicing[mask] > 0.5
    hertz = (np.exp(natural.log_f0) - np.exp(predicted.log_f0))[mask][was_voiced & is_voiced]
    return {
        "mcd_db": float(10 / np.log(10) * np.linalg.norm(gap, axis=1).mean()),
        "f0_rmse_hz": float(np.sqrt(np.sum(hertz**2) / max(len(hertz), 1))),
        "voicing_error": float(np.mean(was_voiced != is_voiced)),
    }
