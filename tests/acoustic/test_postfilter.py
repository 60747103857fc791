import numpy as np
import pytest
import pyworld

from morae.acoustic.postfilter import Postfilter, sharpen


def test_detail_and_melody_widen_and_energy_stays(english):
    (timing,) = english.time("A smooth voice is a dull one.")
    frames, mean = english.frames(timing), english.manifest.postfilter.mean_envelope
    sharp = sharpen(frames, Postfilter(envelope=1.4, pitch=1.2, mean_envelope=mean), 16_000)
    assert sharp.envelope[:, 5].std() == pytest.approx(1.4 * frames.envelope[:, 5].std())
    assert sharp.log_f0.std() == pytest.approx(1.2 * frames.log_f0.std(), rel=1e-4)
    before, after = (
        pyworld.decode_spectral_envelope(each.envelope.astype(np.float64), 16_000, 1024).sum(axis=1)
        for each in (frames, sharp)
    )
    assert np.quantile(np.abs(10 * np.log10(after / before)), 0.95) < 0.5
