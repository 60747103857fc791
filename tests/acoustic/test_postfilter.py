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


def test_voicing_is_settled_without_changing_which_frames_are_voiced(english):
    frames = english.frames(english.time("Not at all.")[0])
    frames.voicing[:5] = 0.02, 0.4, 0.52, 0.6, 0.98
    mean = english.manifest.postfilter.mean_envelope
    plain, firm = (
        sharpen(frames, Postfilter(voicing=factor, mean_envelope=mean), 16_000)
        for factor in (1, 10)
    )
    np.testing.assert_array_equal(plain.voicing, frames.voicing)
    assert firm.voicing[:5] == pytest.approx([0, 0, 0.7, 1, 1])
    np.testing.assert_array_equal(firm.voicing > 0.5, frames.voicing > 0.5)
