import pytest
import torch

from morae import MoraeError
from morae.support.runtime import providers_for
from morae.support.torch_device import torch_device

CPU, CUDA = "CPUExecutionProvider", "CUDAExecutionProvider"


def test_providers_follow_the_device():
    assert providers_for("auto", [CPU]) == providers_for("cpu", [CUDA, CPU]) == [CPU]
    assert providers_for("auto", [CPU, CUDA]) == providers_for("cuda", [CPU, CUDA]) == [CUDA, CPU]
    with pytest.raises(MoraeError, match="install onnxruntime-gpu"):
        providers_for("cuda", [CPU])
    with pytest.raises(MoraeError, match="unknown device"):
        providers_for("tpu", [CPU])


def test_training_takes_a_gpu_where_there_is_one(monkeypatch):
    monkeypatch.setattr(torch.cuda, "is_available", lambda: True)
    assert [torch_device(name).type for name in ("auto", "cpu", "cuda")] == ["cuda", "cpu", "cuda"]
    monkeypatch.setattr(torch.cuda, "is_available", lambda: False)
    assert torch_device("auto").type == "cpu"
    with pytest.raises(MoraeError, match="CUDA build of torch"):
        torch_device("cuda")
