"""Loudness as ITU-R BS.1770 defines it."""

import numpy as np

# The standard's K-weighting at 48 kHz: a high shelf, then a high pass, as (numerator, denominator).
_STANDARD_RATE = 48_000
_K_WEIGHTING = (
    (
        (1.53512485958697, -2.69169618940638, 1.19839281085285),
        (1.0, -1.69065929318241, 0.73248077421585),
    ),
    ((1.0, -2.0, 1.0), (1.0, -1.99004745483398, 0.99007225036621)),
)
_RINGING_SECONDS = 0.2
STEP_SECONDS, STEPS_IN_BLOCK = 0.1, 4
_OFFSET, _ABSOLUTE_GATE, _RELATIVE_GATE = -0.691, -70, -10


def integrated_loudness(samples: np.ndarray, sample_rate: int) -> float:
    """The gated loudness of mono `samples` in LUFS: minus infinity if silent or under 0.4 s."""
    step = round(STEP_SECONDS * sample_rate)
    steps = len(samples) // step
    if steps < STEPS_IN_BLOCK:
        return -np.inf
    power = (k_weighted(samples, sample_rate)[: steps * step] ** 2).reshape(steps, step).mean(1)
    return gated_loudness(power)


def gated_loudness(power: np.ndarray) -> float:
    """In LUFS, from the mean K-weighted power in each step of `STEP_SECONDS`."""
    blocks = np.convolve(power, np.full(STEPS_IN_BLOCK, 1 / STEPS_IN_BLOCK), "valid")
    blocks = blocks[blocks > 10 ** ((_ABSOLUTE_GATE - _OFFSET) / 10)]
    if not len(blocks):
        return -np.inf
    blocks = blocks[blocks > blocks.mean() * 10 ** (_RELATIVE_GATE / 10)]
    return _OFFSET + 10 * float(np.log10(blocks.mean()))


def k_weighted(samples: np.ndarray, sample_rate: int) -> np.ndarray:
    """Filtered in the frequency domain, where the standard's response holds at any sample rate."""
    size = 1 << (len(samples) + round(_RINGING_SECONDS * sample_rate)).bit_length()
    hertz = np.minimum(np.fft.rfftfreq(size, 1 / sample_rate), _STANDARD_RATE / 2)
    z = np.exp(2j * np.pi * hertz / _STANDARD_RATE)
    spectrum = np.fft.rfft(samples.astype(np.float64), size)
    for numerator, denominator in _K_WEIGHTING:
        spectrum *= np.polyval(numerator, z) / np.polyval(denominator, z)
    return np.fft.irfft(spectrum, size)[: len(samples)]
