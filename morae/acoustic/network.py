"""The acoustic network: convolutions over phones, then a bidirectional LSTM over frames."""

from dataclasses import dataclass

import numpy as np
import onnx
import torch
from torch import Tensor, nn

from morae.acoustic.inputs import FRAMES_PER_STEP, GAP_ROWS, LSTM_STRIDE, POSITIONS, batch_inputs
from morae.support.layers import convnext_blocks
from morae.support.onnx_export import export_graph, read_weights
from morae.timing import STATES

_DILATIONS = (1, 2, GAP_ROWS)
_SEQUENCE_LENGTHS_INPUT = 4


@dataclass(frozen=True)
class Shape:
    """The sizes of a network, which `AcousticSettings` explains."""

    width: int
    hidden: int
    phone_layers: int = len(_DILATIONS)
    frame_layers: int = 0

    @property
    def stride(self) -> int:
        """The 10 ms steps in one step of the LSTM. Layers after it put the detail back."""
        return LSTM_STRIDE if self.frame_layers else 1

    @property
    def channels(self) -> int:
        """The width of what follows the LSTM."""
        return 3 * self.hidden // 2 if self.frame_layers else 2 * self.hidden


class AcousticNetwork(nn.Module):
    mean: Tensor
    scale: Tensor

    def __init__(self, features: int, columns: int, shape: Shape, dropout: float = 0.0) -> None:
        super().__init__()
        self.shape, width, hidden = shape, shape.width, shape.hidden
        self.embed = nn.Linear(features, width)
        self.embed_duration = nn.Linear(1, width, bias=False)
        nn.init.zeros_(self.embed_duration.weight)
        dilations = [_DILATIONS[number % len(_DILATIONS)] for number in range(shape.phone_layers)]
        self.convolutions = nn.ModuleList(
            nn.Conv1d(width, width, 3, padding=step, dilation=step) for step in dilations
        )
        self.norms = nn.ModuleList(nn.LayerNorm(width) for _ in range(len(dilations) + 1))
        # A vector for each state is far cheaper than another layer at the frame rate.
        self.to_states = nn.Linear(width, STATES * hidden)
        self.embed_position = nn.Linear(FRAMES_PER_STEP * POSITIONS, hidden)
        self.lstm = nn.LSTM(hidden, hidden, batch_first=True, bidirectional=True)
        self.mix = nn.Linear(3 * hidden, shape.channels)
        self.blocks = convnext_blocks(shape.channels, shape.frame_layers)
        self.output = nn.Linear(shape.channels, FRAMES_PER_STEP * columns)
        self.dropout = nn.Dropout(dropout)
        self.register_buffer("mean", torch.zeros(columns))
        self.register_buffer("scale", torch.ones(columns))

    def resize_inputs(self, features: int) -> None:
        """Add inputs that have no effect yet, or drop the last ones as if they were zero."""
        weight = nn.functional.pad(self.embed.weight, (0, features - self.embed.in_features))
        self.embed.weight, self.embed.in_features = nn.Parameter(weight.detach()), features

    def state_vectors(self, features: Tensor, durations: Tensor, present: Tensor) -> Tensor:
        """[rows × 5, hidden]"""
        rows = self.embed(features) + self.embed_duration(durations)
        for convolution, norm in zip(self.convolutions, self.norms, strict=False):
            inputs = self.dropout(norm(rows)) * present
            rows = rows + torch.relu(convolution(inputs.T[None])[0].T)
        return self.to_states(self.dropout(self.norms[-1](rows))).reshape(-1, self.lstm.input_size)

    def standardised(
        self,
        features: Tensor,
        durations: Tensor,
        present: Tensor,
        index: Tensor,
        positions: Tensor,
        steps: Tensor | None = None,
    ) -> Tensor:
        """[batch, frames, columns] in standard units, with voicing as a logit.

        The arguments are the arrays of `batch_inputs`. Without `steps`, nothing is padding.
        """
        vectors = self.state_vectors(features, durations, present)
        batch, hidden, stride = index.shape[0], self.shape.hidden, self.shape.stride
        framed = nn.functional.embedding(index.reshape(batch, -1, FRAMES_PER_STEP), vectors)
        where = self.embed_position(positions.reshape(batch, -1, FRAMES_PER_STEP * POSITIONS))
        inputs = torch.tanh(framed.mean(dim=2) + where)
        memory, _ = self.lstm(inputs.reshape(batch, -1, stride, hidden).mean(dim=2))
        memory = torch.stack(stride * [memory], dim=2).reshape(batch, -1, 2 * hidden)
        mixed = self.mix(torch.cat([memory, inputs], dim=-1))
        if not self.blocks:
            mixed = torch.relu(mixed)
        mask = None
        if steps is not None:
            mask = (torch.arange(inputs.shape[1]) < steps[:, None]).float()[..., None]
        for block in self.blocks:
            mixed = block(mixed if mask is None else mixed * mask)
        return self.output(mixed).reshape(batch, -1, len(self.mean))

    def forward(self, *inputs: Tensor) -> Tensor:
        """[batch, frames, columns] of `Frames.values`, from the arrays of `batch_inputs`."""
        values = self.standardised(*inputs)
        rest = values[..., 1:] * self.scale[1:] + self.mean[1:]
        return torch.cat([torch.sigmoid(values[..., :1]), rest], dim=-1)

    def export(self) -> bytes:
        features = [np.zeros((count, self.embed.in_features), np.float32) for count in (3, 2)]
        example = batch_inputs(features, [np.ones((len(f), STATES), np.int64) for f in features])
        axes = {name: {0: "rows"} for name in ("features", "durations", "present")}
        axes |= {name: {0: "batch", 1: "frames"} for name in ("index", "positions", "frames")}
        tensors = {name: torch.from_numpy(array) for name, array in example.items()}
        del tensors["strided_steps"]
        graph = export_graph(self, tensors, ["frames"], axes | {"steps": {0: "batch"}})
        model = onnx.load_from_string(graph)
        # Told each sentence's length, the LSTM reads none of a batch's padding.
        name = "strided_steps" if self.blocks else "steps"
        lengths = onnx.helper.make_tensor_value_info(name, onnx.TensorProto.INT32, ["batch"])
        model.graph.input.append(lengths)
        (lstm,) = (node for node in model.graph.node if node.op_type == "LSTM")
        lstm.input[_SEQUENCE_LENGTHS_INPUT] = name
        return model.SerializeToString()


def shape_of(graph: bytes) -> Shape:
    """The sizes of an exported network."""
    weights = read_weights(graph)
    states, width = weights["to_states.weight"].shape
    phone_layers, frame_layers = (
        len({name.split(".")[1] for name in weights if name.startswith(layers)})
        for layers in ("convolutions.", "blocks.")
    )
    return Shape(width, states // STATES, phone_layers, frame_layers)
