import functools

import numpy as np
import pytest
import torch
from vocoder.signals import band_levels, vowel_then_hiss

from morae.frames import Frames
from morae.vocoder import learned
from morae.vocoder.analysis import analyze
from morae.vocoder.fitting import fit_vocoder
from morae.vocoder.learned_network import VocoderNetwork
from morae.vocoder.losses import EnergyDistance
from morae.vocoder.pitch import track_pitch
from morae.vocoder.settings import VocoderSettings
from morae.vocoder.synthesis import synthesize

every_rate = pytest.mark.parametrize("rate", [16_000, 22_200, 24_000, 48_000])


@functools.cache
def parts(rate, corrected=False):
    """Frames, a network, and the vocoder that runs its graph."""
    frames = analyze(vowel_then_hiss(rate, 150)[0], rate)
    torch.manual_seed(0)
    network = VocoderNetwork(rate, frames.values.shape[1], 16, 1)
    if corrected:
        torch.nn.init.normal_(network.output.weight, std=0.05)
    return frames, network, learned.LearnedVocoder(network.export(), rate)


@every_rate
def test_before_training_it_is_world(rate):
    frames, _, vocoder = parts(rate)
    ours, worlds = vocoder.synthesize(frames), synthesize(frames, rate, "pyworld")
    for part in (slice(rate // 20, rate * 3 // 4), slice(rate * 9 // 10, None)):
        assert np.abs(band_levels(ours[part], rate) - band_levels(worlds[part], rate)).max() < 2.5


@pytest.mark.parametrize("rate", [22_200, 24_000])
def test_numpy_makes_the_samples_that_were_trained(rate):
    frames, network, vocoder = parts(rate, corrected=True)
    samples = vocoder.synthesize(frames)
    inputs = frames.values[None], learned._noise(len(samples))[None]
    expected = network.waveform(*map(torch.from_numpy, inputs))[0].detach().numpy()
    assert np.std(samples - expected) < 0.01 * expected.std()


@pytest.mark.parametrize("count", [0, 1, 2, 7, 65, 279])
def test_length_is_exact_and_samples_repeat(count):
    frames, _, vocoder = parts(24_000, corrected=True)
    samples = vocoder.synthesize(Frames(frames.values[:count]))
    assert (len(samples), samples.dtype) == (120 * count, np.float32)
    np.testing.assert_array_equal(samples, vocoder.synthesize(Frames(frames.values[:count])))


@pytest.mark.parametrize("hertz", [70, 333])
def test_the_pitch_is_the_frames(hertz):
    frames, _, vocoder = parts(24_000, corrected=True)
    edited = Frames(frames.values.copy())
    edited.log_f0[:] = np.log(hertz)
    heard = track_pitch(vocoder.synthesize(edited), 24_000, (50, 500))[10:150]
    np.testing.assert_allclose(heard, hertz, rtol=0.02)


def test_breath_scales_the_noise_of_voiced_frames_alone():
    frames, _, vocoder = parts(24_000)
    none, half, whole = (vocoder.synthesize(frames, breath) for breath in (0, 0.5, 1))
    vowel, hiss = slice(2400, 16_000), slice(23_000, None)
    assert np.std((whole - none)[vowel]) == pytest.approx(2 * np.std((half - none)[vowel]), 0.01)
    assert np.std((whole - none)[vowel]) > 100 * np.std((whole - none)[hiss])


def test_the_loss_prefers_noise_to_a_buzz_with_its_spectrum():
    torch.manual_seed(0)
    real, noise = 0.05 * torch.randn(4, 12_000), 0.05 * torch.randn(2, 4, 12_000)
    buzz = torch.zeros_like(noise)
    buzz[..., ::240] = 0.05 * 240**0.5
    distance = EnergyDistance(24_000)
    assert distance(real, noise) < 0.7 * distance(real, buzz)
    assert distance(real, noise) < 0.8 * distance(real, noise[:1].expand(2, -1, -1))


def test_a_sound_starts_when_its_frames_do():
    frames, _, vocoder = parts(24_000)
    burst = Frames(frames.values[200:].copy())
    burst.envelope[:41, 0] -= 20
    power = np.square(vocoder.synthesize(burst)).reshape(-1, 120).mean(axis=1)
    assert np.flatnonzero(power > power[50:].mean() / 4)[0] == 41


def test_it_learns_and_a_resumed_run_ends_the_same(tmp_path):
    samples = vowel_then_hiss(16_000, 150)[0]
    # Frames that are too loud, which the network has to put right.
    clips = [(analyze(3 * samples, 16_000), samples)]

    def fit(name, **arguments):
        settings = VocoderSettings(steps=12, epochs=99, channels=16, layers=1)
        return fit_vocoder(clips, clips, 16_000, settings, tmp_path / name, **arguments)

    def stop_late(task, done, total):
        if done == 9:
            raise KeyboardInterrupt

    graph, curve = fit("whole.pt")
    assert curve[-1][1] < 0.92 * curve[0][1]
    with pytest.raises(KeyboardInterrupt):
        fit("broken.pt", progress=stop_late)
    rounds = []
    assert fit("broken.pt", progress=lambda _, done, __: rounds.append(done))[0] == graph
    assert rounds[0] == 9
