"""Giving back the variation that a model averages away."""

from dataclasses import dataclass

import numpy as np

from morae.frames import ENVELOPE_SIZE, Frames
from morae.support.matrices import product
from morae.support.spectra import envelope_basis

_FIRST_DETAIL = 2  # the coefficients before it are level and tilt, which keep their variance
_FFT_SIZE = 256
# A frame's energy is summed over these. The envelope is in mels, so few are needed high up.
_BINS = np.r_[0:32, 32:64:2, 66:127:4]
_WIDTHS = np.gradient(_BINS).astype(np.float32)[:, None]


@dataclass(frozen=True)
class PostfilterSettings:
    envelope: float = 1.5
    """The factor on the envelope's detail, about the speaker's mean envelope."""
    pitch: float = 1.2
    """The factor on the movement of log F0, about the sentence's mean."""
    learned_envelope: float = 1.25
    """Takes the place of `envelope` before the learned vocoder, which adds detail itself."""
    breath: float = 0.5
    """The factor on the learned vocoder's noise in voiced sounds, of which it learns too much."""
    voicing: float = 1.0
    """The factor on voicing, about one half. The learned vocoder speaks a frame in doubt as part
    noise, which is hoarse where the speaker creaks."""

    def __post_init__(self) -> None:
        if not all(
            0.5 <= each <= 2.5 for each in (self.envelope, self.pitch, self.learned_envelope)
        ):
            raise ValueError("envelope, pitch and learned_envelope must be from 0.5 to 2.5")
        if not 0 <= self.breath <= 2:
            raise ValueError("breath must be from 0 to 2")
        if not 1 <= self.voicing <= 100:
            raise ValueError("voicing must be from 1 to 100")


@dataclass(frozen=True, kw_only=True)
class Postfilter(PostfilterSettings):
    mean_envelope: tuple[float, ...]
    """The speaker's mean of each coefficient of the coded envelope."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.mean_envelope) != ENVELOPE_SIZE or not np.isfinite(self.mean_envelope).all():
            raise ValueError(f"mean_envelope must be {ENVELOPE_SIZE} numbers")


def sharpen(
    frames: Frames,
    postfilter: Postfilter,
    sample_rate: int,
    learned: bool = False,
    mean_hz: float | None = None,
) -> Frames:
    """Deepen the formants, widen the melody and settle the voicing. Each frame keeps its energy.

    `learned` says whether the learned vocoder will speak. `mean_hz` stands in for the mean pitch of
    an unfinished sentence.
    """
    scale, mean = np.ones_like(frames.values[:1]), np.zeros_like(frames.values[:1])
    factor = postfilter.learned_envelope if learned else postfilter.envelope
    Frames(scale).envelope[:, _FIRST_DETAIL:] = factor
    Frames(mean).envelope[:] = postfilter.mean_envelope
    result = Frames(frames.values * scale + mean * (1 - scale))
    basis = 2 * envelope_basis(sample_rate, _FFT_SIZE).take(_BINS, axis=1)
    before, after = (product(np.exp(product(f.envelope, basis)), _WIDTHS) for f in (frames, result))
    result.envelope[:, :1] += np.log(before / after) / basis[0, 0]
    if postfilter.voicing > 1:
        result.voicing[:] = np.clip(0.5 + postfilter.voicing * (frames.voicing - 0.5), 0, 1)
    if (voiced := frames.voicing > 0.5).any():
        middle = np.log(mean_hz) if mean_hz else frames.log_f0[voiced].mean()
        result.log_f0[:] += (postfilter.pitch - 1) * (frames.log_f0 - middle)
    return result
