"""The mean of several backends' predictions, in one graph."""

import dataclasses
import inspect
import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import onnx
from onnx import compose, helper

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.registry import create_backend
from morae.errors import MoraeError

_AVERAGED = ("means", "variances")


@dataclass(frozen=True)
class AverageSettings:
    members: tuple[dict[str, Any], ...] = (
        {"backend": "pmt"},
        {"backend": "pmt", "dense": [192, 128], "lstm": [64, 64]},
        {"backend": "elm-dt"},
    )
    """The backends to average. Each entry has the key `backend`, and that backend's settings."""

    def __post_init__(self) -> None:
        if not self.members or not all(isinstance(m.get("backend"), str) for m in self.members):
            raise ValueError("members must be a list such as [{backend: pmt}, {backend: binned}]")


class Average(Backend):
    Settings = AverageSettings

    def __init__(self, settings: AverageSettings) -> None:
        super().__init__(settings)
        self._members = [
            create_backend(
                member["backend"],
                {key: value for key, value in member.items() if key != "backend"},
                f"average.members.{number}",
            )
            for number, member in enumerate(settings.members, 1)
        ]

    def files(self) -> list[Path]:
        sources = [Path(inspect.getfile(type(member))) for member in self._members]
        return [*sources, *(path for member in self._members for path in member.files())]

    def fit(self, job: Job) -> Fitted:
        fitted = []
        for number, member in enumerate(self._members):
            folder = job.checkpoints / str(number) if job.checkpoints else None
            own = dataclasses.replace(job, seed=job.seed + number, checkpoints=folder)
            fitted.append(member.fit(own))
        details = {
            "members": [member["backend"] for member in self.settings.members],
            "parameters": sum(each.details.get("parameters", 0) for each in fitted),
        }
        return Fitted(_mean_graph([each.graph for each in fitted]), details=details)


def _mean_graph(graphs: list[bytes]) -> bytes:
    models = [onnx.load_from_string(graph) for graph in graphs]
    whole, runs = onnx.GraphProto(name="average"), Counter[str]()
    inputs = {value.name: value for model in models for value in model.graph.input}
    whole.input.extend(inputs.values())
    counts = []
    for number, model in enumerate(models):
        metadata = {entry.key: entry.value for entry in model.metadata_props}
        if metadata.get("needs_lengths") == "true":
            raise MoraeError("a member of 'average' needs the true speaking rate; remove true_rate")
        if any(value.name == "runs" for value in model.graph.output):
            counts.append(f"{number}/runs")
        else:
            runs.update(json.loads(metadata.get("runs", '{"segment": 1}')))
        part = compose.add_prefix_graph(model.graph, f"{number}/")
        for value in model.graph.input:
            whole.node.append(
                helper.make_node("Identity", [value.name], [f"{number}/{value.name}"])
            )
        whole.node.extend(part.node)
        whole.initializer.extend(part.initializer)
    combined = {name: ("Mean", [f"{n}/{name}" for n in range(len(models))]) for name in _AVERAGED}
    combined |= {"runs": ("Sum", counts)} if counts else {}
    for name, (operator, parts) in combined.items():
        whole.node.append(helper.make_node(operator, parts, [name]))
        whole.output.append(helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, None))
    first = models[0]
    model = helper.make_model(whole, opset_imports=first.opset_import, ir_version=first.ir_version)
    helper.set_model_props(model, {"runs": json.dumps(runs)})
    return model.SerializeToString()
