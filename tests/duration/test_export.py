import numpy as np
import pytest
import torch
from torch import nn

from morae.errors import MoraeError
from morae.support.onnx_export import export_graph, load_weights
from morae.support.runtime import Graph
from morae.support.torch_device import torch_device


class Recurrent(nn.Module):
    def __init__(self, width=40):
        super().__init__()
        self.register_buffer("offset", torch.rand(2000) + 1000)
        self.first = nn.Linear(width, 64)
        self.norms = nn.Sequential(nn.LayerNorm(64), nn.Dropout(0.5), nn.LayerNorm(64))
        self.lstm = nn.LSTM(64, 32, num_layers=2, bidirectional=True)

    def forward(self, x):
        return self.lstm(self.norms(self.first(x))[:, None])[0][:, 0] + self.offset[:64]


@pytest.fixture(scope="module")
def exported():
    torch.manual_seed(0)
    module = Recurrent()
    return module, export_graph(module, {"x": torch.rand(7, 40)}, ["y"], metadata={"a": "b"})


@pytest.mark.parametrize("length", [1, 7, 200])
def test_graph_matches_torch_at_any_length(exported, length):
    module, graph = exported
    x = torch.rand(length, 40)
    expected = module.eval()(x).detach().numpy()
    np.testing.assert_allclose(Graph(graph)({"x": x.numpy()})["y"], expected, atol=1e-3)


def test_weights_take_half_the_room_and_metadata_is_kept(exported):
    module, graph = exported
    assert len(graph) < 0.7 * 4 * sum(p.numel() for p in module.parameters())
    assert Graph(graph).metadata == {"a": "b"}


def test_weights_load_back_into_torch(exported):
    module, graph = exported
    fresh = Recurrent()
    assert set(load_weights(fresh, graph)) == set(module.state_dict())
    x = torch.rand(9, 40)
    torch.testing.assert_close(fresh.eval()(x), module.eval()(x), atol=1e-3, rtol=0)


def test_weights_of_another_shape_are_left_alone(exported):
    loaded = load_weights(Recurrent(width=41), exported[1])
    assert "first.weight" not in loaded
    assert "lstm.weight_hh_l1_reverse" in loaded


def test_damaged_graph_is_reported():
    with pytest.raises(MoraeError, match="damaged"):
        load_weights(Recurrent(), b"not a graph")


@pytest.mark.parametrize(("has_gpu", "auto"), [(False, "cpu"), (True, "cuda")])
def test_auto_takes_a_gpu_where_there_is_one(monkeypatch, has_gpu, auto):
    monkeypatch.setattr(torch.cuda, "is_available", lambda: has_gpu)
    assert torch_device("auto").type == auto
    assert torch_device("cpu").type == "cpu"


def test_missing_device_says_what_to_install(monkeypatch):
    monkeypatch.setattr(torch.cuda, "is_available", lambda: False)
    with pytest.raises(MoraeError, match="install a CUDA build of torch"):
        torch_device("cuda")
