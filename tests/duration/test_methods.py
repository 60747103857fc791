"""What sets each paper's method apart."""

import dataclasses

import numpy as np
import pytest
import torch

from morae.duration.backend import Job
from morae.duration.backends import elm_dt, pmt
from morae.duration.fitting import Lengths, tabulate
from morae.duration.model import graph_inputs
from morae.duration.state_outputs import StateOutputModel, frame_inputs
from morae.errors import MoraeError
from morae.support.runtime import Graph
from morae.utterance import PhoneClass


@pytest.mark.parametrize("criterion", ["mse", "ce", "mt", "p-mt"])
def test_criteria_are_chens(toy, criterion):
    table = tabulate(Job(toy.corpus[:3], [])).train
    settings = pmt.PmtSettings(criterion=criterion, mse_weight=0.5, bumps=0)
    network = pmt._Network(settings, table)
    outputs = torch.randn(1 + network.bins, generator=torch.Generator().manual_seed(0))
    odds = np.exp((outputs[1:] + network.prior).detach().numpy())
    p, second = odds / odds.sum(), network.centre + network.spread * float(outputs[0])
    expected = {
        "mse": (second - 12) ** 2 / network.spread**2,
        "ce": -np.log(p[11]),
        "mt": -np.log(p[11]) + 0.5 * (second - 12) ** 2,
        "p-mt": -np.log(p[11]) + 0.5 * (p @ np.arange(1, len(p) + 1) - 12) ** 2,
    }
    assert network.losses(outputs, torch.tensor(12.0)).item() == pytest.approx(
        expected[criterion], rel=1e-4
    )


def test_pmt_speaks_the_expectation_of_its_distribution(toy):
    _, model = toy.fit("pmt", toy.corpus, {"epochs": 2})
    prediction = model.predict(toy.corpus[0].context)
    frames = np.arange(1, len(model.bin_edges) + 2)
    expected = (prediction.distribution @ frames)[1:-1]
    np.testing.assert_allclose(prediction.means.sum(1)[1:-1], expected, rtol=1e-4)


def test_elm_output_weights_are_the_least_squares_solution(toy):
    data = tabulate(Job(toy.corpus, toy.corpus))
    table, weights = data.train, np.where(data.train.spoken, 1, 0.2).astype(np.float32)
    moments = elm_dt._moments(lambda features: features[:, :9], data, table, weights)
    beta, _ = elm_dt._solve(moments, moments, (2.0,))
    root = np.sqrt(weights)
    design = np.c_[np.ones(len(weights)), table.features[:, :9].float()] * root[:, None]
    penalty = np.sqrt(2) * np.eye(10)[1:]
    expected = np.linalg.lstsq(np.r_[design, penalty], np.r_[table.lengths * root, np.zeros(9)])[0]
    np.testing.assert_allclose(beta, expected, atol=1e-2)


def test_outlier_removal_drops_the_utterance_or_only_the_phone(toy):
    table = tabulate(Job(toy.corpus, toy.corpus)).train
    row = np.flatnonzero((table.phones == "t") & (table.kinds == PhoneClass.CONSONANT))[7]
    table.lengths[row] = 200
    by_phone, by_utterance, none = (
        elm_dt._outliers(table, elm_dt.ElmDtSettings(outliers=how, consonant_outliers=0.02))
        for how in ("phone", "utterance", "none")
    )
    assert by_phone[row]
    assert by_phone.mean() < 0.02
    assert by_utterance[table.utterances == table.utterances[row]].all()
    assert by_utterance.mean() < 0.4
    assert not none.any()


def test_outliers_are_found_among_phones_too_rare_for_a_tail_of_their_own():
    random = np.random.default_rng(0)
    names = np.repeat(np.arange(40), 50)
    lengths = (10 + names) * random.uniform(0.8, 1.2, len(names))
    lengths[[3, 777]] *= 2
    found = np.flatnonzero(elm_dt._too_long(lengths, names, 0.003))
    assert len(found) == 6 and {3, 777} <= set(found)


def test_class_search_keeps_the_best_and_widens_small_classes(toy):
    settings = {"networks": {"a": {"dense": [1]}, "b": {"dense": [24]}}, "search": ["class"]}
    fitted, _ = toy.fit("class-dnn", toy.corpus, settings | {"epochs": 3, "fewest_examples": 150})
    choice = fitted.details["choice"]
    for name, errors in fitted.details["search_dev_rmse_ms"].items():
        assert len(errors) == 2
        assert errors[choice[name]] == min(errors.values())
    subsets = [choice[name].split()[-1] for name in ("consonant", "geminate", "pause")]
    assert subsets == ["class", "family", "all"]


def test_binned_has_weis_bins_and_hears_the_rate_only_when_told(toy):
    _, model = toy.fit("binned", toy.examples(60, rate_spread=0.3))
    bins = np.searchsorted(model.bin_edges, np.array([30, 40, 410, 420, 670, 680]) / 5, "right")
    assert (bins + 1).tolist() == [1, 2, 39, 40, 44, 45]
    assert not model.needs_lengths

    example = toy.corpus[0]
    lengths, spoken = example.states.sum(1), example.context.classes != PhoneClass.PAUSE
    fast, untold, slow = (
        model.predict(example.context, told).means[spoken].sum()
        for told in (0.7 * lengths, None, 1.4 * lengths)
    )
    assert fast < 0.9 * untold < 1.1 * untold < slow


@pytest.mark.parametrize("name", ["binned", "tree"])
def test_a_drawn_out_phone_is_the_least_probable(toy, name):
    _, model = toy.fit(name, toy.corpus)
    (example,) = toy.examples(1, seed=3, pause_share=0)
    lengths, row = example.states.sum(1), example.context.phones.index("t")
    lengths[row] = 120
    assert model.log_probabilities(example.context, lengths)[1:-1].argmin() + 1 == row


def test_hsmm_learns_each_phones_sound_and_moves_wrong_boundaries(toy):
    def misaligned(example):
        """Every `s` is given four frames of the vowel after it."""
        states = example.states.copy()
        for row in np.flatnonzero(np.array(example.context.phones) == "s"):
            states[row, 1:] += 1
            states[row + 1, :4] -= 1
        return dataclasses.replace(example, states=states)

    corpus = [misaligned(example) for example in toy.examples(40, long_share=0)]
    fitted, model = toy.fit(
        "mdn-hsmm", corpus, {"initial_epochs": 1, "epochs": 12, "dense": [64], "duration_weight": 3}
    )
    (example,) = toy.examples(1, seed=1, words=30, long_share=0)
    context, is_s = example.context, np.array(example.context.phones) == "s"
    assert model.predict(context).means.sum(1)[is_s].mean() < toy.frames["s"] + 2
    means = Graph(fitted.acoustic_graph)(graph_inputs(context, context.names))["means"]
    sounds = np.array(list(toy.sounds.values()))
    distances = np.linalg.norm(means[:, 2, None, : sounds.shape[1]] - sounds, axis=2)
    nearest = np.array(list(toy.sounds))[distances.argmin(axis=1)]
    assert np.mean(nearest == context.phones) > 0.9


BRIEF = {"initial_epochs": 1, "epochs": 1}


@pytest.mark.parametrize("unit", ["state", "phone", "mora"])
def test_hsmm_gives_lengths_and_sound_from_one_run_for_each_input_unit(toy, unit):
    fitted, durations = toy.fit("mdn-hsmm", toy.corpus[:2], BRIEF | {"unit": unit})
    (example,) = toy.examples(1, seed=4, words=11)
    context, phones = example.context, len(example.states)
    outputs = StateOutputModel(fitted.acoustic_graph, context.names).run(context)
    assert (
        outputs.runs == {"state": 5 * phones, "phone": phones, "mora": context.units[-1] + 1}[unit]
    )
    np.testing.assert_allclose(
        outputs.prediction.means, durations.predict(context).means, rtol=1e-5
    )


def test_runs_are_counted_and_not_declared(toy, monkeypatch):
    def twice(self, x):
        return (self.stack(x) + self.stack(x)) / 2

    context = toy.corpus[0].context
    monkeypatch.setattr(
        "morae.duration.fitting.regression.Regression.forward",
        lambda self, sentence: Lengths(self.frames(twice(self, sentence.features))),
    )
    _, model = toy.fit("merlin-dnn", toy.corpus[:2], {"epochs": 1})
    assert model.network_runs(context) == 2 * len(context.phones)


def test_a_moras_sound_keeps_its_eight_states(toy):
    fitted, _ = toy.fit("mdn-hsmm", toy.corpus[:2], BRIEF | {"unit": "mora"})
    (example,) = toy.examples(1, seed=4, words=11)
    context, lengths = example.context, example.states.sum(1)
    outputs = StateOutputModel(fitted.acoustic_graph, context.names).run(context)
    means, _, frames = outputs.gaussians(example.states)
    frames = frames.reshape(-1, 8)
    assert means.shape[:2] == frames.shape
    assert frames.sum(1).tolist() == np.bincount(context.units, lengths).tolist()
    pairs = np.flatnonzero(np.bincount(context.units) == 2)
    consonants = np.searchsorted(context.units, pairs)
    assert len(pairs) and frames[pairs, :3].sum(1).tolist() == lengths[consonants].tolist()


def test_frame_positions():
    inputs = frame_inputs(np.array([[0, 0, 0, 0, 0], [1, 0, 2, 0, 1]]))
    assert inputs["frame_segments"].tolist() == [1, 1, 1, 1]
    in_phone, in_state = inputs["frame_positions"][:, :2].T.tolist()
    assert in_phone == [0.125, 0.375, 0.625, 0.875] and in_state == [0.5, 0.25, 0.75, 0.5]
    assert inputs["frame_positions"][:, 3:].argmax(1).tolist() == [0, 2, 2, 4]


def test_the_frame_level_baseline_runs_for_every_frame_and_learns_the_sound(toy):
    fitted, _ = toy.fit("frame-dnn", toy.corpus[:15])
    (example,) = toy.examples(1, seed=4, words=11)
    context, states = example.context, example.states
    outputs = StateOutputModel(fitted.acoustic_graph, context.names).run(context, states)
    means, _, frames = outputs.gaussians(states)
    assert outputs.runs == len(frames) == frames.sum() == states.sum()
    truth = np.repeat([toy.sounds[phone] for phone in context.phones], states.sum(1), axis=0)
    assert np.mean((means[:, : truth.shape[1]] - truth) ** 2) < 0.2 * truth.var()


def test_hsmm_needs_audio(toy):
    with pytest.raises(MoraeError, match="has audio"):
        toy.fit("mdn-hsmm", [dataclasses.replace(each, frames=None) for each in toy.corpus])
