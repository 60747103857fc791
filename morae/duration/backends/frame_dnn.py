"""The baseline of Shimada et al.: a network that predicts the sound once for each frame.

It learns from a fixed alignment, and the state trees give its lengths.
"""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.backends.tree import tree_graph
from morae.duration.fitting.graph import parameter_count
from morae.duration.fitting.layers import Shape, with_head
from morae.duration.fitting.sound import frame_statistics, require_sound
from morae.duration.fitting.states import TreeSettings, fit_trees
from morae.duration.fitting.table import EDGE, Data, Table, tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train
from morae.duration.state_outputs import FRAME_POSITIONS, frame_inputs
from morae.support.onnx_export import export_graph
from morae.support.torch_device import mixed_precision

_EDGE_WEIGHT = 0.2


@dataclass(frozen=True)
class FrameDnnSettings(Shape, Schedule, TreeSettings):
    dense: tuple[int, ...] = (256, 256)
    input_dropout: float = 0.05
    epochs: int = 12
    batch: int = 1024
    """Frames a step."""
    weight_decay: float = 0.05

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.lstm:
            raise ValueError("this network has dense layers only; remove lstm")


class _Network(nn.Module):
    columns: Tensor
    centre: Tensor
    spread: Tensor

    def __init__(self, shape: Shape, data: Data) -> None:
        super().__init__()
        centre, spread = frame_statistics(data.train)
        self.stack = with_head(len(data.columns) + FRAME_POSITIONS, shape, len(centre))
        self.register_buffer("columns", torch.from_numpy(data.columns))
        self.register_buffer("centre", centre)
        self.register_buffer("spread", spread)

    def forward(self, features: Tensor, segments: Tensor, positions: Tensor) -> tuple[Tensor, ...]:
        """Each frame's means, the corpus's variances as in Merlin, and the number of runs."""
        inputs = torch.cat([features.index_select(1, self.columns)[segments], positions], dim=1)
        means = self.stack(inputs) * self.spread + self.centre
        return means, torch.ones_like(means) * self.spread**2, torch.ones_like(inputs[:, 0]).sum()


class _FrameObjective:
    """The squared error of the normalised frames, in batches of frames drawn at random."""

    def __init__(self, data: Data, network: _Network) -> None:
        self._data = data
        self._inputs = {table: frame_inputs(table.states) for table in (data.train, data.dev)}
        self._targets = {
            table: torch.cat(
                [
                    ((torch.from_numpy(frames.with_dynamics()) - network.centre) / network.spread)
                    for example in table.examples
                    if (frames := example.frames)
                ]
            ).half()
            for table in self._inputs
        }

    def batches(self, table: Table, size: int, random: np.random.Generator) -> list[np.ndarray]:
        count = len(self._targets[table])
        return np.array_split(random.permutation(count), max(count // size, 1))

    def loss(self, network: _Network, table: Table, batch: np.ndarray) -> tuple[Tensor, float]:
        segments, positions = (values[batch] for values in self._inputs[table].values())
        inputs = torch.cat([table.features_at(segments).float(), torch.from_numpy(positions)], 1)
        with mixed_precision(self._data.device):
            outputs = network.stack(self._data.tensor(inputs))
        errors = (outputs - self._data.tensor(self._targets[table][batch])).square().mean(dim=1)
        weights = np.where(table.kinds[segments] == EDGE, _EDGE_WEIGHT, 1).astype(np.float32)
        total = float(weights.sum())
        return (errors * self._data.tensor(weights)).sum() / total, total


class FrameDnn(Backend):
    Settings = FrameDnnSettings
    needs_audio = True

    def fit(self, job: Job) -> Fitted:
        require_sound(job, "frame-dnn")
        settings, data = self.settings, tabulate(job)
        seed_for(data, "frame-dnn")
        network = _Network(settings, data)
        curve = train(network, _FrameObjective(data, network), settings, data, "frame-dnn")
        example = job.train[0]
        inputs = {"features": example.context.values, **frame_inputs(example.states)}
        by_frame = ("frame_segments", "frame_positions", "means", "variances")
        sound = export_graph(
            network,
            {name: torch.tensor(values) for name, values in inputs.items()},
            ("means", "variances", "runs"),
            {"features": {0: "segments"}, **{name: {0: "frames"} for name in by_frame}},
        )
        details = {"parameters": parameter_count(network), "curve": curve}
        return Fitted(tree_graph(fit_trees(data, settings), data), sound, details)
