"""Running ONNX graphs on the chosen device."""

import io
import os
import warnings
from collections.abc import Mapping, Sequence
from contextlib import redirect_stdout, suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from morae.errors import MoraeError, MoraeWarning
from morae.support.quantising import quantised

DEVICES = ("auto", "cpu", "cuda")
_CPU, _CUDA = "CPUExecutionProvider", "CUDAExecutionProvider"
_CUDA_OPTIONS = {
    # The default times every algorithm for each new input length, which is each sentence.
    "cudnn_conv_algo_search": "HEURISTIC",
    # TF32 keeps 10 bits of a number, which would move the results away from the CPU's.
    "use_tf32": "0",
}
_LOG_WARNINGS, _LOG_NOTHING = 2, 4
# In ONNX Runtime 1.20 it gives two of our unnamed nodes one name, and then refuses the graph.
_FAULTY_OPTIMIZERS = ["GatherSliceToSplitFusion"]


def check_device(device: str) -> None:
    if device not in DEVICES:
        raise MoraeError(f"unknown device '{device}'; choose from {', '.join(DEVICES)}")


def providers_for(device: str, available: Sequence[str]) -> list[str]:
    """The providers to ask ONNX Runtime for, best first. It may not be able to start them all."""
    check_device(device)
    if device == "cuda" and _CUDA not in available:
        raise MoraeError(
            "device 'cuda' is not available; install onnxruntime-gpu in place of onnxruntime "
            "('tts doctor' shows how), or use --device cpu"
        )
    return [_CUDA, _CPU] if device != "cpu" and _CUDA in available else [_CPU]


class Graph:
    """One ONNX model, safe to call from several threads.

    `source` is a file or its contents. If the GPU cannot load or run the model, the `device`
    `cuda` raises `MoraeError`, and `auto` warns and uses the CPU. With `quantise`, a CPU makes its
    large products in whole numbers.
    """

    def __init__(self, source: Path | bytes, device: str = "cpu", quantise: bool = False) -> None:
        wants_gpu = _CUDA in providers_for(device, load_onnxruntime().get_available_providers())
        try:
            # From bytes, so that a shared voice cannot name other files as its weights.
            content = source.read_bytes() if isinstance(source, Path) else source
            # Always on the CPU as well, which tells a damaged file from a failing GPU.
            self._cpu = _session(quantised(content) if quantise else content, [_CPU])
        except Exception as error:  # ONNX Runtime's exceptions share no narrower base
            if isinstance(source, bytes):
                raise
            raise MoraeError(
                f"{source} is missing or damaged; copy or train the voice again"
            ) from error
        self._device = device
        self._gpu = self._load_on_gpu(content) if wants_gpu else None
        self.inputs = tuple(node.name for node in self._cpu.get_inputs())
        self.outputs = tuple(node.name for node in self._cpu.get_outputs())
        self.metadata: dict[str, str] = self._cpu.get_modelmeta().custom_metadata_map

    @property
    def on_gpu(self) -> bool:
        """Whether the model really runs on a GPU, whatever was asked for."""
        return self._gpu is not None

    def __call__(self, inputs: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
        """Run the graph on those of `inputs` that it declares."""
        feed = {name: inputs[name] for name in self.inputs}
        if (gpu := self._gpu) is None:
            results = self._cpu.run(None, feed)
        else:
            try:
                results = gpu.run(None, feed)
            except Exception as error:
                results = self._cpu.run(None, feed)  # raises if the fault is not the GPU's
                self._give_up_gpu(str(error))
        return dict(zip(self.outputs, results, strict=True))

    def _load_on_gpu(self, content: bytes) -> Any:
        onnxruntime, fault = load_onnxruntime(), _preload_cuda()
        # ONNX Runtime reports a fallback on standard output, where our audio may be going.
        onnxruntime.set_default_logger_severity(_LOG_NOTHING)
        try:
            with redirect_stdout(io.StringIO()):
                session = _session(content, [(_CUDA, _CUDA_OPTIONS), _CPU])
            if _CUDA in session.get_providers():
                return session
        except Exception as error:
            fault = fault or str(error)
        finally:
            onnxruntime.set_default_logger_severity(_LOG_WARNINGS)
        self._give_up_gpu(fault or "ONNX Runtime could not start CUDA")
        return None

    def _give_up_gpu(self, fault: str) -> None:
        cause = f"the GPU cannot be used ({' '.join(fault.split())[:200]})"
        if self._device == "cuda":
            raise MoraeError(f"{cause}; run 'tts doctor' for the remedy, or use --device cpu")
        self._gpu = None
        warnings.warn(f"{cause}; using the CPU", MoraeWarning, stacklevel=1)


@cache
def load_onnxruntime() -> Any:
    """ONNX Runtime, with one arena for our sessions, and told not to report to its makers.

    `import morae` sets ORT_DISABLE_TELEMETRY, which comes too late in a program that imported the
    runtime first. The events are then stopped here, unless the user has asked for them.
    """
    import onnxruntime

    if os.environ.get("ORT_DISABLE_TELEMETRY") != "0":
        onnxruntime.disable_telemetry_events()
    # With an arena for each session, every voice that has spoken would hold 30 MB more.
    kinds = onnxruntime.OrtAllocatorType.ORT_ARENA_ALLOCATOR, 0, onnxruntime.OrtMemType.DEFAULT
    with suppress(RuntimeError):  # the program has registered one, which serves as well
        onnxruntime.create_and_register_allocator(
            onnxruntime.OrtMemoryInfo("Cpu", *kinds), onnxruntime.OrtArenaCfg(0, -1, -1, -1)
        )
    return onnxruntime


def _session(content: bytes, providers: Sequence[object]) -> Any:
    onnxruntime = load_onnxruntime()
    options = onnxruntime.SessionOptions()
    # These networks are too small to gain from threads, and one thread is reproducible.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = _LOG_NOTHING
    options.enable_mem_pattern = False  # it plans anew for each length of input
    options.add_session_config_entry("session.use_env_allocators", "1")
    session = onnxruntime.InferenceSession(
        content, options, providers, enable_fallback=0, disabled_optimizers=_FAULTY_OPTIMIZERS
    )
    session.disable_fallback()  # older versions ignore the keyword
    return session


@cache
def _preload_cuda() -> str:
    """Load CUDA and cuDNN from NVIDIA's pip packages or the system. Gives the first failure."""
    onnxruntime = load_onnxruntime()
    with redirect_stdout(io.StringIO()) as printed:
        if hasattr(onnxruntime, "preload_dlls"):  # since 1.21
            onnxruntime.preload_dlls()
    failures = (line for line in printed.getvalue().splitlines() if line.startswith("Failed"))
    return next(failures, "").partition(": ")[0]
