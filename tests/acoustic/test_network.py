from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import torch

from morae.acoustic import fitting, model
from morae.acoustic.batches import Sample, batches_of
from morae.acoustic.inputs import batch_inputs, frame_positions
from morae.acoustic.network import AcousticNetwork, Shape, shape_of
from morae.acoustic.recording_conditions import differences
from morae.acoustic.settings import AcousticSettings
from morae.frames import Frames
from morae.support.onnx_export import load_weights
from morae.support.runtime import Graph

SETTINGS = AcousticSettings(
    16,
    16,
    dropout=0.05,
    epochs=40,
    batch_size=2,
    learning_rate=0.02,
    phone_layers=2,
    frame_layers=1,
)


def sentence(random, phones):
    """Each of six phones has a sound of its own."""
    kinds, states = random.integers(6, size=phones), random.integers(0, 5, (phones, 5))
    states[:, 2] += 1
    sounds = np.random.default_rng(0).standard_normal((6, 51)).astype(np.float32)
    sounds[:, 0] = sounds[:, 0] > 0
    frames = Frames(np.repeat(sounds[kinds], states.sum(axis=1), axis=0))
    return Sample(np.eye(6, dtype=np.float32)[kinds], states, np.ones(phones, bool), frames)


@pytest.fixture(scope="module")
def samples():
    random = np.random.default_rng(1)
    return [sentence(random, 12) for _ in range(10)]


@pytest.fixture(
    scope="module", params=[Shape(32, 24), Shape(32, 24, 4, 2)], ids=["plain", "blocks"]
)
def network(request):
    torch.manual_seed(0)
    return AcousticNetwork(6, 51, request.param).eval()


def run(graph, samples):
    inputs = batch_inputs([s.features for s in samples], [s.states for s in samples])
    return Graph(graph)(inputs)["frames"]


def test_positions_skip_empty_states():
    state, positions = frame_positions(
        np.array([[1, 0, 2, 0, 0], [0, 0, 0, 0, 0], [0, 1, 0, 0, 0]])
    )
    assert state.tolist() == [0, 2, 2, 11]
    assert positions[:, 0].tolist() == [0, -0.25, 0.25, 0]


@pytest.mark.parametrize("phones", [1, 2, 9, 150])
def test_the_graph_matches_torch(network, phones):
    sample = sentence(np.random.default_rng(phones), phones)
    sample.states[0, 0] += -sample.states.sum() % 4  # torch's LSTM would read any padding
    inputs = batch_inputs([sample.features], [sample.states])
    with torch.no_grad():
        expected = network(*(torch.from_numpy(inputs[n]) for n in inputs if n != "strided_steps"))
    np.testing.assert_allclose(run(network.export(), [sample]), expected, atol=2e-3)


def test_a_batch_gives_what_its_sentences_give_alone(network):
    graph = network.export()
    batch = [sentence(np.random.default_rng(phones), phones) for phones in (40, 9, 2)]
    for together, sample in zip(run(graph, batch), batch, strict=True):
        count = len(sample.frames)
        np.testing.assert_allclose(together[:count], run(graph, [sample])[0, :count], atol=1e-5)


def test_every_weight_comes_back_from_the_graph(network):
    graph, fresh = network.export(), AcousticNetwork(6, 51, network.shape)
    assert shape_of(graph) == network.shape
    load_weights(fresh, graph)
    for name, weight in network.state_dict().items():
        torch.testing.assert_close(fresh.state_dict()[name], weight, atol=1e-3, rtol=1e-3)


def test_it_learns_and_a_resumed_run_ends_the_same(samples, tmp_path):
    def stop_halfway(task, done, total):
        if done > total // 2:
            raise KeyboardInterrupt

    def fit(name, **arguments):
        return fitting.fit_acoustic(
            samples[2:], samples[:2], SETTINGS, tmp_path / name, **arguments
        )

    graph, curve = fit("whole.pt")
    assert curve[-1][1] < 0.5 * curve[0][1]
    with pytest.raises(KeyboardInterrupt):
        fit("broken.pt", progress=stop_halfway)
    shares = []
    assert fit("broken.pt", progress=lambda _, done, total: shares.append(done / total))[0] == graph
    assert shares[0] > 0.4


def test_it_sounds_like_the_chosen_recordings(samples, tmp_path):
    chosen = [number < 3 for number in range(len(samples))]
    higher = np.eye(51, dtype=np.float32)[1] * 4
    sounds = [Frames(s.frames.values + higher * c) for s, c in zip(samples, chosen, strict=True)]
    told = [
        replace(sample, frames=sound, conditions=tuple(row))
        for sample, sound, row in zip(samples, sounds, differences(sounds, chosen), strict=True)
    ]
    graph, _ = fitting.fit_acoustic(told, told, replace(SETTINGS, epochs=120), tmp_path / "a.pt")
    new = sentence(np.random.default_rng(9), 30)
    assert run(graph, [new])[0, :, 1].mean() - new.frames.log_f0.mean() == pytest.approx(4, abs=1)


def test_a_start_is_matched_by_feature_and_takes_more_bands(network, samples):
    order = [3, 0, 5, 1, 2, 4]
    wider = [
        replace(
            s,
            features=np.column_stack([s.features[:, order], np.ones(len(s.states), np.float32)]),
            frames=Frames(s.frames.values[:, [*range(51), 50, 50]]),
        )
        for s in samples
    ]
    start = fitting.Pretrained(network.export(), (*order, -1))
    borrowed = fitting._initial_network(wider, SETTINGS, start).eval()

    def standardised(network, sample):
        inputs = batch_inputs([sample.features], [sample.states])
        return network.standardised(*map(torch.from_numpy, list(inputs.values())[:5])).detach()

    expected = standardised(network, samples[0])[..., [*range(51), 50, 50]]
    torch.testing.assert_close(standardised(borrowed, wider[0]), expected, atol=5e-3, rtol=0)


def test_no_tensor_is_left_on_the_cpu(samples):
    network = AcousticNetwork(6, 51, Shape(8, 8, 3, 1)).to("meta")
    batch = next(batches_of(samples, 1, np.random.default_rng(0)))
    assert fitting.batch_loss(network, batch).device.type == "meta"


def test_segments_out_of_reach_are_skipped_and_change_nothing(network, monkeypatch):
    sample, graph, rows = sentence(np.random.default_rng(3), 90), network.export(), []
    sample.states[12:-1] = 0
    context = SimpleNamespace(select=lambda _: sample.features)

    def counted(features, states):
        rows.append(len(features[0]))
        return batch_inputs(features, states)

    monkeypatch.setattr(model, "batch_inputs", counted)
    (frames,) = model.AcousticModel(graph, ()).predict([context], [sample.states])
    assert rows == [12 + 14 + 14 + 1]
    np.testing.assert_allclose(frames.values, run(graph, [sample])[0, : len(frames)], atol=1e-5)
