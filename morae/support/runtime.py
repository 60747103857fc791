"""Running ONNX graphs on the chosen device."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from morae.errors import MoraeError

DEVICES = ("auto", "cpu", "cuda")
_CPU, _CUDA = "CPUExecutionProvider", "CUDAExecutionProvider"


def check_device(device: str) -> None:
    if device not in DEVICES:
        raise MoraeError(f"unknown device '{device}'; choose from {', '.join(DEVICES)}")


def providers_for(device: str, available: Sequence[str]) -> list[str]:
    """ONNX Runtime's providers for a device name, in order of preference."""
    check_device(device)
    if device == "cuda" and _CUDA not in available:
        raise MoraeError(
            "device 'cuda' is not available; install onnxruntime-gpu in place of onnxruntime, "
            "or use --device cpu"
        )
    return [_CUDA, _CPU] if device != "cpu" and _CUDA in available else [_CPU]


class Graph:
    """One ONNX model, safe to call from several threads."""

    def __init__(self, source: Path | bytes, device: str = "cpu") -> None:
        import onnxruntime

        options = onnxruntime.SessionOptions()
        # These networks are too small to gain from threads, and one thread is reproducible.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = 4
        providers = providers_for(device, onnxruntime.get_available_providers())
        try:
            # From bytes, so that a shared voice cannot name other files as its weights.
            content = source.read_bytes() if isinstance(source, Path) else source
            self._session = onnxruntime.InferenceSession(content, options, providers=providers)
        except Exception as error:  # ONNX Runtime's exceptions share no narrower base
            if isinstance(source, bytes):
                raise
            raise MoraeError(
                f"{source} is missing or damaged; copy or train the voice again"
            ) from error
        self.inputs = tuple(node.name for node in self._session.get_inputs())
        self.outputs = tuple(node.name for node in self._session.get_outputs())
        self.metadata: dict[str, str] = self._session.get_modelmeta().custom_metadata_map

    def __call__(self, inputs: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
        """Run the graph on those of `inputs` that it declares."""
        results = self._session.run(None, {name: inputs[name] for name in self.inputs})
        return dict(zip(self.outputs, results, strict=True))
