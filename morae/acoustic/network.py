"""The acoustic network: convolutions over phones, then a bidirectional LSTM over frames."""

import numpy as np
import onnx
import torch
from torch import Tensor, nn

from morae.acoustic.inputs import FRAMES_PER_STEP, GAP_ROWS, POSITIONS, batch_inputs
from morae.support.onnx_export import export_graph, read_weights
from morae.timing import STATES

_DILATIONS = (1, 2, GAP_ROWS)
_SEQUENCE_LENGTHS_INPUT = 4


class AcousticNetwork(nn.Module):
    mean: Tensor
    scale: Tensor

    def __init__(
        self, features: int, columns: int, width: int, hidden: int, dropout: float = 0.0
    ) -> None:
        super().__init__()
        self.embed = nn.Linear(features, width)
        self.embed_duration = nn.Linear(1, width, bias=False)
        nn.init.zeros_(self.embed_duration.weight)
        self.convolutions = nn.ModuleList(
            nn.Conv1d(width, width, 3, padding=step, dilation=step) for step in _DILATIONS
        )
        self.norms = nn.ModuleList(nn.LayerNorm(width) for _ in range(len(_DILATIONS) + 1))
        # A vector for each state is far cheaper than another layer at the frame rate.
        self.to_states = nn.Linear(width, STATES * hidden)
        self.embed_position = nn.Linear(FRAMES_PER_STEP * POSITIONS, hidden)
        self.lstm = nn.LSTM(hidden, hidden, batch_first=True, bidirectional=True)
        self.mix = nn.Linear(3 * hidden, 2 * hidden)
        self.output = nn.Linear(2 * hidden, FRAMES_PER_STEP * columns)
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
    ) -> Tensor:
        """[batch, frames, columns] in standard units, with voicing as a logit."""
        vectors = self.state_vectors(features, durations, present)
        batch = index.shape[0]
        framed = nn.functional.embedding(index.reshape(batch, -1, FRAMES_PER_STEP), vectors)
        where = self.embed_position(positions.reshape(batch, -1, FRAMES_PER_STEP * POSITIONS))
        inputs = torch.tanh(framed.mean(dim=2) + where)
        memory, _ = self.lstm(inputs)
        mixed = torch.relu(self.mix(torch.cat([memory, inputs], dim=-1)))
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
        tensors = {name: torch.from_numpy(example[name]) for name in example if name != "steps"}
        model = onnx.load_from_string(export_graph(self, tensors, ["frames"], axes))
        # Told each sentence's length, the LSTM reads none of a batch's padding.
        steps = onnx.helper.make_tensor_value_info("steps", onnx.TensorProto.INT32, ["batch"])
        model.graph.input.append(steps)
        (lstm,) = (node for node in model.graph.node if node.op_type == "LSTM")
        lstm.input[_SEQUENCE_LENGTHS_INPUT] = "steps"
        return model.SerializeToString()


def sizes_of(graph: bytes) -> tuple[int, int]:
    """The `width` and `hidden` of an exported network."""
    states, width = read_weights(graph)["to_states.weight"].shape
    return width, states // STATES
