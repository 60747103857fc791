"""No GPU is needed: a stand-in behaves as ONNX Runtime's source says that it does with one."""

import numpy as np
import onnxruntime
import pytest
import torch
from onnx import TensorProto, helper

from morae import MoraeError, MoraeWarning
from morae.support import runtime
from morae.support.runtime import Graph, providers_for
from morae.support.torch_device import mixed_precision, torch_device

CPU, CUDA = "CPUExecutionProvider", "CUDAExecutionProvider"
X = {"x": np.float32([1, 2])}
NEGATION = helper.make_model(
    helper.make_graph(
        [helper.make_node("Neg", ["x"], ["y"])],
        "negation",
        *([helper.make_tensor_value_info(name, TensorProto.FLOAT, [2])] for name in "xy"),
    ),
    ir_version=8,
    opset_imports=[helper.make_opsetid("", 17)],
).SerializeToString()


@pytest.fixture
def gpu(monkeypatch):
    """Gives a function that installs a GPU build of ONNX Runtime with the fault named."""

    def install(fault=None):
        class Session(onnxruntime.InferenceSession):
            def __init__(self, content, options, providers, **keywords):
                self.asked = providers[0][0] == CUDA
                if self.asked and fault == "no driver":
                    raise RuntimeError("CUDA failure 35:\nCUDA driver version is insufficient")
                super().__init__(content, options, [CPU], **keywords)

            def get_providers(self):
                return [CUDA, CPU] if self.asked and fault != "no libraries" else [CPU]

            def run(self, *arguments):
                if self.asked and fault == "no memory":
                    raise RuntimeError("CUDA failure 2: out of memory")
                return super().run(*arguments)

        def preload():
            print("Failed to load libcudart.so.13: no such file" * (fault == "no libraries"))

        monkeypatch.setattr(onnxruntime, "InferenceSession", Session)
        monkeypatch.setattr(onnxruntime, "get_available_providers", lambda: [CUDA, CPU])
        monkeypatch.setattr(onnxruntime, "preload_dlls", preload, raising=False)
        monkeypatch.setattr(runtime, "_preload_cuda", runtime._preload_cuda.__wrapped__)

    return install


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


def test_a_graph_says_where_it_runs(gpu):
    gpu()
    assert [Graph(NEGATION, device).on_gpu for device in runtime.DEVICES] == [True, False, True]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [("no libraries", "libcudart"), ("no driver", "35: CUDA driver"), ("no memory", "of memory")],
)
def test_a_failing_gpu_stops_cuda_and_sends_auto_to_the_cpu(gpu, fault, cause, capsys):
    gpu(fault)
    with pytest.raises(MoraeError, match=f"GPU cannot be used .*{cause}.* --device cpu"):
        Graph(NEGATION, "cuda")(X)
    with pytest.warns(MoraeWarning, match=f"{cause}.*using the CPU"):
        graph = Graph(NEGATION, "auto")
        assert graph(X)["y"].tolist() == [-1, -2]
    assert not graph.on_gpu
    assert capsys.readouterr().out == ""


def test_a_damaged_file_or_bad_input_is_not_blamed_on_the_gpu(gpu, tmp_path):
    gpu()
    (tmp_path / "cut.onnx").write_bytes(NEGATION[:20])
    with pytest.raises(MoraeError, match="damaged"):
        Graph(tmp_path / "cut.onnx", "cuda")
    with pytest.raises(Exception, match="invalid dimensions"):
        Graph(NEGATION, "cuda")({"x": np.float32([1])})


@pytest.mark.parametrize(("native", "precision"), [(True, torch.bfloat16), (False, torch.float32)])
def test_a_gpu_gets_bfloat16_only_if_native_and_never_for_an_lstm(monkeypatch, native, precision):
    def supported(including_emulation=True):
        return native or including_emulation

    # The CPU's autocast stands in for the GPU's.
    autocast = torch.autocast
    monkeypatch.setattr(torch, "autocast", lambda _, *a, **k: autocast("cpu", *a, **k))
    monkeypatch.setattr(torch.cuda, "is_bf16_supported", supported)
    dense, lstm = torch.nn.Linear(4, 4), torch.nn.LSTM(4, 4, bidirectional=True)
    with mixed_precision(torch.device("cuda")):
        hidden = dense(torch.ones(3, 1, 4))
        output, _ = lstm(hidden)
    assert hidden.dtype == precision
    assert torch.equal(output, lstm(hidden.float())[0])
    output.sum().backward()
    assert dense.weight.grad.any()
