"""What `pmt` adds to the paper: words, a network to start from, ensembles and distillation."""

import dataclasses

import numpy as np
import pytest

from morae.duration.backend import Job
from morae.duration.model import DurationModel
from morae.duration.registry import create_backend
from morae.errors import MoraeError


def rmse(model, examples):
    errors = [
        (model.predict(each.context).means.sum(1) - each.states.sum(1))[each.context.classes != 4]
        for each in examples
    ]
    return np.sqrt(np.mean(np.concatenate(errors) ** 2))


def changed(example, **changes):
    return dataclasses.replace(example, context=dataclasses.replace(example.context, **changes))


@pytest.fixture(scope="module")
def earlier(toy, tmp_path_factory):
    """A voice's folder with a trained network, and that network."""
    fitted, model = toy.fit("pmt", toy.corpus, {"vocabulary": 20})
    folder = tmp_path_factory.mktemp("voice")
    (folder / "duration").mkdir()
    (folder / "duration/pmt.onnx").write_bytes(fitted.graph)
    return folder, model


def test_a_word_that_is_drawn_out_is_known_by_its_spelling(toy):
    def with_slow_words(example, random):
        """Nothing but its spelling tells which syllable is the slow word."""
        slow = (random.random(example.context.units.max() + 1) < 0.3)[example.context.units]
        example = changed(example, words=tuple(np.where(slow, "slow", "plain").tolist()))
        return dataclasses.replace(example, states=example.states * (1 + slow[:, None]))

    random = np.random.default_rng(0)
    corpus = [with_slow_words(example, random) for example in toy.corpus]
    blind, told = (toy.fit("pmt", corpus[:30], {"vocabulary": size})[1] for size in (0, 2))
    assert rmse(told, corpus[30:]) < 0.8 * rmse(blind, corpus[30:])


def test_the_weights_carry_over_to_features_in_another_order_and_case(toy, earlier):
    def relabelled(example):
        context = example.context
        names = tuple(name.replace("is=t", "is=T") for name in reversed(context.names))
        values = np.c_[context.values[:, ::-1], np.arange(len(context.values)) % 2]
        return changed(example, names=(*names, "word:new"), values=values.astype(np.float32))

    folder, model = earlier
    corpus = [relabelled(example) for example in toy.corpus]
    settings = {"start_from": str(folder), "epochs": 1, "learning_rate": 1e-9}
    fitted = create_backend("pmt", settings).fit(Job(corpus[:32], corpus[32:]))
    again = DurationModel(fitted.graph, corpus[0].context.names).predict(corpus[-1].context)
    before = model.predict(toy.corpus[-1].context)
    np.testing.assert_allclose(again.distribution, before.distribution, atol=1e-3)


def test_little_speech_gains_from_a_network_to_start_from(toy, earlier):
    few, unseen = toy.examples(3, seed=5), toy.examples(10, seed=6)
    fitted = create_backend("pmt", {"start_from": str(earlier[0])}).fit(Job(few[:2], few[2:]))
    tuned = DurationModel(fitted.graph, few[0].context.names)
    assert rmse(tuned, unseen) < 0.9 * rmse(toy.fit("pmt", few)[1], unseen)


def test_a_start_that_cannot_be_used_is_reported(toy, earlier, tmp_path):
    with pytest.raises(MoraeError, match="no network to start from"):
        create_backend("pmt", {"start_from": str(tmp_path)})
    (tmp_path / "tree.onnx").write_bytes(toy.fit("tree", toy.corpus[:3])[0].graph)
    with pytest.raises(MoraeError, match="not a 'pmt' network"):
        create_backend("pmt", {"start_from": str(tmp_path / "tree.onnx")})
    with pytest.raises(MoraeError, match="'dense' comes from the network"):
        create_backend("pmt", {"start_from": str(earlier[0]), "dense": [7]})


def test_a_student_is_one_network_that_follows_its_teachers(toy, monkeypatch):
    context, settings = toy.corpus[0].context, {"ensemble": 2, "criterion": "mse", "epochs": 4}
    _, teachers = toy.fit("pmt", toy.corpus[:10], settings)
    assert teachers.network_runs(context) == 2 * len(context.phones)
    monkeypatch.setattr(
        "morae.duration.fitting.objective.LengthObjective.predict",
        lambda self, network, table: np.full(len(table.lengths), 25.0),
    )
    _, student = toy.fit("pmt", toy.corpus[:10], settings | {"distil": True})
    assert student.network_runs(context) == len(context.phones)
    assert student.predict(context).means.sum(1)[1:-1] == pytest.approx(25, abs=3)
