"""What every backend promises."""

import contextlib

import numpy as np
import onnx
import pytest
import torch
from torch.utils._python_dispatch import TorchDispatchMode
from torch.utils._pytree import tree_leaves

from morae.duration.backend import Job
from morae.duration.fitting import graph, table
from morae.duration.model import graph_inputs
from morae.duration.registry import STANDARD_BACKENDS, create_backend
from morae.errors import MoraeError
from morae.support.runtime import Graph
from morae.utterance import PhoneClass

VARIANTS = {
    **{name: (name, {}) for name in STANDARD_BACKENDS},
    "pmt mse": ("pmt", {"criterion": "mse", "bidirectional": False}),
    "pmt with words, averaged": ("pmt", {"vocabulary": 20, "ensemble": 2}),
    "class-dnn on linear lengths": ("class-dnn", {"target": "linear"}),
    "elm-dt as in the paper": (
        "elm-dt",
        {"separate": False, "feature_weights": False, "hidden": 300},
    ),
    "mdn-hsmm by state": ("mdn-hsmm", {"unit": "state"}),
    "mdn-hsmm by mora": ("mdn-hsmm", {"unit": "mora"}),
}


@pytest.fixture(scope="module", params=VARIANTS)
def trained(request, toy):
    """The model, and each torch module that was exported beside its graph."""
    exported, export = [], graph.export_graph

    def recording(module, *arguments):
        exported.append((module, export(module, *arguments)))
        return exported[-1][1]

    name, settings = VARIANTS[request.param]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(graph, "export_graph", recording)
        return toy.fit(name, toy.corpus, settings)[1], exported


def predictions(model, examples):
    """Lengths, variances, classes and phones, without the silences at the ends."""
    rows = [
        (p.means.sum(1), p.variances.sum(1), e.context.classes, np.array(e.context.phones))
        for e in examples
        for p in [model.predict(e.context)]
    ]
    return [np.concatenate([part[1:-1] for part in column]) for column in zip(*rows, strict=True)]


def test_learns_the_rules_of_timing(trained, toy):
    unseen = toy.examples(10, seed=1)
    lengths, _, classes, _ = predictions(trained[0], unseen)
    truth = np.concatenate([example.states.sum(1)[1:-1] for example in unseen])
    spoken = classes != PhoneClass.PAUSE
    errors = (lengths - truth)[spoken]
    assert np.sqrt(np.mean(errors**2)) < 0.55 * np.std(truth[spoken])
    assert abs(errors.mean()) < 0.05 * truth[spoken].mean()
    assert 35 < lengths[~spoken].mean() < 70


@pytest.mark.parametrize(("phone", "short"), [("t", 0), ("s", 0), ("a", 2), ("i", 2)])
def test_geminates_and_long_vowels_are_clearly_longer(trained, toy, phone, short):
    lengths, _, classes, phones = predictions(trained[0], toy.examples(10, seed=1))
    plain, long = (lengths[(phones == phone) & (classes == c)].mean() for c in (short, short + 1))
    assert long > 1.4 * plain


def test_pauses_and_long_vowels_give_while_stops_hold(trained, toy):
    _, variances, classes, phones = predictions(trained[0], toy.examples(10, seed=1))
    stop = np.median(variances[(phones == "t") & (classes == PhoneClass.CONSONANT)])
    assert np.median(variances[classes == PhoneClass.LONG_VOWEL]) > 1.5 * stop > 0
    assert np.median(variances[classes == PhoneClass.PAUSE]) > 3 * stop


@pytest.mark.parametrize("words", [1, 6, 50])
def test_graph_matches_its_torch_original(trained, toy, words):
    (example,) = toy.examples(1, seed=2, words=words)
    inputs = graph_inputs(example.context, example.context.names, example.states.sum(1))
    assert trained[1]
    for module, content in trained[1]:
        with torch.no_grad():
            expected = module.eval()(*map(torch.tensor, inputs.values()))
        for got, wanted in zip(Graph(content)(inputs).values(), expected, strict=True):
            assert got.shape == wanted.shape
            np.testing.assert_allclose(got, wanted, rtol=0.02, atol=0.01)


@pytest.mark.parametrize("name", STANDARD_BACKENDS)
def test_speaks_classes_that_a_tiny_corpus_lacks(toy, name):
    _, model = toy.fit(name, toy.examples(4, long_share=0, pause_share=0))
    lengths, variances, classes, _ = predictions(model, toy.examples(10, seed=1))
    assert (variances > 0).all()
    consonant, geminate, short, long, pause = (lengths[classes == c].mean() for c in PhoneClass)
    assert geminate > 1.4 * consonant
    assert long > 1.4 * short
    assert pause == pytest.approx(50)


class OnMetaDevice(TorchDispatchMode):
    """Refuses to mix devices, and makes up the values that the meta device does not hold."""

    products = 0

    def __torch_dispatch__(self, function, types, args=(), kwargs=None):
        kwargs = kwargs or {}
        tensors = [x for x in tree_leaves((args, kwargs)) if isinstance(x, torch.Tensor)]
        if not any(tensor.is_meta for tensor in tensors):
            return function(*args, **kwargs)
        if function is torch.ops.aten._local_scalar_dense.default:
            return 1.0
        if function is torch.ops.aten._to_copy.default and kwargs.get("device") == torch.device(
            "cpu"
        ):
            return torch.ones(args[0].shape, dtype=kwargs.get("dtype", args[0].dtype))
        assert all(tensor.is_meta or tensor.dim() == 0 for tensor in tensors), function
        self.products += function is torch.ops.aten.mm.default
        return function(*args, **kwargs)


@pytest.mark.parametrize("variant", [name for name in VARIANTS if name != "tree"])
def test_every_tensor_stays_on_the_chosen_device(toy, monkeypatch, variant):
    class TrainedError(Exception):
        pass

    def stop(*_):
        raise TrainedError

    monkeypatch.setattr(table, "torch_device", lambda name: torch.device("meta"))
    monkeypatch.setattr(graph, "export_graph", stop)
    name, settings = VARIANTS[variant]
    brief = {key: 1 for key in ("epochs", "initial_epochs") if key in toy.small[name]}
    with OnMetaDevice() as mode, contextlib.suppress(TrainedError):
        toy.fit(name, toy.examples(1, words=1), settings | brief)
    assert mode.products


def test_average_is_the_mean_of_its_members(toy):
    context = toy.corpus[0].context
    members = [toy.fit(name, toy.corpus, seed=n)[1] for n, name in enumerate(["tree", "elm-dt"])]
    assert [member.network_runs(context) for member in members] == [0, 3 * len(context.phones)]
    _, model = toy.fit("average", toy.corpus)
    expected = np.mean([member.predict(context).means for member in members], axis=0)
    np.testing.assert_allclose(model.predict(context).means, expected, rtol=1e-5)
    assert model.network_runs(context) == sum(member.network_runs(context) for member in members)


def test_no_data_is_reported():
    with pytest.raises(MoraeError, match="no phones to learn"):
        create_backend("tree").fit(Job([], []))


@pytest.mark.parametrize(
    ("segments", "settings", "grows"),
    [(10**6, {}, False), (10, {"criterion": "mse"}, True), (10, {"dropout": 0.3}, False)],
)
def test_pmt_grows_with_the_corpus_unless_told_its_size(
    toy, monkeypatch, segments, settings, grows
):
    monkeypatch.setattr("morae.duration.backends.pmt._LARGE_CORPUS_SEGMENTS", segments)
    fitted = create_backend("pmt", {"epochs": 1} | settings).fit(
        Job(toy.corpus[:20], toy.corpus[20:25])
    )
    assert bool(fitted.details["changed"]) == grows
    lstms = [
        node for node in onnx.load_from_string(fitted.graph).graph.node if "LSTM" in node.op_type
    ]
    assert [onnx.helper.get_node_attr_value(n, "hidden_size") for n in lstms] == [
        64 if grows else 48
    ]
