import numpy as np
import soxr

from morae.support.spectra import envelope_basis
from morae.vocoder.analysis import analyze
from morae.vocoder.widening import widened

TEXT = "She sells sea shells on the shore, and the fishermen buy them by the sack."
OTHER = "Six thick thistles stood beside the path, where the children used to play all summer."


def test_widened_frames_are_near_those_of_the_full_band(load):
    samples = load("en-michael").speak(TEXT).samples.astype(float)
    model = analyze(load("en-sarah").speak(OTHER).samples.astype(float), 24_000)
    narrow = analyze(soxr.resample(samples, 24_000, 16_000), 16_000)
    (wide,), real = widened([narrow], 16_000, model, 24_000), analyze(samples, 24_000)
    assert wide.values.shape == real.values.shape
    basis, hertz = envelope_basis(24_000, 512) * 20 / np.log(10), np.fft.rfftfreq(512, 1 / 24_000)
    loud = real.envelope[:, 0] > np.median(real.envelope[:, 0])
    ours, true = wide.envelope[loud] @ basis, real.envelope[loud] @ basis
    below, above = (hertz > 100) & (hertz < 6500), (hertz > 8000) & (hertz < 11_000)
    assert np.abs(ours - true)[:, below].mean() < 1.5
    assert abs((ours - true)[:, below].mean()) < 0.5
    levels = [(each.envelope @ basis)[:, above].mean(axis=1) for each in (wide, real)]
    assert np.corrcoef(levels)[0, 1] > 0.85
