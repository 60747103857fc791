"""Turning a torch module into an ONNX graph, and getting its weights back."""

import copy
import io
import warnings
from collections.abc import Collection, Mapping, Sequence

import numpy as np
import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

from morae.errors import MoraeError

_OPSET = 17
_HALF_SUFFIX = ".half"
_SMALLEST_HALVED = 1024


def export_graph(
    module: nn.Module,
    example_inputs: Mapping[str, Tensor],
    outputs: Sequence[str],
    dynamic_axes: Mapping[str, Mapping[int, str]] | None = None,
    metadata: Mapping[str, str] | None = None,
) -> bytes:
    """Trace `module(*example_inputs.values())`, in evaluation mode, on a copy on the CPU.

    Without `dynamic_axes`, the first axis of every input and output may have any length.
    Large parameters are stored as float16; buffers keep their type. `metadata` comes back as
    `Graph.metadata`.
    """
    if dynamic_axes is None:
        dynamic_axes = {name: {0: f"{name}_rows"} for name in (*example_inputs, *outputs)}
    module = copy.deepcopy(module).cpu().eval()
    file = io.BytesIO()
    with warnings.catch_warnings(action="ignore"), torch.no_grad():
        torch.onnx.export(
            module,
            tuple(tensor.cpu() for tensor in example_inputs.values()),
            file,  # type: ignore[arg-type]
            input_names=list(example_inputs),
            output_names=list(outputs),
            dynamic_axes={name: dict(axes) for name, axes in dynamic_axes.items()},
            opset_version=_OPSET,
            # The newer exporter fixes an LSTM's length.
            dynamo=False,
            # Weights keep torch's names and gate order; ONNX Runtime folds them when it loads.
            do_constant_folding=False,
        )
    model = onnx.load_from_string(file.getvalue())
    _halve(model.graph, dict(module.named_parameters()))
    _merge_constants(model.graph)
    for node in model.graph.node:
        node.name = node.doc_string = ""
    onnx.helper.set_model_props(model, dict(metadata or {}))
    return model.SerializeToString()


def _halve(graph: onnx.GraphProto, names: Collection[str]) -> None:
    for initializer in graph.initializer:
        name, values = initializer.name, numpy_helper.to_array(initializer)
        large = name in names and values.size >= _SMALLEST_HALVED
        if large and np.abs(values).max() <= np.finfo(np.float16).max:
            stored = name + _HALF_SUFFIX
            initializer.CopyFrom(numpy_helper.from_array(values.astype(np.float16), stored))
            cast = onnx.helper.make_node("Cast", [stored], [name], to=onnx.TensorProto.FLOAT)
            graph.node.insert(0, cast)


def _merge_constants(graph: onnx.GraphProto) -> None:
    """Tracing repeats its constants, and each node slows loading."""
    if any(attribute.HasField("g") for node in graph.node for attribute in node.attribute):
        return  # A branch or loop may use them by name.
    first: dict[bytes, str] = {}
    merged: dict[str, str] = {}
    outputs = {output.name for output in graph.output}
    for node in list(graph.node):
        node.input[:] = [merged.get(name, name) for name in node.input]
        if node.op_type == "Constant" and (name := node.output[0]) not in outputs:
            merged[name] = first.setdefault(node.attribute[0].SerializeToString(), name)
            if merged[name] != name:
                graph.node.remove(node)


def read_weights(graph: bytes) -> dict[str, Tensor]:
    """The parameters and buffers in a graph from `export_graph`, by their torch names."""
    try:
        content = onnx.load_from_string(graph).graph
    except Exception as error:  # protobuf's errors are not part of onnx's interface
        raise MoraeError("the model to start from is damaged; copy the voice again") from error
    weights = {}
    for initializer in content.initializer:
        if initializer.data_location == onnx.TensorProto.EXTERNAL:
            raise MoraeError("the model to start from names other files; use one from tts train")
        tensor = torch.tensor(numpy_helper.to_array(initializer))
        name = initializer.name.removesuffix(_HALF_SUFFIX)
        weights[name] = tensor.float() if tensor.is_floating_point() else tensor
    # The exporter stores equal tensors once.
    for node in content.node:
        if node.op_type == "Identity" and node.input[0] in weights:
            weights[node.output[0]] = weights[node.input[0]]
    return weights


def load_weights(module: nn.Module, graph: bytes) -> list[str]:
    """Copy in each of the graph's weights whose name and shape fit. Returns their names."""
    own = module.state_dict()
    fitting = {
        name: tensor
        for name, tensor in read_weights(graph).items()
        if name in own and own[name].shape == tensor.shape
    }
    module.load_state_dict(fitting, strict=False)
    return list(fitting)
