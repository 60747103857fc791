import numpy as np
from scipy import signal


def vowel_then_hiss(rate, hertz):
    """0.8 s of a gliding vowel, then 0.6 s of a fricative."""
    glide = hertz * np.linspace(1, 1.25, round(0.8 * rate))
    phase = 2 * np.pi * np.cumsum(glide) / rate
    vowel = sum(np.cos(k * phase) / k for k in range(1, int(rate / 2 / glide[-1])))
    formants = sum(signal.lfilter(*signal.iirpeak(f, 5, rate), vowel) for f in (600, 1500, 2600))
    noise = np.random.default_rng(0).standard_normal(round(0.6 * rate))
    hiss = signal.lfilter(*signal.iirpeak(5000, 2, rate), noise)
    return 0.1 * np.concatenate([formants + 0.2 * vowel, hiss]), glide[:: rate // 200]


def band_levels(samples, rate):
    hertz, power = signal.welch(samples, rate, nperseg=1024)
    edges = (80, 450, 900, 1800, 3000, 4500, 6000, 7800)
    bands = np.digitize(hertz, edges)
    return 10 * np.log10([power[bands == band].sum() for band in range(1, len(edges))])
